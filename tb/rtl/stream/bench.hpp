// One stream engine, clock by clock. Every response is held to the golden model, and every clock to
// the handshake rules; a difference throws std::runtime_error.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <random>
#include <string>

#include "uwram/golden.hpp"
#include "uwram/statistics.hpp"

namespace uwram::test {

struct Config {
  unsigned width = 0;
  unsigned log_capacity = 0;
  bool has_select = false;
  bool zeroed_rams = false;

  [[nodiscard]] std::uint32_t capacity() const { return 1U << log_capacity; }
  /// The data sheet's formula.
  [[nodiscard]] unsigned latency() const;
};

/// What `Bench::random_command` draws from.
enum class Mix : std::uint8_t {
  Weights,  ///< Sum, update, access and select, in range, with values that keep select defined.
  Legal,    ///< Also reads, bad indices and unsupported codes.
  Clears,   ///< Also clears.
  Wild,     ///< Also updates of any size.
};

/// Counts since the last `Bench::measure`.
struct Figures {
  Spread latency;
  std::uint64_t refusals = 0;  ///< Clocks in which a command was offered and not taken.
  std::uint64_t bubbles = 0;   ///< Clocks after the first response in which the sink went without.
};

class Engine;

class Bench {
 public:
  /// Powers on with random registers, and random RAMs unless `zeroed_rams`. Then resets for one
  /// clock, and waits until ready.
  explicit Bench(const Config& config, int seed = 1);
  Bench(const Bench&) = delete;
  Bench(Bench&&) = delete;
  Bench& operator=(const Bench&) = delete;
  Bench& operator=(Bench&&) = delete;
  ~Bench();

  /// One clock. Returns whether the engine was ready, and so took any offer.
  bool tick(const Command* offer, bool sink_ready = true);
  /// One clock of reset, with a command on offer.
  void reset();

  void send(const Command& command);
  void idle(unsigned clocks);
  void drain();
  /// Returns the clocks that it took.
  std::uint64_t wait_until_ready();
  /// Reads back every word of the tree.
  void check_tree();

  /// Random traffic for some clocks. A refused command stays on offer, into the next call too.
  void run(std::uint64_t clocks, Mix mix, unsigned idle_percent = 0, unsigned stall_percent = 0);
  Command random_command(Mix mix);
  Word total() { return golden_.execute({Op::Sum, golden_.size()}).value; }

  /// Returns the figures, and starts them afresh.
  Figures measure();
  [[nodiscard]] std::uint64_t clocks() const { return clocks_; }
  [[nodiscard]] std::uint64_t matched() const { return matched_; }
  [[nodiscard]] std::size_t unanswered() const { return flights_.size(); }

 private:
  struct Flight {
    Command command;
    std::optional<Response> expected;  ///< Nothing for a select that is undefined.
    std::uint64_t accepted_at = 0;
  };

  void take(const Response& response);
  [[noreturn]] void fail(const std::string& what) const;
  std::uint32_t random_index();
  Word random_delta(std::uint32_t index);
  Word random_target(std::uint32_t index);
  Word up_to(Word most) { return most == ~Word{0} ? random_() : random_() % (most + 1); }
  bool chance(unsigned percent) { return percent != 0 && random_() % 100 < percent; }

  Config config_;
  std::unique_ptr<Engine> engine_;
  GoldenMachine golden_;
  std::mt19937_64 random_;
  std::deque<Flight> flights_;
  std::optional<Command> on_offer_;
  std::optional<Response> refused_;
  Figures figures_;
  std::uint32_t last_index_ = 1;
  std::uint64_t clocks_ = 0;
  std::uint64_t quiet_clocks_ = 0;
  std::uint64_t matched_ = 0;
};

}  // namespace uwram::test

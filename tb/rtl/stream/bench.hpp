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

/// The switches that widen tdata, as bits of `Config::extensions`.
constexpr unsigned kSet = 1;
constexpr unsigned kBump = 2;
constexpr unsigned kTake = 4;
constexpr unsigned kDraw = 8;
constexpr unsigned kOverflow = 16;
constexpr unsigned kEveryExtension = 31;

struct Config {
  unsigned width = 0;
  unsigned log_capacity = 0;
  bool has_select = false;
  bool zeroed_rams = false;
  unsigned log_radix = 1;
  unsigned extensions = 0;
  bool low_latency = false;

  [[nodiscard]] bool has(unsigned wanted) const { return (extensions & wanted) == wanted; }
  [[nodiscard]] bool wide() const { return log_radix > 1 || extensions != 0 || low_latency; }
  [[nodiscard]] std::uint32_t capacity() const { return 1U << log_capacity; }
  /// The data sheet's formula.
  [[nodiscard]] unsigned latency() const;
  /// Clocks from a take's acceptance until a set or a clear need not wait for it.
  [[nodiscard]] unsigned take_clocks() const {
    return has(kSet | kTake) ? latency() - (low_latency ? 1 : 3) : 0;
  }
  /// The clocks for which any clear closes the input.
  [[nodiscard]] unsigned clear_clocks() const { return low_latency ? 2 : 3; }
  /// The clocks that zero n entries.
  [[nodiscard]] unsigned sweep_clocks(std::uint32_t n) const {
    return has(kSet) ? n : ((n - 1) >> log_radix) + 1;
  }
  [[nodiscard]] std::string describe() const;
};

/// What `Bench::random_command` draws from.
enum class Mix : std::uint8_t {
  Weights,  ///< All that change or search the entries, sum and access; in range; select stays
            ///< defined.
  Legal,    ///< Also reads, bad indices and unsupported codes.
  Clears,   ///< Also clears, and sets that wait for a take.
  Wild,     ///< Also changes of any size.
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
  Bench(const Config& config, std::unique_ptr<Engine> engine, int seed);
  /// The same on the engine of stream_bank.sv that has this configuration; see bank.cpp.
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
  /// Aims all random commands at one entry, or with 0 at any.
  void aim_at(std::uint32_t index) { aim_ = index; }
  Word total() { return golden_.execute({Op::Sum, golden_.size()}).value; }

  /// Returns the figures, and starts them afresh.
  Figures measure();
  [[nodiscard]] const Response& last_response() const { return last_response_; }
  [[nodiscard]] std::uint64_t clocks() const { return clocks_; }
  [[nodiscard]] std::uint64_t matched() const { return matched_; }
  [[nodiscard]] std::size_t unanswered() const { return flights_.size(); }

 private:
  struct Flight {
    Command command;
    std::optional<Response> expected;  ///< Nothing where the answer is undefined.
    std::uint64_t accepted_at = 0;
  };

  std::optional<Response> predict(const Command& command);
  void extend(Command& command, Mix mix);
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
  Response last_response_;
  bool spoiled_ = false;  // By a take where select was undefined, until the next clear.
  std::uint32_t aim_ = 0;
  std::uint32_t last_index_ = 1;
  std::uint64_t takes_end_at_ = 0;
  std::uint64_t clocks_ = 0;
  std::uint64_t quiet_clocks_ = 0;
  std::uint64_t matched_ = 0;
};

}  // namespace uwram::test

// A Verilated uwram_serial whose UART pins are driven and sampled bit by bit, with faults to order.
#pragma once

#include <deque>
#include <functional>
#include <memory>

#include "uwram/board.hpp"

namespace uwram::test {

enum class Design : std::uint8_t { Stream, Core };

/// What becomes of one byte. A glitch inverts half a bit time, and a break holds the line low.
enum class Fault : std::uint8_t { None, Drop, Damage, Duplicate, Flag, Escape, Glitch, Break };

/// Chooses the fault for each byte, counted from when it was set.
using Faults = std::function<Fault(std::size_t position)>;

inline Faults at(std::size_t where, Fault fault) {
  return [=](std::size_t position) { return position == where ? fault : Fault::None; };
}
inline Faults always(Fault fault) {
  return [=](std::size_t) { return fault; };
}

class Pins {
 public:
  Pins() = default;
  Pins(const Pins&) = delete;
  Pins(Pins&&) = delete;
  Pins& operator=(const Pins&) = delete;
  Pins& operator=(Pins&&) = delete;
  virtual ~Pins() = default;

  /// One clock; returns the design's output line.
  virtual bool tick(bool rx, bool reset) = 0;
  [[nodiscard]] virtual bool active() const = 0;
  [[nodiscard]] virtual bool error() const = 0;
};

class Rig {
 public:
  static constexpr unsigned kBaud = 1'000'000;

  /// The host's bits last `stretch` times as long as the design's. The seed sets the power-on
  /// state.
  explicit Rig(Design design, double stretch = 1.0, int seed = 1);
  /// Another design, whose bits last `divisor` clocks.
  Rig(std::unique_ptr<Pins> pins, unsigned divisor, double stretch = 1.0);
  Rig(const Rig&) = delete;
  Rig(Rig&&) = delete;
  Rig& operator=(const Rig&) = delete;
  Rig& operator=(Rig&&) = delete;
  ~Rig();

  void spoil_requests(Faults faults) { requests_ = {std::move(faults)}; }
  void spoil_replies(Faults faults) { replies_ = {std::move(faults)}; }

  /// Pulls the reset pin for the next clock.
  void reset() { reset_ = true; }

  /// Pulls the reset pin for one clock, so many clocks from now, and drops what is still unsent.
  void interrupt_after(unsigned clocks) { interrupt_ = clocks + 1; }
  [[nodiscard]] bool interrupt_due() const { return interrupt_ != 0; }

  void send(const Bytes& bytes);

  /// Holds the design's input at a level, after all that has been sent so far.
  void drive(bool level, unsigned clocks) { levels_.insert(levels_.end(), clocks, level); }

  /// Runs one bit time of the design, and returns any bytes that reached the host.
  Bytes step();

  [[nodiscard]] Transport::Time now() const { return std::chrono::microseconds(steps_); }
  [[nodiscard]] bool sending() const { return !levels_.empty(); }
  [[nodiscard]] bool active() const;
  [[nodiscard]] bool error() const;

  /// The host's end, on which time is simulated.
  std::unique_ptr<Transport> transport();

 private:
  struct Direction {
    Faults faults;
    std::size_t position = 0;

    Fault next() { return faults ? faults(position++) : Fault::None; }
  };

  void hold(bool level, double bits);
  void listen(bool level, Bytes& heard);

  std::unique_ptr<Pins> pins_;
  unsigned divisor_;
  double bit_clocks_;
  Direction requests_;
  Direction replies_;
  std::deque<bool> levels_;  ///< Of the design's input, one for each clock to come.
  double owed_clocks_ = 0;
  std::int64_t steps_ = 0;
  bool reset_ = true;
  unsigned interrupt_ = 0;

  bool heard_level_ = false;
  int heard_clocks_ = -1;  ///< Since the start bit began; negative between bytes.
  unsigned heard_bits_ = 0;
  unsigned heard_word_ = 0;
};

}  // namespace uwram::test

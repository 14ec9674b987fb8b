// Puts the core's trace records, one for each clock, into one Step for each instruction.
//
// Instructions overlap, and a result may be written long after a younger one's. So each write is
// kept with the instruction that made it, and applied to a shadow of the registers in program
// order. Every value comes from a write port of the running RTL.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "uwram/step.hpp"

namespace uwram {

/// The RTL's `late_e`: what an instruction still waits for when it leaves stage E.
enum class Awaited : std::uint8_t { Nothing, Load, Total, Scan, Gather, Stores };

struct ScalarWrite {
  unsigned number = 0;
  Word value = 0;
};

struct UltraWrite {
  Word mask = 0;  ///< The lanes that are written.
  unsigned number = 0;
  Ultraword value{};
};

/// The record of one clock, just before its edge. rtl/core/uwram_trace.sv describes the fields.
struct CoreProbe {
  bool restarting = false;
  bool empty = false;
  bool retire = false;
  bool stops = false;
  bool spoils = false;

  bool leaves = false;  ///< The next three describe the instruction that leaves.
  std::uint32_t pc = 0;
  std::uint64_t word = 0;
  Awaited awaits = Awaited::Nothing;

  unsigned landing = 0;      ///< A bit for each `Awaited` that ends.
  bool lanes_store = false;  ///< `stores` are a pass of a lane write.
  [[nodiscard]] bool lands(Awaited what) const {
    return (landing >> static_cast<unsigned>(what) & 1) != 0;
  }

  std::array<std::optional<ScalarWrite>, 3> scalars{};  ///< The register files' write ports.
  UltraWrite ultra{};
  std::vector<Store> stores{};  ///< The banks' write ports.
};

class CoreTracer {
 public:
  /// Follows the clock that ends at `edge`, and reports the instructions that are now whole.
  void follow(const CoreProbe& probe, std::uint64_t edge, const Observer& observer);

  /// Whether `compare` is due after this clock.
  [[nodiscard]] bool wants_registers() const { return empty_ && !compared_; }

  /// Throws MachineError if the shadow differs from the real register files. If there is no shadow
  /// to trust, as when observation begins, it takes these for one.
  void compare(const Registers& real);

  /// The shadow, from a stop up to the next `compare`; otherwise null.
  [[nodiscard]] const Registers* after_stop() const {
    return following_ && stopped_ ? &step_.after : nullptr;
  }

  /// Forgets everything, and reports nothing until the core has next been empty.
  void forget();

  /// The instructions that have committed, and wait for a late result of theirs or an older one's.
  [[nodiscard]] std::size_t unreported() const { return committed_; }

 private:
  struct Flight {
    std::uint32_t pc = 0;
    std::uint64_t word = 0;
    std::uint64_t cycle = 0;
    Awaited awaits = Awaited::Nothing;
    std::array<std::optional<ScalarWrite>, 2> scalars;
    std::optional<UltraWrite> ultra;
    std::vector<Store> stores;

    void apply_to(Registers& registers) const;
  };

  Flight* oldest_awaiting(Awaited what);
  void take_stores(const CoreProbe& probe);
  void take_late_results(const CoreProbe& probe);
  void take_early_writes(const CoreProbe& probe);
  void admit(const CoreProbe& probe);
  void report(const Observer& observer);

  std::deque<Flight> flights_;  ///< Those that have left E, oldest first.
  std::size_t committed_ = 0;   ///< How many of the oldest have committed.
  UltraWrite early_;            ///< Of the instruction in E, which may write a lane a clock.
  Step step_;                   ///< Between reports, `before` and `after` are both the shadow.
  bool following_ = false;      ///< There is a shadow.
  bool spoilt_ = false;         ///< The real registers may rightly differ from it.
  bool stopped_ = false;
  bool empty_ = false;
  bool compared_ = false;  ///< Nothing has happened since the last comparison.
};

}  // namespace uwram

#include "core_tracer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>

#include "uwram/machine.hpp"

namespace uwram {
namespace {

void require_same(const std::string& name, Word real, Word shadow) {
  if (real == shadow) return;
  throw MachineError(fmt::format("the core's {} holds {:#x}, but its instructions left {:#x} there",
                                 name, real, shadow));
}

}  // namespace

void CoreTracer::follow(const CoreProbe& probe, std::uint64_t edge, const Observer& observer) {
  if (probe.restarting) forget();
  empty_ = probe.empty && !probe.restarting;
  if (!following_) return;
  const bool writes =
      probe.scalars[0] || probe.scalars[1] || probe.scalars[2] || probe.ultra.mask != 0;
  if (!empty_ || writes) compared_ = false;

  take_stores(probe);
  take_late_results(probe);
  if (probe.retire) {
    if (committed_ == flights_.size()) {
      throw MachineError(fmt::format("an instruction retired unexecuted at cycle {}", edge));
    }
    flights_[committed_++].cycle = edge;
  }
  take_early_writes(probe);
  if (probe.stops) {
    early_.mask = 0;
    flights_.resize(committed_);
    stopped_ = true;
    spoilt_ = probe.spoils;
  } else if (probe.leaves) {
    admit(probe);
  }
  report(observer);
  if (empty_ && !flights_.empty()) {
    throw MachineError(fmt::format("the instruction at pc {} was left unfinished at cycle {}",
                                   flights_.front().pc, edge));
  }
}

void CoreTracer::compare(const Registers& real) {
  if (!following_ || spoilt_) step_.before = step_.after = real;
  following_ = compared_ = true;
  stopped_ = spoilt_ = false;
  const Registers& shadow = step_.after;
  if (real.scalar == shadow.scalar && real.ultra == shadow.ultra) return;
  for (unsigned number = 0; number < kRegisterCount; ++number) {
    require_same(fmt::format("s{}", number), real.scalar[number], shadow.scalar[number]);
    for (unsigned lane = 0; lane < kMaxWidth; ++lane) {
      require_same(fmt::format("u{} lane {}", number, lane), real.ultra[number][lane],
                   shadow.ultra[number][lane]);
    }
  }
}

void CoreTracer::forget() {
  flights_.clear();
  committed_ = early_.mask = 0;
  following_ = empty_ = compared_ = false;
}

void CoreTracer::Flight::apply_to(Registers& registers) const {
  for (const std::optional<ScalarWrite>& write : scalars) {
    if (write) registers.scalar[write->number] = write->value;
  }
  if (!ultra) return;
  for (unsigned lane = 0; lane < kMaxWidth; ++lane) {
    if ((ultra->mask >> lane & 1) != 0) registers.ultra[ultra->number][lane] = ultra->value[lane];
  }
}

CoreTracer::Flight* CoreTracer::oldest_awaiting(Awaited what) {
  const auto found = std::find_if(flights_.begin(), flights_.end(),
                                  [what](const Flight& flight) { return flight.awaits == what; });
  return found == flights_.end() ? nullptr : &*found;
}

void CoreTracer::take_stores(const CoreProbe& probe) {
  if (flights_.empty()) return;  // They are the host's.
  Flight* owner = probe.lanes_store ? oldest_awaiting(Awaited::Stores) : nullptr;
  // An `st` writes in the clock after it leaves E, when it is still the youngest.
  if (owner == nullptr) owner = &flights_.back();
  owner->stores.insert(owner->stores.end(), probe.stores.begin(), probe.stores.end());
}

void CoreTracer::take_late_results(const CoreProbe& probe) {
  for (const Awaited what :
       {Awaited::Load, Awaited::Total, Awaited::Scan, Awaited::Gather, Awaited::Stores}) {
    Flight* flight = probe.lands(what) ? oldest_awaiting(what) : nullptr;
    if (flight == nullptr) continue;  // A stop may have dropped the instruction.
    flight->awaits = Awaited::Nothing;
    if (what == Awaited::Load) flight->scalars[0] = probe.scalars[1];
    if (what == Awaited::Total) flight->scalars[0] = probe.scalars[2];
    if (what == Awaited::Scan || what == Awaited::Gather) flight->ultra = probe.ultra;
  }
}

void CoreTracer::take_early_writes(const CoreProbe& probe) {
  if (probe.ultra.mask == 0 || probe.lands(Awaited::Scan) || probe.lands(Awaited::Gather)) return;
  early_.number = probe.ultra.number;
  early_.mask |= probe.ultra.mask;
  for (Word lanes = probe.ultra.mask; lanes != 0; lanes &= lanes - 1) {
    early_.value[__builtin_ctzll(lanes)] = probe.ultra.value[__builtin_ctzll(lanes)];
  }
}

void CoreTracer::admit(const CoreProbe& probe) {
  Flight& flight = flights_.emplace_back();
  flight.pc = probe.pc;
  flight.word = probe.word;
  flight.awaits = probe.awaits;
  flight.scalars[0] = probe.scalars[0];
  if (!probe.lands(Awaited::Load)) flight.scalars[1] = probe.scalars[1];
  if (early_.mask != 0) flight.ultra = early_;
  early_.mask = 0;
}

void CoreTracer::report(const Observer& observer) {
  while (committed_ > 0 && flights_.front().awaits == Awaited::Nothing) {
    Flight flight = std::move(flights_.front());
    flights_.pop_front();
    --committed_;
    step_.pc = flight.pc;
    step_.word = flight.word;
    step_.cycle = flight.cycle;
    step_.stores = std::move(flight.stores);
    std::stable_sort(step_.stores.begin(), step_.stores.end(),
                     [](const Store& a, const Store& b) { return a.address < b.address; });
    flight.apply_to(step_.after);
    observer(step_);
    flight.apply_to(step_.before);
  }
}

}  // namespace uwram

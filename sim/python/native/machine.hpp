// A machine as the Python package drives it. Arrays cross as bytes, in rows of 64-bit words.
#pragma once

#include <nanobind/nanobind.h>

#include <array>
#include <cstring>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "calls.hpp"
#include "uwram/profile.hpp"
#include "uwram/scatter_check.hpp"
#include "uwram/stop_report.hpp"
#include "uwram/uwram.hpp"

namespace uwram::python {

/// An operation's kind, its two operands, and whether the second is negative. A named command has
/// its op in the second byte of its kind.
using Request = std::array<Word, 4>;
/// The index that an operation found, or 0, and then its one or two words. After a single
/// word comes 1 if something was found.
using Answer = std::array<Word, 3>;

template <class Row>
std::vector<Row> to_rows(const nb::bytes& bytes) {
  std::vector<Row> rows(bytes.size() / sizeof(Row));
  if (!rows.empty()) std::memcpy(rows.data(), bytes.c_str(), rows.size() * sizeof(Row));
  return rows;
}

template <class Row>
nb::bytes to_bytes(const std::vector<Row>& rows) {
  return nb::bytes(rows.data(), rows.size() * sizeof(Row));
}

inline Operation to_operation(const Request& request) {
  const auto [kind, first, second, negative] = request;
  // Each kind reads only the fields that it has.
  return {static_cast<Operation::Kind>(kind & 0xFF), first, kind >> 8 != 0 ? kind >> 8 : second,
          static_cast<std::int64_t>(second),         first, negative == 0};
}

inline Answer to_answer(const Result& result) {
  if (result.selection) return {result.selection->index, result.selection->before, 1};
  if (result.share) return {result.share->index, result.share->before, result.share->entry};
  if (result.drawn) return {result.drawn->index, result.drawn->entry, result.drawn->total};
  return {0, result.value, 0};
}

struct Options : BackendOptions {
  bool profile = false;
  bool check_scatters = false;
  unsigned baud = kDefaultBaud;
  std::optional<Listing> listing{};  ///< Of `microcode`, whose name is then in `program`.
};

struct Profiled {
  Profile profile;
  Listing listing;
};

/// With a size, it serves partial sums. Without, it waits for `execute`.
class Driven {
 public:
  Driven(Options options, std::optional<std::size_t> size) : options_(std::move(options)) {
    options_.poll = Call::poll;
    options_.port.baud = options_.baud;
    if (options_.profile && options_.machine != "core" && options_.machine != "iss") {
      throw std::invalid_argument("only the machines core and iss can be profiled");
    }
    const Call call(busy_);
    if (size) {
      open_sums(*size);
    } else {
      booted_ = checked(make_booted_machine(options_));
      machine_ = booted_.get();
    }
    if (options_.listing) machine_->set_listing(*options_.listing);
    info_ = machine_->info();
  }

  [[nodiscard]] const std::string& machine_name() const { return options_.machine; }
  [[nodiscard]] const MachineInfo& info() const { return info_; }
  [[nodiscard]] bool closed() const { return machine_ == nullptr; }
  /// As of the last call that has ended, so it may be read during another thread's.
  [[nodiscard]] std::size_t size() {
    note_size();
    return size_;
  }

  /// Runs `work` on the partial sums, as a long call.
  template <class Work>
  auto with_sums(const Work& work) {
    check_open();
    note_size();
    const Call call(busy_);
    try {
      return work(sums_.value());
    } catch (const StopError& error) {
      throw placed(error);
    }
  }

  nb::bytes run(const nb::bytes& rows) {
    const std::vector<Request> requests = to_rows<Request>(rows);
    std::vector<Answer> answers(requests.size());
    with_sums([&](PartialSums& sums) {
      sums.run(
          requests.size(), [&](std::size_t i) { return to_operation(requests[i]); },
          [&](std::size_t i, const Result& result) { answers[i] = to_answer(result); });
    });
    return to_bytes(answers);
  }

  /// Each row is a value's low 64 bits, and whether it is negative.
  void assign(const nb::bytes& rows) {
    std::vector<Exact> values;
    for (const auto& [bits, negative] : to_rows<std::array<Word, 2>>(rows)) {
      values.push_back(negative != 0 ? Exact{static_cast<std::int64_t>(bits)} : Exact{bits});
    }
    with_sums([&](PartialSums& sums) { sums.assign_exact(values); });
  }

  nb::bytes read(std::uint32_t first, std::uint32_t count) {
    check_open();
    std::vector<Word> words;
    {
      const Call call(busy_);
      words = sums_ ? sums_->read_memory(first, count) : read_booted(first, count);
    }
    return to_bytes(words);
  }

  void write(std::uint32_t first, const nb::bytes& words) {
    check_open();
    const std::vector<Word> rows = to_rows<Word>(words);
    const Call call(busy_);
    sums_ ? sums_->write_memory(first, rows) : write_memory(*machine_, first, rows);
  }

  void run_program(std::uint64_t limit) {
    check_open();
    const Call call(busy_);
    const Listing& program = options_.listing.value();
    machine_->set_tracing(true);
    if (options_.profile) machine_->set_profile(&profile_);
    const Execution result = execute(*machine_, program.program, limit);
    machine_->set_profile(nullptr);
    machine_->set_tracing(false);
    if (result.status != Status::Halted) {
      const std::string report = stop_report(
          result, program, info_,
          {options_.program, limit, "limit= allows more",
           "execute sends none; give it to uwram.open as microcode=, or end it with `halt`"},
          machine_);
      if (!result.status) throw LimitError(report);
      throw StopError(report, *result.status, result.pc.value_or(0));
    }
    execution_ = result;
  }

  [[nodiscard]] std::string statistics() const {
    Call::check_idle(busy_);
    const RunLabel run = label();
    return execution_ ? to_json(*execution_, run, info_) : to_json(counted(), run, info_);
  }

  void reset_statistics() {
    with_sums([this](PartialSums& sums) {
      sums.reset_statistics();
      profile_ = {{}, 0, profile_.counts_cycles};
    });
  }

  [[nodiscard]] Profiled profile() const {
    Call::check_idle(busy_);
    if (!options_.profile) {
      throw std::invalid_argument("nothing was profiled: pass profile=True to open or execute");
    }
    Profiled copy{profile_, listing()};
    if (info_.counts_cycles) {
      copy.profile.fill_to(execution_ ? execution_->cycles : counted().cycles);
    }
    return copy;
  }

  /// The statistics and the profile outlive the machine. It closes even if its waveform fails.
  void close(bool keep_wave) {
    Call::check_idle(busy_);
    note_size();
    if (sums_) last_statistics_ = sums_->program_statistics();
    Machine* const machine = std::exchange(machine_, nullptr);
    const std::optional<PartialSums> sums = std::exchange(sums_, std::nullopt);
    const std::unique_ptr<Machine> booted = std::move(booted_);
    if (machine != nullptr) machine->close_wave(keep_wave);
  }

 private:
  [[nodiscard]] std::unique_ptr<Machine> checked(std::unique_ptr<Machine> machine) const {
    if (options_.check_scatters) return checking_scatters(std::move(machine), listing());
    return machine;
  }

  void open_sums(std::size_t size) {
    std::unique_ptr<Machine> machine = make_machine(options_);
    if (const auto* board = dynamic_cast<Board*>(machine.get()); board && options_.any_isa) {
      options_.isa = board->design().best_isa();
    }
    machine = checked(std::move(machine));
    if (options_.microcode) machine = serving(std::move(machine), *options_.microcode);
    machine_ = machine.get();
    try {
      sums_.emplace(std::move(machine), size);
    } catch (const StopError& error) {
      throw placed(error);
    }
    sums_->set_poll(options_.poll);
    sums_->set_writes_zeros(options_.microcode.has_value());
    if (options_.profile) sums_->set_profile(&profile_);
    machine_->set_tracing(true);
  }

  /// A read that was interrupted has left answers behind.
  std::vector<Word> read_booted(std::uint32_t first, std::uint32_t count) {
    machine_->drain();
    while (machine_->pop()) {
    }
    return read_memory(*machine_, first, count);
  }

  void note_size() {
    if (!busy_ && sums_) size_ = sums_->size();
  }

  void check_open() const {
    if (closed()) throw std::invalid_argument("the machine is closed");
  }

  [[nodiscard]] Listing listing() const {
    return options_.listing ? *options_.listing : builtin_listing(options_.isa, options_.program);
  }

  [[nodiscard]] StopError placed(const StopError& error) const {
    const std::string place = options_.listing ? options_.listing->place(error.pc()) : "";
    return {place.empty() ? error.what() : place + ": " + error.what(), error.status(), error.pc()};
  }

  [[nodiscard]] const ProgramStatistics& counted() const {
    return sums_ ? sums_->program_statistics() : last_statistics_;
  }

  [[nodiscard]] RunLabel label() const {
    const unsigned radix = is_stream(options_.machine) ? options_.radix : 0;
    if (!info_.programmable) return {options_.machine, "", "", radix};
    return {options_.machine, std::string(name(options_.isa)), options_.program, radix};
  }

  Options options_;
  MachineInfo info_;
  Profile profile_;  // Before the machines, which write to it for as long as they live.
  std::optional<PartialSums> sums_;
  std::unique_ptr<Machine> booted_;
  Machine* machine_ = nullptr;  ///< That of either.
  std::optional<Execution> execution_;
  ProgramStatistics last_statistics_;
  std::size_t size_ = 0;
  bool busy_ = false;
};

}  // namespace uwram::python

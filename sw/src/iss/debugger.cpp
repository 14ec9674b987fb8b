#include "machine/debugger.hpp"

#include <fmt/format.h>

#include <limits>
#include <utility>

#include "../driver/dispatcher.hpp"
#include "../driver/runnable.hpp"
#include "difference.hpp"
#include "monitor.hpp"
#include "uwram/lockstep.hpp"
#include "uwram/partial_sums.hpp"
#include "uwram/stop_report.hpp"

namespace uwram {
namespace {

/// Thrown by the core's poll, to hold it once it has a record to show.
struct Pause : std::exception {};

}  // namespace

Debugger::Debugger(std::unique_ptr<Machine> machine, Listing listing, std::string file)
    : info_(machine->info()),
      listing_(std::move(listing)),
      file_(std::move(file)),
      program_(served(listing_.program)),
      simulator_(std::make_unique<iss::Monitor>(info_.width, info_.log_capacity, std::nullopt,
                                                iss::usual_boot(std::nullopt))) {
  load_within_set(*simulator_, listing_.program);
  simulator_->set_observer([this](const Step& step) {
    step_ = step;
    stepped_ = true;
  });
  simulator_->begin(current_.command);
  if (!info_.counts_cycles) return;
  core_ = std::move(machine);
  load_within_set(*core_, listing_.program);
  core_->set_limit(std::numeric_limits<std::int64_t>::max());
  core_->set_observer([this](const Step& step) { records_.push_back(step); });
  core_->set_poll([this] {
    if (!records_.empty()) throw Pause();
  });
}

Debugger::~Debugger() = default;

void Debugger::send(const Command& command) {
  iss::check_index(command);
  const detail::Route route = detail::route(program_, command);
  if (route.choice) queue_.push_back({*route.choice, true});
  queue_.push_back({route.command, false, command.op == Op::Clear && !program_.takes_clear});
}

const Step* Debugger::step() {
  stepped_ = false;
  while (!stepped_ && state() == State::Ready) advance();
  if (state() == State::Faulted) {
    const Execution stop{simulator_->processor().stopped(), pc()};
    throw StopError(stop_report(stop, listing_, info_, {file_, 0, "", ""}, simulator_.get()),
                    stop.status.value_or(Status::Ok), pc());
  }
  return stepped_ ? &step_ : nullptr;
}

/// Runs an instruction, unless the next command needs none.
void Debugger::advance() {
  if (!simulator_->busy()) {
    current_ = queue_.front();
    queue_.pop_front();
    core_has_current_ = false;
    simulator_->begin(current_.command);
  }
  const bool runs_program = simulator_->busy();
  simulator_->advance(1);
  const std::optional<Completion> completion = simulator_->pop();
  if (completion && current_.command.op != Op::Start && !current_.is_choice) {
    responses_.push_back(completion->response);
    if (current_.is_idle_clear) responses_.back().status = Status::Ok;
  }
  if (core_ && runs_program) follow();
}

void Debugger::follow() {
  const bool is_first = !std::exchange(core_has_current_, true);
  if (is_first) pump([this] { core_->send(current_.command); });
  if (!stepped_) return;
  if (records_.empty()) pump([this] { core_->drain(); });
  const std::string lines =
      records_.empty() ? " only the simulator ran it" : iss::differences(records_.front(), step_);
  if (!lines.empty()) {
    core_.reset();
    throw LockstepError(
        fmt::format("the core and the simulator differ at {}:{}", iss::describe(step_), lines));
  }
  step_.cycle = records_.front().cycle;
  records_.pop_front();
  cycles_ += is_first ? 1 : step_.cycle - last_edge_;
  last_edge_ = step_.cycle;
}

void Debugger::pump(const std::function<void()>& work) {
  try {
    work();
  } catch (const Pause&) {  // NOLINT(bugprone-empty-catch): the next call carries on
  }
  while (core_->pop()) {
  }
}

Debugger::State Debugger::state() const {
  if (const std::optional<Status> stop = simulator_->processor().stopped()) {
    return stop == Status::Halted ? State::Halted : State::Faulted;
  }
  return simulator_->busy() || !queue_.empty() ? State::Ready : State::Waiting;
}

std::uint32_t Debugger::pc() const {
  const iss::Processor& processor = simulator_->processor();
  return processor.stopped() ? processor.last_pc() : processor.pc();
}

std::uint64_t Debugger::instructions() const { return simulator_->processor().instructions(); }

std::optional<std::uint64_t> Debugger::cycles() const {
  return core_ ? std::optional(cycles_) : std::nullopt;
}

const Registers& Debugger::registers() const {
  return simulator_->processor().datapath().registers();
}

void Debugger::set_registers(const Registers& registers) {
  simulator_->processor().datapath().set_registers(registers);
  core_.reset();
}

void Debugger::check_range(std::uint32_t first, std::size_t count) const {
  if (first + count > std::size_t{info_.capacity()} + 1) {
    throw std::out_of_range(fmt::format("the memory is words 0 to {}", info_.capacity()));
  }
}

std::vector<Word> Debugger::read(std::uint32_t first, std::uint32_t count) const {
  check_range(first, count);
  std::vector<Word> words(count);
  for (std::uint32_t i = 0; i < count; ++i) {
    words[i] = simulator_->processor().datapath().read(first + i);
  }
  return words;
}

void Debugger::write(std::uint32_t first, const std::vector<Word>& words) {
  check_range(first, words.size());
  for (std::size_t i = 0; i < words.size(); ++i) {
    simulator_->processor().datapath().write(first + i, words[i]);
  }
  if (core_has_current_ && simulator_->busy()) core_.reset();
  if (core_) write_memory(*core_, first, words);
}

}  // namespace uwram

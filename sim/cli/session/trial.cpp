#include "cli/session/trial.hpp"

#include <algorithm>
#include <cctype>

#include "models/axis_host.hpp"
#include "uwram/backend.hpp"
#include "uwram/scatter_check.hpp"

namespace uwram::cli {
namespace {

/// The commands that a stream engine is given at a time.
constexpr std::size_t kTurn = 16;

BackendOptions backend_options(const SessionOptions& options) {
  const MachineOptions& machine = options.machine;
  BackendOptions backend;
  backend.machine = machine.machine;
  backend.lockstep = machine.lockstep;
  backend.width = machine.width;
  backend.isa = parse_isa(machine.isa).value_or(backend.isa);
  backend.program = machine.program;
  if (machine.listing) {
    backend.microcode = machine.listing->program;
  }
  backend.rtl = {options.wave_path, machine.idle, machine.stall, machine.seed, machine.watchdog};
  backend.radix = backend.rtl.radix = machine.radix;
  backend.trace_loading = options.wave_ops && options.wave_ops->first == 0;
  backend.port = machine.port;
  backend.any_width = machine.any_width;
  backend.any_isa = machine.any_isa;
  return backend;
}

/// The line that gives the cause, up to any instruction that it quotes. A stop has no such line.
std::string kind_of(const std::string& report) {
  const std::size_t start = report.find("cause:");
  if (start == std::string::npos) return "stop";
  std::string line = report.substr(start, report.find_first_of(",\n", start) - start);
  const auto varies = [](unsigned char c) { return std::isdigit(c) != 0; };
  line.erase(std::remove_if(line.begin(), line.end(), varies), line.end());
  return line;
}

}  // namespace

std::unique_ptr<Machine> open_machine(const SessionOptions& options, Board** board) {
  std::unique_ptr<Machine> machine = make_machine(backend_options(options));
  auto* host = dynamic_cast<AxisHost*>(machine.get());
  if (host != nullptr && is_stream(options.machine.machine) && options.wave_path.empty()) {
    host->set_turn(kTurn);
  }
  if (board != nullptr) *board = dynamic_cast<Board*>(machine.get());
  if (options.machine.check_scatters) {
    machine = checking_scatters(std::move(machine), listing_of(options.machine));
  }
  if (!options.machine.listing) return machine;
  machine->set_listing(*options.machine.listing);
  return serving(std::move(machine), options.machine.listing->program,
                 options.machine.watchdog != 0);
}

Trial failed_trial(const std::exception_ptr& failure, const ProgramStatistics& statistics) {
  try {
    std::rethrow_exception(failure);
  } catch (const WrongWord& word) {
    return {word.what(), "mismatch", word, statistics};
  } catch (const Mismatch& mismatch) {
    return {mismatch.what(), "mismatch", std::nullopt, statistics};
  } catch (const std::runtime_error& other) {
    return {other.what(), kind_of(other.what()), std::nullopt, statistics};
  }
}

Trial try_items(SessionOptions options, const Items& items, const Observer& observer) {
  options.wave_path.clear();
  std::unique_ptr<Machine> machine;
  try {
    machine = open_machine(options);
  } catch (const MachineError&) {
    return failed_trial(std::current_exception(), {});
  }
  if (observer) machine->set_observer(observer);
  DriverOptions driver_options;
  driver_options.check = options.check;
  Driver driver(*machine, driver_options);
  try {
    while (const std::optional<Item> item = items()) driver.apply(*item);
    driver.finish();
  } catch (const RunFailure&) {
    return failed_trial(std::current_exception(), driver.program_statistics());
  } catch (const WorkloadError&) {  // NOLINT(bugprone-empty-catch): no failure of the machine's
  }
  return {"", "", std::nullopt, driver.program_statistics()};
}

}  // namespace uwram::cli

#include <stdexcept>
#include <string_view>
#include <utility>

#include "design.hpp"
#include "uwram/uwram.hpp"

namespace uwram {

BackendOptions named_backend(const std::string& machine, std::optional<unsigned> width) {
  constexpr std::string_view kBoard = "board:";
  BackendOptions options;
  options.width = width.value_or(options.width);
  if (machine == "core" || is_stream(machine) || machine == "iss") {
    options.machine = machine;
    const std::vector<unsigned> widths = simulated_widths(machine);
    if (!width && !widths.empty()) options.width = widths.back();
  } else if (machine.size() > kBoard.size() && machine.compare(0, kBoard.size(), kBoard) == 0) {
    options.machine = "board";
    options.port.path = machine.substr(kBoard.size());
    options.any_width = !width;
    options.any_isa = true;
  } else {
    throw std::invalid_argument("there is no machine '" + machine +
                                "'; choose core, stream, iss or board:DEVICE");
  }
  return options;
}

PartialSums open(const std::string& machine, std::size_t size, std::optional<unsigned> width) {
  return open(named_backend(machine, width), size);
}

PartialSums open(const BackendOptions& options, std::size_t size) {
  std::unique_ptr<Machine> machine = make_machine(options);
  if (options.microcode) {
    machine = serving(std::move(machine), *options.microcode, options.rtl.watchdog_cycles != 0);
  }
  PartialSums sums(std::move(machine), size);
  sums.set_poll(options.poll);
  sums.set_writes_zeros(options.microcode.has_value());
  return sums;
}

}  // namespace uwram

#include "uwram/backend.hpp"

#include <stdexcept>

#include "uwram/loader.hpp"
#include "uwram/microcode.hpp"

namespace uwram {

std::unique_ptr<Machine> make_machine(const BackendOptions& options) {
  if (options.machine != "core") {
    throw std::invalid_argument("this version has no machine '" + options.machine +
                                "'; it has: core");
  }
  const Program program =
      options.microcode ? *options.microcode : builtin_program(options.isa, options.program);
  std::unique_ptr<Machine> machine = make_core(options.width, options.rtl);
  machine->set_tracing(options.trace_loading);
  start_program(*machine, program);
  return machine;
}

}  // namespace uwram

// `uwram info`: what the design on a board is.
#include <fmt/format.h>

#include "cli/arguments/options.hpp"
#include "cli/process/console.hpp"
#include "cli/process/exit_status.hpp"
#include "uwram/board.hpp"

namespace uwram::cli {

int show_board(const PortOptions& options) {
  BoardDesign design;
  try {
    design = identify_board(*open_serial_port(options.path, options.baud), options.link());
  } catch (const MachineError& error) {
    print_err(fmt::format("uwram: {}\n", error.what()));
    return kExitMismatch;
  }
  const auto word = [](bool has) { return has ? "yes" : "no"; };
  print_out(fmt::format("machine   {}\nwidth     {}\ncapacity  {}\nselect    {}\n",
                        design.is_core ? "core" : "stream", design.width, 1U << design.log_capacity,
                        word(design.has_select)));
  if (design.is_core) {
    print_out(fmt::format("isa       {}\n", design.isa_names()));
  }
  if (design.extended()) {
    print_out(fmt::format(
        "set       {}\nbump      {}\ntake      {}\ndraw      {}\noverflow  {}\nradix     {}\n",
        word(design.has_set), word(design.has_bump), word(design.has_take), word(design.has_draw),
        word(design.has_overflow), design.radix));
  }
  print_out(fmt::format("batch     {}\n", design.batch));
  return kExitMatched;
}

}  // namespace uwram::cli

#include "uwram/stop_report.hpp"

#include <fmt/format.h>

#include "machine/lanes.hpp"
#include "uwram/image.hpp"

namespace uwram {
namespace {

std::string cause(const Execution& execution, const Program& program, const MachineInfo& info,
                  const StopContext& context) {
  if (!execution.status) {
    return fmt::format("it reached the limit of {} {}{}; {}", context.limit,
                       info.counts_cycles ? "cycle" : "instruction", context.limit == 1 ? "" : "s",
                       context.limit_advice);
  }
  const std::size_t pc = execution.pc.value_or(0);
  if (pc >= program.words.size()) return "illegal instruction; a program must end with `halt`";
  switch (*execution.status) {
    case Status::Ok:
      return "the program waits for a command at `recv`, and " + context.recv_advice;
    case Status::BadAddress:
      return fmt::format("bad address; the memory is words 0 to {}", info.capacity());
    case Status::OutOfSequence:
      return fmt::format(
          "out of sequence: an answer with no command, a `ret` with no `call`, or calls more than "
          "{} deep",
          kCallDepth);
    default:
      return "illegal instruction; " +
             why_illegal(program.words[pc], program.isa).value_or("the machine has no unit for it");
  }
}

}  // namespace

std::string stop_report(const Execution& execution, const Listing& listing, const MachineInfo& info,
                        const StopContext& context, Machine* machine) {
  const std::uint32_t pc = execution.pc.value_or(0);
  const std::string lane = machine != nullptr && execution.status
                               ? bad_lane(*machine, listing.program, *execution.status, pc)
                               : "";
  const std::string place = listing.place(pc);
  const std::string text = fmt::format(
      "{}: stopped {} pc {}, {}: {}{}\n", place.empty() ? context.file : place,
      !execution.status && execution.pc ? "after" : "at", pc,
      pc < listing.program.words.size() ? "`" + listing.text(pc) + "`" : listing.text(pc),
      cause(execution, listing.program, info, context), lane);
  return text + listing.macro_note(pc);
}

}  // namespace uwram

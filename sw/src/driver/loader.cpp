#include "uwram/loader.hpp"

#include <fmt/format.h>

namespace uwram {
namespace {

constexpr unsigned kHalfBits = kInstructionBits / 2;

Response exchange(Machine& machine, const Command& command) {
  machine.send(command);
  machine.drain();
  const std::optional<Completion> completion = machine.pop();
  if (!completion) {
    throw MachineError(fmt::format("no response to {}", name(command.op)));
  }
  return completion->response;
}

}  // namespace

std::vector<Command> load_commands(const std::vector<std::uint64_t>& words) {
  if (words.empty()) {
    throw std::invalid_argument("the program has no instructions");
  }
  std::vector<Command> commands;
  for (const std::uint64_t word : words) {
    for (const unsigned shift : {0U, kHalfBits}) {
      const auto half = static_cast<std::uint32_t>((word >> shift) & word_mask(kHalfBits));
      commands.push_back({Op::Load, half});
    }
  }
  commands.front().index |= kLoadFirst;
  return commands;
}

void start_program(Machine& machine, const Program& program) {
  for (const Command& command : load_commands(program.words)) {
    machine.send(command);
  }
  machine.drain();
  while (const std::optional<Completion> completion = machine.pop()) {
    if (completion->response.status != Status::Ok) {
      throw MachineError(
          fmt::format("the program was refused: {}", name(completion->response.status)));
    }
  }
  const Status status = exchange(machine, {Op::Start}).status;
  if (status != Status::Ok) {
    throw MachineError(fmt::format("the program stopped at pc {} before taking a command: {}",
                                   read_pc(machine), name(status)));
  }
}

std::uint32_t read_pc(Machine& machine) {
  machine.drain();
  while (machine.pop()) {
  }
  const std::uint32_t base = static_cast<std::uint32_t>(Counter::Pc) * kSlicesPerCounter;
  const unsigned width = machine.info().width;
  Word pc = 0;
  for (unsigned slice = 0; slice * width < 16; ++slice) {
    pc |= exchange(machine, {Op::Counter, base + slice}).value << (slice * width);
  }
  return static_cast<std::uint32_t>(pc);
}

}  // namespace uwram

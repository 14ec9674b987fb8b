// Short ways to talk to a programmable machine, for the simulator's tests and those of lockstep.
#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "support/catch.hpp"
#include "support/random_words.hpp"
#include "uwram/assembler.hpp"
#include "uwram/golden.hpp"
#include "uwram/loader.hpp"
#include "uwram/machine.hpp"

namespace uwram::test {

inline std::vector<Completion> run(Machine& machine, const std::vector<Command>& commands) {
  for (const Command& command : commands) machine.send(command);
  machine.drain();
  std::vector<Completion> completions;
  while (const auto completion = machine.pop()) completions.push_back(*completion);
  REQUIRE(completions.size() == commands.size());
  return completions;
}

inline Response ask(Machine& machine, Op op, std::uint32_t index = 0, Word value = 0) {
  return run(machine, {{op, index, value}}).front().response;
}

inline void load(Machine& machine, const std::vector<std::uint64_t>& words) {
  REQUIRE(run(machine, load_commands(words)).back().response.status == Status::Ok);
}

inline Status start(Machine& machine, std::string_view source) {
  load(machine, assemble(source).words);
  return ask(machine, Op::Start).status;
}

/// Builds a tree of `size` entries with the running program, then requires the golden model's
/// response to `count` random commands and to a read of every word.
inline void check_fenwick(Machine& machine, std::uint32_t size, unsigned count) {
  const MachineInfo info = machine.info();
  RandomWords random(info.width, size);
  GoldenMachine golden(info.width, info.capacity());
  std::vector<Command> commands{{Op::Clear, size}};
  golden.execute(commands.front());
  for (std::uint32_t index = 1; index <= size; ++index) {
    commands.push_back({Op::Write, index, random.below(2)});
    golden.execute({Op::Update, index, commands.back().value});
  }
  commands.push_back({Op::Build});
  REQUIRE(run(machine, commands).back().response.status == Status::Ok);

  // Selects come first, while the entries are small enough to define them.
  commands.clear();
  for (unsigned k = 0; k < count; ++k) {
    const std::uint32_t index = random.below(size + 2);
    commands.push_back(k < count / 4 ? Command{Op::Select, 0, index}
                                     : Command{static_cast<Op>(random.below(3)), index,
                                               random.word(), random.one_in(2)});
  }
  for (std::uint32_t index = 1; index <= size; ++index) commands.push_back({Op::Read, index});
  const std::vector<Completion> completions = run(machine, commands);
  for (std::size_t k = 0; k < commands.size(); ++k) {
    if (completions[k].response == golden.execute(commands[k])) continue;
    FAIL("command " << k << ", " << name(commands[k].op) << " " << commands[k].index << ", got "
                    << name(completions[k].response.status) << " "
                    << completions[k].response.value);
  }
}

/// Starts one program for each instruction, and requires those outside `set` to be illegal.
inline void check_only(Machine& machine, Isa set) {
  for (const InstructionSpec& spec : instruction_table()) {
    INFO(spec.mnemonic);
    Instruction instruction{spec.opcode};
    instruction.imm = 1;
    load(machine, {encode(instruction), encode({Opcode::Halt})});
    CHECK((ask(machine, Op::Start).status != Status::IllegalInstruction) == spec.in(set));
  }
}

}  // namespace uwram::test

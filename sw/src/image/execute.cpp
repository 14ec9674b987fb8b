#include "uwram/execute.hpp"

#include <fmt/format.h>

#include "../driver/runnable.hpp"
#include "uwram/image.hpp"
#include "uwram/loader.hpp"

namespace uwram {
namespace {

/// Sends `count` commands back to back, and returns the values of their responses.
template <typename MakeCommand>
std::vector<Word> exchange(Machine& machine, std::size_t count, MakeCommand make_command) {
  // What an interrupted call left behind must not pass for these answers.
  machine.drain();
  while (machine.pop()) {
  }
  std::vector<Word> values;
  const auto collect = [&] {
    while (const std::optional<Completion> completion = machine.pop()) {
      if (completion->response.status != Status::Ok) {
        const Command command = make_command(static_cast<std::uint32_t>(values.size()));
        throw MachineError(fmt::format("{} {} was refused: {}", name(command.op), command.index,
                                       name(completion->response.status)));
      }
      values.push_back(completion->response.value);
    }
  };
  for (std::uint32_t i = 0; i < count; ++i) {
    machine.send(make_command(i));
    collect();
  }
  machine.drain();
  collect();
  return values;
}

std::uint64_t read_counter(Machine& machine, Counter counter) {
  const unsigned width = machine.info().width;
  const std::vector<Word> slices =
      exchange(machine, (kCounterBits + width - 1) / width, [&](std::uint32_t i) {
        return Command{Op::Counter, static_cast<unsigned>(counter) * kSlicesPerCounter + i};
      });
  std::uint64_t count = 0;
  for (std::size_t i = 0; i < slices.size(); ++i) count |= slices[i] << (i * width);
  return count;
}

/// An older core has fewer counters, and refuses the others.
std::uint64_t read_counter_if_any(Machine& machine, Counter counter) {
  machine.send({Op::Counter, static_cast<unsigned>(counter) * kSlicesPerCounter});
  machine.drain();
  const std::optional<Completion> completion = machine.pop();
  if (completion && completion->response.status == Status::OutOfRange) return 0;
  return read_counter(machine, counter);
}

/// A machine reports only the instructions that it has finished, and a `recv` that waits is not
/// one. This follows them, to know which comes next.
class Follower {
 public:
  explicit Follower(unsigned width) : width_(width) {}

  void follow(const Step& step) {
    const Instruction instruction = decode(step.word);
    next_ = step.pc + 1;
    if (instruction.opcode == Opcode::Call) returns_.push_back(next_);
    if (instruction.opcode == Opcode::Ret && !returns_.empty()) {
      next_ = returns_.back();
      returns_.pop_back();
    } else if (jumps(instruction, step.before)) {
      next_ = static_cast<std::uint32_t>(instruction.imm) % kProgramWords;
    }
  }

  [[nodiscard]] std::uint32_t next() const { return next_; }

 private:
  [[nodiscard]] bool jumps(const Instruction& instruction, const Registers& registers) const {
    const Word a = registers.scalar.at(instruction.a);
    const Word m = registers.scalar.at(instruction.m);
    // clang-format off
    switch (instruction.opcode) {
      case Opcode::Beq:  return a == m;
      case Opcode::Bne:  return a != m;
      case Opcode::Bltu: return a < m;
      case Opcode::Bgeu: return a >= m;
      case Opcode::Blt:  return to_signed(a, width_) < to_signed(m, width_);
      case Opcode::Bge:  return to_signed(a, width_) >= to_signed(m, width_);
      case Opcode::Dbgeu: return ((a - 1) & word_mask(width_)) >= m;
      default:           return instruction.opcode == Opcode::Jmp || instruction.opcode == Opcode::Call;
    }
    // clang-format on
  }

  unsigned width_;
  std::uint32_t next_ = 0;
  std::vector<std::uint32_t> returns_;
};

}  // namespace

CycleCauses Execution::causes() const {
  CycleCauses causes{instructions, operand_wait_cycles, memory_wait_cycles, conflict_cycles,
                     branch_wait_cycles};
  causes.fill_to(cycles);
  return causes;
}

void write_memory(Machine& machine, std::uint32_t first, const std::vector<Word>& words) {
  exchange(machine, words.size(),
           [&](std::uint32_t i) { return Command{Op::Write, first + i, words[i]}; });
}

std::vector<Word> read_memory(Machine& machine, std::uint32_t first, std::uint32_t count) {
  return exchange(machine, count, [&](std::uint32_t i) { return Command{Op::Read, first + i}; });
}

void load_within_set(Machine& machine, const Program& program) {
  std::vector<std::uint64_t> words = runnable_words(machine, program);
  for (std::uint64_t& word : words) {
    if (why_illegal(word, program.isa)) word = encode({});
  }
  const std::vector<Command> commands = load_commands(words);
  exchange(machine, commands.size(), [&](std::uint32_t i) { return commands[i]; });
}

Execution execute(Machine& machine, const Program& program, std::uint64_t limit,
                  const Observer& observer) {
  load_within_set(machine, program);
  Execution result;
  Follower follower(machine.info().width);
  // A machine at its limit answers nothing, so the pc has to be followed on the way there.
  machine.set_observer([&](const Step& step) {
    result.pc = step.pc;
    follower.follow(step);
    if (observer) observer(step);
  });
  machine.set_limit(limit);
  try {
    machine.send({Op::Start});
    machine.drain();
  } catch (const LimitError&) {
    machine.set_observer({});
    return result;
  } catch (...) {
    machine.set_observer({});
    machine.set_limit(0);
    throw;
  }
  machine.set_observer({});
  machine.set_limit(0);
  const std::optional<Completion> completion = machine.pop();
  if (!completion) throw MachineError("no response to start");
  result.status = completion->response.status;
  // A machine that reports no steps, such as a board, can only tell the last pc that it ran.
  const bool waits = result.status == Status::Ok && result.pc;
  result.pc = waits ? follower.next() : read_pc(machine);
  result.instructions = read_counter(machine, Counter::Instructions);
  result.cycles = read_counter(machine, Counter::Cycles);
  result.conflict_cycles = read_counter(machine, Counter::Conflicts);
  result.operand_wait_cycles = read_counter_if_any(machine, Counter::OperandWaits);
  result.memory_wait_cycles = read_counter_if_any(machine, Counter::MemoryWaits);
  result.branch_wait_cycles = read_counter_if_any(machine, Counter::BranchWaits);
  return result;
}

}  // namespace uwram

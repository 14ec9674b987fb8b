#include "machine/lanes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <utility>

#include "machine/wrapper.hpp"
#include "uwram/scatter_check.hpp"
#include "word.hpp"

namespace uwram {
namespace {

bool has_operand(const Instruction& instruction, Operand operand) {
  const InstructionSpec* spec = find_instruction(instruction.opcode);
  return spec != nullptr && std::count(spec->operands.begin(), spec->operands.end(), operand) != 0;
}

bool may_jump(const Instruction& instruction) {
  return has_operand(instruction, Operand::Target) || instruction.opcode == Opcode::Ret;
}

/// Whether `later` can change the addresses or the mask of `access`.
bool may_disturb(const Instruction& later, const Instruction& access) {
  const bool is_offset = !access.x_is_immediate && later.d == access.imm % kRegisterCount;
  return later.opcode == Opcode::Recv || (has_operand(later, Operand::Ud) && later.d == access.a) ||
         (has_operand(later, Operand::Sd) && (later.d == access.m || is_offset));
}

class ScatterChecker final : public MachineWrapper {
 public:
  ScatterChecker(std::unique_ptr<Machine> machine, Listing listing)
      : MachineWrapper(std::move(machine)), listing_(std::move(listing)) {
    machine_->set_observer([this, width = machine_->info().width](const Step& step) {
      if (collision_) return;
      if (observer_) observer_(step);
      if (decode(step.word).opcode == Opcode::Recv) ++received_;
      try {
        check_scatter(step, listing_, width);
      } catch (const CollisionError&) {
        collision_ = std::current_exception();
      }
    });
  }

  void set_observer(const Observer& observer) override { observer_ = observer; }

  void send(const Command& command) override {
    if (command.op == Op::Start) ++received_;
    drive([&] { machine_->send(command); });
  }

  void drain() override {
    drive([this] { machine_->drain(); });
  }

  /// The command that collided gets no answer, so that it takes the blame.
  std::optional<Completion> pop() override {
    if (collision_ && answered_ + 1 >= received_) return std::nullopt;
    const std::optional<Completion> completion = machine_->pop();
    if (completion && completion->instructions != 0) ++answered_;
    return completion;
  }

 private:
  template <class Action>
  void drive(const Action& action) {
    try {
      if (!collision_) action();
    } catch (const MachineError&) {
      if (!collision_) throw;  // Or else that is the likely cause.
    }
    if (collision_) std::rethrow_exception(collision_);
  }

  Listing listing_;
  Observer observer_;
  std::exception_ptr collision_;
  std::uint64_t received_ = 0;  ///< The commands and starts that the program has begun.
  std::uint64_t answered_ = 0;
};

}  // namespace

LaneAccess lane_access(const Instruction& instruction, const Registers& registers, unsigned width) {
  const Opcode opcode = instruction.opcode;
  const bool contiguous = opcode == Opcode::Uld || opcode == Opcode::Ust;
  const bool masked = opcode == Opcode::Lgather || opcode == Opcode::Lscatter ||
                      opcode == Opcode::Gtotal || opcode == Opcode::Laccum;
  LaneAccess access;
  if (!contiguous && !masked && opcode != Opcode::Gather && opcode != Opcode::Scatter)
    return access;

  const Word ones = word_mask(width);
  const auto immediate = static_cast<Word>(std::int64_t{instruction.imm});
  const Word x =
      instruction.x_is_immediate ? immediate : registers.scalar[immediate % kRegisterCount];
  const Word offset = contiguous || masked ? x : 0;
  access.active = masked && instruction.m != 0 ? registers.scalar[instruction.m] : ones;
  for (unsigned lane = 0; lane < width; ++lane) {
    access.addresses[lane] =
        ((contiguous ? lane : registers.ultra[instruction.a][lane]) + offset) & ones;
  }
  return access;
}

std::string bad_lane(Machine& machine, const Program& program, Status status, std::uint32_t pc) {
  if (status != Status::BadAddress || pc >= program.words.size()) return "";
  const MachineInfo info = machine.info();
  const Instruction instruction = decode(program.words[pc]);
  if (instruction.opcode == Opcode::Ld || instruction.opcode == Opcode::St) return "";
  const auto after = [&](std::size_t words) {
    return pc + words < program.words.size() ? decode(program.words[pc + words]) : Instruction{};
  };
  const bool undisturbed = !may_jump(after(1)) && !may_disturb(after(1), instruction) &&
                           !may_disturb(after(2), instruction);
  const std::optional<Registers> registers = machine.registers_at_stop(undisturbed);
  if (!registers) return "; lockstep, or the simulator, names the lane";
  const LaneAccess access = lane_access(instruction, *registers, info.width);
  for (unsigned lane = 0; lane < info.width; ++lane) {
    if (iss::has_bit(access.active, lane) && access.addresses[lane] > info.capacity()) {
      return fmt::format("; lane {} names address {}", lane, access.addresses[lane]);
    }
  }
  return "";
}

void check_scatter(const Step& step, const Listing& listing, unsigned width) {
  const Instruction instruction = decode(step.word);
  const bool adds_one_word = instruction.opcode == Opcode::Laccum && !instruction.y_is_ultra;
  if (step.stores.empty() || adds_one_word) return;
  const LaneAccess access = lane_access(instruction, step.before, width);
  const Ultraword& words = step.before.ultra[instruction.b];
  for (unsigned second = 1; second < width; ++second) {
    for (unsigned first = 0; first < second && iss::has_bit(access.active, second); ++first) {
      if (!iss::has_bit(access.active, first) || words[first] == words[second] ||
          access.addresses[first] != access.addresses[second]) {
        continue;
      }
      const std::string place = listing.place(step.pc);
      throw CollisionError(fmt::format(
          "{}{}pc {}, `{}`: lanes {} and {} collide at address {}, with the words {} and {}", place,
          place.empty() ? "" : ": ", step.pc, listing.text(step.pc), first, second,
          access.addresses[first], words[first], words[second]));
    }
  }
}

std::unique_ptr<Machine> checking_scatters(std::unique_ptr<Machine> machine, Listing listing) {
  if (!machine->info().counts_instructions) {
    throw std::invalid_argument("only the machines core and iss can have their scatters checked");
  }
  return std::make_unique<ScatterChecker>(std::move(machine), std::move(listing));
}

}  // namespace uwram

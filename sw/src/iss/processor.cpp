#include "processor.hpp"

#include <algorithm>

namespace uwram::iss {

Processor::Processor(unsigned width, unsigned log_capacity, std::optional<Isa> only)
    : datapath_(width, log_capacity) {
  for (const InstructionSpec& spec : instruction_table()) {
    legal_[static_cast<std::size_t>(spec.opcode)] = !only || spec.in(*only);
  }
}

void Processor::set_observer(const Observer& observer) {
  observer_ = observer;
  datapath_.log_stores(observer_ ? &step_.stores : nullptr);
}

void Processor::append(std::uint64_t word) {
  Instruction instruction = decode(word);
  if (!legal_[static_cast<std::size_t>(instruction.opcode)]) instruction.opcode = Opcode::Illegal;
  program_.push_back({word, instruction});
}

void Processor::start() {
  datapath_.set_registers({});
  pc_ = 0;
  stack_.clear();
  handlers_ = {};
  stopped_.reset();
  exchange_ = Exchange::Closed;
  answer_.reset();
  instructions_ = 0;
  last_pc_ = 0;
}

bool Processor::handles(Op op) const {
  const auto code = static_cast<unsigned>(op);
  return !stopped_ && code < kHandlers && handlers_[code];
}

void Processor::offer(const Command& command) {
  command_ = command;
  exchange_ = Exchange::Offered;
  answer_.reset();
}

bool Processor::run(std::uint64_t limit) {
  static constexpr Slot kPastTheEnd;
  for (; !stopped_; --limit) {
    const Slot& slot = pc_ < program_.size() ? program_[pc_] : kPastTheEnd;
    if (slot.instruction.opcode == Opcode::Recv && exchange_ == Exchange::Closed) break;
    if (limit == 0) return false;
    step(slot);
  }
  return true;
}

void Processor::step(const Slot& slot) {
  if (observer_) {
    step_.before = datapath_.registers();
    step_.stores.clear();
  }
  last_pc_ = pc_++;
  const Status fault = execute(slot.instruction);
  if (fault != Status::Ok) {
    stop(fault);
    return;
  }
  ++instructions_;
  if (profile_ != nullptr) ++profile_->by_address[last_pc_].instructions;
  if (observer_) {
    step_.pc = last_pc_;
    step_.word = slot.word;
    step_.after = datapath_.registers();
    observer_(step_);
  }
}

Status Processor::execute(const Instruction& instruction) {
  const std::uint32_t target = static_cast<std::uint32_t>(instruction.imm) % kProgramWords;
  switch (instruction.opcode) {
    case Opcode::Illegal:
      return Status::IllegalInstruction;
    case Opcode::Beq:
    case Opcode::Bne:
    case Opcode::Bltu:
    case Opcode::Bgeu:
    case Opcode::Blt:
    case Opcode::Bge:
    case Opcode::Jmp:
      if (taken(instruction)) pc_ = target;
      return Status::Ok;
    case Opcode::Dbgeu: {
      const Word less = (datapath_.scalar(instruction.a) - 1) & word_mask(datapath_.width());
      if (less >= datapath_.scalar(instruction.m)) pc_ = target;
      datapath_.set_scalar(instruction.d, less);
      return Status::Ok;
    }
    case Opcode::Call:
      if (stack_.size() == kCallDepth) return Status::OutOfSequence;
      stack_.push_back(pc_);
      pc_ = target;
      return Status::Ok;
    case Opcode::Ret:
      if (stack_.empty()) return Status::OutOfSequence;
      pc_ = stack_.back();
      stack_.pop_back();
      return Status::Ok;
    case Opcode::On:
      handlers_[instruction.d % kHandlers] = target;
      return Status::Ok;
    case Opcode::Recv:
      return receive(instruction);
    case Opcode::Reply:
      return respond(Status::Ok, command_.index, datapath_.scalar(instruction.a));
    case Opcode::Found:
      return respond(
          Status::Ok,
          static_cast<std::uint32_t>(datapath_.scalar(instruction.m) & word_mask(kIndexBits)),
          datapath_.scalar(instruction.a));
    case Opcode::Refuse:
      return respond(static_cast<Status>(instruction.imm & 3), command_.index, 0);
    case Opcode::Halt:
      stop(Status::Halted);
      return Status::Ok;
    default:
      return datapath_.execute(instruction) ? Status::Ok : Status::BadAddress;
  }
}

bool Processor::taken(const Instruction& instruction) const {
  const Word a = datapath_.scalar(instruction.a);
  const Word m = datapath_.scalar(instruction.m);
  const unsigned width = datapath_.width();
  // clang-format off
  switch (instruction.opcode) {
    case Opcode::Beq:  return a == m;
    case Opcode::Bne:  return a != m;
    case Opcode::Bltu: return a < m;
    case Opcode::Bgeu: return a >= m;
    case Opcode::Blt:  return to_signed(a, width) < to_signed(m, width);
    case Opcode::Bge:  return to_signed(a, width) >= to_signed(m, width);
    default:           return true;
  }
  // clang-format on
}

Status Processor::receive(const Instruction& instruction) {
  if (exchange_ != Exchange::Offered) return Status::OutOfSequence;
  exchange_ = Exchange::Open;
  // An index too large for a word saturates, so that the program still finds it out of range.
  datapath_.set_scalar(instruction.a, std::min<Word>(command_.index, word_mask(datapath_.width())));
  datapath_.set_scalar(instruction.d, command_.value);
  pc_ = handlers_[static_cast<unsigned>(command_.op)].value_or(0);
  return Status::Ok;
}

Status Processor::respond(Status status, std::uint32_t index, Word value) {
  if (exchange_ != Exchange::Open) return Status::OutOfSequence;
  exchange_ = Exchange::Closed;
  answer_ = Response{status, index, value, command_.last};
  return Status::Ok;
}

}  // namespace uwram::iss

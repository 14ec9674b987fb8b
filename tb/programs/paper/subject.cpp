#include "subject.hpp"

#include <utility>

#include "support/catch.hpp"
#include "uwram/iss.hpp"
#include "uwram/loader.hpp"
#include "uwram/microcode.hpp"

namespace uwram {

Subject::Subject(const Program& program, unsigned width, unsigned log_capacity)
    : Subject(program, make_iss(width, log_capacity, program.isa)) {}

Subject::Subject(Isa isa, unsigned width, unsigned log_capacity)
    : Subject(builtin_program(isa, "paper"), width, log_capacity) {}

Subject::Subject(const Program& program, std::unique_ptr<Machine> machine)
    : machine_(std::move(machine)) {
  start_program(*machine_, program);
}

Completion Subject::run(Op op, std::uint32_t index, Word value) {
  machine_->send({op, index, value & word_mask(machine_->info().width)});
  machine_->drain();
  const auto completion = machine_->pop();
  if (!completion) throw MachineError("a command got no response");
  REQUIRE(name(completion->response.status) == name(Status::Ok));
  return *completion;
}

void Subject::write(const Words& words) {
  std::uint32_t address = 0;
  for (const Word word : words) run(Op::Write, ++address, word);
}

void Subject::load_example() {
  run(Op::Clear, 16);
  write({2, 0, 1, 3, 1, 1, 0, 3, 0, 1, 3, 4, 1, 2, 0, 5});
  run(Op::Build);
}

void Subject::watch(Op op, std::uint32_t index, Word value) {
  stores_.clear();
  gathered_ = {};
  machine_->set_observer([this](const Step& step) {
    for (const Store& store : step.stores) stores_.insert(store.address);
    if (decode(step.word).opcode == Opcode::Gather) gathered_ = step.after;
  });
  run(op, index, value);
  machine_->set_observer({});
}

Words Subject::lanes(Ultra name, unsigned count) const {
  const Ultraword& ultraword = gathered_.ultra.at(static_cast<unsigned>(name));
  return {ultraword.begin(), ultraword.begin() + count};
}

}  // namespace uwram

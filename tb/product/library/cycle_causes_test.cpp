// Where the cycles went, as the C++ API reports it.
#include <memory>

#include "support/catch.hpp"
#include "uwram/assembler.hpp"
#include "uwram/execute.hpp"
#include "uwram/rtl_machine.hpp"
#include "uwram/watchdog.hpp"

namespace uwram {
namespace {

/// The core, but with only the counters that a board's first bitstream had.
class OlderCore final : public Machine {
 public:
  [[nodiscard]] MachineInfo info() const override { return core_->info(); }
  void drain() override { core_->drain(); }
  std::optional<Completion> pop() override { return core_->pop(); }

  void send(const Command& command) override {
    constexpr auto kFirstMissing = static_cast<unsigned>(Counter::OperandWaits) * kSlicesPerCounter;
    const bool missing = command.op == Op::Counter && command.index >= kFirstMissing;
    core_->send(missing ? Command{Op::Counter, kCounterCount * kSlicesPerCounter} : command);
  }

 private:
  std::unique_ptr<Machine> core_ = make_core(16);
};

TEST_CASE("a core without the wait counters still executes, and its waits count as other") {
  const Program program =
      assemble("ld s1, [s0]\nmul s1, s1, s1\nbeq s0, s0, end\nhalt\nend: halt\n");
  const CycleCauses known = execute(*make_core(16), program, 1000).causes();
  CHECK(known.issue == 4);
  CHECK(known.memory_waits == 2);
  CHECK(known.operand_waits == 1);
  CHECK(known.branch_waits == 2);
  CHECK(known.other == 0);

  OlderCore older;
  const Execution execution = execute(older, program, 1000);
  CHECK(execution.status == Status::Halted);
  const CycleCauses causes = execution.causes();
  CHECK(causes.issue == 4);
  CHECK(causes.memory_waits + causes.operand_waits + causes.branch_waits == 0);
  CHECK(causes.other == 5);
}

TEST_CASE("a long command's cycles do not count against the watchdog of the one behind it") {
  const std::unique_ptr<Machine> core = make_core(32);
  core->send({Op::Clear, 1U << 19});
  core->send({Op::Sum, 1});
  core->drain();
  const Completion clear = core->pop().value();
  CHECK(clear.conflict_cycles + clear.instructions > Watchdog::kPatience);
  CHECK(core->pop().value().instructions == 5);
}

}  // namespace
}  // namespace uwram

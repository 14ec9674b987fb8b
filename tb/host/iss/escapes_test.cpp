// What the escapes compute, and what the host does with a core that lacks them.
#include "host/iss/helpers.hpp"
#include "uwram/execute.hpp"
#include "uwram/iss.hpp"
#include "uwram/microcode.hpp"

namespace uwram::test {
namespace {

/// The core of release 1: it has four counters, and opcodes 62 and 63 are illegal.
class ReleasedCore final : public Machine {
 public:
  [[nodiscard]] MachineInfo info() const override { return core_->info(); }
  void drain() override { core_->drain(); }
  std::optional<Completion> pop() override { return core_->pop(); }

  void send(const Command& command) override {
    Command seen = command;
    if (command.op == Op::Counter && command.index >= 32) seen.index = 1000;
    if (command.op == Op::Load) {
      const bool is_high_half = loads++ % 2 == 1;
      if (is_high_half && command.index >> 18U >= 62) seen.index = 0;
    }
    core_->send(seen);
  }

  unsigned loads = 0;

 private:
  std::unique_ptr<Machine> core_ = make_iss(16, 8);
};

/// Memory words 1 to 4 after `body`, which finds them holding 10, 20, 30 and 40, and lanes 0 to 3
/// of u0 holding 1, 2, 2 and 3. s2 is the mask of those lanes.
std::vector<Word> after(const std::string& body, Status status = Status::Halted) {
  const auto machine = make_iss(16, 8);
  write_memory(*machine, 1, {10, 20, 30, 40});
  write_memory(*machine, 16, {1, 2, 2, 3, 9999});
  CHECK(start(*machine, "uld u0, [16]\nmov s2, 15\n" + body + "\nhalt") == status);
  return read_memory(*machine, 1, 4);
}

using Memory = std::vector<Word>;

TEST_CASE("gtotal adds up the words that the active lanes address") {
  CHECK(after("gtotal s1, [u0] if s2\nst s1, [4]") == Memory{10, 20, 30, 80});
  CHECK(after("gtotal s2, [u0 + 1] if s2\nst s2, [4]") == Memory{10, 20, 30, 120});
  CHECK(after("mov s1, 5\ngtotal s1, [u0] if s3\nst s1, [4]") == Memory{10, 20, 30, 0});
  after("gtotal s1, [u0]", Status::BadAddress);
}

TEST_CASE("laccum adds to each address once, and the highest lane wins it") {
  CHECK(after("mov s1, -11\nlaccum s1, [u0] if s2") == Memory{0xFFFF, 9, 19, 40});
  CHECK(after("uld u1, [1]\nlaccum u1, [u0 + 1] if s2") == Memory{10, 30, 60, 80});
  CHECK(after("laccum s2, [u0]", Status::BadAddress) == Memory{10, 20, 30, 40});
}

TEST_CASE("dbgeu compares the decremented word with the limit as it was") {
  const auto [a, limit, taken] = GENERATE(table<Word, Word, bool>(
      {{0, 5, true}, {1, 5, false}, {5, 5, false}, {6, 5, true}, {1, 0, true}}));
  const Memory memory =
      after("mov s1, " + std::to_string(a) + "\nmov s3, " + std::to_string(limit) +
            "\ndbgeu s3, s1, s3, over\nst s0, [1]\nover: st s3, [2]");
  CHECK(memory == Memory{taken ? 10U : 0U, (a - 1) & 0xFFFF, 30, 40});
}

TEST_CASE("A core without escapes runs every built-in program") {
  CHECK(has_escapes(*make_iss(16, 8)));
  for (const auto& [isa, program] : builtin_programs()) {
    CAPTURE(name(isa), program);
    ReleasedCore core;
    CHECK_FALSE(has_escapes(core));
    start_program(core, builtin_program(isa, program));
    check_fenwick(core, 200, 400);
  }
}

TEST_CASE("A core without escapes is sent no other program that has one") {
  ReleasedCore core;
  const Program program = assemble("nop\ngtotal s1, [u0]\nrecv s1, s2");
  CHECK_THROWS_AS(execute(core, program, 100), std::invalid_argument);
  CHECK_THROWS_WITH(start_program(core, program),
                    "the program uses 'gtotal' at pc 1, and this core is older than that "
                    "instruction; load a newer bitstream, or write the program without it");
  CHECK(core.loads == 0);
  load(core, program.words);
  CHECK(ask(core, Op::Start).status == Status::IllegalInstruction);
}

}  // namespace
}  // namespace uwram::test

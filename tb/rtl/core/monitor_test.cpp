// The commands that hardware serves, the ways that a program stops, and the host's watchdog.
#include <algorithm>
#include <string>

#include "bench.hpp"
#include "support/catch.hpp"
#include "support/random_words.hpp"
#include "uwram/assembler.hpp"
#include "uwram/microcode.hpp"

namespace uwram {
namespace {

/// A program that answers user1 with its value, and whose user0 handler begins at word 5.
std::string with_handler(const std::string& body) {
  return "on user0, body\n on user1, echo\n next: recv s1, s2\n echo: reply s2\n jmp next\n"
         "body: " +
         body;
}

void check_fenwick(Bench& bench) {
  bench.check({{Op::Clear, 20}, {Op::Update, 13, 5}, {Op::Sum, 14}, {Op::Access, 13}});
  bench.check_memory();
}

TEST_CASE("Read and write reach words 0 to the capacity, and no others") {
  const unsigned width = GENERATE(8U, 16U);
  Bench bench(width);
  const std::uint32_t count = bench.capacity() + 1;
  const std::vector<Word> words = RandomWords(width).words(count);
  bench.write(0, words);
  for (const std::uint32_t index : {count, 2 * bench.capacity(), 1U << width, (1U << 27) + 1}) {
    for (const Op op : {Op::Write, Op::Read}) {
      CAPTURE(width, op, index);
      CHECK(bench.run(op, index, 0x5A).response == Response{Status::OutOfRange, index, 0});
    }
  }
  CHECK(bench.read(0, count) == words);
}

TEST_CASE("A load past the end is refused and leaves the program whole") {
  Bench bench(8);
  Program program = assemble("jmp 1020");
  program.words.resize(kProgramWords - 4, 0);
  for (const auto word : assemble("on user0, 1022\n recv s1, s2\n reply s2\n jmp 1021").words) {
    program.words.push_back(word);
  }
  bench.load(program);
  for (unsigned half = 0; half < 3; ++half) CHECK(bench.status(Op::Load) == Status::OutOfRange);
  CHECK(bench.status(Op::User0) == Status::Halted);
  REQUIRE(bench.status(Op::Start) == Status::Ok);
  CHECK(bench.status(Op::Load) == Status::OutOfRange);
  CHECK(bench.value(Op::User0, 0, 42) == 42);

  program.words.back() = assemble("nop").words.front();
  bench.load(program);
  REQUIRE(bench.status(Op::Start) == Status::Ok);
  CHECK(bench.value(Op::User0, 0, 42) == 42);
  CHECK(bench.status(Op::User0) == Status::IllegalInstruction);
}

TEST_CASE("A new program replaces one that was half loaded") {
  Bench bench(8);
  REQUIRE(bench.status(Op::Load, kLoadFirst | 0x123456) == Status::Ok);
  CHECK(bench.status(Op::Start) == Status::IllegalInstruction);
  bench.load(builtin_program(Isa::Scan, "tuned"));
  REQUIRE(bench.status(Op::Start) == Status::Ok);
  check_fenwick(bench);
}

TEST_CASE("Start zeroes every register, forgets the handlers and keeps the memory") {
  const unsigned width = GENERATE(8U, 16U);
  Bench bench(width);
  bench.write(7, {99});
  std::string fill;
  for (unsigned r = 0; r < kRegisterCount; ++r) {
    fill += "mov s" + std::to_string(r) + ", -1\n bcast u" + std::to_string(r) + ", -1\n";
  }
  REQUIRE(bench.start(fill + "halt") == Status::Halted);

  std::string gather;
  for (unsigned r = 0; r < kRegisterCount; ++r) {
    gather += "or s1, s1, s" + std::to_string(r) + "\n uor u0, u0, u" + std::to_string(r) + "\n";
  }
  gather += "lne s2, u0, 0\n or s3, s1, s2\n" + with_handler("reply s3\n jmp next");
  REQUIRE(bench.start(gather) == Status::Ok);
  CHECK(bench.value(Op::User0) == 0);
  CHECK(bench.status(Op::Sum) == Status::Unsupported);
  CHECK(bench.value(Op::Read, 7) == 99);
}

TEST_CASE("The counters add up the figures of each command") {
  const unsigned width = GENERATE(8U, 16U);
  Bench bench(width);
  const auto counts = [&] {
    return std::vector<std::uint64_t>{bench.counter(Counter::Cycles),
                                      bench.counter(Counter::Instructions),
                                      bench.counter(Counter::Conflicts)};
  };
  const std::vector<std::uint64_t> at_boot = counts();
  std::vector<std::uint64_t> expected = at_boot;
  for (const Op op : {Op::Clear, Op::Update, Op::Sum, Op::Access, Op::Build}) {
    const Completion done = bench.run(op, 100, 1);
    expected[0] += done.latency() - bench.least_latency() + 2;  // From `recv` to the answer.
    expected[1] += done.instructions;
    expected[2] += done.conflict_cycles;
    CHECK(counts() == expected);
    bench.host().idle(50);
  }
  CHECK(expected[2] > 0);
  CHECK(bench.status(Op::Counter, 8 * kCounterCount) == Status::OutOfRange);

  const Completion start = bench.run(Op::Start);
  CHECK(counts() == at_boot);
  CHECK(start.instructions == at_boot[1]);
}

TEST_CASE("The causes of the cycles add up, however the commands overlap") {
  const unsigned pauses = GENERATE(0U, 80U);
  Bench bench(8, {"", pauses, pauses});
  RandomWords random(8);
  std::vector<Command> commands = {
      {Op::Clear, 100}, {Op::Build}, {Op::Update, 9, 1}, {Op::Select, 0, 1}};
  for (unsigned k = 0; k < 100; ++k) {
    commands.push_back({static_cast<Op>(random.below(3)), 1 + random.below(100), random.word()});
  }
  const Counts counts = bench.count(commands);
  CHECK(counts.cycles == counts.causes());
  CHECK(std::min({counts.conflicts, counts.operand_waits, counts.memory_waits,
                  counts.branch_waits}) > 0);
}

TEST_CASE("No counter moves once one can be read, even after a branch to a recv") {
  Bench bench(8);
  REQUIRE(bench.start(with_handler("reply s0\n beqz s0, last\n halt\n last: recv s1, s2")) ==
          Status::Ok);
  for (const Counter which : {Counter::Cycles, Counter::BranchWaits}) {
    const Command read{Op::Counter, 8 * static_cast<unsigned>(which)};
    const Word at_once = bench.run({{Op::User0}, read}).back().response.value;
    CHECK(at_once == bench.run({read}).back().response.value);
  }
}

TEST_CASE("A program that stops says why, changes nothing more, and can be recovered") {
  struct Stop {
    std::string body;
    Status status;
    std::uint64_t pc;
  };
  const std::string after = "\n st s2, [1]\n reply s2\n jmp next";
  const std::string past = "fact s3, capacity\n bcast u1, s2\n";
  const std::vector<Stop> stops = {
      {".word 0" + after, Status::IllegalInstruction, 5},
      {".word 63 << 42" + after, Status::IllegalInstruction, 5},
      {"nop", Status::IllegalInstruction, 6},
      {"jmp 900", Status::IllegalInstruction, 900},
      {"halt" + after, Status::Halted, 5},
      {past + "ld s4, [s3 + 1]" + after, Status::BadAddress, 7},
      {past + "st s2, [s3 + 1]" + after, Status::BadAddress, 7},
      {past + "uld u2, [s3]" + after, Status::BadAddress, 7},
      {past + "ust u1, [s3]" + after, Status::BadAddress, 7},
      {past + "uset u2, -1\n scatter u1, [u2]" + after, Status::BadAddress, 8},
      {past + "uset u2, -1\n gather u1, [u2]" + after, Status::BadAddress, 8},
      {past + "gtotal s4, [u1 + s3]" + after, Status::BadAddress, 7},
      {past + "laccum s2, [u1 + s3]" + after, Status::BadAddress, 7},
      {"recv s1, s2" + after, Status::OutOfSequence, 5},
      {"ret" + after, Status::OutOfSequence, 5},
      {"call body" + after, Status::OutOfSequence, 5},
  };
  Bench bench(8, {"", 0, GENERATE(0U, 90U)});
  for (const Stop& stop : stops) {
    CAPTURE(stop.body);
    REQUIRE(bench.start(with_handler(stop.body)) == Status::Ok);
    const auto done = bench.run({{Op::User0, 3, 77, true}, {Op::User1, 4, 77}});
    CHECK(done[0].response == Response{stop.status, 3, 0, true});
    CHECK(done[1].response == Response{stop.status, 4, 0, false});
    CHECK(bench.counter(Counter::Pc) == stop.pc);
    CHECK(bench.status(static_cast<Op>(15)) == Status::Unsupported);
    CHECK(bench.read(0, 129) == std::vector<Word>(129, 0));

    REQUIRE(bench.status(Op::Start) == Status::Ok);
    CHECK(bench.value(Op::User1, 0, 9) == 9);
    CHECK(bench.status(Op::User0, 3, 77) == stop.status);
    bench.reset();
    check_fenwick(bench);
    bench.reset();
  }
}

TEST_CASE("A reply with no command stops the program") {
  Bench bench(8, {"", 0, GENERATE(0U, 90U)});
  CHECK(bench.start("reply s0") == Status::OutOfSequence);
  REQUIRE(bench.start(with_handler("reply s2\n reply s0\n jmp next")) == Status::Ok);
  const auto done = bench.run({{Op::User0, 1, 8}, {Op::User1, 2, 9}});
  CHECK(done[0].response == Response{Status::Ok, 1, 8});
  CHECK(done[1].response == Response{Status::OutOfSequence, 2, 0});
}

TEST_CASE("The watchdog ends a hung command, and reset revives the machine") {
  const std::string body = GENERATE("jmp body", "reply s0\n spin: jmp spin");
  Bench bench(8, {"", 0, 0, 1, 500});
  REQUIRE(bench.start(with_handler(body)) == Status::Ok);
  const std::uint64_t before = bench.host().cycles();
  CHECK_THROWS_WITH(bench.run(Op::User0), Catch::Matchers::ContainsSubstring("hung"));
  CHECK(bench.host().cycles() - before >= 500);
  CHECK(bench.host().cycles() - before < 520);
  bench.reset();
  check_fenwick(bench);
}

TEST_CASE("The default watchdog ends a start that never reaches a recv") {
  CHECK_THROWS_AS(Bench(8).start("spin: jmp spin"), MachineError);
}

}  // namespace
}  // namespace uwram

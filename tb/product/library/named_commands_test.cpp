// Named commands, written memory, and what a faulty gather or scatter is told by.
#include "rtl/board/rig.hpp"
#include "support/catch.hpp"
#include "uwram/assembler.hpp"
#include "uwram/loader.hpp"
#include "uwram/uwram.hpp"

namespace uwram::test::named_commands {
namespace {

using Catch::Matchers::ContainsSubstring;
using Catch::Matchers::EndsWith;

/// Command k answers its value plus k, and its index plus k; or "not found" for the value 0.
std::string adders(unsigned count) {
  std::string source = "nothing: refuse not_found\nrecv s1, s2\n";
  for (unsigned k = 0; k < count; ++k) {
    const std::string n = std::to_string(k);
    source += ".command add" + n + ", do" + n + "\ndo" + n + ": beqz s2, nothing\nadd s1, s1, " +
              n + "\nadd s2, s2, " + n + "\nfound s2, s1\nrecv s1, s2\n";
  }
  return source;
}

PartialSums open_source(const std::string& machine, const std::string& source,
                        bool lockstep = true) {
  BackendOptions options = named_backend(machine, 16);
  options.microcode = assemble(source);
  options.lockstep = lockstep && machine == "core";
  return open(options, 4);
}

TEST_CASE("each of 16 named commands reaches its handler, and has its own statistics") {
  const std::string machine = GENERATE("core", "iss");
  const bool beside_a_tree = GENERATE(false, true);
  PartialSums sums = open_source(
      machine, (beside_a_tree ? ".include \"scan/tuned.uasm\"\n" : "recv s1, s2\n") + adders(16));
  std::vector<Operation> batch;
  for (std::size_t i = 0; i < 16 * 5; ++i) {
    batch.push_back(
        sums.command("add" + std::to_string(i * 7 % 16), 60000 + i, i % 5 == 0 ? 0 : 9));
  }
  const std::vector<Result> results = sums.run(batch);
  for (std::size_t i = 0; i < results.size(); ++i) {
    const NamedReply reply = NamedReply::of(results[i]);
    REQUIRE(reply.found == (i % 5 != 0));
    CHECK(reply.value == (reply.found ? 9 + i * 7 % 16 : 0));
    CHECK(reply.index == (reply.found ? 60000 + i + i * 7 % 16 : 0));
  }

  const ProgramStatistics& statistics = sums.program_statistics();
  CHECK(statistics.rows().size() == 16);
  CHECK(statistics.of("add15").count() == 5);
  CHECK(statistics.of("add0").instructions.max == 5);
  CHECK(statistics.of("add15").instructions.max == 5 + 5 + 2 * 4);
  CHECK(statistics.of(Op::User0).count() == 0);

  // A code that a named command has borrowed is still none of the program's.
  CHECK_THROWS_AS(sums.user0(1, 1), RefusalError);
  if (beside_a_tree) {
    sums.assign({3, 1, 4});
    CHECK(sums.sum(3) == 8);
  } else {
    CHECK_THROWS_WITH(sums.sum(1), ContainsSubstring("needs a handler for sum"));
    CHECK_THROWS_WITH(sums.assign({1}), ContainsSubstring("needs a handler for build"));
  }
  CHECK(sums.send("add9", 1, 1).value == 10);
}

TEST_CASE("user0 keeps its meaning beside named commands, and send takes its \"not found\"") {
  PartialSums sums = open_source("core", "on user0, do1\nrecv s1, s2\n" + adders(2));
  CHECK(sums.user0(0, 5) == 6);
  CHECK_THROWS_AS(sums.user0(0, 0), RefusalError);
  CHECK_FALSE(sums.send("user0", 0, 0).found);
  CHECK(sums.send("user0", 7, 1).index == 8);
  CHECK(sums.statistics().of(Op::User0).count() == 4);
  CHECK_THROWS_WITH(sums.send("add2"), EndsWith("choose from add0, add1, user0, user1"));
  CHECK_THROWS_WITH(sums.send("add1", 1U << 28), ContainsSubstring("add1: index 268435456"));
  PartialSums other = open("iss", 4, 16);
  CHECK_THROWS_AS(other.run_one(sums.command("add1")), std::invalid_argument);
}

TEST_CASE("named commands go over the serial link") {
  Rig rig(Design::Core);
  auto board = std::make_unique<Board>(rig.transport());
  const Program program = assemble("recv s1, s2\n" + adders(9), {Isa::Restricted, "t", {}});
  start_program(*board, program);
  PartialSums sums(serving(std::move(board), program), 1);
  for (Word k = 0; k < 9; ++k) CHECK(sums.send("add" + std::to_string(k), 0, 1).value == 1 + k);
}

TEST_CASE("an interrupted batch never parts a command from its choice") {
  PartialSums sums = open_source("core", "recv s1, s2\n" + adders(16), /*lockstep=*/false);
  for (unsigned round = 0; round < 20; ++round) {
    sums.set_poll([] { throw std::range_error("interrupted"); });
    CHECK_THROWS_AS(sums.run(std::vector(100, sums.command("add12", 0, 1))), std::range_error);
    sums.set_poll({});
    REQUIRE(sums.send("add" + std::to_string(round % 16), 0, 1).value == 1 + round % 16);
  }
}

TEST_CASE("a named command may take longer the more have come before it") {
  const std::string source =
      ".command spin, spin\nnext: recv s1, s2\nspin: mov s3, 500\n"
      "again: sub s3, s3, 1\nbnez s3, again\nsub s2, s2, 1\nbnez s2, spin\n"
      "reply s0\njmp next";
  PartialSums sums = open_source("iss", source);
  sums.run(std::vector(100, sums.command("spin", 0, 1)));
  CHECK(sums.send("spin", 0, 150).found);
  CHECK_THROWS_AS(open_source("iss", source).send("spin", 0, 150), LimitError);
  sums.set_limit(2000);
  CHECK_THROWS_AS(sums.send("spin", 0, 3), LimitError);
}

TEST_CASE("the memory of an open core can be written") {
  PartialSums sums = open(GENERATE("core", "iss"), 4, 16);
  sums.write_memory(3, {7, 0xFFFF});
  CHECK(sums.sum(3) == 7);
  CHECK_THROWS_AS(sums.write_memory(3, {1, 0x10000}), std::invalid_argument);
  CHECK_THROWS_AS(sums.write_memory(4096, {1, 2}), std::out_of_range);
  CHECK(sums.read_memory(3, 2) == std::vector<Word>{7, 0xFFFF});
  CHECK(sums.read_memory(4096, 1) == std::vector<Word>{0});
  CHECK_THROWS_AS(open("stream", 4, 16).write_memory(1, {1}), std::invalid_argument);
}

TEST_CASE("a bad address names its lane, or says how to learn it") {
  const std::string access = GENERATE("lgather u2, [u1 + s2] if s3", "lgather u1, [u1 + s2] if s3",
                                      "lscatter u1, [u1 + s2] if s3", "gtotal s2, [u1 + s2] if s3");
  const std::string next = GENERATE("nop", "add s5, s5, 1", "uzero u1", "mov s3, 1", "mov s2, 0");
  CAPTURE(access, next);
  const auto report = [&](const std::string& machine, bool lockstep) -> std::string {
    try {
      open_source(
          machine,
          ".command go, go\nrecv s1, s2\ngo: bcast u1, 1000\nscan u1, u1\nmov s3, 0xFFCF\n" +
              access + "\n" + next + "\nnop\nreply s0\nrecv s1, s2",
          lockstep)
          .send("go", 0, 5);
    } catch (const StopError& error) {
      return error.what();
    }
    return "no error";
  };
  const auto names_it = EndsWith("bad address; lane 6 names address 7005");
  CHECK_THAT(report("iss", false), names_it);
  CHECK_THAT(report("core", true), names_it);
  const bool is_kept = next == "nop" || next == "add s5, s5, 1";
  CHECK_THAT(report("core", false), is_kept ? names_it : EndsWith("simulator, names the lane"));
}

}  // namespace
}  // namespace uwram::test::named_commands

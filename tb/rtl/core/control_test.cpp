// Branches, calls and responses: their effects, and their cycles.
#include <fmt/format.h>

#include <string>

#include "bench.hpp"
#include "support/catch.hpp"

namespace uwram {
namespace {

void start_handler(Bench& bench, const std::string& body) {
  REQUIRE(bench.start("on user0, body\n next: recv s1, s2\n" + body + "\n jmp next") == Status::Ok);
}

bool is_taken(const std::string& branch, Word a, Word b, unsigned width) {
  if (branch == "beq") return a == b;
  if (branch == "bne") return a != b;
  if (branch == "bltu") return a < b;
  if (branch == "bgeu") return a >= b;
  if (branch == "dbgeu s4,") return ((a - 1) & word_mask(width)) >= b;
  return (to_signed(a, width) < to_signed(b, width)) == (branch == "blt");
}

TEST_CASE("A branch takes one cycle, or three when it is taken forward or not taken backward") {
  const unsigned width = GENERATE(8U, 16U);
  const bool backward = GENERATE(false, true);
  Bench bench(width);
  const Word sign = Word{1} << (width - 1);
  const std::vector<Word> values = {0, 1, 2, sign - 1, sign, sign + 1, word_mask(width)};
  for (const std::string branch : {"beq", "bne", "bltu", "bgeu", "blt", "bge", "dbgeu s4,"}) {
    const std::string yes = "yes: mov s3, 1\n reply s3\n jmp next\n";
    const std::string body = "body: " + branch + " s1, s2, yes\n mov s3, 0\n reply s3\n jmp next\n";
    start_handler(bench, backward ? yes + body : body + yes);
    for (const Word a : values) {
      for (const Word b : values) {
        CAPTURE(width, backward, branch, a, b);
        const bool taken = is_taken(branch, a, b, width);
        const Completion done = bench.run(Op::User0, static_cast<std::uint32_t>(a), b);
        CHECK(done.response.value == Word{taken});
        CHECK(done.latency() == bench.least_latency() + 1 + (taken == backward ? 1 : 3));
        CHECK(done.instructions == 5);
      }
    }
  }
}

TEST_CASE("Dbgeu writes its result either way, and compares it with the old sm") {
  Bench bench(8);
  start_handler(bench, "body: dbgeu s2, s1, s2, yes\n found s2, s0\n jmp next\n yes: reply s2");
  CHECK(bench.run(Op::User0, 5, 4).response == Response{Status::Ok, 5, 4});
  CHECK(bench.run(Op::User0, 5, 5).response == Response{Status::Ok, 0, 4});
  CHECK(bench.run(Op::User0, 0, 9).response == Response{Status::Ok, 0, 0xFF});
}

TEST_CASE("The instructions after a taken branch or a return have no effect") {
  Bench bench(8);
  for (const std::string skipped :
       {"mov s2, 1", "st s2, [1]", "ust u1, [1]", "ld s2, [-1]", "gather u1, [u1]",
        "ushl u2, u1, 1", "total s2, u1", "uadd u2, u1, u1", "reply s0", "halt", ".word 0",
        "recv s1, s2", "ret", "call next", "jmp next", "on user0, next", "gtotal s2, [u0]",
        "laccum s2, [u0 + 1]", "dbgeu s2, s2, s0, next"}) {
    CAPTURE(skipped);
    start_handler(bench, fmt::format(R"(
      leaf: ret
            {0}
            {0}
      body: bcast u1, -1
            call leaf
            beqz s0, over
            {0}
            {0}
      over: uor u2, u2, u2
            uget s3, u2
            add s2, s2, s3
            reply s2)",
                                     skipped));
    CHECK(bench.value(Op::User0, 0, 42) == 42);
    CHECK(bench.value(Op::User0, 0, 43) == 43);
    CHECK(bench.value(Op::Read, 1) == 0);
  }
}

TEST_CASE("A jump and a call take one cycle, a return takes three, and calls nest four deep") {
  Bench bench(8);
  start_handler(bench, "body: jmp there\n halt\n there: reply s2");
  CHECK(bench.run(Op::User0).latency() == bench.least_latency() + 1);

  start_handler(bench, R"(
    down: sub s1, s1, 1
          beqz s1, up
          call down
    up:   add s2, s2, 10
          ret
    body: call down
          reply s2)");
  for (std::uint32_t depth = 1; depth <= kCallDepth; ++depth) {
    const Completion done = bench.run(Op::User0, depth, 1);
    CHECK(done.response == Response{Status::Ok, depth, 1 + 10 * depth});
    // A level is call, sub, beqz, add and ret; only the last level's branch is taken.
    CHECK(done.latency() == bench.least_latency() + 7 * depth + 2);
  }
  CHECK(bench.status(Op::User0, kCallDepth + 1) == Status::OutOfSequence);
}

TEST_CASE("Reply, found and refuse each answer in one cycle") {
  const std::vector<std::pair<std::string, Response>> answers = {
      {"reply s2", {Status::Ok, 5, 9}},
      {"found s1, s2", {Status::Ok, 9, 5}},
      {"refuse out_of_range", {Status::OutOfRange, 5, 0}},
      {"refuse not_found", {Status::NotFound, 5, 0}},
      {"refuse unsupported", {Status::Unsupported, 5, 0}}};
  Bench bench(8);
  for (const auto& [text, response] : answers) {
    start_handler(bench, "body: " + text);
    const Completion done = bench.run(Op::User0, 5, 9);
    CHECK(done.response == response);
    CHECK(done.latency() == bench.least_latency());
  }
}

TEST_CASE("On sets or replaces a handler in one cycle") {
  Bench bench(8);
  start_handler(bench,
                "other: reply s1\n jmp next\n body: on user0, other\n on sum, body\n reply s2");
  CHECK(bench.status(Op::Sum) == Status::Unsupported);
  CHECK(bench.run(Op::User0).latency() == bench.least_latency() + 2);
  CHECK(bench.value(Op::User0, 5, 9) == 5);
  CHECK(bench.value(Op::Sum, 5, 9) == 9);
  CHECK(bench.value(Op::User0, 0x105) == 0xFF);  // An index that does not fit a word saturates.
}

TEST_CASE("Fact gives the machine's dimensions") {
  Bench bench(16);
  const std::vector<std::pair<std::string, Word>> facts = {
      {"width", 16}, {"log_width", 4}, {"capacity", 4096}, {"log_capacity", 12}};
  for (const auto& [fact, value] : facts) {
    start_handler(bench, "body: fact s2, " + fact + "\n reply s2");
    CHECK(bench.value(Op::User0) == value);
  }
}

}  // namespace
}  // namespace uwram

// The custom-instruction port: its clocks, its refusals, and its turns with the bus. map_test.cpp
// mixes its commands into the random accesses.
#include <algorithm>
#include <random>

#include "map_model.hpp"
#include "support/catch.hpp"

namespace uwram::test::bus {
namespace {

constexpr unsigned kQuickLatency = 5;  // Of kQuick.

/// A design that has cleared itself, and whose last access was a command.
struct Ready : Rig {
  explicit Ready(const Design& design) : Rig(design) {
    while ((call(cfu::kRead, reg::kStatus).data & kIdle) == 0) REQUIRE(clocks() < 1000);
  }
};

Inputs command(unsigned function, std::uint32_t first, std::uint32_t second = 0) {
  Inputs inputs;
  inputs.cfu_valid = inputs.cfu_ready = true;
  inputs.function = function;
  inputs.first = first;
  inputs.second = second;
  return inputs;
}

TEST_CASE("a custom instruction takes an exact number of clocks") {
  Ready rig(kQuick);
  CHECK(rig.call(cfu::kUpdate, 3, 7).clocks == 2);
  CHECK(rig.call(cfu::kBound, 3).clocks == 2);
  CHECK(rig.call(cfu::kAdd, 2, 5).clocks == 2);
  CHECK(rig.call(cfu::kWrite, reg::kKey, 9).clocks == 2);
  CHECK(rig.call(cfu::kRead, reg::kKey).clocks == 2);
  for (const unsigned function : {cfu::kSum, cfu::kAccess, cfu::kSelect}) {
    const Reply reply = rig.call(function, 3);
    CHECK(reply.data == (function == cfu::kSelect ? 3 : 12));
    CHECK(reply.clocks == kQuickLatency + 3);
  }

  // A change of port costs one more.
  CHECK(rig.read(reg::kKey).clocks == 3);
  CHECK(rig.read(reg::kKey).clocks == 2);
  CHECK(rig.call(cfu::kRead, reg::kKey).clocks == 3);
}

TEST_CASE("a custom instruction with a bad function or operand does nothing but keep an error") {
  Ready rig(kQuick);
  rig.call(cfu::kUpdate, 1, 7);
  rig.call(cfu::kBound, 1);
  const auto check_refused = [&](unsigned function, std::uint32_t first) {
    CAPTURE(function, first);
    CHECK(rig.call(function, first, 1).data == 0);
    CHECK(rig.call(cfu::kRead, reg::kErrors).data == kBadAccess);
  };
  for (unsigned bit = 3; bit < 10; ++bit) {
    for (unsigned function = 0; function < 8; ++function) check_refused(1U << bit | function, 1);
  }
  for (unsigned bit = 21; bit < 32; ++bit) {
    for (const unsigned function : {cfu::kSum, cfu::kUpdate, cfu::kAccess, cfu::kBound}) {
      check_refused(function, 1U << bit | 2);
    }
    if (bit >= 22) check_refused(cfu::kSelect, 1U << bit | 1);
    if (bit >= 27) check_refused(cfu::kRead, 1U << bit | reg::kWidth);
    if (bit >= 27) check_refused(cfu::kWrite, 1U << bit | reg::update(1));
  }
  rig.call(cfu::kAdd, 1, 1);
  CHECK(rig.call(cfu::kSum, 32).data == 7);

  // The largest operands reach the machine.
  CHECK(rig.call(cfu::kSelect, (1U << 22) - 1).data == 0);
  CHECK(rig.call(cfu::kRead, reg::kErrors).data == 0);
  CHECK(rig.call(cfu::kSum, (1U << 21) - 1).data == 0);
  CHECK(rig.call(cfu::kRead, reg::kFailed).data == head(Status::OutOfRange, (1U << 21) - 1));
}

TEST_CASE("a custom instruction cannot add a delta of more than 32 bits") {
  Ready rig(kBumpAndDraw);
  rig.idle(32);  // Coverage leaves out the first clocks.
  rig.call(cfu::kBound, 8);
  for (const unsigned function : {cfu::kUpdate, cfu::kAdd}) {
    rig.call(function, 1, 5);
    CHECK(rig.call(cfu::kRead, reg::kErrors).data == kBadAccess);
    CHECK(rig.call(cfu::kSum, 8).data == 0);
  }
}

TEST_CASE("a custom instruction adds only within its bound, which a reset makes 0") {
  Ready rig(kQuick);
  rig.call(cfu::kAdd, 0, 1000);
  rig.call(cfu::kBound, 4, 1000);
  for (const std::uint32_t key : {0U, 3U, 4U, 1U << 21, 1U << 31, ~0U}) rig.call(cfu::kAdd, key, 1);
  CHECK(rig.call(cfu::kSum, 32).data == 2);
  CHECK(rig.call(cfu::kAccess, 4).data == 1);
  CHECK(rig.call(cfu::kRead, reg::kErrors).data == 0);

  // The machine judges what the bound lets through.
  rig.call(cfu::kBound, 33);
  rig.call(cfu::kAdd, 32, 1);
  CHECK(rig.call(cfu::kRead, reg::kFailed).data == head(Status::OutOfRange, 33));

  rig.reset();
  rig.call(cfu::kAdd, 0, 1);
  CHECK(rig.call(cfu::kSum, 32).data == 0);
}

TEST_CASE("a custom instruction ends by the timeout when the machine is stuck") {
  Ready rig(kQuick);
  rig.batch().sink_takes = [] { return false; };
  rig.batch().commands.assign(100, {Op::Update, 1, 1});
  rig.idle(100);
  for (const unsigned function : {cfu::kSum, cfu::kUpdate}) {
    const Reply reply = rig.call(function, 1, 1);
    CHECK(reply.data == 0);
    CHECK(reply.clocks == (1U << kQuick.log_timeout) + 1);
  }
  CHECK(rig.call(cfu::kRead, reg::kKept).data == kTimeout);
  rig.batch().commands.clear();
  rig.call(cfu::kWrite, reg::kReset, 1);
  rig.call(cfu::kUpdate, 1, 5);
  CHECK(rig.call(cfu::kSum, 1).data == 5);
}

// Each side adds 1 to an entry of its own and reads it back, again and again.
TEST_CASE("a custom instruction runs once, and takes turns with the bus, under any pauses") {
  const unsigned pause_percent = GENERATE(0U, 30U, 80U);
  std::mt19937 random(pause_percent);
  const auto pauses = [&] { return random() % 100 < pause_percent; };
  Ready rig(kQuick);
  unsigned taken = 0;
  unsigned answered = 0;
  unsigned accesses = 0;
  Inputs inputs;
  for (unsigned clock = 0; clock < 3000; ++clock) {
    const Inputs next = command(taken % 2 == 0 ? cfu::kUpdate : cfu::kAccess, 1, 1);
    inputs.cfu_valid = inputs.cfu_valid || !pauses();
    inputs.function = next.function;
    inputs.first = inputs.second = inputs.cfu_valid ? 1 : random();
    inputs.cfu_ready = !pauses();
    inputs.cyc = inputs.stb = inputs.stb || !pauses();
    inputs.we = accesses % 2 == 0;
    inputs.write_address = inputs.we ? reg::update(2) : reg::access(2);
    inputs.data = 1;
    inputs.strobe = 0xf;

    const Outputs seen = rig.tick(inputs);
    if (seen.cfu_valid) {
      REQUIRE(answered < taken);
      REQUIRE(seen.result == (answered % 2 == 0 ? 0 : answered / 2 + 1));
      if (inputs.cfu_ready) ++answered;
    }
    if (inputs.cfu_valid && seen.cfu_ready) {
      ++taken;
      inputs.cfu_valid = false;
    }
    REQUIRE_FALSE(seen.err);
    if (seen.ack) {
      if (!inputs.we) REQUIRE(seen.data == accesses / 2 + 1);
      ++accesses;
      inputs.stb = false;
    }
  }
  CHECK(std::min(answered, accesses) > 100);
  if (pause_percent == 0) CHECK(std::max(answered, accesses) - std::min(answered, accesses) <= 1);
}

TEST_CASE("a custom instruction that the reset pin cuts short gets no response") {
  for (unsigned delay = 0; delay < kQuickLatency + 5; ++delay) {
    CAPTURE(delay);
    Ready rig(kQuick);
    Inputs inputs = command(cfu::kSum, 1);
    inputs.cfu_ready = false;
    for (unsigned clock = 0; clock < delay; ++clock) rig.tick(inputs);
    rig.reset(inputs);
    for (unsigned clock = 0; clock < 20; ++clock) REQUIRE_FALSE(rig.tick({}).cfu_valid);
    CHECK(rig.read(reg::kWidth).clocks == 2);
    CHECK(rig.call(cfu::kRead, reg::kWidth).data == 32);
  }
}

}  // namespace
}  // namespace uwram::test::bus

// What each access means: the registers, the error rules and the parameters.
#include <string>
#include <utility>
#include <vector>

#include "lockstep.hpp"
#include "support/catch.hpp"
#include "support/subprocess.hpp"

namespace uwram::test::bus {
namespace {

TEST_CASE("random accesses and batches match the model of the map") {
  constexpr unsigned kSteps = 600;
  Lockstep lockstep(GENERATE(from_range(kDesigns)), 1);
  lockstep.run(kSteps);
  CHECK(lockstep.compared() > 2 * kSteps);
}

TEST_CASE("long runs of random accesses match the model of the map", "[.long]") {
  constexpr unsigned kSteps = 3000;
  const Design design = GENERATE(from_range(kDesigns));
  Lockstep lockstep(design, GENERATE(range(2, 7)));
  lockstep.run(kSteps);
  CHECK(lockstep.compared() > 2 * kSteps);
}

TEST_CASE("every half of every register, in both directions, matches the model") {
  Lockstep lockstep(GENERATE(from_range(kDesigns)), 1);
  constexpr std::uint32_t kBeyond = 0x190;
  for (std::uint32_t address = 0; address < kBeyond; address += 4) lockstep.read(address);
  for (std::uint32_t address = 0; address < kBeyond; address += 4) {
    lockstep.write(address, 3);
    lockstep.read(address);
    lockstep.read(reg::kErrors);
  }
  CHECK(lockstep.compared() > kBeyond * 3 / 4);
}

TEST_CASE("every strobe, on each word that can be written, matches the model") {
  Lockstep lockstep(GENERATE(kExtended32, kExtended64), 1);
  for (const std::uint32_t word :
       {reg::kSize, reg::kInterrupts, reg::kReset, reg::kKey, reg::kDelta, reg::kCommand,
        reg::kCompound, reg::kQuiet, reg::set(2), reg::update(2)}) {
    for (unsigned strobe = 0; strobe < 16; ++strobe) {
      const std::uint32_t data = word == reg::kSize ? 16 - strobe : 0x0102'0305 + 2 * strobe;
      lockstep.write(word, data, strobe);
      lockstep.write(word + reg::kHigh, data, 15 - strobe);
      if (word >= reg::set(0)) lockstep.write(word + reg::kHigh, 0);
      const std::uint32_t effect = word >= reg::set(0) || word == reg::kReset ? reg::sum(2) : word;
      lockstep.read(word == reg::kCommand || word == reg::kCompound ? reg::kResponse : effect);
      lockstep.read(effect + reg::kHigh);
      lockstep.read(reg::kErrors);
    }
  }
  CHECK(lockstep.compared() > 8 * 16 * 4);
}

TEST_CASE("the worked example of the protocol gives the same answers through the registers") {
  Rig rig(kExtended32);
  const auto words = [&](std::uint32_t address, unsigned count) {
    std::vector<std::uint32_t> result(count);
    for (unsigned k = 0; k < count; ++k) result[k] = rig.read(address + 8 * k).data;
    return result;
  };
  using Words = std::vector<std::uint32_t>;
  CHECK(rig.read(reg::kFeatures).data == 0x0802'00fe);
  rig.write(reg::kSize, 4);
  rig.write(reg::update(1), 5);
  rig.write(reg::update(3), 7);
  CHECK(rig.read(reg::sum(3)).data == 12);
  CHECK(words(reg::select(6), 2) == Words{3, 5});
  CHECK(words(reg::select(13), 2) == Words{0, 0});

  rig.write(reg::set(2), 4);
  rig.write(reg::kKey, 2);
  rig.write(reg::kDelta, 1);
  CHECK(words(reg::kBump, 2) == Words{5, 4});
  rig.write(reg::kKey, 11);
  rig.write(reg::kDelta, 3);
  CHECK(words(reg::kTake, 3) == Words{3, 10, 7});
  rig.write(reg::kKey, 1U << 30);
  CHECK(words(reg::kDraw, 3) == Words{2, 5, 20});

  rig.write(reg::kInterrupts, kOverflowed);
  CHECK(rig.read(reg::kOverflow).data == 0);
  CHECK_FALSE(rig.interrupt());
  rig.write(reg::update(4), -21U);
  CHECK(rig.read(reg::kOverflow).data == 1);
  CHECK(rig.interrupt());
  CHECK(rig.read(reg::kErrors).data == 0);
  rig.write(reg::kReset, 1);
  CHECK(rig.read(reg::kOverflow).data == 0);
  CHECK_FALSE(rig.interrupt());
}

TEST_CASE("each error rule ends its access in error, and is kept until it is read") {
  Rig rig(kNoSelect);
  rig.write(reg::kInterrupts, kError);
  const auto fails = [&](const Reply& reply, std::uint32_t errors) {
    CHECK(reply.error);
    CHECK(reply.data == 0);
    CHECK(rig.read(reg::kErrors + reg::kHigh).data == 0);
    CHECK(rig.interrupt());
    CHECK(rig.read(reg::kErrors).data == errors);
    CHECK(rig.read(reg::kErrors).data == 0);
    CHECK_FALSE(rig.interrupt());
  };
  fails(rig.read(0x18), kBadAccess);
  fails(rig.write(reg::set(0) - 4, 0), kBadAccess);
  fails(rig.read(reg::update(1)), kBadAccess);
  fails(rig.write(reg::sum(1), 1), kBadAccess);
  fails(rig.write(reg::update(1), 1, 0x7), kBadAccess);
  fails(rig.write(reg::kSize, 17), kBadAccess);
  fails(rig.write(reg::kSize, 1U << 28), kBadAccess);
  fails(rig.write(reg::kSize + reg::kHigh, 1), kBadAccess);
  fails(rig.read(reg::select(1U << 16)), kBadAccess);
  fails(rig.read(reg::select(1U << 16) + 8), kBadAccess);
  fails(rig.read(reg::select(0xffff)), refusal(Status::Unsupported));
  fails(rig.read(reg::sum(17)), refusal(Status::OutOfRange));
  fails(rig.read(reg::access(0)), refusal(Status::OutOfRange));
  for (const std::uint32_t address : {reg::kSelectExtended, reg::kTake, reg::kDraw, reg::kBump}) {
    const std::uint32_t limit = address == reg::kBump ? 1U << 28 : 1U << 16;
    rig.write(reg::kKey, limit);
    fails(rig.read(address), kBadAccess);
    rig.write(reg::kKey, limit - 1);
    fails(rig.read(address), refusal(Status::Unsupported));
  }
  CHECK_FALSE(rig.write(reg::update(1), 1, 0).error);
  CHECK(rig.read(reg::sum(16)).data == 0);
}

TEST_CASE("`quiet` hides the bus error of a refusal and a timeout, and keeps the error") {
  Rig rig(GENERATE(kPlain, kNoSelect));
  rig.write(reg::kQuiet, 1);
  rig.write(reg::update(1), 5);
  const auto fails_quietly = [&](const Reply& reply, std::uint32_t kept) {
    CHECK_FALSE(reply.error);
    CHECK(reply.data == 0);
    CHECK(rig.read(reg::kKept).data == kept);
  };
  fails_quietly(rig.read(reg::sum(99)), refusal(Status::OutOfRange));
  CHECK(rig.read(reg::kErrors).data == refusal(Status::OutOfRange));
  CHECK(rig.read(reg::sum(1)).data == 5);

  rig.batch().sink_takes = [] { return false; };
  rig.batch().commands = {{Op::Sum, 1}};
  rig.idle(4);
  fails_quietly(rig.read(reg::sum(1)), kTimeout);
  fails_quietly(rig.write(reg::update(1), 1), kTimeout);
  CHECK(rig.read(0x18).error);
}

TEST_CASE("a posted command's refusal is kept, with the index of the first") {
  Rig rig(GENERATE(kPlain, kCore));
  CHECK_FALSE(rig.write(reg::update(99), 1).error);
  CHECK_FALSE(rig.write(reg::set(2), 1).error);
  CHECK_FALSE(rig.write(reg::update(1), 1).error);
  CHECK(rig.read(reg::kFailed).data == head(Status::OutOfRange, 99));
  CHECK(rig.read(reg::kErrors).data ==
        (refusal(Status::OutOfRange) | refusal(Status::Unsupported)));
  rig.write(reg::set(3), 1);
  CHECK(rig.read(reg::kFailed).data == head(Status::Unsupported, 3));
}

TEST_CASE("the reset pin zeroes the registers, and the register `reset` keeps them") {
  const Design design = GENERATE(kExtended32, kExtended64);
  const bool pin = GENERATE(false, true);
  Rig rig(design);
  rig.write(reg::kSize, 4);
  const std::vector<std::pair<std::uint32_t, std::uint32_t>> kept{
      {reg::kKey, 5}, {reg::kDelta, 6}, {reg::kInterrupts, 7}, {reg::kQuiet, 1}};
  for (const auto& [address, value] : kept) rig.write(address, value);
  rig.write(reg::set(1), 9);
  rig.read(reg::sum(5));
  CHECK(rig.interrupt());
  if (pin) {
    rig.reset();
  } else {
    rig.write(reg::kReset, 1);
  }
  CHECK(rig.interrupt() == !pin);
  CHECK(rig.read(reg::kStatus).data == (pin ? 0 : kError));
  CHECK(rig.read(reg::kSize).data == 16);
  for (const auto& [address, value] : kept) CHECK(rig.read(address).data == (pin ? 0 : value));
  CHECK(rig.read(reg::kResponse).data == (pin ? 0 : head(Status::OutOfRange, 5)));
  CHECK(rig.read(reg::kFailed).data == (pin ? 0 : head(Status::OutOfRange, 5)));
  CHECK(rig.read(reg::kErrors).data == (pin ? 0 : refusal(Status::OutOfRange)));
  // At W = 64 this sends the low half that was written last.
  rig.write(reg::update(2) + reg::kHigh, 0);
  CHECK(rig.read(reg::sum(16)).data == (!pin && design.width > 32 ? 9 : 0));
}

TEST_CASE("illegal parameters of a bus top stop elaboration") {
  const auto [top, parameters, message] = GENERATE(table<std::string, std::string, std::string>({
      {"uwram_axil", "-GLogTimeout=3", "LogTimeout must be 4 to 24"},
      {"uwram_wishbone", "-GLogTimeout=25", "LogTimeout must be 4 to 24"},
      {"uwram_wishbone", "-GWordBits=72", "WordBits must be"},
      {"uwram_cfu", "-GLowLatency=2", "LowLatency must be 0 or 1"},
  }));
  const Outcome outcome = Sandbox().run(
      fmt::format("'{0}' --lint-only --top-module {2} -F '{1}/rtl/{2}.f' -GLogCapacity=1 {3}",
                  UWRAM_VERILATOR, UWRAM_SOURCE_DIR, top, parameters));
  INFO(parameters << '\n' << outcome.err);
  CHECK(outcome.status != 0);
  CHECK(outcome.err.find(message) != std::string::npos);
}

}  // namespace
}  // namespace uwram::test::bus

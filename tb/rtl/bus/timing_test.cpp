// When things happen: clock counts, batches beside accesses, timeouts, and the ports' handshakes.
#include <algorithm>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "map_model.hpp"
#include "support/catch.hpp"
#include "uwram/assembler.hpp"
#include "uwram/loader.hpp"

namespace uwram::test::bus {
namespace {

template <class Condition>
unsigned clocks_until(Rig& rig, Condition condition) {
  unsigned clocks = 0;
  for (; !condition(); ++clocks) {
    if (clocks == 5000) FAIL("it never happened");
    rig.idle();
  }
  return clocks;
}

void rest(Rig& rig) {
  clocks_until(rig, [&] { return (rig.read(reg::kStatus).data & kIdle) != 0; });
}

unsigned await_responses(Rig& rig, std::size_t count) {
  return clocks_until(rig, [&] { return rig.batch().responses.size() == count; });
}

/// The offset of the half at which a write sends.
std::uint32_t last_half(const Design& design) { return design.width > 32 ? reg::kHigh : 0; }

/// Returns the reply to the write that sends.
Reply update(Rig& rig, std::uint32_t index, std::uint32_t delta) {
  const Reply low = rig.write(reg::update(index), delta);
  return rig.design().width > 32 ? rig.write(reg::update(index) + reg::kHigh, 0) : low;
}

unsigned plain_clocks(const Design& design) { return design.port == Port::Axi ? 4 : 2; }

void check_timeout(const Design& design, const Reply& reply) {
  CHECK(reply.error);
  CHECK(reply.data == 0);
  CHECK(reply.clocks == (1U << design.log_timeout) + plain_clocks(design) - 1);
}

Inputs wishbone(std::uint32_t address, bool writes = false, std::uint32_t data = 0) {
  Inputs inputs;
  inputs.cyc = inputs.stb = true;
  inputs.we = writes;
  inputs.write_address = address;
  inputs.data = data;
  inputs.strobe = 0xf;
  return inputs;
}

TEST_CASE("each kind of access takes an exact number of clocks") {
  // The machines' own latencies for sum(1), which the batch port shows too.
  const auto [design, latency] = GENERATE(table<Design, unsigned>({{kPlain, 26},
                                                                   {kNoSelect, 10},
                                                                   {kExtended32, 21},
                                                                   {kExtended64, 21},
                                                                   {kCore, 16},
                                                                   {kBumpAndDraw, 11},
                                                                   {kQuick, 5}}));
  INFO(design.name);
  Rig rig(design);
  const unsigned plain = plain_clocks(design);
  CHECK(rig.read(reg::kStatus).clocks == plain);
  rest(rig);
  for (const std::uint32_t address : {reg::kWidth, reg::kErrors, reg::sum(1) + reg::kHigh, 0x18U}) {
    CHECK(rig.read(address).clocks == plain);
  }
  CHECK(rig.write(reg::kKey, 1).clocks == plain);
  CHECK(rig.read(reg::sum(1)).clocks == plain + latency + 1);

  rest(rig);
  rig.batch().commands.push_back({Op::Sum, 1});
  clocks_until(rig, [&] { return rig.batch().commands.empty(); });
  CHECK(await_responses(rig, 1) == latency + 1);

  // These wait for a posted command, and the others do not.
  for (const std::uint32_t address : {reg::kOverflow, reg::kErrors, reg::kFailed, reg::kResponse}) {
    rest(rig);
    CHECK(rig.write(reg::kCommand, head(Op::Sum, 1)).clocks == plain);
    CHECK(rig.read(address).clocks == latency + 1);
  }
  for (const std::uint32_t address :
       {reg::kStatus, reg::kSize, reg::kResponse + 8, reg::kKey, reg::select(1) + 8}) {
    CHECK(update(rig, 1, 1).clocks == plain);
    CHECK(rig.read(address).clocks == plain);
    CHECK((rig.read(reg::kStatus).data & kIdle) == 0);
    rest(rig);
  }
  if (design.is_core) return;
  for (unsigned k = 0; k < 40; ++k) REQUIRE(update(rig, 1, 1).clocks == plain);
  CHECK(rig.read(reg::sum(1)).data == 45);
}

TEST_CASE("a batch runs at one command a clock, and its end raises the interrupt") {
  const auto [design, latency] =
      GENERATE(table<Design, unsigned>({{kPlain, 26}, {kExtended32, 21}}));
  constexpr unsigned kCommands = 200;
  Rig rig(design);
  rest(rig);
  rig.write(reg::kInterrupts, kIdle);
  rig.idle();
  CHECK(rig.interrupt());
  Batch& batch = rig.batch();
  for (unsigned k = 0; k < kCommands; ++k) batch.commands.push_back({Op::Update, 1 + k % 16, k});
  CHECK(clocks_until(rig, [&] { return batch.commands.size() == 150; }) == 51);

  // Neither a gap nor an access that sends nothing closes the port.
  batch.source_offers = [] { return false; };
  rig.idle(3);
  batch.source_offers = nullptr;
  const unsigned reading = rig.read(reg::kErrors).clocks;
  CHECK(reading == plain_clocks(design));
  CHECK(reading + clocks_until(rig, [&] { return batch.commands.empty(); }) == 150);

  CHECK(await_responses(rig, kCommands) == latency + 1);
  CHECK_FALSE(rig.interrupt());
  rig.idle();
  CHECK(rig.interrupt());
  CHECK(rig.read(reg::sum(16)).data == kCommands * (kCommands - 1) / 2);
}

TEST_CASE("a batch with gaps and back-pressure shares the machine with accesses") {
  const Design design = GENERATE(from_range(kDesigns));
  INFO(design.name);
  Rig rig(design);
  std::mt19937 random(design.number);
  Batch& batch = rig.batch();
  batch.source_offers = [&] { return random() % 4 != 0; };
  batch.sink_takes = [&] { return random() % 3 != 0; };
  rest(rig);

  // The batch keeps to entries 1 to 4 and the accesses to entry 5, so their order cannot matter.
  GoldenMachine golden(design.info());
  std::vector<Response> wanted;
  for (unsigned k = 0; k < 150; ++k) {
    const Command command{k % 2 == 0 ? Op::Update : Op::Sum, 1 + k % 7 % 4, k, k % 5 == 0};
    batch.commands.push_back(command);
    wanted.push_back(golden.execute(command));
  }
  std::uint32_t rounds = 0;
  while (batch.responses.size() < wanted.size()) {
    REQUIRE(++rounds < 200);
    REQUIRE_FALSE(update(rig, 5, 1).error);
    if (random() % 2 == 0) REQUIRE(rig.read(reg::access(5)).data == rounds);
    rig.idle(random() % 40);
  }
  CHECK(rounds > 4);
  CHECK(batch.responses == wanted);
  CHECK(rig.read(reg::access(5)).data == rounds);
}

TEST_CASE("an access goes before the rest of a batch, at whatever clock they meet") {
  Rig rig(kBumpAndDraw);
  Batch& batch = rig.batch();
  for (unsigned delay = 0; delay < 6; ++delay) {
    rig.write(reg::kSize, 0);
    rest(rig);
    batch.responses.clear();
    batch.commands.assign(3, {Op::Update, 1, 1});
    rig.idle(delay);
    // The port opens in one clock, and closes in one.
    CHECK(rig.read(reg::sum(1)).data == std::min(delay, 3U));
    await_responses(rig, 3);
    CHECK(rig.read(reg::kResponse + 8).data == std::min(delay, 3U));
  }
}

TEST_CASE("an error that comes while `errors` is read is reported exactly once") {
  Rig rig(GENERATE(from_range(kDesigns)));
  for (unsigned delay = 0; delay < 30; ++delay) {
    rest(rig);
    rig.write(reg::kCommand, head(15, 1));
    rest(rig);
    rig.batch().commands.push_back({Op::Sum, 100 + delay});
    rig.idle(delay);
    const std::uint32_t first = rig.read(reg::kErrors).data;
    rest(rig);
    const std::uint32_t failed = rig.read(reg::kFailed).data;
    const std::uint32_t second = rig.read(reg::kErrors).data;
    CHECK(first + second == refusal(Status::Unsupported) + refusal(Status::OutOfRange));
    CHECK(failed ==
          (second != 0 ? head(Status::OutOfRange, 100 + delay) : head(Status::Unsupported, 1)));
  }
}

TEST_CASE("a stalled sink makes accesses time out, and `reset` frees the machine") {
  const Design design = GENERATE(from_range(kDesigns));
  INFO(design.name);
  Rig rig(design);
  rest(rig);
  Batch& batch = rig.batch();
  batch.sink_takes = [] { return false; };
  batch.commands.assign(2, {Op::Update, 1, 1});
  batch.commands.push_front({Op::Update, 99, 1});
  clocks_until(rig, [&] { return batch.commands.empty(); });

  check_timeout(design, update(rig, 1, 1));
  CHECK(rig.read(reg::kErrors).data == kTimeout);  // A refusal counts once the sink has it.
  if (!design.is_core) check_timeout(design, rig.read(reg::sum(1)));
  CHECK((rig.read(reg::kStatus).data & kIdle) == 0);

  CHECK_FALSE(rig.write(reg::kReset, 1).error);
  rest(rig);
  CHECK_FALSE(update(rig, 1, 5).error);
  CHECK(rig.read(reg::sum(1)).data == 5);
  batch.sink_takes = nullptr;
  rig.idle(40);
  CHECK(batch.responses.empty());
}

TEST_CASE("a sink that stalls for long fills the machine, and loses nothing") {
  Rig rig(GENERATE(kPlain, kNoSelect));
  rest(rig);
  Batch& batch = rig.batch();
  batch.sink_takes = [] { return false; };
  constexpr unsigned kCommands = 150;
  for (unsigned k = 0; k < kCommands; ++k) batch.commands.push_back({Op::Update, 1, k});
  rig.idle(kCommands + 10);
  CHECK_FALSE(batch.commands.empty());
  batch.sink_takes = nullptr;
  await_responses(rig, kCommands);
  CHECK(rig.read(reg::sum(1)).data == kCommands * (kCommands - 1) / 2);
}

TEST_CASE("a write that meets its timeout either fails or is sent, and never both") {
  Rig rig(kBumpAndDraw);
  unsigned sent = 0;
  unsigned longest = 0;
  constexpr unsigned kTries = 10;
  for (unsigned k = 0; k < kTries; ++k) {
    rest(rig);
    rig.write(reg::update(1), 1);
    const std::uint64_t release = rig.clocks() + 58 + k;
    rig.batch().sink_takes = [&rig, release] { return rig.clocks() >= release; };
    rig.batch().commands.push_back({Op::Sum, 0});
    rig.idle(2);
    const Reply reply = rig.write(reg::update(1) + last_half(kBumpAndDraw), 0);
    if (!reply.error) {
      ++sent;
      longest = reply.clocks;
    }
    CHECK(rig.read(reg::sum(1)).data == sent);
    CHECK(rig.read(reg::kErrors).data == (reply.error ? kTimeout : 0));
  }
  CHECK(longest == 65);
  CHECK(sent < kTries);
}

TEST_CASE("a core whose program loops for ever cannot hang the bus") {
  Rig rig(kCore);
  for (const Command& load : load_commands(assemble("forever: jmp forever\n").words)) {
    rig.write(reg::kCommand, head(load.op, load.index));
  }
  CHECK(rig.read(reg::sum(1)).error);
  CHECK(rig.read(reg::kErrors).data == refusal(Status::Halted));

  CHECK_FALSE(rig.write(reg::kCommand, head(Op::Start, 0)).error);
  check_timeout(kCore, rig.read(reg::sum(1)));
  CHECK(rig.read(reg::kStatus).data == kError);
  Reply reply;
  for (unsigned k = 0; k < 8 && !reply.error; ++k) reply = update(rig, 1, 1);
  check_timeout(kCore, reply);

  CHECK_FALSE(rig.write(reg::kReset, 1).error);
  CHECK(rig.read(reg::kErrors).data == kTimeout);
  update(rig, 1, 5);
  CHECK(rig.read(reg::sum(1)).data == 5);
}

TEST_CASE("an abandoned Wishbone access gets no reply, and leaves the next one whole") {
  const Design design = GENERATE(kPlain, kExtended64, kBumpAndDraw);
  const bool keeps_cycle = GENERATE(false, true);
  Rig rig(design);
  update(rig, 1, 3);
  update(rig, 2, 4);
  const auto abandon = [&](Inputs inputs, unsigned clocks) {
    for (; clocks > 0; --clocks) REQUIRE(rig.tick(inputs).stall);
    (keeps_cycle ? inputs.stb : inputs.cyc) = false;
    const Outputs seen = rig.tick(inputs);
    REQUIRE_FALSE((seen.ack || seen.err || seen.stall));
  };
  rest(rig);
  const unsigned whole = rig.read(reg::sum(1)).clocks;
  for (unsigned clocks = 0; clocks < whole; ++clocks) {
    abandon(wishbone(reg::sum(clocks % 2 == 0 ? 1 : 99)), clocks);
    const Reply reply = rig.read(reg::sum(2));
    CHECK(reply.data == 7);
    CHECK(reply.clocks == whole);
  }
  // Errors that no master has seen stay.
  abandon(wishbone(0x18), 1);
  abandon(wishbone(reg::kErrors), 1);
  CHECK(rig.read(reg::kErrors).data == (kBadAccess | refusal(Status::OutOfRange)));

  // A write counts from the clock in which the machine can take it, though its reply is not
  // awaited.
  const Inputs write =
      wishbone(reg::update(2) + last_half(design), true, design.width > 32 ? 0 : 4);
  abandon(write, 0);
  abandon(write, 1);
  CHECK(rig.read(reg::access(2)).data == 8);
  rig.batch().commands.push_back({Op::Sum, 0});
  rig.idle(2);
  abandon(write, 5);
  CHECK(rig.read(reg::access(2)).data == 8);
}

TEST_CASE("an abandoned Wishbone access lets a batch go on without draining") {
  Rig rig(kPlain);
  rest(rig);
  Batch& batch = rig.batch();
  batch.commands.assign(20, {Op::Update, 1, 1});
  rig.idle(5);
  for (unsigned k = 0; k < 3; ++k) CHECK(rig.tick(wishbone(reg::sum(1))).stall);
  CHECK(batch.commands.size() == 15);
  CHECK(clocks_until(rig, [&] { return batch.commands.empty(); }) == 16);
  CHECK(rig.read(reg::sum(1)).data == 20);
}

TEST_CASE("the reset pin, at any clock of an access, leaves a working port") {
  const Design design = GENERATE(kNoSelect, kBumpAndDraw);
  Rig rig(design);
  for (const std::uint32_t address : {reg::sum(1), reg::kErrors, 0x18U, reg::kReset}) {
    for (unsigned clocks = 1; clocks < (address == reg::sum(1) ? 14U : 3U); ++clocks) {
      rest(rig);
      Inputs inputs = wishbone(address, address == reg::kReset, 1);
      inputs.read_address = address;
      inputs.arvalid = true;
      for (unsigned k = 1; k < clocks; ++k) rig.tick(inputs);
      rig.reset(inputs);
      CHECK(rig.write(reg::kSize, 4).clocks == plain_clocks(design));
      CHECK(rig.read(reg::kSize).data == 4);
      update(rig, 1, 5);
      CHECK(rig.read(reg::sum(1)).data == 5);
      CHECK(rig.read(reg::kErrors).data == 0);
    }
  }
}

TEST_CASE("AXI reads and writes take turns, and neither holds up the other") {
  Rig rig(GENERATE(kNoSelect, kExtended32, kCore));
  rest(rig);
  Inputs both;
  both.awvalid = both.wvalid = both.arvalid = both.bready = both.rready = true;
  both.write_address = reg::kKey;
  both.read_address = reg::kWidth;
  both.strobe = 0xf;
  // The addresses that the port takes in 12 clocks.
  const auto taken = [&](const Inputs& inputs) {
    std::string order;
    for (unsigned k = 0; k < 12; ++k) {
      const Outputs seen = rig.tick(inputs);
      REQUIRE(seen.awready == seen.wready);
      if (seen.awready) order += 'w';
      if (seen.arready) order += 'r';
      if (seen.rvalid)
        REQUIRE(std::pair(seen.rresp, seen.data) == std::pair(0U, rig.design().width));
      if (seen.bvalid) REQUIRE(seen.bresp == 0);
    }
    return order;
  };
  const auto without = [&](bool Inputs::* signal) {
    Inputs inputs = both;
    inputs.*signal = false;
    return inputs;
  };
  CHECK(taken(both) == "wrwr");
  CHECK(taken(without(&Inputs::awvalid)) == "rrrr");
  CHECK(taken(without(&Inputs::wvalid)) == "rrrr");
  CHECK(taken(without(&Inputs::arvalid)) == "wwww");
  CHECK(taken(without(&Inputs::bready)) == "rrrr");
  CHECK(taken(without(&Inputs::rready)) == "wwww");
  CHECK(taken(both) == "rwrw");

  // A response that waits is not changed by an error of the other kind.
  both.read_address = reg::kIdentity;
  both.write_address = reg::kIdentity;
  both.bready = both.rready = false;
  Inputs drain;
  drain.bready = true;
  rig.tick(drain);
  Outputs seen;
  for (unsigned k = 0; k < 12; ++k) seen = rig.tick(both);
  CHECK((seen.rvalid && seen.rresp == 0 && seen.data == 0x5557'5201));
  CHECK((seen.bvalid && seen.bresp == 2));
}

}  // namespace
}  // namespace uwram::test::bus

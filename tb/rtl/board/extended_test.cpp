// Version 2 of the link, and what the host does with a compound command under version 1.
#include <array>
#include <random>

#include "Vserial_extended.h"
#include "model_pins.hpp"
#include "support/catch.hpp"
#include "support/subprocess.hpp"
#include "terminal.hpp"
#include "uwram/golden.hpp"
#include "wire.hpp"

namespace uwram::test {
namespace {

struct ExtendedRig : Rig {
  ExtendedRig() : Rig(std::make_unique<ModelPins<Vserial_extended>>(1), 8) {}
};

/// Sends every kind of command, and ends with an overflow and a clear.
void check_against_golden(Board& board) {
  constexpr std::array kOps = {Op::Set,    Op::Bump, Op::Take,   Op::Draw,
                               Op::Update, Op::Sum,  Op::Select, static_cast<Op>(0x31)};
  const Word mask = word_mask(board.info().width);
  std::mt19937_64 random(board.info().width);
  std::vector<Command> commands;
  for (unsigned k = 0; k < 64; ++k) {
    const Op op = kOps.at(k % kOps.size());
    commands.push_back({op, static_cast<std::uint32_t>(random() % 18),
                        (random() & mask) >> (op == Op::Draw ? 0 : 6), k % 3 == 0,
                        (random() & mask) >> 6});
  }
  commands.insert(commands.end(), 3, {Op::Update, 1, mask / 2});
  commands.push_back({Op::Clear, 3});

  for (const Command& command : commands) board.send(command);
  board.drain();
  GoldenMachine golden(board.info());
  bool overflowed = false;
  for (const Command& command : commands) {
    CAPTURE(static_cast<unsigned>(command.op), command.index, command.value);
    const Response response = board.pop().value().response;
    REQUIRE(response == golden.execute(command));
    overflowed = overflowed || response.overflow;
  }
  CHECK(overflowed == board.info().has_overflow);
  CHECK_FALSE(board.pop());
}

TEST_CASE("an extended design's description and beats are those of the manual") {
  ExtendedRig rig;
  const auto ask = [&rig](const Frame& request) {
    return frames_in(talk(rig, on_wire(request))).at(0);
  };
  const auto beat = [](std::uint32_t head, Word value, Word extra, std::uint8_t top,
                       std::uint8_t last) {
    return join(
        join(join(little_endian(head, 4), little_endian(value, 8)), little_endian(extra, 8)),
        {top, last});
  };
  CHECK(ask({Kind::Reset, 1, 7, {}}).body == Bytes{2, 0x02, 64, 4, 46, 0, 0x5d});

  // set 3 9; take 5, adding -10; then a beat of version 1.
  const Bytes commands = join(beat(0x1000'0003, 9, 0, 1, 0), beat(0x3000'0000, 5, -Word{10}, 1, 1));
  CHECK(ask({Kind::Run, 2, 7, commands}).body == join(beat(3, 0, 0, 0, 0), beat(3, 0, 9, 1, 1)));
  CHECK(ask({Kind::Run, 3, 7, Bytes(13)}).kind == Kind::Damaged);
}

TEST_CASE(
    "the host finds out what an extended board offers, and full batches match the golden model") {
  ExtendedRig rig;
  Board board(rig.transport());
  const MachineInfo info = board.info();
  CHECK((info.has_set && !info.has_bump && info.has_take && info.has_draw && info.has_overflow));
  CHECK(board.design().radix == 4);
  check_against_golden(board);
  CHECK(board.retries() == 0);
}

TEST_CASE("under version 1, a compound command is unsupported in its turn, and changes nothing") {
  Rig rig(GENERATE(Design::Stream, Design::Core));
  Board board(rig.transport());
  CHECK_FALSE(board.design().extended());
  check_against_golden(board);
}

TEST_CASE("the command describes an extended board, and runs the compound commands on any") {
  ExtendedRig extended;
  Rig plain(Design::Stream);
  const auto output = [](Rig& rig, const std::string& command) {
    const Terminal terminal(rig);
    const Outcome outcome =
        Sandbox().run(command + " --timeout 60000 --port " + terminal.path(),
                      "array 3 1 4 1\nset 2 5\nbump 3 1\ntake 4 2\ndraw 0\nsum 4\n");
    INFO(outcome.err);
    CHECK(outcome.status == 0);
    return outcome.out;
  };
  CHECK(output(extended, "uwram info") ==
        "machine   stream\nwidth     64\ncapacity  16\nselect    yes\nset       yes\nbump      no\n"
        "take      yes\ndraw      yes\noverflow  yes\nradix     4\nbatch     46\n");
  for (Rig* rig : std::array<Rig*, 2>{&extended, &plain}) {
    CHECK(output(*rig, "uwram run - --machine board") == "8 4\n2 3 5\n1 3 16\n16\n");
  }
}

}  // namespace
}  // namespace uwram::test

#include <cstdint>
#include <vector>

#include "support/catch.hpp"
#include "uwram/golden.hpp"

namespace uwram {

TEST_CASE("the golden machine wraps and carries tlast", "[golden]") {
  GoldenMachine machine(8, 16);
  CHECK(machine.execute({Op::Update, 3, 200, true}) == Response{Status::Ok, 3, 0, true});
  machine.execute({Op::Update, 16, 100});
  CHECK(machine.execute({Op::Sum, 16}) == Response{Status::Ok, 16, 44});
  CHECK(machine.execute({Op::Sum, 0}) == Response{Status::Ok, 0, 0});
  CHECK_FALSE(machine.select_defined());
  machine.execute({Op::Update, 3, wrap(-190, 8)});
  CHECK(machine.execute({Op::Access, 3}) == Response{Status::Ok, 3, 10});
  CHECK(machine.execute({Op::Select, 7, 11}) == Response{Status::Ok, 16, 10});
  CHECK(machine.execute({Op::Select, 7, 0}) == Response{Status::Ok, 1, 0});
  CHECK(machine.execute({Op::Select, 7, 111, true}) == Response{Status::NotFound, 7, 0, true});
}

TEST_CASE("a refused command leaves the golden machine unchanged", "[golden]") {
  GoldenMachine machine(16, 16, false);
  CHECK(machine.execute({Op::Clear, 5}) == Response{Status::Ok, 5});
  machine.execute({Op::Update, 5, 9});
  for (const Command command : std::vector<Command>{{Op::Sum, 6},
                                                    {Op::Update, 0, 1},
                                                    {Op::Update, 6, 1},
                                                    {Op::Access, 0},
                                                    {Op::Access, 6},
                                                    {Op::Read, 0},
                                                    {Op::Read, 6},
                                                    {Op::Clear, 17}}) {
    CHECK(machine.execute(command) == Response{Status::OutOfRange, command.index});
  }
  for (const Op op : {Op::Select, Op::Build, Op::Write, Op{15}}) {
    CHECK(machine.execute({op, 2, 1}) == Response{Status::Unsupported, 2});
  }
  CHECK(machine.execute({Op::Sum, 5}).value == 9);
  CHECK(machine.execute({Op::Clear, 0}) == Response{Status::Ok, 0});
  CHECK(machine.execute({Op::Sum, 16}) == Response{Status::Ok, 16, 0});
}

TEST_CASE("the golden machine reads the words of a Fenwick tree", "[golden]") {
  const std::vector<Word> entries = {3, 1, 4, 1, 5, 9, 2, 6};
  const std::vector<Word> tree = {3, 4, 4, 9, 5, 14, 2, 31};
  GoldenMachine machine(32, 8);
  for (std::uint32_t i = 1; i <= 8; ++i) machine.execute({Op::Update, i, entries[i - 1]});
  for (std::uint32_t i = 1; i <= 8; ++i) {
    CHECK(machine.execute({Op::Read, i}) == Response{Status::Ok, i, tree[i - 1]});
  }
}

TEST_CASE("the golden machine's overflow flag stays set until a clear succeeds", "[golden]") {
  MachineInfo info{8, 4};
  info.has_set = info.has_overflow = true;
  GoldenMachine machine(info);
  CHECK(machine.execute({Op::Bump, 1, 1}).status == Status::Unsupported);
  CHECK_FALSE(machine.execute({Op::Set, 1, 255}).overflow);
  CHECK_FALSE(machine.execute({Op::Update, 17, 1}).overflow);
  CHECK(machine.execute({Op::Update, 2, 1}).overflow);
  CHECK(machine.execute({Op::Update, 2, 255}).overflow);
  CHECK(machine.execute({Op::Clear, 17}).overflow);
  CHECK_FALSE(machine.execute({Op::Clear, 4}).overflow);
  CHECK(machine.execute({Op::Update, 1, 128}).overflow);
  CHECK_FALSE(GoldenMachine(8, 16).execute({Op::Update, 1, 128}).overflow);
}

}  // namespace uwram

// Holds the protocol's table to the released numbers, and the hand-written copies to the table.
#include <map>
#include <regex>
#include <sstream>

#include "host/asm/helpers.hpp"
#include "support/catch.hpp"
#include "uwram/golden.hpp"
#include "uwram/protocol_table.hpp"

namespace uwram::asm_test {
namespace {

using Codes = std::map<std::string, unsigned>;

std::string squashed(std::string_view name) {
  std::string text;
  for (const unsigned char c : name) {
    if (c != '_') text += static_cast<char>(std::tolower(c));
  }
  return text;
}

template <typename Spec>
Codes codes(const std::vector<Spec>& table) {
  Codes all;
  for (const Spec& spec : table) REQUIRE(all.emplace(squashed(spec.name), spec.code).second);
  return all;
}

void check_numbered_from_zero(const Codes& all, const std::string& names) {
  std::istringstream words(names);
  unsigned code = 0;
  for (std::string word; words >> word; ++code) CHECK(all.at(squashed(word)) == code);
}

std::vector<std::smatch> matches(const std::string& text, const std::string& pattern) {
  const std::regex expression(pattern);
  return {std::sregex_iterator(text.begin(), text.end(), expression), std::sregex_iterator()};
}

}  // namespace

TEST_CASE("The protocol keeps its released numbers") {
  check_numbered_from_zero(
      codes(command_table()),
      "sum update access select clear build user0 user1 read write counter load start");
  check_numbered_from_zero(codes(status_table()),
                           "ok out_of_range not_found unsupported illegal_instruction bad_address "
                           "halted out_of_sequence");
  check_numbered_from_zero(
      codes(counter_table()),
      "cycles instructions conflicts pc operand_waits memory_waits branch_waits");
  CHECK(kIndexBits == 28);
  CHECK(kHeadBits == 32);
  CHECK(kCounterBits == 48);
  CHECK(kSlicesPerCounter == 8);
}

TEST_CASE("Commands and statuses have names for messages, even if unassigned") {
  CHECK(name(Op::Select) == "select");
  CHECK(name(Op{255}) == "unassigned command");
  CHECK(name(Status::OutOfRange) == "index out of range");
  CHECK(name(Status{255}) == "unassigned status");
}

TEST_CASE("The golden model serves just the commands that the table gives to both machines") {
  for (const CommandSpec& spec : command_table()) {
    CAPTURE(spec.name);
    const Status status =
        GoldenMachine(16, 8, true).execute({static_cast<Op>(spec.code), 1}).status;
    CHECK((status != Status::Unsupported) == (spec.served_by == ServedBy::Both));
  }
}

TEST_CASE("The Verilog self-test, which stands alone, has the table's codes") {
  const std::string text = read(UWRAM_SOURCE_DIR "/tb/project/packaging/uwram_selftest.v");
  const auto lists = matches(text, R"(localparam \[(\d+):0\] ((Sum|Set|Ok) = [^;]*);)");
  REQUIRE(lists.size() == 3);
  for (const std::smatch& list : lists) {
    CHECK(std::stoul(list[1]) + 1 == kCodeBits + (list[3] == "Ok" ? 0 : kVariantBits));
    const Codes table = list[3] == "Ok"
                            ? codes(status_table())
                            : codes(list[3] == "Sum" ? command_table() : compound_command_table());
    const std::string definitions = list[2];
    for (const std::smatch& definition : matches(definitions, R"((\w+) = (8'h)?(\w+))")) {
      CAPTURE(definition.str());
      const auto code = std::stoul(definition[3], nullptr, definition[2].matched ? 16 : 10);
      if (definition[1] == "Unassigned" || definition[1] == "NoVariant") {
        CHECK(name(static_cast<Op>(code)) == "unassigned command");
      } else {
        CHECK(table.at(squashed(definition.str(1))) == code);
      }
    }
  }
}

TEST_CASE("The manual's example exchange is what the golden model answers") {
  const std::string page = read(UWRAM_SOURCE_DIR "/docs/protocol.md");
  const auto rows =
      matches(page, R"(\| `(\w+)`[^|]*\| `(\w+) (\w) (\w+)` \| `(\w+) (\w) (\w+)` \|)");
  REQUIRE(rows.size() >= 6);
  GoldenMachine machine(16, 16, true);
  for (const std::smatch& row : rows) {
    CAPTURE(row.str());
    const auto hex = [&row](std::size_t group) {
      return static_cast<std::uint32_t>(std::stoul(row[group], nullptr, 16));
    };
    const auto op = static_cast<Op>(hex(3));
    CHECK(name(op) == row.str(1));
    CHECK(machine.execute({op, hex(4), hex(2)}) ==
          Response{static_cast<Status>(hex(6)), hex(7), hex(5)});
  }
}

TEST_CASE("The manual's example of the compound commands is what the golden model answers") {
  const std::string page = read(UWRAM_SOURCE_DIR "/docs/protocol.md");
  const std::string tdata = R"(`(\w+) (\w+) (\w+) (\w) (\w+)`)";
  const auto rows = matches(page, R"(\| `(\w+)`[^|]*\| )" + tdata + R"( \| )" + tdata);
  REQUIRE(rows.size() > compound_command_table().size());
  MachineInfo info{16, 2};
  info.has_set = info.has_bump = info.has_take = info.has_draw = info.has_overflow = true;
  GoldenMachine machine(info);
  machine.execute({Op::Update, 1, 5});
  machine.execute({Op::Update, 3, 7});
  for (const std::smatch& row : rows) {
    CAPTURE(row.str());
    const auto hex = [&row](std::size_t group) {
      return static_cast<std::uint32_t>(std::stoul(row[group], nullptr, 16));
    };
    const auto op = static_cast<Op>(hex(2) << kCodeBits | hex(5));
    CHECK(name(op) == row.str(1));
    CHECK(machine.execute({op, hex(6), hex(4), false, hex(3)}) ==
          Response{static_cast<Status>(hex(10)), hex(11), hex(9), false, hex(8), hex(7) == 1});
  }
}

}  // namespace uwram::asm_test

// Sources from other editors, habits from other assemblers, and programs for other widths.
#include <array>

#include "host/asm/helpers.hpp"
#include "support/catch.hpp"
#include "uwram/listing.hpp"
#include "uwram/microcode.hpp"

namespace uwram::asm_test {
namespace {

using Catch::Matchers::ContainsSubstring;
using Catch::Matchers::StartsWith;

std::string encoded(std::u32string_view text, unsigned unit_bytes, bool big_endian) {
  std::string bytes;
  for (const char32_t unit : text) {
    for (unsigned i = 0; i < unit_bytes; ++i) {
      bytes += static_cast<char>(unit >> (8 * (big_endian ? unit_bytes - 1 - i : i)));
    }
  }
  return bytes;
}

std::string warnings(const std::string& source, unsigned width) {
  std::string text;
  for (const auto& line : width_warnings(assemble_listing(source, options()), width)) text += line;
  return text;
}

}  // namespace

TEST_CASE("Sources and includes take the encodings of workloads") {
  const Words expected = words("add s1, s1, -3\nhalt");
  for (const std::u32string mark : {U"", U"\uFEFF"}) {
    for (const unsigned unit_bytes : {2U, 4U}) {
      for (const bool big_endian : {false, true}) {
        const std::string source =
            encoded(mark + U"; \u4E0A\r\nadd\u00A0s1, s1, \u22123\rhalt", unit_bytes, big_endian);
        CHECK(words(source) == expected);
        CHECK(words(".include \"a\"", {{"a", source}}) == expected);
      }
    }
  }
  CHECK(words("add\xA0s1, s1, 1 \u2013 4 ; \xE9\n\f\nhalt\n\x1A") == expected);
}

TEST_CASE("Another assembler's syntax is named") {
  const std::vector<std::array<const char*, 3>> cases = {
      {"mov s1, 10 // it's ten", "t:1:12: ", "comments begin with ';'"},
      {"nop // skip", "t:1:5: ", "comments begin with ';'"},
      {"/*\n * What's this?\n */", "t:1:1: ", "comments begin with ';'"},
      {"nop @ skip", "t:1:5: ", "comments begin with ';'"},
      {"* title", "t:1:1: ", "comments begin with ';'"},
      {"mov s1, #5", "t:1:9: ", "a constant has no prefix"},
      {".loop: jmp .loop", "t:1:1: ", "'.loop' cannot be a label"},
      {"main.loop: nop", "t:1:1: ", "'main.loop' cannot be a label"},
      {"1: nop", "t:1:1: ", "'1' cannot be a label"},
      {"jmp 1b", "t:1:5: ", "no numbered labels"},
      {"loop add s1, s1, 1", "t:1:1: ", "a label needs a colon: 'loop:'"},
      {"done\nhalt", "t:1:1: ", "label needs a colon: 'done:'"},
      {"mov $s1, 1", "t:1:5: ", "with no prefix"},
      {"ld s1, [%s2]", "t:1:9: ", "with no prefix"},
      {"mov r1, 1", "t:1:5: ", "s0 to s15"},
      {"mov s1, 0FFh", "t:1:9: ", "0x1F"},
      {"N equ 5", "t:1:1: ", ".equ N, value"},
      {"N = 5", "t:1:3: ", ".equ NAME, value"},
      {".global main", "t:1:1: ", "the directives are .isa, "},
      {".include \u201Ca\u201D", "t:1:10: ", "plain quotes"}};
  for (const auto& [source, place, advice] : cases) {
    CHECK_THAT(error(source), StartsWith(place) && ContainsSubstring(advice));
  }
  CHECK(words(".rept 0\n// unused\n.endr\nmov s1, 7 % 4") == words("mov s1, 3"));
}

TEST_CASE("What the width cuts gets a warning") {
  const std::vector<std::pair<std::string, const char*>> cases = {
      {"mov s1, 65536", "constant 65536 does not fit 16 bits and is cut to 0"},
      {"ladd u1, u1, -32769", "constant -32769 does not fit 16 bits and is cut to 32767"},
      {"st s1, [65540]", "address 65540 does not fit 16 bits and is cut to 4"},
      {"uld u1, [65540]", "address 65540 "},
      {"lgather u1, [u2 + 70000]", "address offset 70000 "},
      {"shl s1, s1, 65537", "shift count 65537 does not fit 16 bits and is cut to 1"},
      {"shr s1, s1, 16", "shift count 16 is outside 0 to 15 "},
      {"ushl u1, u1, 256", "shift count 256 is outside 0 to 255 "},
      {"uup u1, u1, 32", "shift count 32 is outside 0 to 15 "},
      {"shl s1, s1, 32\nfact s2, width", "shift count 32 is outside 0 to 15 "},
      {"lane s1, u1, 16", "lane 16 is outside 0 to 15 "},
      {".word " + std::to_string(words("mov s1, 70000")[0]), "constant 70000 "}};
  for (const auto& [source, cause] : cases) {
    CHECK_THAT(warnings("nop\n" + source, 16),
               StartsWith(std::string("t:2: warning: the ") + cause));
  }
  CHECK(warnings("mov s1, 65535\nmov s1, -32768\nld s1, [s2 - 1]\nshl s1, s1, 15\nshl s1, s1, s2\n"
                 "ushr u1, u1, 255\njmp 1000",
                 16)
            .empty());
  CHECK(warnings("mov s1, 8388607\nmov s1, -8388608\nshl s1, s1, 31", 32).empty());
  CHECK(warnings(".macro m n\n.rept 3\nshl s1, s1, n\n.endr\n.endm\nm 1\nm 64", 64) ==
        "t:3: warning: the shift count 64 is outside 0 to 63 at width 64, so the result is always "
        "0\n  in a macro used at t:7\n");
}

TEST_CASE("No built-in program is cut at any width") {
  for (const BuiltinProgram& program : builtin_programs()) {
    const Listing listing = builtin_listing(program.isa, program.name);
    for (const unsigned width : {16U, 32U, 64U}) {
      CHECK(width_warnings(listing, width) == std::vector<std::string>{});
    }
  }
}

}  // namespace uwram::asm_test

#include "host/asm/helpers.hpp"
#include "support/catch.hpp"

namespace uwram::asm_test {

TEST_CASE("Labels work forwards, backwards and before an instruction") {
  CHECK(words("top:\n jmp end ; on\n a: b: .word a + b\nend: jmp top") ==
        words("jmp 2\n.word 2\njmp 0"));
}

TEST_CASE("Line ends, a byte-order mark and the bytes of a comment make no difference") {
  CHECK(words("\xEF\xBB\xBF.word 1 ; \xFF\"'\r\n\t.word 2\r.word ';'") == Words{1, 2, 59});
}

TEST_CASE("Aliases are case-sensitive, and hold until they are redefined") {
  CHECK(words(".reg i, s1\n.reg I, u2\nbcast I, i\n.reg j, i\n.reg i, s3\nadd i, j, i") ==
        words("bcast u2, s1\nadd s3, s1, s3"));
  CHECK(words(".reg width, s1\nfact width, width\nsum: on sum, sum") ==
        words("fact s1, width\non sum, 1"));
}

TEST_CASE("Expressions follow C") {
  const std::vector<std::pair<std::string, int>> cases = {{"1 + 2 * 3", 7},
                                                          {"(1 + 2) * 3", 9},
                                                          {"10 - 3 - 2", 5},
                                                          {"1 << 2 + 1", 8},
                                                          {"1 | 6 ^ 3 & 2", 5},
                                                          {"-7 / 2", -3},
                                                          {"-7 % 2", -1},
                                                          {"-8 >> 1", -4},
                                                          {"-1 << 3", -8},
                                                          {"~5", -6},
                                                          {"!5 + !0", 1},
                                                          {"+-+3", -3},
                                                          {"0x1F + 0b101 + 010", 46},
                                                          {"'a' + '\\n'", 107},
                                                          {"'\\''", 39},
                                                          {"2 & 2 == 2", 0},
                                                          {"1 < 2 != 2 <= 1", 1},
                                                          {"(3 > 3) + (3 >= 3)", 1},
                                                          {"1 || 0 && 0", 1},
                                                          {"0 && 1 / 0", 0},
                                                          {"2 || 1 / 0", 1},
                                                          {"0 ? 1 / 0 : 0 ? 2 : 3", 3},
                                                          {"1 ? 4 : 1 / 0", 4},
                                                          {"(1 << 40) / (1 << 38)", 4}};
  for (const auto& [text, value] : cases) {
    INFO(text);
    CHECK(decode(words("mov s1, " + text).at(0)).imm == value);
  }
  CHECK(words(".word K\n.equ J, 4\n.equ K, J * J") == Words{16});
  CHECK(words("ld s1, [s2 - 2 + 1]") == words("ld s1, [s2 - 1]"));
}

TEST_CASE("Macros substitute whole tokens") {
  CHECK(words(".equ ab, 5\n.macro m a, b\n.word a + ab + b\n.endm\nm 1, 2 * 10") == Words{26});
  CHECK(words(".macro m op, at\nop u1, at\n.endm\nm lgather, [u2 + 1] if s3") ==
        words("lgather u1, [u2 + 1] if s3"));
}

TEST_CASE("Labels and constants are private to each expansion") {
  const std::string inner = ".macro inner to\nhere: .word here\n.word to\n.endm\n";
  CHECK(words(inner + ".macro outer\ninner here\nhere:\n.endm\nouter\nouter\nhere: inner here") ==
        Words{0, 2, 2, 4, 4, 4});
  CHECK(words(".rept 3, k\n.equ bit, 1 << k\n.word bit + 10 * end\nend: .endr") ==
        Words{11, 22, 34});
  CHECK(words(".macro m\n.word x\n.rept 1\nx: .word x\n.endr\n.endm\nm\nx:") == Words{2, 1});
  CHECK(words(".macro mark name\nname:\n.endm\n.word x\nmark x") == Words{1});
}

TEST_CASE("Repetitions nest and count from zero") {
  CHECK(words(".rept 3, i\n.rept i, j\n.word 10 * i + j\n.endr\n.endr") == Words{10, 20, 21});
  CHECK(words(".macro down n\n.word n\n.rept n > 0\ndown (n - 1)\n.endr\n.endm\ndown 2") ==
        Words{2, 1, 0});
  CHECK(words(".rept 1024\nnop\n.endr").size() == kProgramWords);
}

TEST_CASE("An include is sought beside the file that names it") {
  const Files files = {
      {"lib/a", ".word 1\n.include \"b\""}, {"lib/b", ".word 2"}, {"b", ".word 3"}};
  CHECK(words(".include \"lib/a\"\n.include \"b\"", files) == Words{1, 2, 3});
}

TEST_CASE("Files are read from disk") {
  const Folder folder;
  folder.write("main.uasm", ".include \"lib/a.uasm\"");
  folder.write("lib/a.uasm", ".word 7");
  CHECK(assemble_file(folder.path("main.uasm")).words == Words{7});
  CHECK_THROWS_WITH(assemble_file(folder.path("no")), folder.path("no") + ":1:1: no such file");
  CHECK_THROWS_WITH(assemble_file(folder.path("lib")),
                    folder.path("lib") + ":1:1: cannot read the file");
}

TEST_CASE("A source fits any set that holds its instructions") {
  CHECK(assemble("nop").isa == Isa::Scan);
  CHECK(assemble(".isa multiply\numul u1, u2, u3").isa == Isa::Multiply);
  CHECK(assemble(".isa restricted\nnop", options({}, Isa::Scan)).isa == Isa::Scan);
  CHECK(assemble(".isa scan\nnop", options({}, Isa::Restricted)).isa == Isa::Restricted);
  CHECK(error(".isa scan\nmsb s1, s2", options({}, Isa::Multiply)) ==
        "t:2:1: 'msb' is not in the multiply instruction set; it needs scan");
  CHECK(error(".isa restricted\nmsb s1, s2", options({}, Isa::Scan)) ==
        "t:2:1: 'msb' is not in the restricted instruction set; it needs scan");
}

}  // namespace uwram::asm_test

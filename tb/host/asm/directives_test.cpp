// Conditions, assertions, the caller's constants, blocks, long constants and named commands.
#include <random>

#include "helpers.hpp"
#include "support/catch.hpp"
#include "uwram/execute.hpp"
#include "uwram/image.hpp"
#include "uwram/iss.hpp"
#include "uwram/listing.hpp"
#include "uwram/microcode.hpp"

namespace uwram::asm_test::directives {
namespace {

using Catch::Matchers::ContainsSubstring;
using Catch::Matchers::StartsWith;
using Lines = std::vector<std::string>;

Assembly with(const Constants& constants, const std::string& source) {
  return assemble_with(constants, source, options());
}

TEST_CASE("conditions nest, and what they skip is not assembled") {
  const std::string source = R"(
.ifndef N
.equ N, 1
.endif
.if N > 4
  .ifdef LOUD
    mov s1, LOUD
  .else
    mov s1, 4
  .endif
.else
  .if 0
    no such instruction
  .endif
  mov s1, N
.endif)";
  CHECK(with({}, source).listing.program.words == words("mov s1, 1"));
  CHECK(with({{"N", 5}}, source).listing.program.words == words("mov s1, 4"));
  CHECK(with({{"N", 5}, {"LOUD", -9}}, source).listing.program.words == words("mov s1, -9"));
  CHECK(error(".if 1\nnop") == "t:1:1: '.if' has no '.endif'");
  CHECK(error(".if later\n.endif\nlater: nop") == "t:1:5: 'later' is not defined");
}

TEST_CASE("an assertion may name a later label, and gives its message") {
  CHECK(words(".assert end == 1\nnop\nend:") == words("nop"));
  CHECK(error("nop\n.assert 1 > 2") == "t:2:9: the assertion fails");
  CHECK(error(".assert 0, \"too; small\"\nnop") == "t:1:9: the assertion fails: too; small");
  CHECK_THAT(error(".assert 1, oops\nnop"), ContainsSubstring("a message in quotes"));
  CHECK(error(".command a, go\n.assert go == 4\ngo: halt") == "no error");
}

TEST_CASE("the caller's constants are checked") {
  CHECK_THROWS_WITH(with({{"N", 1}}, ".equ N, 2\nnop"), ContainsSubstring("after '.ifndef N'"));
  for (const char* name : {"", "1x", "a b", "s1", "if", ".x"}) {
    CHECK_THROWS_AS(with({{name, 1}}, "nop"), AssemblyError);
  }
  CHECK(with({{"STPE", 1}}, "nop").warnings ==
        Lines{"t: warning: the constant 'STPE' is not used\n"});
}

TEST_CASE("a block's register names end with it") {
  CHECK(words(".reg a, s1\n.block\n.reg a, s2\n.reg b, s3\nadd a, a, b\n.endblock\nmov a, 1") ==
        words("add s2, s2, s3\nmov s1, 1"));
  CHECK_THAT(error(".block\n.reg b, s3\n.endblock\nmov b, 1"),
             StartsWith("t:4:5: expected a scalar"));
  CHECK(error("nop\n.endblock") == "t:2:1: '.endblock' closes nothing");
  CHECK(error("nop\n.block") == "t:2:1: '.block' has no '.endblock'");
  // The caller's `t` is not the macro's.
  CHECK(words(".macro twice r\n.block\n.reg t, s9\nmov t, r\nadd r, r, t\n.endblock\n.endm\n"
              ".reg t, s1\ntwice t") == words("mov s9, s1\nadd s1, s1, s9"));
}

TEST_CASE("two names that are live in one register get a warning") {
  const std::string names = ".reg a, s1\n.reg b, s1\n";
  CHECK(
      with({}, names + "mov a, 1\nli b, 2\nst a, [0]").warnings ==
      Lines{"t:5: warning: 'a' and 'b' share s1, and this may read what t:4 wrote to 'b'; if that "
            "is meant, write '.reg b, a'\n"});
  const auto count = [&names](const std::string& source) {
    return with({}, names + source).warnings.size();
  };
  CHECK(count("mov a, 1\nx: st a, [0]\nmov b, 2\nbnez s2, x") == 1);
  CHECK(count("mov a, 1\ncall f\nadd a, a, 1\nhalt\nf: mov b, 2\nret") == 1);
  CHECK(
      count(
          ".command f, f\n.command g, g\nx: recv s2, s3\nf: reply a\njmp x\ng: mov b, 1\njmp x") ==
      1);
  CHECK(count(".include \"scan/tuned.uasm\"\n.command f, f\n.reg mine, s3\nf: mov mine, 1\nrecv i, "
              "v") == 1);
  // One after the other; on paths that never meet; and on purpose.
  CHECK(count("mov a, 1\nst a, [0]\nmov b, 2\nst b, [1]") == 0);
  CHECK(count("mov a, 1\ncall f\nst a, [0]\nmov b, 2\ncall f\nst b, [1]\nhalt\nf: ret") == 0);
  CHECK(count(".reg c, a\n.reg d, c\nmov d, 1\nst a, [0]\nmov s1, 2\nst b, [0]") == 0);
}

TEST_CASE("no program of ours gets a warning, even as a copy") {
  for (const auto& [isa, name] : builtin_programs()) {
    CHECK(with({}, builtin_text(isa, name)).warnings == Lines{});
  }
  for (const auto& file :
       std::filesystem::directory_iterator(UWRAM_SOURCE_DIR "/sw/examples/programs")) {
    CHECK(read_program_with({}, file.path()).warnings == Lines{});
  }
}

TEST_CASE("li loads any constant, at every width") {
  std::mt19937_64 random(1);  // NOLINT(cert-msc32-c, cert-msc51-cpp)
  std::vector<Word> constants = {0, ~Word{0}, Word{1} << 63, (Word{1} << 23) - 1, Word{1} << 23};
  for (unsigned bits = 1; bits <= 64; ++bits) {
    constants.push_back(random() & word_mask(bits));
    constants.push_back(~constants.back());
  }
  std::string source;
  for (std::size_t i = 0; i < constants.size(); ++i) {
    source += "li s1, " + std::to_string(constants[i]) + "\nst s1, [" + std::to_string(i) + "]\n";
  }
  for (const unsigned width : {16U, 32U, 64U}) {
    const auto machine = make_iss(width, 8);
    execute(*machine, assemble(source + "halt"), 10000);
    std::vector<Word> cut = constants;
    for (Word& word : cut) word &= word_mask(width);
    CHECK(read_memory(*machine, 0, static_cast<std::uint32_t>(cut.size())) == cut);
  }
  CHECK(words("li s1, -5") == words("mov s1, -5"));
  CHECK(words(".equ K, 0x9E3779B97F4A7C15\nli s1, K").size() == 5);
  CHECK_THAT(error("li s1, 0x9E3779B97F4A7C15 >> 1"), ContainsSubstring("is too large"));
  CHECK(words(".macro li r, x\nadd r, r, x\n.endm\nli s1, 2") == words("add s1, s1, 2"));

  const Listing listing = assemble_listing("li s1, 0xDEADBEEF\nli s1, 0xDEADBEEF", options());
  CHECK(width_warnings(listing, 32).empty());
  REQUIRE(width_warnings(listing, 16).size() == 2);
  CHECK_THAT(width_warnings(listing, 16)[0], ContainsSubstring("3735928559 does not fit 16 bits"));
}

TEST_CASE("named commands take the free codes, and an image and a disassembly keep them") {
  const Listing listing = assemble_listing(
      "on user0, go\n.command Insert_2, go\nrecv s1, s2\ngo: halt\n.command x, go + 0", options());
  CHECK(width_warnings(listing, 16).empty());
  CHECK(listing.labels.at(0).address == listing.program.words.size() - 1);
  for (const Program& program : {listing.program, decode_image(encode_image(listing.program)),
                                 assemble(disassemble(listing.program))}) {
    const NamedCommands named = served(program).named;
    REQUIRE(named.size() == 2);
    CHECK((named[0].name == "Insert_2" && named[0].code == Op::User1 && !named[0].choice));
    CHECK((named[1].name == "x" && named[1].code == Op::Sum && !named[1].choice));
    CHECK_FALSE(served(program).keeps_array);
  }
}

TEST_CASE("a bad declaration of a command says why") {
  const auto many = [](unsigned count, const std::string& rest) {
    std::string source;
    for (unsigned i = 0; i < count; ++i) source += ".command c" + std::to_string(i) + ", 0\n";
    return error(source + rest);
  };
  CHECK(many(16, "recv s0, s1") == "no error");
  CHECK(many(17, "recv s0, s1") ==
        "t:17:10: 'c16' cannot name a command: a program has at most 16");
  CHECK_THAT(many(8, "recv s1, s2\nrecv s1, s3"), ContainsSubstring("the same two registers"));
  CHECK_THAT(many(8, "recv s0, s0"), ContainsSubstring("not s0 twice"));
  CHECK_THAT(many(1, ".command C0, 0\nnop"), ContainsSubstring("'c0' is declared at t:1:10"));
  CHECK_THAT(many(1, ".include \"scan/tuned.uasm\"\non user0, 0\non user1, 0"),
             ContainsSubstring("one code that has no 'on'"));
  CHECK_THAT(many(1, times(1022, "nop\n")), ContainsSubstring("longer than 1024"));
  CHECK_THAT(many(1, ""), ContainsSubstring("has no instructions"));
  CHECK_THAT(error(".command Sum, 0\nnop"), ContainsSubstring("it is built in"));
  CHECK_THAT(error(".command " + times(31, "a") + ", 0\nnop"), ContainsSubstring("up to 30"));
  CHECK(error(".command a, nowhere\nnop") == "t:1:13: 'nowhere' is not defined");
}

}  // namespace
}  // namespace uwram::asm_test::directives

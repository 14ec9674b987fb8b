// The escapes in sources, above all in those that were written before there were any.
#include "host/asm/helpers.hpp"
#include "support/catch.hpp"
#include "uwram/listing.hpp"
#include "uwram/microcode.hpp"

namespace uwram::asm_test {
namespace {

bool says(const std::string& message, const char* part) {
  UNSCOPED_INFO(message);
  return message.find(part) != std::string::npos;
}

Words plain_words(const std::string& source) {
  AssemblyOptions plain = options();
  plain.escapes = false;
  return assemble(source, plain).words;
}

TEST_CASE("An escape's operands are checked") {
  CHECK(says(error("gtotal s1, [u0 + 262144]"), "262143"));
  CHECK(says(error("laccum u1, [u0 - 262145]"), "-262144"));
  CHECK(says(error("laccum 1, [u0]"), "expected a register"));
  CHECK(says(error("dbgeu s1, s1, 0"), "a scalar register"));
  CHECK(says(error(".isa multiply\ngtotal s1, [u0]"), "it needs scan"));
  CHECK(error(".isa restricted\ndbgeu s1, s1, s2, 0") == "no error");
}

TEST_CASE("A source may use an escape's mnemonic as a name of its own") {
  const std::string name = GENERATE("dbgeu", "gtotal", "laccum");
  CHECK(words(".macro " + name + " r\nneg r, r\n.endm\n" + name + " s1") == words("neg s1, s1"));
  CHECK(words("nop\n" + name + ": jmp " + name) == words("nop\njmp 1"));
  CHECK(words(".reg " + name + ", s3\nmov " + name + ", 1") == words("mov s3, 1"));
  CHECK(words(".equ " + name + ", 7\nmov s1, " + name) == words("mov s1, 7"));
  const Words tuned = builtin_program(Isa::Scan, "tuned").words;
  const std::string include = "\n.include \"scan/tuned.uasm\"";
  CHECK(words(".macro " + name + "\nhalt\n.endm" + include) == tuned);
  CHECK(words(".reg " + name + ", s3" + include) == tuned);
  CHECK(words(name + ":" + include) == tuned);
}

TEST_CASE("Only .escape makes an escape from a number") {
  for (std::uint64_t extension = 0; extension < 32; ++extension) {
    for (const std::uint64_t field : {62U, 63U}) {
      const std::uint64_t word = field << 42U | extension << 19U | 5U;
      CHECK(find_instruction(decode(words(".word " + std::to_string(word))[0]).opcode) == nullptr);
      CHECK(words(".escape " + std::to_string(word)) == Words{word});
    }
  }
  CHECK(disassemble(0xf80040080000) == ".escape 0xf80040080000");  // dbgeu, with a stray bit.
}

TEST_CASE(".ifescapes assembles one of its two parts") {
  const std::string source = R"(
        jmp end
      .ifescapes
        .ifescapes
          mov s1, 1
        .else
          mov s1, 2
        .endif
      .else
        mov s1, 3
        nop
      .endif
      end:)";
  CHECK(words(source) == words("jmp 2\nmov s1, 1"));
  CHECK(plain_words(source) == words("jmp 3\nmov s1, 3\nnop"));
  CHECK(plain_words(".ifescapes\nhalt\n.endif\nnop") == words("nop"));
  CHECK(says(error(".ifescapes\nnop"), "has no '.endif'"));
  CHECK(says(error(".ifescapes\n.else\n.else\n.endif"), "expected '.endif', found '.else'"));
  CHECK(says(error(".ifescapes\nx: .endif"), "takes no label"));
  CHECK(says(error(".endif"), "closes nothing"));
  CHECK(says(error(times(100, ".ifescapes\n") + times(100, ".endif\n")), "nest more than"));
}

TEST_CASE("Every built-in program has a form without escapes") {
  for (const auto& [isa, name] : builtin_programs()) {
    CHECK_FALSE(first_escape(builtin_listing(isa, name, /*escapes=*/false).program));
  }
}

}  // namespace
}  // namespace uwram::asm_test

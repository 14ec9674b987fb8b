#include "uwram/microcode.hpp"

#include "host/asm/helpers.hpp"
#include "support/catch.hpp"

namespace uwram::asm_test {

TEST_CASE("The library holds the files of sw/microcode byte for byte") {
  REQUIRE_FALSE(builtin_files().empty());
  for (const BuiltinFile& file : builtin_files()) {
    CHECK(std::string(file.text) ==
          read(UWRAM_SOURCE_DIR "/sw/microcode/" + std::string(file.path)));
  }
}

TEST_CASE("Each built-in program assembles for its set, and can be included") {
  REQUIRE(has_builtin_program(Isa::Scan, "tuned"));
  REQUIRE_FALSE(builtin_programs().empty());
  for (const BuiltinProgram& entry : builtin_programs()) {
    const Program program = builtin_program(entry.isa, entry.name);
    const std::string path = std::string(name(entry.isa)) + "/" + entry.name + ".uasm";
    INFO(path);
    CHECK(program.isa == entry.isa);
    CHECK(assemble(".include \"" + path + "\"", options({}, entry.isa)).words == program.words);
  }
}

TEST_CASE("A part that programs include is not listed as a program") {
  for (const BuiltinProgram& entry : builtin_programs()) {
    const std::string path = std::string(name(entry.isa)) + "/" + entry.name + ".uasm";
    CHECK(builtin_source(path).value().find(".isa") != std::string_view::npos);
  }
}

TEST_CASE("A file beside the source hides the library's") {
  CHECK(words(".include \"scan/tuned.uasm\"", {{"scan/tuned.uasm", ".word 5"}}) == Words{5});
}

TEST_CASE("Asking for a missing program lists those that exist") {
  using Catch::Matchers::ContainsSubstring;
  CHECK_THROWS_WITH(builtin_program(Isa::Multiply, "fast"),
                    ContainsSubstring("no built-in program 'fast' for the multiply") &&
                        ContainsSubstring("tuned for scan"));
}

}  // namespace uwram::asm_test

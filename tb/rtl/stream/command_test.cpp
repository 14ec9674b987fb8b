// The stream engine as users meet it: through the uwram command, and in their own elaboration.
#include <string>

#include "support/catch.hpp"
#include "support/subprocess.hpp"

namespace uwram::test {
namespace {

using Catch::Matchers::ContainsSubstring;

constexpr const char* kWorkload =
    "array 3 1 4 1\nupdate 3 -2\nsum 3\nselect 5\nrange 2 4\naccess 3\n";

unsigned long field(const std::string& json, const std::string& name) {
  return std::stoul(json.substr(json.find('"' + name + "\": ") + name.size() + 4));
}

TEST_CASE("a run takes one cycle a command, less one, plus the latency") {
  const auto [width, latency] =
      GENERATE(table<std::string, unsigned>({{"16", 71}, {"32", 111}, {"64", 111}}));
  const Sandbox box;
  const Outcome got = box.run(
      "uwram run - --machine stream --isa restricted --program paper --stats s.json --width " +
          width,
      kWorkload);
  INFO(got.err);
  REQUIRE(got.status == 0);
  CHECK(got.out == "6\n3\n4\n2\n");
  const std::string stats = box.read("s.json");
  CHECK(field(stats, "cycles") == 6 - 1 + latency);
  CHECK_THAT(stats, !ContainsSubstring("instructions") && !ContainsSubstring("program"));
}

TEST_CASE("the whole of a clear is set-up, though its response comes early") {
  const Sandbox box;
  REQUIRE(box.run("uwram run - --machine stream --width 16 --stats s.json", "size 4096\nsum 1\n")
              .status == 0);
  CHECK(field(box.read("s.json"), "cycles") == 71);
  CHECK(field(box.read("s.json"), "setup_cycles") >= 4096);  // A clock for each entry.
}

TEST_CASE("options that need a program are refused") {
  const auto [option, cause] = GENERATE(table<std::string, std::string>({
      {"--microcode m.uasm", "runs no microcode"},
      {"--trace", "no instructions to trace"},
      {"--lockstep", "use --machine core"},
  }));
  const Sandbox box;
  box.write("m.uasm", "halt\n");
  const Outcome got = box.run("uwram run - --machine stream " + option, kWorkload);
  CHECK(got.status == 2);
  CHECK(got.out.empty());
  CHECK_THAT(got.err, ContainsSubstring(cause));
}

TEST_CASE("the demo shows the stream engine beside the core") {
  const Outcome got = Sandbox().run("uwram demo --width 16 --size 50 --count 50 --selects");
  CHECK(got.status == 0);
  CHECK_THAT(got.out, ContainsSubstring("Measured on core") &&
                          ContainsSubstring("Measured on stream, width 16\n"));
}

TEST_CASE("an illegal parameter stops elaboration, and the message names it") {
  static constexpr const char* kSwitches =
      "HasSet, HasBump, HasTake, HasDraw and HasOverflow must be 0 or 1";
  const auto [setting, cause] = GENERATE(table<std::string, std::string>({
      {"WordBits=0", "WordBits must be 8 to 64, in steps of 8"},
      {"WordBits=12", "WordBits must be 8 to 64, in steps of 8"},
      {"WordBits=72", "WordBits must be 8 to 64, in steps of 8"},
      {"LogCapacity=0", "LogCapacity must be 1 to 20"},
      {"LogCapacity=21", "LogCapacity must be 1 to 20"},
      {"HasSelect=2", "HasSelect must be 0 or 1"},
      {"RamDelays=2", "RamDelays must be 0 or 1"},
      {"ZeroedRams=2", "ZeroedRams must be 0 or 1"},
      {"LogRadix=0", "LogRadix must be 1 to 4"},
      {"LogRadix=5", "LogRadix must be 1 to 4"},
      {"HasSet=2", kSwitches},
      {"HasBump=2", kSwitches},
      {"HasTake=2", kSwitches},
      {"HasDraw=2", kSwitches},
      {"HasOverflow=2", kSwitches},
      {"HasTake=1 -GHasSelect=0", "HasTake and HasDraw need HasSelect"},
      {"HasDraw=1 -GHasSelect=0", "HasTake and HasDraw need HasSelect"},
  }));
  CAPTURE(setting);
  const Outcome got = Sandbox().run(
      "'" UWRAM_VERILATOR "' --lint-only --top-module fenwick_stream -F \"" UWRAM_SOURCE_DIR
      "/rtl/fenwick_stream.f\" -G" +
      setting);
  CHECK(got.status != 0);
  CHECK_THAT(got.err, ContainsSubstring("fenwick_stream: " + cause));
}

}  // namespace
}  // namespace uwram::test

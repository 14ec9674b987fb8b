// `make sim`, `make check` and `make wave` on a design of the user's.
#include <sstream>
#include <string>

#include "program/steps.hpp"
#include "support/catch.hpp"
#include "support/subprocess.hpp"

namespace uwram::test {
namespace {

using Catch::Matchers::ContainsSubstring;

TEST_CASE("the default engine, and a banked one with wide nodes, pass the steps of make check") {
  const Design& design =
      GENERATE(true, false) ? find_design("stream-default", 32) : find_design("stream", 16, 16);
  INFO(design.parameters);
  CHECK(design.parameter("LogBankRows") == (design.radix() == 2 ? 14 : 7));
  std::string covered;
  for (const CheckStep& step : check_steps(design)) covered += step.run(design, 1) + "\n";
  CHECK_THAT(covered, ContainsSubstring("at all 4096 indices"));
  CHECK_THAT(covered, ContainsSubstring(design.radix() == 2 ? "latency 54" : "latency 26"));
}

TEST_CASE("the demonstration shows the default engine whenever that can run its workload") {
  const Sandbox box;
  const auto engine = [&box](const std::string& options) {
    return box.run("uwram demo --count 20 " + options + " | grep -A 2 'on stream'").out;
  };
  CHECK_THAT(engine("--size 9"),
             ContainsSubstring("stream-default, width 32") && ContainsSubstring(" 54 "));
  for (const char* options : {"--size 4097", "--size 9 --compound", "--size 9 --width 64"}) {
    CHECK_THAT(engine(options),
               ContainsSubstring("on stream, width") && ContainsSubstring(" 111 "));
  }
}

class OwnDesign : public Sandbox {
 public:
  /// In the build folder of these tests, whose other programs are up to date.
  [[nodiscard]] Outcome make(const std::string& arguments) const {
    write("checkout", UWRAM_SOURCE_DIR);
    return run(
        "unset DISPLAY WAYLAND_DISPLAY; make -s -j1 -C \"$(cat checkout)\" BUILD=" UWRAM_BUILD " " +
        arguments);
  }

  [[nodiscard]] std::string passes(const std::string& arguments) const {
    const Outcome outcome = make(arguments);
    INFO(arguments << "\n" << outcome.out << outcome.err);
    REQUIRE(outcome.status == 0);
    return outcome.out;
  }
};

TEST_CASE_METHOD(OwnDesign,
                 "one model of a user's engine serves make sim, make check and make wave") {
  const std::string design = " TOP=stream W=24 LOGN=5 SELECT=0 LOG_BANK_ROWS=2";
  CHECK_THAT(passes("sim COUNT=300 SEED=7 STATS=$PWD/stats.json" + design),
             ContainsSubstring("fenwick_stream with WordBits=24 LogCapacity=5 HasSelect=0") &&
                 ContainsSubstring("n = 32, 300 operations, seed 7") &&
                 ContainsSubstring("make check TOP=stream W=24 LOGN=5 LOG_BANK_ROWS=2 SELECT=0\n"));
  CHECK_THAT(read("stats.json"), ContainsSubstring(R"("width": 24,)") &&
                                     ContainsSubstring(R"("operations": 300,)") &&
                                     ContainsSubstring(R"("latency_max": 11,)"));

  CHECK_THAT(passes("check" + design), ContainsSubstring("at all 32 indices") &&
                                           ContainsSubstring("PASS") &&
                                           !ContainsSubstring("VERILATE"));
  CHECK_THAT(passes("wave" + design),
             ContainsSubstring("The waveform is ready") && !ContainsSubstring("VERILATE"));

  const std::pair<const char*, const char*> too_much[] = {
      // NOLINT(*-avoid-c-arrays)
      {"size 33", "w.ops:1: size '33' is over the capacity, 32 at width 24; raise LOGN\n"},
      {"array 16777216", "at width 24; raise W\n"},
      {"size 4\nselect 1",
       "w.ops:2: select is not supported by this machine; build it with SELECT=1\n"},
      {"array 16777215 1\nselect 1", "is not below 2^24; raise W\n"}};
  for (const auto& [workload, message] : too_much) {
    write("w.ops", workload);
    const Outcome outcome = make("sim OPS=$PWD/w.ops" + design);
    CHECK(outcome.status != 0);
    CHECK_THAT(outcome.err, ContainsSubstring(message));
  }
  CHECK_THAT(make("sim N=33" + design).err, ContainsSubstring("raise LOGN"));
}

TEST_CASE_METHOD(OwnDesign, "a compact core runs the program that suits its set") {
  const std::string design = " TOP=core W=8 COMPACT=1";
  CHECK_THAT(passes("sim COUNT=100" + design), ContainsSubstring("core, width 8, scan, compact"));
  CHECK_THAT(passes("wave" + design), ContainsSubstring("The waveform is ready"));
  const Outcome other =
      run("cd \"$(cat checkout)\" && " UWRAM_BUILD
          "/designs/core-w8-logn6-compact-scan/uwram run - --isa restricted --lockstep",
          "array 3 1\nsum 2\n");
  CHECK(other.out == "4\n");
  CHECK_THAT(other.err, ContainsSubstring("restricted, serial"));
}

TEST_CASE_METHOD(OwnDesign, "a design that cannot be built is refused by name") {
  const auto [arguments, message] = GENERATE(table<std::string, std::string>({
      {"sim CONFIG=none", "CONFIG must be one of: stream-w32-n12-ecp5"},
      {"check CONFIG=core-w16-n12-ecp5 W=32", "CONFIG fixes the whole design, so leave W out"},
      {"check TOP=core W=24", "W must be one of 8 16 32 64"},
      {"sim TOP=core BANK_RADIX=3", "BANK_RADIX must be one of 2 4 8 16"},
      {"sim TOP=core COMPACT=1 BANK_RADIX=4", "leave BANK_RADIX out"},
      {"verilog TOP=core BANK_RADIX=4 BUS=axil", "BANK_RADIX is for the bare machine"},
      {"wave TOP=stream ISA=scan", "ISA is for TOP=core"},
  }));
  const Outcome outcome = make(arguments);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring(message));
}

TEST_CASE_METHOD(OwnDesign, "each published configuration simulates", "[.long]") {
  const std::string names = passes("--eval 'names:; @echo $(FPGA_CONFIGS)' names");
  std::istringstream words(names);
  unsigned count = 0;
  for (std::string name; words >> name; ++count) {
    CHECK_THAT(passes("sim STATS=$PWD/stats.json CONFIG=" + name), ContainsSubstring("PASS"));
    if (name == "stream-w32-n12-ecp5") {
      CHECK_THAT(read("stats.json"), ContainsSubstring(R"("latency_max": 54,)"));
    }
  }
  CHECK(count > 10);
}

TEST_CASE_METHOD(OwnDesign, "designs at the ends of each parameter's range pass all three",
                 "[.long]") {
  const std::string design = GENERATE(
      "TOP=core W=8", "TOP=core W=8 LOGN=1 ISA=restricted",
      "TOP=core W=8 LOGN=7 BANK_RADIX=16 ISA=multiply",
      "TOP=core W=16 LOGN=3 BANK_RADIX=8 ISA=scan-multiply FAST_MULTIPLIER=1",
      "TOP=core W=16 LOGN=15 BANK_RADIX=4 ISA=vector ZEROED_RAMS=1",
      "TOP=core W=8 LOGN=1 ISA=restricted COMPACT=1",
      "TOP=core W=16 LOGN=15 ISA=multiply COMPACT=1", "TOP=core W=64 LOGN=5 ISA=vector COMPACT=1",
      "TOP=core W=64 LOGN=5 ISA=vector-multiply", "TOP=stream W=8 LOGN=1",
      "TOP=stream W=8 LOGN=1 SELECT=0", "BOARD=icebreaker", "TOP=stream W=8 LOGN=17 ZEROED_RAMS=1",
      "TOP=stream W=56 LOGN=10 RADIX=8 SET=1 BUMP=1 TAKE=1 DRAW=1 OVERFLOW=1 RAM_DELAYS=1 "
      "LOG_BANK_ROWS=1",
      "TOP=stream W=8 LOGN=1 LOW_LATENCY=1", "CONFIG=quick-w32-n12-ecp5",
      "TOP=stream W=64 LOGN=14 RADIX=4 SET=1 TAKE=1 DRAW=1 ZEROED_RAMS=1 LOW_LATENCY=1");
  CHECK_THAT(passes("sim " + design), ContainsSubstring("PASS"));
  CHECK_THAT(passes("check " + design), ContainsSubstring("PASS"));
  CHECK_THAT(passes("wave " + design), ContainsSubstring("The waveform is ready"));
}

}  // namespace
}  // namespace uwram::test

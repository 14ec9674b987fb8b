// The FPGA targets, with stand-ins for Yosys, nextpnr, the packer and openFPGALoader.
#include <filesystem>
#include <string>
#include <utility>

#include "support/catch.hpp"
#include "support/subprocess.hpp"

namespace {

namespace fs = std::filesystem;
using Catch::Matchers::ContainsSubstring;
using uwram::test::Outcome;

constexpr const char* kBitstream = "out/fpga/icebreaker-stream-w16-logn9/uwram.bin";

class Flow : public uwram::test::Sandbox {
 public:
  Flow() {
    fs::create_directory(path("bin"));
    tool("yosys", R"(cp "$BOX/cells" statistics.json)");
    tool("nextpnr", R"(cp "$BOX/clocks" report.json)");
    tool("packer", R"(for last; do :; done; echo bits >"$last")");
    tool("openFPGALoader", R"(echo "$*" >"$BOX/loaded")");
    write("page.md", "Before\n\n| CONFIG | LUTs |\n| --- | --- |\n| `zzz` | 7 |\n\nAfter\n");
    cells(R"("SB_LUT4": 100)");
    clock("200", "24");
  }

  void tool(const std::string& name, const std::string& script) const {
    write("bin/" + name, "#!/bin/sh\n[ \"$1\" = --version ] && { echo 'Version 9.8'; exit; }\n" +
                             ("echo " + name + " >>\"$BOX/calls\"\n") + script + "\n");
    fs::permissions(path("bin/" + name), fs::perms::owner_all);
  }
  void cells(const std::string& counts) const {
    write("cells",
          R"({"creator": "Yosys 7.6", "design": {"num_cells_by_type": {)" + counts + "}}}");
  }
  void clock(const std::string& achieved, const std::string& constraint) const {
    write("clocks", R"({"fmax": {"clk": {"achieved": )" + achieved + R"(, "constraint": )" +
                        constraint + "}}}");
  }

  /// The environment is emptied, because an outer make exports its variables.
  [[nodiscard]] Outcome make(const std::string& arguments) const {
    write("calls", "");
    write("checkout", UWRAM_SOURCE_DIR);
    return run(R"sh(ln -sf "$(command -v uwram)" uwram
      env -i BOX="$PWD" PATH="$PWD/bin:$PATH" make -C "$(cat checkout)" AUTO_INSTALL=0 \
        BUILD="$PWD/out" FPGA_PAGE="$PWD/page.md" UWRAM="$PWD/uwram" -o "$PWD/uwram" \
        YOSYS="$PWD/bin/yosys" NEXTPNR="$PWD/bin/nextpnr" PACKER="$PWD/bin/packer" )sh" +
               arguments);
  }
  [[nodiscard]] std::string failure(const std::string& arguments) const {
    const Outcome outcome = make(arguments);
    CHECK(outcome.status == 2);
    return outcome.err;
  }
};

TEST_CASE_METHOD(Flow,
                 "flash loads a bitstream, and repeats only the steps that a change affects") {
  REQUIRE(make("flash BOARD=icebreaker LOADER_FLAGS=--verify").status == 0);
  CHECK(read("calls") == "yosys\nnextpnr\npacker\nopenFPGALoader\n");
  CHECK_THAT(read("loaded"), ContainsSubstring("--board ice40_generic --verify /") &&
                                 ContainsSubstring(kBitstream));
  REQUIRE(make("bitstream BOARD=icebreaker").status == 0);
  CHECK(read("calls").empty());
  REQUIRE(make("bitstream BOARD=icebreaker SEED=2").status == 0);
  CHECK(read("calls") == "nextpnr\npacker\n");
}

TEST_CASE_METHOD(Flow, "a missed clock leaves no bitstream, not even an earlier one") {
  REQUIRE(make("bitstream BOARD=icebreaker").status == 0);
  REQUIRE(fs::exists(path(kBitstream)));
  clock("47.9", "48");
  for (int attempt = 0; attempt < 2; ++attempt) {
    CHECK_THAT(failure("flash BOARD=icebreaker MHZ=48"),
               ContainsSubstring("47.90 MHz and misses its 48.00 MHz"));
    CHECK_FALSE(fs::exists(path(kBitstream)));
    CHECK_FALSE(fs::exists(path("loaded")));
  }
}

TEST_CASE_METHOD(Flow, "a design that is too large is stopped early, with advice") {
  SECTION("by its entries") {
    CHECK_THAT(failure("bitstream BOARD=icebreaker LOGN=20"), ContainsSubstring("Reduce LOGN"));
    CHECK(read("calls").empty());
  }
  SECTION("by its cells") {
    cells(R"("SB_RAM40_4K": 31)");
    CHECK_THAT(failure("bitstream BOARD=icebreaker"),
               ContainsSubstring("31 RAMs against 30. Reduce LOGN"));
    CHECK(read("calls") == "yosys\n");
  }
  SECTION("once packed") {
    tool("nextpnr", "echo 'Info: ICESTORM_LC:  6000/ 5280   113%' >nextpnr.log; exit 1");
    CHECK_THAT(failure("bitstream BOARD=icebreaker"),
               ContainsSubstring("6,000 ICESTORM_LC against 5,280. Reduce LOGN"));
  }
}

TEST_CASE_METHOD(Flow, "bad settings are named before any tool runs") {
  for (const auto& [arguments, message] : {
           std::pair{"BOARD=nowhere", "BOARD must be one of"},
           std::pair{"TOP=iss", "TOP must be core or stream"},
           std::pair{"BOARD=icebreaker TOP=core", "use TOP=stream"},
           std::pair{"TOP=core W=24", "W must be"},
           std::pair{"TOP=core W=8 LOGN=8", "LOGN must be a whole number from 1 to 7"},
           std::pair{"TOP=core SELECT=0", "SELECT is for TOP=stream"},
           std::pair{"TOP=stream ISA=scan", "ISA is for TOP=core"},
           std::pair{"TOP=core RAM_DELAYS=1", "RAM_DELAYS is for TOP=stream"},
           std::pair{"RAM_DELAYS=2", "RAM_DELAYS must be 0 or 1"},
           std::pair{"MHZ=fast", "MHZ must be"},
       }) {
    CHECK_THAT(failure(std::string("bitstream ") + arguments), ContainsSubstring(message));
    CHECK(read("calls").empty());
  }
}

TEST_CASE_METHOD(Flow, "the settings reach the board's top") {
  REQUIRE(make("synth BOARD=ulx3s TOP=core W=8 ISA=multiply MHZ=30 BAUD=9600").status == 0);
  CHECK_THAT(read("out/fpga/ulx3s-core-w8-logn6/synth.ys"),
             ContainsSubstring("-G WordBits=8 -G LogCapacity=6 -G HasScan=0 -G HasMultiplier=1 "
                               "-G IsCore=1 -G Mhz=30 -G Baud=9600"));
  REQUIRE(make("synth BOARD=ulx3s LOGN=9 RAM_DELAYS=1").status == 0);
  CHECK_THAT(read("out/fpga/ulx3s-stream-w32-logn9/synth.ys"),
             ContainsSubstring("-G HasSelect=1 -G RamDelays=1 -G IsCore=0"));
}

TEST_CASE_METHOD(Flow, "the report rewrites its own rows, even when a target is missed") {
  const std::string report = "fpga-report CONFIG=stream-w32-n12-ecp5";
  cells(R"("LUT4": 1000, "CCU2C": 10, "TRELLIS_DPR16X4": 1, "TRELLIS_FF": 5, "DP16KD": 3)");
  clock("149.99", "150");
  CHECK_THAT(failure(report), ContainsSubstring("149.9 MHz against 150"));
  CHECK_THAT(read("page.md"), ContainsSubstring("| 149.9 |"));

  clock("200", "150");
  REQUIRE(make(report + " stream-w32-n12-ecp5.seed=44").status == 0);
  CHECK(read("page.md") ==
        "Before\n\n| CONFIG | LUTs |\n| --- | --- |\n"
        "| `stream-w32-n12-ecp5` | 1,026 | 5 | 3 | 0 | 200.0 | 150 | 5.0 | LFE5U-85F-8 | "
        "Yosys 7.6, nextpnr 9.8 | 44 |\n| `zzz` | 7 |\n\nAfter\n");
}

TEST_CASE_METHOD(Flow, "the core's row has a LUT limit, and times from the RTL") {
  cells(R"("LUT4": 15001)");
  clock("100", "60");
  CHECK_THAT(failure("fpga-report CONFIG=core-w16-n12-ecp5"),
             ContainsSubstring("15,001 LUTs against 15,000"));
  CHECK_THAT(read("page.md"), ContainsSubstring(" sum, ") && ContainsSubstring(" update |"));
  CHECK_THAT(read("out/fpga/core-w16-n12-ecp5/cycles.json"), ContainsSubstring("\"core\""));
}

}  // namespace

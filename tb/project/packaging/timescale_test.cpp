// The RTL inside a design that has a timescale, and inside one that has none.
#include <array>
#include <string>

#include "packaging.hpp"

namespace uwram::test {
namespace {

using Catch::Matchers::ContainsSubstring;

constexpr const char* kSmall = " #(.WordBits(8), .LogCapacity(2))";

class Design : public Packaging {
 public:
  Design() {
    REQUIRE(shell(R"(for f in rtl constraints tb; do ln -s "$CHECKOUT/$f" .; done)").status == 0);
  }

  /// Verilator's arguments for a top that holds `module`. A timescale passes on to later files, so
  /// only the first of these designs mixes modules with and without one.
  [[nodiscard]] std::array<std::string, 3> around(const std::string& module,
                                                  const std::string& files) const {
    const std::string top = "module user;\n  " + module + " u ();\nendmodule\n";
    write("timed.sv", "`timescale 1ns / 1ps\n" + top);
    write("untimed.sv", top);
    const std::string options = " -Wno-PINMISSING --top user ";
    return {options + files + " timed.sv", options + "timed.sv " + files,
            options + files + " untimed.sv"};
  }

  void check_lint(const std::string& module, const std::string& files) const {
    for (const std::string& design : around(module, files)) {
      CHECK_THAT(output("verilator --lint-only" + design + " 2>&1"),
                 !ContainsSubstring("%Warning"));
    }
  }

  /// Verilator's runtime is kept from one design to the next.
  [[nodiscard]] std::string simulate(const std::string& design) const {
    return output(
        "rm -f obj_dir/Vuser*\n"
        "verilator --binary -MAKEFLAGS '-o Vuser.mk' "
        "--output-split 0" +
        design + " >&2\nobj_dir/Vuser");
  }
};

TEST_CASE_METHOD(Design, "every RTL file waives the lack of a timescale, and sets none") {
  const std::string files =
      "$(find rtl/ constraints/ -name '*.sv') rtl/wrappers/*.v tb/project/packaging/*.v";
  CHECK(shell("grep -L 'verilator lint_off TIMESCALEMOD' " + files).out.empty());
  CHECK(shell("grep -lE '`timescale|timeunit' " + files).out.empty());

  // Without the waivers, the tests below would fail.
  const Outcome bare =
      shell("cp -RL rtl bare; sed -i /TIMESCALEMOD/d bare/*/*.sv\nverilator --lint-only" +
            around("fenwick_stream", "-F bare/fenwick_stream.f")[0]);
  CHECK_THAT(bare.err, ContainsSubstring("TIMESCALEMOD"));
}

TEST_CASE_METHOD(Design, "every top lints with and without a timescale, from each list") {
  for (const std::string top : {"fenwick_stream", "uwram_core", "uwram_serial"}) {
    check_lint(top + kSmall, "-F rtl/" + top + ".f");
    check_lint(top + kSmall, "-F rtl/uwram.f");
  }
  for (const std::string machine : {"fenwick_stream", "uwram_core"}) {
    std::string files = "-F rtl/" + machine;
    files += ".f rtl/wrappers/" + machine + "_ip.v";
    check_lint(machine + "_ip" + kSmall, files);
  }
  for (const std::string bus : {"uwram_axil_ip", "uwram_wishbone_ip", "uwram_cfu_ip"}) {
    check_lint(bus + " #(.WordBits(8), .LogCapacity(1))", "-F rtl/uwram.f");
  }
  for (const std::string board : {"ulx3s", "icebreaker"}) {
    check_lint(board + "_top" + kSmall,
               "-F rtl/uwram_serial.f constraints/board_reset.sv constraints/" + board + "/*.sv");
  }
}

TEST_CASE_METHOD(Design,
                 "the whole list builds and passes the self-test, with and without a timescale") {
  for (const std::string& design :
       around("uwram_selftest", "-F rtl/uwram.f tb/project/packaging/uwram_selftest.v")) {
    CHECK_THAT(simulate(design), ContainsSubstring("PASS: 400 responses"));
  }
}

TEST_CASE_METHOD(Design, "the one-file Verilog lints with and without a timescale, and builds") {
  REQUIRE(
      shell(make_verilog("TOP=stream W=8 LOGN=4") + make_verilog("TOP=core W=8 LOGN=4")).status ==
      0);
  check_lint("fenwick_stream", "out/verilog/stream-*/*.v");
  check_lint("uwram_core", "out/verilog/core-*/*.v");
  const std::string files =
      "-DUWRAM_FIXED=fenwick_stream out/verilog/stream-*/*.v tb/project/packaging/uwram_selftest.v";
  CHECK_THAT(simulate(around("uwram_selftest", files)[0]),
             ContainsSubstring("PASS: 400 responses"));

  // The file's waivers end with it.
  write("sloppy.sv", "module sloppy (input [1:0] a, output b);\n  assign b = a;\nendmodule\n");
  CHECK_THAT(shell("verilator --lint-only --top sloppy out/verilog/stream-*/*.v sloppy.sv").err,
             ContainsSubstring("%Warning-WIDTH"));
}

}  // namespace
}  // namespace uwram::test

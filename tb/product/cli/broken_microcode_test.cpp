// Deliberately broken microprograms must end in a report, status 1 and a command that works.
#include "support/catch.hpp"
#include "support/subprocess.hpp"
#include "uwram/microcode.hpp"

namespace uwram::test {
namespace {

using Catch::Matchers::ContainsSubstring;

constexpr const char* kWorkload = "array 3 1 4 1 5\naccess 3\nupdate 2 6\nsum 3\n";

/// The tuned program with its first `from` changed.
std::string mutant(const std::string& from, const std::string& to) {
  std::string source(builtin_source("scan/tuned.uasm").value());
  const std::size_t at = source.find(from);
  REQUIRE(at != std::string::npos);
  return source.replace(at, from.size(), to);
}

/// Runs the report's own command, which must fail in the same way and leave a waveform.
void check_reproduces(const Sandbox& box, const Outcome& first) {
  const std::string label = "  reproduce: ";
  const std::size_t at = first.err.find(label);
  REQUIRE(at != std::string::npos);
  const std::size_t start = at + label.size();
  const Outcome again = box.run(first.err.substr(start, first.err.find('\n', start) - start));
  CHECK(again.status == 1);
  // The input's name may differ; the line, the values and the cycle may not.
  const std::size_t line = first.err.find(':');
  CHECK_THAT(again.err, ContainsSubstring(first.err.substr(line, at - line)));
  CHECK(!box.read("uwram-failure.fst").empty());
}

TEST_CASE("a wrong sum ends in a mismatch report whose command reproduces it") {
  const Sandbox box;
  box.write("it's broken.uasm", mutant("\ndo_sum:", "\ndo_sum:\n and i, i, -2"));
  box.write("my $work.ops", kWorkload);
  const std::string input =
      GENERATE("'my $work.ops'", "-", "- <'my $work.ops'", "- --idle 40 --stall 40 --seed 5");
  CAPTURE(input);
  const Outcome got =
      box.run("uwram run " + input + " --width 16 --microcode \"it's broken.uasm\" --stats s.json",
              kWorkload);
  CHECK(got.status == 1);
  CHECK(got.out == "4\n10\n");
  CHECK_THAT(got.err, ContainsSubstring(":4: mismatch at operation 3, `sum 3`") &&
                          ContainsSubstring("machine:   value 10") &&
                          ContainsSubstring("expected:  value 14") && ContainsSubstring("cycle:"));
  CHECK_THAT(box.read("s.json"), ContainsSubstring("\"mismatches\": 1"));
  check_reproduces(box, got);
}

TEST_CASE("each kind of broken program is reported and reproduced") {
  const auto [from, to, report] = GENERATE(table<std::string, std::string, std::string>({
      {"\ndo_update:", "\ndo_update:\n st v, [0]", "final memory at word 0"},
      {"\ndo_update:", "\ndo_update:\n jmp do_update", "hung or failed at operation 2"},
      {"\ndo_sum:", "\ndo_sum:\n halt", "stopped:   at pc"},
      {"\nconstants:", "\nconstants:\n halt", "failed to start"},
      {"\nconstants:", "\nconstants:\n jmp constants", "failed to start"},
  }));
  CAPTURE(to);
  const Sandbox box;
  box.write("broken.uasm", mutant(from, to));
  const Outcome got = box.run("uwram run - --width 16 --microcode broken.uasm", kWorkload);
  CHECK(got.status == 1);
  CHECK_THAT(got.err, ContainsSubstring(report));
  check_reproduces(box, got);
}

TEST_CASE("the watchdog's limit can be set") {
  const Sandbox box;
  box.write("slow.uasm",
            mutant("\ndo_sum:", "\ndo_sum:\n mov t, 9000\nwait:\n sub t, t, 1\n bnez t, wait"));
  const std::string command = "uwram run - --width 16 --microcode slow.uasm --watchdog ";
  CHECK(box.run(command + "9000", kWorkload).status == 1);
  CHECK(box.run(command + "900000", kWorkload).status == 0);
}

TEST_CASE("a missing handler is bad input, not a mismatch") {
  const Sandbox box;
  box.write("partial.uasm", mutant("sum, do_sum", "user0, do_sum"));
  const Outcome got = box.run("uwram run - --width 16 --microcode partial.uasm", kWorkload);
  CHECK(got.status == 2);
  CHECK(got.out == "4\n");
  CHECK_THAT(got.err, ContainsSubstring("<stdin>:4: sum is not supported"));
}

TEST_CASE("the demo's failures are reproduced too") {
  // The first breaks the paper's example; the second only an index beyond it.
  const auto [fault, name] = GENERATE(table<std::string, std::string>({
      {" mov i, 0", "<paper>"},
      {" and i, i, 31", "<random>"},
  }));
  const Sandbox box;
  box.write("broken.uasm", mutant("\ndo_sum:", "\ndo_sum:\n" + fault));
  const Outcome got = box.run("uwram demo --width 16 --size 99 --seed 7 --microcode broken.uasm");
  CHECK(got.status == 1);
  CHECK_THAT(got.out, ContainsSubstring("FAIL") && !ContainsSubstring("PASS"));
  CHECK_THAT(got.err, ContainsSubstring(name));
  check_reproduces(box, got);
}

}  // namespace
}  // namespace uwram::test

// `uwram run` with --machine iss, and with --lockstep.
#include "support/catch.hpp"
#include "support/subprocess.hpp"

namespace uwram::test {
namespace {

using Catch::Matchers::ContainsSubstring;

constexpr const char* kWorkload = "array 3 1 4 1\nupdate 3 -2\nsum 3\naccess 3\n";

TEST_CASE("Lockstep and the simulator give the answers, and the simulator counts no cycles") {
  const Sandbox box;
  for (const std::string flags : {"--lockstep", "--machine iss"}) {
    const Outcome outcome = box.run("uwram run - --width 16 --stats s.json " + flags, kWorkload);
    INFO(outcome.err);
    CHECK(outcome.status == 0);
    CHECK(outcome.out == "6\n2\n");
  }
  CHECK_THAT(box.read("s.json"), ContainsSubstring("instructions_max") &&
                                     !ContainsSubstring("cycles") && !ContainsSubstring("latency"));
}

TEST_CASE("The simulator refuses what needs the RTL") {
  const Sandbox box;
  const std::string flags = GENERATE("--lockstep", "--wave w.fst");
  const Outcome outcome = box.run("uwram run - --machine iss " + flags, kWorkload);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring("use --machine core"));
  CHECK(box.files().empty());
}

TEST_CASE("A hang on the simulator is reported with a command that it can run") {
  const Sandbox box;
  box.write("spin.uasm", "on clear, spin\nrecv s1, s2\nspin: jmp spin\n");
  const Outcome outcome =
      box.run("uwram run - --machine iss --microcode spin.uasm --watchdog 50", kWorkload);
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err, ContainsSubstring("in 50 instructions") &&
                              ContainsSubstring("reproduce:") && !ContainsSubstring("--wave"));
}

}  // namespace
}  // namespace uwram::test

// The soak's runner is Python, and so are its checks.
#include <string>

#include "support/catch.hpp"
#include "support/subprocess.hpp"

TEST_CASE("the soak runs each seed once, and reports each failure") {
  const std::string checks = GENERATE("Plan", "Report");
  const uwram::test::Sandbox sandbox;
  sandbox.write("worker", UWRAM_SOAK_WORKER);
  sandbox.write("checkout", UWRAM_SOURCE_DIR);
  const uwram::test::Outcome outcome = sandbox.run(
      R"sh(SOAK_WORKER=$(cat worker) python3 -B "$(cat checkout)/tb/campaigns/soak/runner_checks.py" )sh" +
      checks);
  INFO(outcome.err);
  CHECK(outcome.status == 0);
}

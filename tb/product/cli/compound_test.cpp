// Set, bump, take and draw, and the choice of radix, from the command line.
#include "support/catch.hpp"
#include "support/subprocess.hpp"

namespace uwram::test {
namespace {

using Catch::Matchers::ContainsSubstring;
using Catch::Matchers::StartsWith;

TEST_CASE("every machine answers the compound operations") {
  const std::string machine = GENERATE("core", "iss", "stream", "stream --radix 16");
  CAPTURE(machine);
  const Sandbox box;
  const Outcome got =
      box.run("uwram run - --width 16 --stats s.json --machine " + machine,
              "array 5 0 7 0\nset 2 4\nbump 2 1\ntake 11 3\ndraw 16384\ntake 21 1\n");
  CHECK(got.status == 0);
  CHECK(got.out == "5 4\n3 10 7\n2 5 20\nnone\n");
  const bool is_stream = machine.rfind("stream", 0) == 0;
  CHECK_THAT(box.read("s.json"), ContainsSubstring(is_stream ? R"("take")" : R"("select")"));

  const Outcome random = box.run(
      "uwram generate --width 16 --size 300 --count 600 --selects --compound | "
      "uwram run - --width 16 --unsigned --machine " +
      machine);
  CHECK(random.status == 0);
  CHECK_THAT(random.err, StartsWith("uwram: 600 operations and 300 words of memory matched"));
}

TEST_CASE("any number of a compound answer may be wrapped, but an index never is") {
  const std::string text = "array 30000 30000\nbump 2 0\ndraw 65535\n";
  const Outcome got = Sandbox().run("uwram run - -q --width 16 --machine iss", text);
  CHECK(got.out == "30000 30000\n2 30000 -5536\n");
  CHECK_THAT(got.err,
             StartsWith("<stdin>:3: warning: the answer 60000") && ContainsSubstring("wrapped"));
}

TEST_CASE("only the stream engine has a radix, which its statistics record") {
  const Sandbox box;
  for (const char* arguments : {"run - --radix 16", "run - --machine iss --radix 16",
                                "demo --radix 16", "run - --machine stream --radix 4"}) {
    CAPTURE(arguments);
    const Outcome got = box.run(std::string("uwram ") + arguments, "size 1\n");
    CHECK(got.status == 2);
    CHECK_THAT(got.err, StartsWith("uwram: --radix: "));
  }
  CHECK(box.run("uwram run - --width 16 --machine stream --radix 16 --stats s.json", "size 1\n")
            .status == 0);
  CHECK_THAT(box.read("s.json"), ContainsSubstring(R"("radix": 16)"));
}

}  // namespace
}  // namespace uwram::test

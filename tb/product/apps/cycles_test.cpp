// What the applications cost, in cycles counted on the RTL.
#include <cstdint>
#include <string>

#include "support/catch.hpp"
#include "support/subprocess.hpp"

namespace uwram::test {
namespace {

std::uint64_t cycles_of(const Sandbox& box, const std::string& arguments) {
  const Outcome outcome = box.run("uwram-apps " + arguments);
  CAPTURE(arguments, outcome.err);
  REQUIRE(outcome.status == 0);
  return std::stoull(outcome.err.substr(outcome.err.rfind(": ") + 2));
}

TEST_CASE("at radix 16, a byte takes at most 1.2 cycles to compress and 30 to restore") {
  const Sandbox box;
  REQUIRE(box.run("seq 4000 >text").status == 0);  // Long enough for the counts to be halved.
  const std::uint64_t bytes = box.read("text").size();
  const std::uint64_t compress = cycles_of(box, "compress text --radix 16 -o archive");
  const std::uint64_t restore = cycles_of(box, "restore archive --radix 16 -o restored");
  CHECK(compress == 20'366);
  CHECK(restore == 511'506);
  CHECK(10 * compress <= 12 * bytes);
  CHECK(restore <= 30 * bytes);
  CHECK((box.read("restored") == box.read("text")));
  CHECK(box.run("uwram-apps compress text --machine iss | cmp - archive").status == 0);
}

TEST_CASE("a script's set and a draw each take one cycle of the stream engine") {
  const Sandbox box;
  REQUIRE(box.run("seq 100 >weights; seq -f 'set %g 7' 50 >sets").status == 0);
  box.write("one", "draw 1\nset 1 7\n");
  box.write("fifty", "draw 1\n" + box.read("sets"));
  const std::string sample = "sample weights --radix 16 ";
  const std::uint64_t least = cycles_of(box, sample + "--script one --draws 1");
  CHECK(cycles_of(box, sample + "--script fifty --draws 1") == least + 49);
  CHECK(cycles_of(box, sample + "--script one --draws 1001") == least + 1000);
}

}  // namespace
}  // namespace uwram::test

// The benchmark page's comparison, held to the routed table.
#include <string>

#include "support/catch.hpp"
#include "support/subprocess.hpp"

namespace uwram::test {
namespace {

using Catch::Matchers::ContainsSubstring;

constexpr const char* kCompare =
    "python3 -B '" UWRAM_SOURCE_DIR "/sim/bench/comparison.py' benchmarks.md";

class Pages : public Sandbox {
 public:
  Pages() {
    for (const std::string name : {"benchmarks.md", "fpga.md"}) {
      std::filesystem::copy(UWRAM_SOURCE_DIR "/docs/" + name, path(name));
    }
  }
};

TEST_CASE_METHOD(Pages, "the manual compares at the routed clock rate") {
  const std::string before = read("benchmarks.md");
  REQUIRE(run(kCompare).status == 0);
  INFO("docs/benchmarks.md is stale: run `make bench-compare`");
  CHECK(read("benchmarks.md") == before);
}

TEST_CASE_METHOD(Pages, "another routed rate changes the verdict, and a missing one is an error") {
  const std::string head = "| CONFIG | MHz | ns per operation |\n| --- | --: | --: |\n";
  write("fpga.md", head + "| `stream-w32-n16-ecp5` | 0.1 | 10000.0 |\n");
  REQUIRE(run(kCompare).status == 0);
  CHECK_THAT(read("benchmarks.md"), ContainsSubstring("at 0.1 MHz") &&
                                        ContainsSubstring("Fenwick tree on nothing") &&
                                        ContainsSubstring("tree on sum, update, mix and select."));
  write("fpga.md", head);
  CHECK_THAT(run(kCompare).err, ContainsSubstring("lack '`stream-w32-n16-ecp5`'"));
}

}  // namespace
}  // namespace uwram::test

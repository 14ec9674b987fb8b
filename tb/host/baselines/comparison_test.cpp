// The comparison in the benchmark page and the README, held to the routed table.
#include <string>

#include "support/catch.hpp"
#include "support/subprocess.hpp"

namespace uwram::test {
namespace {

using Catch::Matchers::ContainsSubstring;

constexpr const char* kCompare =
    "python3 -B '" UWRAM_SOURCE_DIR "/sim/bench/comparison.py' benchmarks.md README.md";

class Pages : public Sandbox {
 public:
  Pages() {
    for (const std::string name : {"benchmarks.md", "fpga.md"}) {
      std::filesystem::copy(UWRAM_SOURCE_DIR "/docs/" + name, path(name));
    }
    std::filesystem::copy(UWRAM_SOURCE_DIR "/README.md", path("README.md"));
  }
};

TEST_CASE_METHOD(Pages, "the manual compares at the routed clock rates") {
  const std::string name = GENERATE("benchmarks.md", "README.md");
  const std::string before = read(name);
  REQUIRE(run(kCompare).status == 0);
  INFO(name << " is stale: run `make bench-compare`");
  CHECK((read(name) == before));
}

TEST_CASE_METHOD(Pages, "other routed rates change the verdicts, and a missing one is an error") {
  write("benchmarks.md", R"(
| Job | Cycles | Fenwick | Wide, 16 children | Wide, 64 children |
| --- | --- | --- | --- | --- |
| Independent draws | 1.00 | 40.0 | 12.0 | 10.0 |
| Draws and sets | 2.00 | 40.0 | 10.0 | 12.0 |
| Dependent takes | 10.00 | 20.0 | 25.0 | 50.0 |

)" + read("benchmarks.md"));
  const std::string rates = R"(| CONFIG | MHz |
| --- | --: |
| `stream-w32-n12-ecp5` | 100.0 |
| `stream-w32-n16-ecp5` | 1.0 |
| `sampler-w32-n12-ecp5` | 200.0 |
)";
  write("fpga.md", rates + "| `coder-w16-n8-ecp5` | 125.0 |\n");
  REQUIRE(run(kCompare).status == 0);
  for (const std::string name : {"benchmarks.md", "README.md"}) {
    CHECK_THAT(read(name),
               ContainsSubstring("draws | 2^12 | 200 | 5.0 | 10.0 | 40.0 | Engine, 2.0x |") &&
                   ContainsSubstring("sets | 2^12 | 200 | 10.0 | 10.0 | 40.0 | Neither |") &&
                   ContainsSubstring("takes | 2^8 | 125 | 80.0 | 25.0 | 20.0 | CPU, 4.0x |") &&
                   ContainsSubstring("sums | 2^12 | 100 | 10.0 |") &&
                   ContainsSubstring("selects | 2^16 | 1 | 1000.0 |"));
  }
  write("fpga.md", rates);
  CHECK_THAT(run(kCompare).err, ContainsSubstring("lack '`coder-w16-n8-ecp5`'"));
}

}  // namespace
}  // namespace uwram::test

// The C driver by custom instructions, with words of 64 bits. `make soc` runs it with 32, on a CPU.
#define UWRAM_WORD_BITS 64
#define UWRAM_CFU 1
#include "every_call.hpp"
#include "rtl/bus/rig.hpp"

namespace {
uwram::test::bus::Rig*& the_rig() {
  static uwram::test::bus::Rig* rig = nullptr;
  return rig;
}
}  // namespace

uint32_t test_cfu_call(unsigned function, uint32_t first, uint32_t second) {
  return the_rig()->call(function, first, second).data;
}

namespace uwram::test {
namespace {

TEST_CASE("every call agrees with the golden model by custom instructions") {
  const bus::Design design = GENERATE(bus::kQuick, bus::kBumpAndDraw);
  bus::Rig rig(design);
  the_rig() = &rig;
  uwram_device device;
  REQUIRE(GENERATE(&uwram_init, &uwram_init_small)(&device, 0x8000'1000) == UWRAM_OK);
  check_every_call(&device, design.info());

  // An index that the driver refuses leaves no trace, also once a batch has changed n.
  rig.batch().commands = {{Op::Clear, 3}};
  rig.idle(4);
  REQUIRE(uwram_fence(&device, nullptr) == UWRAM_OK);
  for (const std::uint32_t index : {0U, 4U, (1U << 21) + 1, ~0U}) {
    CHECK(uwram_update(&device, index, 1) == UWRAM_OUT_OF_RANGE);
  }
  CHECK(uwram_update(&device, 3, 5) == UWRAM_OK);
  uwram_word sum = 0;
  CHECK(uwram_sum(&device, 3, &sum) == UWRAM_OK);
  CHECK(sum == 5);
  CHECK(uwram_fence(&device, nullptr) == UWRAM_OK);
}

}  // namespace
}  // namespace uwram::test

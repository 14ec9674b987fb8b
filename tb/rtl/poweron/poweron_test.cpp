// A user's bench may clock a design for any time before it resets it. Every register then holds
// what it powered on with, and no assertion may take that for a fault.
#include <verilated.h>

#include <array>
#include <cstdint>
#include <memory>
#include <random>

#include "Vbus_bank.h"
#include "Vcompact_w8.h"
#include "Vcore_multiply.h"
#include "Vcore_w8.h"
#include "Vdecoder_model.h"
#include "Vreplay_sampler.h"
#include "Vserial_core.h"
#include "Vserial_extended.h"
#include "Vserial_stream.h"
#include "Vstream_tiny.h"
#include "Vstream_wide.h"
#include "support/catch.hpp"

namespace {

/// Powers on `seeds` models, each with other random registers and inputs, and resets each late.
/// `drive(model, clock, reset, random)` sets the inputs. Returns how many assertions failed.
template <class Model, class Drive>
int failures(int seeds, const Drive& drive) {
  constexpr int kRandomise = 2;
  int count = 0;
  for (int seed = 1; seed <= seeds; ++seed) {
    VerilatedContext context;
    context.threads(1);
    context.randReset(kRandomise);
    context.randSeed(seed);
    context.errorLimit(1'000'000);
    const auto model = std::make_unique<Model>(&context);
    std::mt19937 random(seed);
    const unsigned reset_at = random() % 80;
    for (unsigned clock = 0; clock < reset_at + 40; ++clock) {
      const std::uint32_t bits = random();
      for (const bool level : {false, true}) {
        drive(*model, level, clock == reset_at, bits);
        model->eval();
      }
    }
    count += context.errorCount();
  }
  return count;
}

constexpr auto kPlain = [](auto& model, bool clock, bool reset, std::uint32_t /*bits*/) {
  model.clk_i = clock;
  model.rst_ni = !reset;
};

TEST_CASE("no assertion of a core fires before its first reset") {
  const auto drive = [](auto& model, bool clock, bool reset, std::uint32_t bits) {
    model.clk = clock;
    model.reset = reset;
    model.command_valid = bits % 2;
    model.response_ready = bits / 2 % 2;
    model.command_code = bits / 4 % 16;
  };
  CHECK(failures<Vcore_w8>(3000, drive) == 0);
  CHECK(failures<Vcore_multiply>(1000, drive) == 0);
  CHECK(failures<Vcompact_w8>(1000, drive) == 0);
}

TEST_CASE("no assertion of a stream engine fires before its first reset") {
  // WordBits, LogCapacity, LogRadix and the switches, as in stream_bank.sv.
  const auto engine = [](std::array<std::uint8_t, 4> name) {
    return [name](auto& model, bool clock, bool reset, std::uint32_t bits) {
      model.word_bits = name[0];
      model.log_capacity = name[1];
      model.log_radix = name[2];
      model.switches = name[3];
      model.clk = clock;
      model.rst_n = !reset;
      model.command_valid = bits % 2;
      model.response_ready = bits / 2 % 2;
      model.command_header = (bits & 0xF000'0000U) | bits / 4 % 8;
      if (reset && clock) REQUIRE(model.exists == 1);
    };
  };
  for (const std::uint8_t switches : {0, 32, 64, 96}) {
    CHECK(failures<Vstream_tiny>(200, engine({16, 4, 1, switches})) == 0);
  }
  CHECK(failures<Vstream_wide>(60, engine({16, 5, 2, 63})) == 0);
  CHECK(failures<Vstream_wide>(60, engine({8, 2, 1, 127})) == 0);
  CHECK(failures<Vstream_wide>(60, engine({16, 7, 1, 191})) == 0);
  CHECK(failures<Vstream_wide>(60, engine({8, 2, 1, 255})) == 0);
}

TEST_CASE("no assertion of a bus top fires before its first reset") {
  for (unsigned design = 0; design < 7; ++design) {
    CAPTURE(design);
    const auto drive = [design](Vbus_bank& model, bool clock, bool reset, std::uint32_t /*bits*/) {
      model.design_number = design;
      model.clk = clock;
      model.rst_n = !reset;
    };
    CHECK(failures<Vbus_bank>(100, drive) == 0);
  }
}

TEST_CASE("no assertion of the serial link or an example fires before its first reset") {
  CHECK(failures<Vserial_stream>(500, kPlain) == 0);
  CHECK(failures<Vserial_core>(500, kPlain) == 0);
  CHECK(failures<Vserial_extended>(500, kPlain) == 0);
  CHECK(failures<Vdecoder_model>(100, kPlain) == 0);
  CHECK(failures<Vreplay_sampler>(100, kPlain) == 0);
}

}  // namespace

// rtl/examples/decoder_model.sv, with Halves, restores what `uwram-apps compress` wrote. The range
// decoder around it is written from the archive's format, and has no model of its own.
#include <verilated.h>

#include <cstdint>
#include <random>
#include <string>
#include <string_view>

#include "Vdecoder_halving.h"
#include "support/catch.hpp"
#include "support/require.hpp"
#include "support/subprocess.hpp"

namespace uwram::test {
namespace {

class Decoder {
 public:
  Decoder() {
    model_.rst_ni = 0;
    model_.point_valid_i = 0;
    model_.symbol_ready_i = 1;
    tick();
    model_.rst_ni = 1;
  }

  std::string restore(std::string_view archive) {
    constexpr std::size_t kHeaderBytes = 5;
    constexpr std::size_t kCheckBytes = 4;
    std::string text;
    archive.remove_prefix(kHeaderBytes);
    while (const unsigned length = two_bytes(archive)) {
      const unsigned size = two_bytes(archive);
      text += block(archive.substr(0, size), length);
      archive.remove_prefix(size + kCheckBytes);
    }
    return text;
  }

  unsigned halvings = 0;

 private:
  static unsigned two_bytes(std::string_view& bytes) {
    const unsigned number =
        static_cast<std::uint8_t>(bytes.at(0)) | static_cast<std::uint8_t>(bytes.at(1)) << 8;
    bytes.remove_prefix(2);
    return number;
  }

  std::string block(std::string_view code, unsigned length) {
    const std::uint64_t old_total = total();
    offer(length);
    if (total() < old_total) ++halvings;

    std::string text;
    std::uint64_t offset = 0;
    std::uint64_t range = 1;
    std::size_t next = 0;
    while (text.size() < length) {
      for (; next < 4 || range < 1U << 24; range <<= 8) {
        offset = offset << 8 | static_cast<std::uint8_t>(code.at(next++));
      }
      const std::uint64_t step = range / total();
      offer(offset / step);
      wait_for(model_.symbol_valid_o);
      text.push_back(static_cast<char>(model_.symbol_o));
      offset -= step * model_.start_o;
      range = step * model_.count_o;
      tick();
    }
    return text;
  }

  std::uint64_t total() {
    wait_for(model_.point_ready_o);
    return model_.total_o;
  }

  void offer(std::uint64_t point) {
    model_.point_i = point;
    model_.point_valid_i = 1;
    tick();
    model_.point_valid_i = 0;
  }

  void wait_for(const CData& signal) {
    for (unsigned clocks = 0; signal == 0; ++clocks) {
      require(clocks < 5000, "the model hangs");
      tick();
    }
  }

  void tick() {
    for (const bool level : {false, true}) {
      model_.clk_i = level;
      model_.eval();
    }
  }

  VerilatedContext context_;
  Vdecoder_halving model_{&context_};
};

// After two blocks the total is 64,256. So 319 more bytes just fit, and 320 do not.
TEST_CASE("the example decoder model halves its counts just when `compress` does") {
  const auto [length, halvings] =
      GENERATE(table<std::size_t, unsigned>({{16'319, 0}, {16'320, 1}, {33'000, 3}}));
  std::mt19937 random(1);
  std::string text;
  while (text.size() < length) {  // The common bytes drift, so that a stale model would show.
    text.push_back(static_cast<char>(text.size() / 200 + random() % 9 * (random() % 9)));
  }
  const Sandbox box;
  box.write("text", text);
  REQUIRE(box.run("uwram-apps compress text -o archive").status == 0);

  Decoder decoder;
  CHECK((decoder.restore(box.read("archive")) == text));
  CHECK(decoder.halvings == halvings);
}

}  // namespace
}  // namespace uwram::test

// Instrumented models under the names that the benches of tb/rtl/core, tb/rtl/stream and
// tb/rtl/board use, so that their test cases run unchanged. The build names the models in
// UWRAM_SMALL_* and UWRAM_SERIAL_*.
//
// The environment gives UWRAM_MUTANT, the fault to switch on; UWRAM_EVALUATIONS, the watchdog's
// limit; and UWRAM_COVERAGE, the start of the names of the files to write.
#pragma once

#include <verilated.h>

#include <cstdint>
#include <stdexcept>

#include UWRAM_SERIAL_CORE_HEADER
#include UWRAM_SERIAL_STREAM_HEADER
#include UWRAM_SMALL_CORE_HEADER
#include UWRAM_SMALL_STREAM_HEADER

namespace uwram::test {

/// Ends this round of a test case, which asked for a machine that is not built, with no verdict.
[[noreturn]] void pass_over();

void choose_mutant(VerilatedContext& context);
void count_evaluation();
void forget_coverage(VerilatedContext& context);
void save_coverage(VerilatedContext& context);

template <class Model>
class Instrumented : public Model {
 public:
  explicit Instrumented(VerilatedContext* context) : Model(context) { choose_mutant(*context); }
  ~Instrumented() override {
    Verilated::threadContextp(this->contextp());
    if (evaluations_ > kPowerOn) save_coverage(*this->contextp());
  }

  void eval() {
    count_evaluation();
    Model::eval();
    if (++evaluations_ == kPowerOn) forget_coverage(*this->contextp());
  }

  template <class Wave>
  void trace(Wave* /*wave*/, int /*levels*/) {
    throw std::logic_error("an instrumented model has no waveform");
  }

 private:
  /// Two a clock. Until the core has booted, random power-on contents reach lines by luck, and
  /// zeroing them toggles bits.
  static constexpr std::uint64_t kPowerOn = 600;

  std::uint64_t evaluations_ = 0;
};

class SmallStream : public Instrumented<UWRAM_SMALL_STREAM> {
 public:
  using Instrumented::Instrumented;

  void eval() {
    Instrumented::eval();
    if (!exists) pass_over();
  }
};

class AbsentStream : public SmallStream {
 public:
  explicit AbsentStream(VerilatedContext* context) : SmallStream((pass_over(), context)) {}
};

}  // namespace uwram::test

using Vcore_w8 = uwram::test::Instrumented<UWRAM_SMALL_CORE>;
using Vserial_core = uwram::test::Instrumented<UWRAM_SERIAL_CORE>;
using Vserial_stream = uwram::test::Instrumented<UWRAM_SERIAL_STREAM>;
using Vstream_tiny = uwram::test::SmallStream;
using Vstream_wide = uwram::test::SmallStream;
using Vstream_sweep = uwram::test::AbsentStream;

// The benches, compiled against the instrumented models.
#include "campaigns/coverage/small_models.hpp"

#include <verilated_cov.h>

#include <cstdio>
#include <cstdlib>
#include <string>

#include "rtl/board/rig.cpp"
#include "rtl/core/bench.cpp"
#include "rtl/core/reset_test.cpp"  // It makes a model of its own.
#include "rtl/lockstep/cores.hpp"
#include "rtl/stream/bench.cpp"
#include "support/catch.hpp"

namespace uwram {

std::unique_ptr<Machine> make_core(unsigned /*width*/, const RtlOptions& /*options*/) {
  test::pass_over();
}

namespace test {
namespace {

std::string setting(const char* name, const char* otherwise) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : otherwise;
}

/// Ends any hang that a bench's own watchdog does not see, and tells how long a passing run is.
struct Evaluations {
  ~Evaluations() { fmt::print("evaluations {}\n", count); }

  std::uint64_t limit = std::stoull(setting("UWRAM_EVALUATIONS", "0"));
  std::uint64_t count = 0;
} evaluations;

}  // namespace

std::unique_ptr<Machine> full_core(unsigned width, const RtlOptions& options) {
  return uwram::make_machine(width, options);
}

std::unique_ptr<Machine> partial_core(Isa /*set*/) { pass_over(); }

// Catch2 takes this to mean that the failure, if any, has been recorded already.
void pass_over() { throw Catch::TestFailureException{}; }

void choose_mutant(VerilatedContext& context) {
  const std::string argument = "+mutant=" + setting("UWRAM_MUTANT", "0");
  const char* text = argument.c_str();
  context.commandArgs(1, &text);
}

void count_evaluation() {
  if (++evaluations.count != evaluations.limit) return;
  std::fputs("the cycle watchdog ended the run\n", stderr);
  std::_Exit(EXIT_FAILURE);
}

void forget_coverage(VerilatedContext& context) { context.coveragep()->zero(); }

void save_coverage(VerilatedContext& context) {
  static unsigned saved = 0;
  const std::string stem = setting("UWRAM_COVERAGE", "");
  if (!stem.empty()) context.coveragep()->write(fmt::format("{}-{}.dat", stem, saved++).c_str());
}

}  // namespace test
}  // namespace uwram

// The engines of a Verilated stream_bank.
#include <verilated.h>

#include <memory>
#include <stdexcept>

#include "Vstream_sweep.h"
#include "Vstream_tiny.h"
#include "Vstream_wide.h"
#include "bench.hpp"
#include "engine.hpp"

namespace uwram::test {
namespace {

template <class Model>
class BankEngine final : public Engine {
 public:
  BankEngine(const Config& config, int seed) {
    constexpr int kRandomise = 2;
    context_.randReset(kRandomise);
    context_.randSeed(seed);
    model_ = std::make_unique<Model>(&context_);
    model_->word_bits = config.width;
    model_->log_capacity = config.log_capacity;
    model_->log_radix = config.log_radix;
    model_->switches = config.extensions | (config.has_select ? 32U : 0U) |
                       (config.zeroed_rams ? 64U : 0U) | (config.low_latency ? 128U : 0U);
    model_->clk = 0;
    model_->eval();
    if (!model_->exists) throw std::invalid_argument("stream_bank has no such engine");
  }

  Outputs tick(const Inputs& inputs) override {
    const Outputs before = sample();
    model_->rst_n = !inputs.reset;
    model_->command_valid = inputs.valid;
    const auto op = static_cast<std::uint32_t>(inputs.command.op);
    model_->command_header = op << kIndexBits | inputs.command.index;
    model_->command_top = inputs.spare << 4 | op >> 4;
    model_->command_extra = inputs.command.extra;
    model_->command_value = inputs.command.value;
    model_->command_last = inputs.command.last;
    model_->response_ready = inputs.ready;
    model_->clk = 0;
    model_->eval();
    const Outputs seen = sample();
    if (!inputs.reset && seen.valid && model_->response_top > 1) {
      throw std::runtime_error("a response has a flag that does not exist");
    }
    if (seen.ready != before.ready || seen.valid != before.valid ||
        seen.response != before.response) {
      throw std::runtime_error("an output followed an input without a clock edge");
    }
    model_->clk = 1;
    model_->eval();
    return seen;
  }

 private:
  [[nodiscard]] Outputs sample() const {
    const std::uint32_t header = model_->response_header;
    return {model_->command_ready != 0,
            model_->response_valid != 0,
            {static_cast<Status>(header >> kIndexBits), header & ((1U << kIndexBits) - 1),
             model_->response_value, model_->response_last != 0, model_->response_extra,
             (model_->response_top & 1) != 0}};
  }

  VerilatedContext context_;
  std::unique_ptr<Model> model_;
};

std::unique_ptr<Engine> make_engine(const Config& config, int seed) {
  if (config.wide()) return std::make_unique<BankEngine<Vstream_wide>>(config, seed);
  if (config.log_capacity == 2 || config.log_capacity == 4) {
    return std::make_unique<BankEngine<Vstream_tiny>>(config, seed);
  }
  return std::make_unique<BankEngine<Vstream_sweep>>(config, seed);
}

}  // namespace

Bench::Bench(const Config& config, int seed) : Bench(config, make_engine(config, seed), seed) {}

}  // namespace uwram::test

#include "rig.hpp"

#include <verilated.h>

#include <stdexcept>

#include "Vbus_bank.h"

namespace uwram::test::bus {
namespace {

constexpr unsigned kSlaveError = 2;

void require(bool holds, const char* otherwise) {
  if (!holds) throw std::runtime_error(otherwise);
}

bool is_error(unsigned resp) {
  require(resp == 0 || resp == kSlaveError, "a response is neither OKAY nor SLVERR");
  return resp == kSlaveError;
}

VerilatedContext* randomised(VerilatedContext& context, int seed) {
  constexpr int kRandomise = 2;
  context.randReset(kRandomise);
  context.randSeed(seed);
  return &context;
}

}  // namespace

MachineInfo Design::info() const {
  MachineInfo info;
  info.width = width;
  info.log_capacity = log_capacity;
  info.programmable = is_core;
  info.has_select = has_select;
  info.has_set = (extensions & kSet) != 0;
  info.has_bump = (extensions & kBump) != 0;
  info.has_take = (extensions & kTake) != 0;
  info.has_draw = (extensions & kDraw) != 0;
  info.has_overflow = (extensions & kOverflow) != 0;
  return info;
}

struct Rig::Model {
  explicit Model(int seed) : pins(randomised(context, seed)) {}

  VerilatedContext context;
  Vbus_bank pins;
};

Rig::Rig(const Design& design, int seed) : design_(design), model_(std::make_unique<Model>(seed)) {
  model_->pins.design_number = design.number;
  reset();
}

// The model unregisters from the current context, which may be that of another rig.
Rig::~Rig() { Verilated::threadContextp(&model_->context); }

void Rig::reset(const Inputs& inputs) {
  batch_.commands.clear();
  offering_ = false;
  model_->pins.rst_n = 0;
  tick(inputs);
  model_->pins.rst_n = 1;
  refused_.reset();
}

bool Rig::interrupt() const { return model_->pins.irq != 0; }

void Rig::idle(unsigned clocks) {
  for (; clocks > 0; --clocks) tick({});
}

Outputs Rig::tick(const Inputs& inputs) {
  Vbus_bank& pins = model_->pins;
  constexpr std::uint32_t kAddressMask = (1U << 27) - 1;
  pins.write_address = inputs.write_address & kAddressMask;
  pins.read_address = inputs.read_address & kAddressMask;
  pins.write_data = inputs.data;
  pins.strobe = inputs.strobe;
  pins.awvalid = inputs.awvalid;
  pins.wvalid = inputs.wvalid;
  pins.bready = inputs.bready;
  pins.arvalid = inputs.arvalid;
  pins.rready = inputs.rready;
  pins.cyc = inputs.cyc;
  pins.stb = inputs.stb;
  pins.we = inputs.we;
  pins.cfu_cmd_valid = inputs.cfu_valid;
  pins.cfu_cmd_function_id = inputs.function;
  pins.cfu_cmd_inputs_0 = inputs.first;
  pins.cfu_cmd_inputs_1 = inputs.second;
  pins.cfu_rsp_ready = inputs.cfu_ready;
  drive_batch();
  pins.clk = 0;
  pins.eval();

  const Outputs seen{pins.read_data,
                     pins.bresp,
                     pins.rresp,
                     pins.awready != 0,
                     pins.wready != 0,
                     pins.bvalid != 0,
                     pins.arready != 0,
                     pins.rvalid != 0,
                     pins.ack != 0,
                     pins.err != 0,
                     pins.stall != 0,
                     pins.cfu_cmd_ready != 0,
                     pins.cfu_rsp_valid != 0,
                     pins.cfu_rsp_outputs_0};
  if (pins.rst_n != 0) sample_batch();
  pins.clk = 1;
  pins.eval();
  ++clocks_;
  return seen;
}

void Rig::drive_batch() {
  Vbus_bank& pins = model_->pins;
  offering_ =
      !batch_.commands.empty() && (offering_ || !batch_.source_offers || batch_.source_offers());
  // Between offers, a command that would do harm if it were taken.
  const Command command = offering_ ? batch_.commands.front() : Command{Op::Clear, 1};
  const auto op = static_cast<std::uint32_t>(command.op);
  pins.command_valid = offering_;
  pins.command_header = op << kIndexBits | command.index;
  pins.command_top = op >> kCodeBits;
  pins.command_value = command.value;
  pins.command_extra = command.extra;
  pins.command_last = command.last;
  pins.response_ready = !batch_.sink_takes || batch_.sink_takes();
}

void Rig::sample_batch() {
  const Vbus_bank& pins = model_->pins;
  if (offering_ && pins.command_ready != 0) {
    batch_.commands.pop_front();
    offering_ = false;
  }
  if (pins.response_valid == 0) {
    refused_.reset();  // The register `reset` withdraws a response.
    return;
  }
  const Response response{static_cast<Status>(pins.response_header >> kIndexBits),
                          pins.response_header & ((1U << kIndexBits) - 1),
                          pins.response_value,
                          pins.response_last != 0,
                          pins.response_extra,
                          (pins.response_top & 1) != 0};
  require(!refused_ || *refused_ == response, "a batch's response changed while it waited");
  refused_.reset();
  if (pins.response_ready != 0) {
    batch_.responses.push_back(response);
  } else {
    refused_ = response;
  }
}

Reply Rig::read(std::uint32_t address) {
  Inputs inputs;
  // What a read must ignore would, as a write, change something.
  inputs.data = ~0U;
  inputs.strobe = 0xf;
  inputs.read_address = address;
  inputs.write_address = design_.port == Port::Axi ? ~address : address;
  inputs.arvalid = true;
  return access(inputs);
}

Reply Rig::write(std::uint32_t address, std::uint32_t data, unsigned strobe) {
  Inputs inputs;
  inputs.data = data;
  inputs.strobe = strobe;
  inputs.write_address = address;
  inputs.read_address = ~address;
  inputs.awvalid = inputs.wvalid = inputs.we = true;
  return access(inputs);
}

Reply Rig::call(unsigned function, std::uint32_t first, std::uint32_t second) {
  Inputs inputs;
  inputs.cfu_valid = inputs.cfu_ready = true;
  inputs.function = function;
  inputs.first = first;
  inputs.second = second;
  const Outputs taken = tick(inputs);
  require(taken.cfu_ready && !taken.cfu_valid, "an idle port did not take a custom instruction");

  // What follows on the wires is not on offer.
  inputs.cfu_valid = false;
  inputs.function ^= 1;
  inputs.first = inputs.second = 1;
  for (unsigned clocks = 2; clocks <= (1U << design_.log_timeout) + 2; ++clocks) {
    if (const Outputs seen = tick(inputs); seen.cfu_valid) return {seen.result, false, clocks};
  }
  throw std::runtime_error("a custom instruction outlasted the timeout");
}

Reply Rig::access(Inputs inputs) {
  inputs.cyc = inputs.stb = inputs.bready = inputs.rready = true;
  const bool writes = inputs.we;
  constexpr unsigned kOverhead = 3;
  for (unsigned clocks = 1; clocks <= (1U << design_.log_timeout) + kOverhead; ++clocks) {
    const Outputs seen = tick(inputs);
    const std::uint32_t data = writes ? 0 : seen.data;
    if (design_.port == Port::Wishbone) {
      require(int{seen.ack} + int{seen.err} + int{seen.stall} == 1,
              "not one of ACK, ERR and STALL");
      if (!seen.stall) return {data, seen.err, clocks};
      continue;
    }
    require(!(writes ? seen.rvalid : seen.bvalid), "a response of the wrong kind");
    if (seen.bvalid || seen.rvalid) {
      require(!inputs.awvalid && !inputs.wvalid && !inputs.arvalid, "a response came too soon");
      return {data, is_error(writes ? seen.bresp : seen.rresp), clocks};
    }
    inputs.awvalid = inputs.awvalid && !seen.awready;
    inputs.wvalid = inputs.wvalid && !seen.wready;
    inputs.arvalid = inputs.arvalid && !seen.arready;
  }
  throw std::runtime_error("an access outlasted the timeout");
}

}  // namespace uwram::test::bus

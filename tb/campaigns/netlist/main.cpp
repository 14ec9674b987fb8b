// Holds one netlist to the golden model's answers and to its RTL's timing. The argument names the
// netlist in messages.
#include <fmt/format.h>

#include <exception>
#include <memory>
#include <string>
#include <vector>

#include "axis_host.hpp"
#include "subject.hpp"
#include "support/random_words.hpp"
#include "traffic.hpp"
#include "twin_pins.hpp"
#include "uwram/assembler.hpp"
#include "uwram/isa.hpp"
#include "uwram/iss.hpp"
#include "uwram/loader.hpp"
#include "uwram/microcode.hpp"

namespace uwram::test {
namespace {

/// The formula of docs/stream.md.
unsigned stream_latency(const MachineInfo& info) {
  const unsigned log_radix = subject_log_radix();
  const unsigned levels = (info.log_capacity + log_radix - 1) / log_radix;
  if (subject_low_latency()) return 2 + levels + (info.has_set ? 2 : 0) + (info.has_draw ? 2 : 0);
  if (log_radix > 1 || is_extended(info)) {
    return 2 + 5 * levels + (info.has_set ? 5 : 0) + (info.has_draw ? 4 : 0);
  }
  unsigned stages = 0;
  while (1U << stages < info.log_capacity) ++stages;
  return info.has_select ? 4 * info.log_capacity + 6 : 8 + stages;
}

/// Answers `user0` with a digest of every vector instruction's result. Each runs on two ultrawords
/// from memory, and then on the command's index as y, with its value as the mask.
Program vector_program() {
  std::string source = R"(
          .isa vector
          on user0, body
    next: recv s2, s1
    body: fact s4, width
          uld u1, [1]
          add s4, s4, 1
          uld u2, [s4]
  )";
  for (const InstructionSpec& spec : instruction_table()) {
    if (spec.isa != Isa::Vector) continue;
    for (const Instruction& instruction : {Instruction{spec.opcode, 3, 1, 2, 0, true, false, 0},
                                           Instruction{spec.opcode, 3, 1, 0, 1, false, false, 2}}) {
      source += fmt::format("{}\n ladd u4, u4, u3\n ladd u4, u4, s3\n scan u4, u4\n",
                            disassemble(encode(instruction)));
    }
  }
  return assemble(source + "total s4, u4\n reply s4\n jmp next");
}

struct Totals {
  std::uint64_t responses = 0;
  std::uint64_t cycles = 0;
};

/// One power-on.
class Run {
 public:
  explicit Run(const RtlOptions& options)
      : host_(std::make_unique<TwinPins>(netlist_pins(options), rtl_pins(options)), options),
        info_(host_.info()),
        traffic_(info_, options.seed),
        fixed_latency_(!info_.programmable && options.stall_percent == 0) {}

  Totals go() {
    exercise();
    if (info_.programmable) {
      if (has(Opcode::Umul)) exercise(builtin_program(Isa::Multiply, "tuned"));
      if (has(Opcode::Lmul)) check(vector_exchanges());
      exercise(builtin_program(Isa::Scan, "paper"));
    }
    for (int k = 0; k < 3; ++k) {
      interrupt();
      check(traffic_.burst(burst_length() / 4, false));
    }
    return {responses_, host_.cycles()};
  }

 private:
  /// The core takes 5 to some tens of cycles over a command, and the stream engine one.
  [[nodiscard]] unsigned burst_length() const { return info_.programmable ? 60 : 600; }

  void exercise() {
    for (const std::uint32_t size : {1 + traffic_.below(info_.capacity() - 1), 0U}) {
      check(traffic_.burst(burst_length(), false));
      check(traffic_.burst(burst_length() / 2, true));
      check({traffic_.clear(info_.capacity() + 1), traffic_.clear(size)});
    }
  }

  void exercise(const Program& program) {
    start_program(host_, program);
    check({traffic_.clear(0)});
    exercise();
  }

  /// Runs `vector_program` on random words. The instruction-set simulator gives the answers.
  std::vector<Exchange> vector_exchanges() {
    std::vector<Command> commands = load_commands(vector_program().words);
    commands.push_back({Op::Start});
    RandomWords random(info_.width, traffic_.below(1000));
    for (unsigned round = 0; round < 8; ++round) {
      for (std::uint32_t index = 1; index <= 2 * info_.width; ++index) {
        commands.push_back({Op::Write, index, random.word()});
      }
      commands.push_back({Op::User0, random.below(info_.width + 2), random.word()});
    }
    const auto simulator = make_iss(info_.width, info_.log_capacity);
    std::vector<Exchange> exchanges;
    for (const Command& command : commands) {
      simulator->send(command);
      simulator->drain();
      const std::optional<Completion> done = simulator->pop();
      if (!done) fail(command, "got no response from the simulator");
      if (done->response.status != Status::Ok) {
        fail(command, fmt::format("gave ({}) on the simulator", describe(done->response)));
      }
      exchanges.push_back({command, done->response});
    }
    return exchanges;
  }

  /// Replaces the program.
  bool has(Opcode opcode) {
    for (const Command& half : load_commands({encode({opcode}), encode({Opcode::Halt})})) {
      host_.send(half);
    }
    host_.send({Op::Start});
    host_.drain();
    Status last = Status::Ok;
    while (const auto done = host_.pop()) last = done->response.status;
    return last == Status::Halted;
  }

  /// Resets with commands in flight.
  void interrupt() {
    for (std::uint32_t index = 1; index <= 4; ++index) host_.send({Op::Update, index, index});
    if (info_.has_take) host_.send({Op::Take, 0, 0, false, 1});
    host_.idle(traffic_.below(24));
    host_.reset();
    traffic_.reset();
  }

  void check(const std::vector<Exchange>& exchanges) {
    for (const Exchange& exchange : exchanges) host_.send(exchange.command);
    host_.drain();
    for (const auto& [command, expected] : exchanges) {
      const std::optional<Completion> done = host_.pop();
      if (!done) fail(command, "got no response");
      if (done->response != expected) {
        fail(command,
             fmt::format("gave ({}) at cycle {}; the golden model gives ({})",
                         describe(done->response), done->responded_at, describe(expected)));
      }
      const bool may_wait =
          info_.has_set && info_.has_take && (command.op == Op::Set || command.op == Op::Clear);
      if (fixed_latency_ && !may_wait && done->latency() != stream_latency(info_)) {
        fail(command,
             fmt::format("took {} cycles, not {}", done->latency(), stream_latency(info_)));
      }
      ++responses_;
    }
  }

  [[noreturn]] static void fail(const Command& command, const std::string& what) {
    throw MachineError(
        fmt::format("{} {} {} {}", name(command.op), command.index, command.value, what));
  }

  AxisHost host_;
  MachineInfo info_;
  Traffic traffic_;
  bool fixed_latency_;
  std::uint64_t responses_ = 0;
};

Totals run_all() {
  // At full rate, then with gaps and enough back-pressure to fill the output queue.
  const std::vector<RtlOptions> hosts = {{"", 0, 0, 1}, {"", 20, 80, 2}};
  Totals totals;
  for (const RtlOptions& options : hosts) {
    const Totals run = Run(options).go();
    totals.responses += run.responses;
    totals.cycles += run.cycles;
  }
  return totals;
}

}  // namespace
}  // namespace uwram::test

int main(int argc, char** argv) {
  const char* label = argc > 1 ? argv[1] : "netlist";
  try {
    const auto totals = uwram::test::run_all();
    fmt::print("{}: {} responses match the golden model, and {} cycles the RTL\n", label,
               totals.responses, totals.cycles);
    return 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}: FAILED: {}\n", label, error.what());
    return 1;
  }
}

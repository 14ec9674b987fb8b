// The SystemC modules are built at one size, so the fast model's cycle counts at the other widths
// are held to the models that the `uwram` command runs.
#include "cycles.hpp"

#include <array>
#include <random>
#include <vector>

#include "support/catch.hpp"
#include "uwram/rtl_machine.hpp"

namespace uwram::systemc {
namespace {

void check_cycles(Machine& machine) {
  const MachineInfo info = machine.info();
  std::mt19937 random(info.width);
  std::vector<Outcome> outcomes;
  std::vector<std::uint64_t> offers;
  for (const std::uint32_t n : {info.capacity(), 1U, 2U, 31U, 63U, 64U, 65U, 1000U, 1024U, 5000U}) {
    const auto send = [&](Op op, std::uint64_t index, Word value) {
      if (random() % 8 == 0) machine.drain();
      offers.push_back(machine.cycles() + 1);
      machine.send({op, static_cast<std::uint32_t>(index), value});
      outcomes.push_back({n, op, {}});
    };
    if (n != info.capacity()) send(Op::Clear, n, 0);
    for (unsigned k = 0; k < 12; ++k) {
      for (const Op op : {Op::Update, Op::Sum, Op::Access}) send(op, 1 + random() % (n + 1), 1);
      send(Op::Select, 0, random() % (k + 4));
    }
    // A command's time depends on what those before it have left in the pipeline.
    for (unsigned k = 0; k < 60; ++k) {
      const auto op = static_cast<Op>(random() % 5);
      if (op == Op::Clear && n == info.capacity()) continue;
      send(op, op == Op::Clear ? n : 1 + random() % (n + 1), random() % 3);
    }
  }
  machine.drain();

  const std::unique_ptr<Schedule> schedule = core_schedule(info.width);
  for (std::size_t k = 0; k < outcomes.size(); ++k) {
    Outcome& outcome = outcomes[k];
    const Completion completion = machine.pop().value();
    outcome.response = completion.response;
    INFO(name(outcome.op) << " at W = " << info.width << ", n = " << outcome.size);
    REQUIRE(completion.responded_at == schedule->add(outcome, offers[k]));
  }
}

TEST_CASE("the core's cycle counts hold at widths 32 and 64 too") {
  check_cycles(*make_core(32));
  check_cycles(*make_core(64));
}

TEST_CASE("the extended stream engine's cycle counts hold at both radices, back to back") {
  constexpr std::array kOps = {Op::Sum, Op::Set, Op::Bump, Op::Take, Op::Draw, Op::Clear};
  const unsigned log_radix = GENERATE(1, 4);
  RtlOptions options;
  options.radix = 1U << log_radix;
  const std::unique_ptr<Machine> machine = make_stream(16, options);
  const std::unique_ptr<Schedule> schedule =
      extended_schedule(machine->info().log_capacity, log_radix);

  std::mt19937 random(log_radix);
  std::vector<std::uint64_t> wanted;
  for (unsigned k = 0; k < 2000; ++k) {
    // Runs of sums bring a set or a clear to every distance from the take before it.
    for (auto sums = random() % 2 * (random() % 80); sums != 0; --sums) {
      wanted.push_back(schedule->add({1, Op::Sum, {}}, machine->cycles() + 1));
      machine->send({Op::Sum, 1});
    }
    const Op op = kOps.at(random() % kOps.size());
    const auto index = static_cast<std::uint32_t>(1 + random() % 20);
    wanted.push_back(schedule->add({index, op, {}}, machine->cycles() + 1));
    machine->send({op, index});
  }
  machine->drain();
  std::vector<std::uint64_t> found;
  while (const auto completion = machine->pop()) found.push_back(completion->responded_at);
  CHECK((found == wanted));
}

}  // namespace
}  // namespace uwram::systemc

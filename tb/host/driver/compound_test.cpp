// Set, bump, take and draw through the driver and PartialSums, served by the machine or composed.
#include <algorithm>
#include <tuple>

#include "host/driver/fake_machine.hpp"
#include "host/driver/model_machine.hpp"
#include "support/catch.hpp"
#include "uwram/driver.hpp"
#include "uwram/iss.hpp"
#include "uwram/partial_sums.hpp"

namespace uwram::test {
namespace {

using Catch::Matchers::ContainsSubstring;
using Catch::Matchers::EndsWith;
using Catch::Matchers::StartsWith;

constexpr unsigned kNothing = 0;
constexpr unsigned kOnlyOverflow = 16;
constexpr unsigned kEverything = 31;

/// A line for each answer, and then the message of any failure.
std::string run(Machine& machine, const std::string& text) {
  std::string out;
  DriverOptions options;
  options.file = "t.ops";
  options.on_answer = [&out](const Answer& answer) {
    out += answer.value ? std::to_string(*answer.value) : "none";
    for (const Answer::Number& number : answer.rest) out += " " + std::to_string(number.value);
    out += "\n";
  };
  Driver driver(machine, options);
  auto reader = WorkloadReader::from_string(text, "t.ops", {machine.info().width, 64});
  try {
    while (const auto item = reader.next()) driver.apply(*item);
    driver.finish();
  } catch (const std::runtime_error& error) {
    out += error.what();
  }
  return out;
}

Statistics run_random(Machine& machine, std::uint32_t n, bool selects) {
  RandomWorkload workload({n, 300, n, machine.info().width, selects, true, false, true});
  Driver driver(machine, {});
  while (const auto item = workload.next()) driver.apply(*item);
  driver.finish();
  return driver.statistics();
}

TEST_CASE("compound operations give the same answers whichever the machine has") {
  ModelMachine machine(info_with(GENERATE(range(0U, 32U)), 16));
  CHECK(
      run(machine,
          "array 5 0 7 0\nset 2 9\nset 2 4\nbump 2 1\ntake 11 3\ndraw 0x4000\ndraw 0x3fff\n"
          "draw 0xffff\ntake 21 1\ntake -3 -5\ndraw 0\nsize 3\ndraw 7\ndraw 9\ntake 0 2\nsum 3") ==
      "5 4\n3 10 7\n2 5 20\n1 5 20\n3 10 20\nnone\n1 0 5\n2 5 15\nnone\nnone\n1 0 0\n2\n");
}

TEST_CASE("random compound workloads match the golden model") {
  const unsigned width = GENERATE(8U, 64U);
  const bool selects = GENERATE(false, true);
  for (unsigned features = 0; features <= kEverything; ++features) {
    CAPTURE(width, selects, features);
    ModelMachine machine(info_with(features, width));
    const Statistics statistics = run_random(machine, 1 + 2 * features, selects);
    CHECK(statistics.operations == 300);
    CHECK((statistics.of(Op::Set).count() != 0) == machine.info().has_set);
    CHECK((statistics.of(Op::Draw).count() != 0) == (selects && machine.info().has_draw));
  }
  CHECK(run_random(*make_iss(width, 6), 37, selects).operations == 300);
}

TEST_CASE("the parts of composed commands account for every cycle") {
  FakeMachine machine;
  const Statistics statistics = run_random(machine, 20, true);
  std::uint64_t commands = 0;
  std::uint64_t cycles = 0;
  for (const Op op : kMeasuredOps) {
    commands += statistics.of(op).count();
    cycles += statistics.of(op).cycles.total;
  }
  CHECK(commands > statistics.operations);
  CHECK(cycles == statistics.cycles);
  CHECK(cycles > commands * FakeMachine::kInterval);
  CHECK(cycles < machine.cycles());
}

TEST_CASE("a composer waits only for an operand, and a run of sets or draws shares its waits") {
  auto owned = std::make_unique<ModelMachine>(info_with(kNothing, 16));
  std::string& log = owned->log;
  PartialSums sums(std::move(owned), 4);
  const auto traffic = [&](const std::vector<Operation>& batch) {
    log.clear();
    sums.run(batch);
    return log;
  };
  CHECK(traffic({Operation::set(1, 5), Operation::set(2, 6), Operation::sum(2)}) ==
        "access access | update update sum | ");
  CHECK(traffic({Operation::bump(1, 1), Operation::bump(1, 1)}) ==
        "sum access update sum access update | ");
  CHECK(traffic({Operation::take(1, 1), Operation::take(99, 1)}) ==
        "select | access update select | ");
  CHECK(traffic({Operation::update(1, 1), Operation::draw(1), Operation::draw(60000)}) ==
        "update sum | select select | access access | ");

  const std::vector<Result> many = sums.run(std::vector<Operation>(9000, Operation::draw(60000)));
  CHECK(std::all_of(many.begin(), many.end(),
                    [](const Result& result) { return result.drawn.value().index == 2; }));
}

TEST_CASE("a composed command works from the machine's answers, even wrong ones") {
  ModelMachine machine(info_with(kNothing, 16));
  machine.tamper = [](const Command& command, Response& response) {
    if (command.op == Op::Select) response.index = 1;
    if (command.op == Op::Access && command.index == 2) ++response.value;
  };
  SECTION("take") {
    CHECK_THAT(run(machine, "array 5 6 7\ntake 12 -1"),
               StartsWith("1 11 5\nt.ops:2: mismatch at operation 1, `take 12 -1`"));
  }
  SECTION("set") {
    CHECK_THAT(run(machine, "array 5 6 7\nset 2 9"),
               ContainsSubstring("word 2, last due to change in operation 1, `set 2 9`"));
  }
}

TEST_CASE("a wrong entry, flag or change in a machine's own compound command is caught") {
  ModelMachine machine(info_with(kEverything, 16));
  machine.tamper = [](const Command& command, Response& response) {
    if (command.op == Op::Bump) ++response.extra;
    if (command.op == Op::Set) response.overflow = false;
    if (command.op == Op::Read) ++response.value;
  };
  SECTION("entry") {
    CHECK_THAT(run(machine, "array 5 6\nbump 2 1"), ContainsSubstring("value 5 (0x5), extra 7"));
  }
  SECTION("flag") {
    CHECK_THAT(run(machine, "array 5 6\nset 2 65531"),
               ContainsSubstring("`set 2 65531`") && EndsWith("status ok, overflow"));
  }
  SECTION("change") {
    CHECK_THAT(run(machine, "array 5 6\ntake 1 -2"),
               ContainsSubstring("last due to change in operation 1, `take 1 -2`"));
  }
}

TEST_CASE("take and draw are refused where select is undefined or missing") {
  MachineInfo info = info_with(kNothing, 16);
  ModelMachine machine(info);
  CHECK(run(machine, "array 5 6\nbump 1 -6\ntake 1 1") ==
        "0 5\nt.ops:3: take is undefined while entry 1 is negative (-1)");
  CHECK(run(machine, "array 5 6\nset 1 65530\ndraw 1") ==
        "t.ops:3: draw is undefined while the total, 65536, is not below 2^16");
  info.has_select = false;
  ModelMachine without(info);
  CHECK(run(without, "array 5 6\ndraw 1") ==
        "t.ops:2: draw needs select, which is not supported by this machine");
  PartialSums sums(std::make_unique<ModelMachine>(info), 2);
  CHECK_THROWS_AS(sums.take(1, 1), std::invalid_argument);
  CHECK_THROWS_AS(sums.draw(1), std::invalid_argument);
}

TEST_CASE("a composer answers a bad index as a machine with the command would") {
  ModelMachine machine(info_with(kNothing, 16));
  Composer composer(machine, 64);
  const Command command{GENERATE(Op::Set, Op::Bump), GENERATE(0U, 65U, 66U), 7, true};
  composer.send(command);
  composer.send({Op::Sum, 64});
  composer.drain();
  std::vector<Response> responses;
  while (const auto event = composer.pop()) {
    if (event->kind != Composer::Event::Kind::Part) responses.push_back(event->completion.response);
  }
  CHECK(responses ==
        std::vector<Response>{{Status::OutOfRange, command.index, 0, true}, {Status::Ok, 64, 0}});
}

TEST_CASE("PartialSums has the compound operations on any machine") {
  const unsigned features = GENERATE(kNothing, kOnlyOverflow, kEverything);
  PartialSums sums(std::make_unique<ModelMachine>(info_with(features, 16)), 4);
  CHECK_FALSE(sums.draw(5));
  sums.assign({5, 0, 7, 0});
  sums.set(2, 4);
  const Share bumped = sums.bump(2, 1);
  CHECK(std::tuple(bumped.index, bumped.before, bumped.entry) == std::tuple(2U, 5U, 4U));
  const Share taken = sums.take(11, 40000).value();
  CHECK(std::tuple(taken.index, taken.before, taken.entry) == std::tuple(3U, 10U, 7U));
  CHECK_FALSE(sums.take(50000, 40000));
  CHECK_FALSE(sums.take(1U << 16, 1));
  const Drawn drawn = sums.draw(0x8000).value();
  CHECK(std::tuple(drawn.index, drawn.entry, drawn.total) == std::tuple(3U, 40007U, 40017U));

  CHECK_THROWS_AS(sums.set(0, 1), std::out_of_range);
  CHECK_THROWS_AS(sums.bump(5, 1), std::out_of_range);
  CHECK_THROWS_AS(sums.take(1, 1 << 16), std::invalid_argument);
  CHECK_THROWS_AS(sums.run({Operation::set(1, 0), Operation::draw(1U << 16)}),
                  std::invalid_argument);
  const auto [total, selection] = sums.run({Operation::sum(4)}).front();
  CHECK(total == 40017);
  CHECK_FALSE(selection);
}

TEST_CASE("overflowed follows the total, however large a step") {
  PartialSums sums(
      std::make_unique<ModelMachine>(info_with(GENERATE(kOnlyOverflow, kEverything), 16)), 2);
  sums.assign({65535, 0});
  sums.set(1, 0);
  sums.set(2, 65535);
  sums.update(2, -65535);
  sums.bump(1, 50000);
  sums.take(1, -50000);
  sums.take(0, 65535);
  CHECK(sums.sum(2) == 65535);
  CHECK_FALSE(sums.overflowed());
  sums.update(2, 1);
  CHECK(sums.overflowed());
  sums.update(2, -1);
  CHECK(sums.overflowed());
  sums.reset(2);
  CHECK_FALSE(sums.overflowed());
  sums.bump(1, -1);
  CHECK(sums.overflowed());
  CHECK_THROWS_AS(PartialSums(make_iss(16, 4), 2).overflowed(), std::invalid_argument);
}

}  // namespace
}  // namespace uwram::test

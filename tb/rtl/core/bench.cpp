#include "bench.hpp"

#include <fmt/format.h>

#include <string>

#include "Vcore_w8.h"
#include "core_pins.hpp"
#include "support/catch.hpp"
#include "uwram/loader.hpp"

namespace uwram {
namespace {

std::unique_ptr<Machine> make_machine(unsigned width, const RtlOptions& options) {
  if (width != 8) return make_core(width, options);
  return std::make_unique<AxisHost>(std::make_unique<CorePins<Vcore_w8>>(8, 7, options), options);
}

std::string describe(const Response& response) {
  return fmt::format("{}, index {}, value {:#x}, last {}", name(response.status), response.index,
                     response.value, response.last);
}

}  // namespace

Bench::Bench(unsigned width, const RtlOptions& options)
    : machine_(make_machine(width, options)), golden_(width, capacity()) {}

std::vector<Completion> Bench::run(const std::vector<Command>& commands) {
  for (const Command& command : commands) machine_->send(command);
  machine_->drain();
  std::vector<Completion> completions;
  while (const auto completion = machine_->pop()) completions.push_back(*completion);
  REQUIRE(completions.size() == commands.size());
  return completions;
}

Completion Bench::run(Op op, std::uint32_t index, Word value) {
  return run({Command{op, index, value}}).front();
}

Status Bench::status(Op op, std::uint32_t index, Word value) {
  return run(op, index, value).response.status;
}

Word Bench::value(Op op, std::uint32_t index, Word value) {
  const Response response = run(op, index, value).response;
  REQUIRE(response.status == Status::Ok);
  return response.value;
}

std::vector<Completion> Bench::check(const std::vector<Command>& commands) {
  std::vector<Completion> completions = run(commands);
  for (std::size_t k = 0; k < commands.size(); ++k) {
    const Command& command = commands[k];
    const Response expected = golden_.execute(command);
    if (completions[k].response == expected) continue;
    FAIL(fmt::format("W = {}, n = {}, command {}: code {}, index {}, value {:#x}\ngot {}\nnot {}",
                     width(), size(), k, static_cast<unsigned>(command.op), command.index,
                     command.value, describe(completions[k].response), describe(expected)));
  }
  return completions;
}

void Bench::check_memory() {
  std::vector<Command> reads;
  for (std::uint32_t index = 1; index <= size(); ++index) reads.push_back({Op::Read, index});
  check(reads);
  REQUIRE(value(Op::Read, 0) == 0);
}

void Bench::build(const std::vector<Word>& entries) {
  check({{Op::Clear, static_cast<std::uint32_t>(entries.size())}});
  write(1, entries);
  REQUIRE(value(Op::Build) == 0);
  std::uint32_t index = 0;
  for (const Word entry : entries) golden_.execute({Op::Update, ++index, entry});
}

void Bench::write(std::uint32_t first, const std::vector<Word>& words) {
  std::vector<Command> writes;
  for (const Word word : words) writes.push_back({Op::Write, first++, word});
  for (const Completion& done : run(writes)) REQUIRE(done.response.status == Status::Ok);
}

std::vector<Word> Bench::read(std::uint32_t first, std::uint32_t count) {
  std::vector<Word> words(count);
  for (Word& word : words) word = value(Op::Read, first++);
  return words;
}

std::uint64_t Bench::counter(Counter which) {
  std::uint64_t count = 0;
  for (unsigned slice = 0; slice < 64 / width(); ++slice) {
    count |= value(Op::Counter, 8 * static_cast<unsigned>(which) + slice) << (slice * width());
  }
  return count;
}

Counts Bench::count(const std::vector<Command>& commands) {
  const auto now = [this] {
    return Counts{counter(Counter::Cycles),      counter(Counter::Instructions),
                  counter(Counter::Conflicts),   counter(Counter::OperandWaits),
                  counter(Counter::MemoryWaits), counter(Counter::BranchWaits)};
  };
  const Counts from = now();
  for (const Completion& done : run(commands)) REQUIRE(done.response.status == Status::Ok);
  const Counts to = now();
  return {to.cycles - from.cycles,
          to.instructions - from.instructions,
          to.conflicts - from.conflicts,
          to.operand_waits - from.operand_waits,
          to.memory_waits - from.memory_waits,
          to.branch_waits - from.branch_waits};
}

void Bench::load(const Program& program) {
  const std::vector<Command> halves = load_commands(program.words);
  for (const Completion& done : run(halves)) REQUIRE(done.response.status == Status::Ok);
}

Status Bench::start(std::string_view source) {
  load(assemble(source));
  return status(Op::Start);
}

void Bench::reset(unsigned length) {
  host().reset(length);
  golden_ = GoldenMachine(width(), capacity());
}

}  // namespace uwram

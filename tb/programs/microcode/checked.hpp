// A machine running a built-in program, with every response checked against the golden model.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "support/catch.hpp"
#include "uwram/golden.hpp"
#include "uwram/loader.hpp"
#include "uwram/microcode.hpp"

namespace uwram {

class Checked {
 public:
  Checked(std::unique_ptr<Machine> machine, const BuiltinProgram& program)
      : machine_(std::move(machine)), golden_(width(), capacity()) {
    start_program(*machine_, builtin_program(program.isa, program.name));
  }

  [[nodiscard]] unsigned width() const { return machine_->info().width; }
  [[nodiscard]] std::uint32_t capacity() const { return machine_->info().capacity(); }

  Completion run(Op op, std::uint32_t index = 0, Word value = 0) {
    const Command command{op, index, value & word_mask(width())};
    return checked(command, exchange(command));
  }

  /// Sends the commands back to back.
  std::vector<Completion> run(const std::vector<Command>& commands) {
    for (const Command& command : commands) machine_->send(command);
    machine_->drain();
    std::vector<Completion> completions;
    completions.reserve(commands.size());
    for (const Command& command : commands) {
      completions.push_back(checked(command, machine_->pop().value()));
    }
    return completions;
  }

  /// Has the program build a tree of the entries. The words just above it are left as junk.
  void build(const std::vector<Word>& entries) {
    const auto n = static_cast<std::uint32_t>(entries.size());
    for (std::uint32_t i = 1; i <= std::min(capacity(), 2 * n + 2); ++i) {
      exchange({Op::Write, i, i % 3});
    }
    run(Op::Clear, n);
    for (std::uint32_t i = 1; i <= n; ++i) {
      if (entries[i - 1] == 0) continue;
      exchange({Op::Write, i, entries[i - 1]});
      golden_.execute({Op::Update, i, entries[i - 1]});
    }
    REQUIRE(exchange({Op::Build}).response.status == Status::Ok);
  }

  void check_memory() {
    REQUIRE(exchange({Op::Read, 0}).response.value == 0);
    for (std::uint32_t i = 1; i <= golden_.size(); ++i) run(Op::Read, i);
  }

 private:
  Completion checked(const Command& command, const Completion& done) {
    const Response expected = golden_.execute(command);
    if (done.response != expected) {  // REQUIRE on every command would take most of the time.
      FAIL(name(command.op) << ' ' << command.index << ", " << command.value
                            << " at n = " << golden_.size() << " gave "
                            << name(done.response.status) << ", " << done.response.index << ", "
                            << done.response.value << "; expected " << name(expected.status) << ", "
                            << expected.index << ", " << expected.value);
    }
    return done;
  }

  Completion exchange(const Command& command) {
    machine_->send(command);
    machine_->drain();
    return machine_->pop().value();
  }

  std::unique_ptr<Machine> machine_;
  GoldenMachine golden_;
};

}  // namespace uwram

// A core under test, with the golden model beside it.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "axis_host.hpp"
#include "uwram/golden.hpp"
#include "uwram/program.hpp"

namespace uwram {

class Bench {
 public:
  /// The width is 8 (128 entries), or one that `make_core` takes.
  explicit Bench(unsigned width, const RtlOptions& options = {});

  AxisHost& host() { return dynamic_cast<AxisHost&>(*machine_); }
  [[nodiscard]] unsigned width() const { return machine_->info().width; }
  [[nodiscard]] std::uint32_t capacity() const { return machine_->info().capacity(); }
  [[nodiscard]] std::uint32_t size() const { return golden_.size(); }

  /// Offers the commands back to back.
  std::vector<Completion> run(const std::vector<Command>& commands);
  Completion run(Op op, std::uint32_t index = 0, Word value = 0);
  Status status(Op op, std::uint32_t index = 0, Word value = 0);
  /// The answer to a command that must succeed.
  Word value(Op op, std::uint32_t index = 0, Word value = 0);

  /// Runs the commands, and requires the golden model's response to each.
  std::vector<Completion> check(const std::vector<Command>& commands);
  /// Requires words 1..n to hold the golden model's tree.
  void check_memory();
  /// Has the core build a tree of the entries, and tells the golden model.
  void build(const std::vector<Word>& entries);

  void write(std::uint32_t first, const std::vector<Word>& words);
  std::vector<Word> read(std::uint32_t first, std::uint32_t count);
  std::uint64_t counter(Counter which);

  void load(const Program& program);
  /// Assembles, loads and starts a program.
  Status start(std::string_view source);
  void reset(unsigned length = 1);

 private:
  std::unique_ptr<Machine> machine_;
  GoldenMachine golden_;
};

}  // namespace uwram

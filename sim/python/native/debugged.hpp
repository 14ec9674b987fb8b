// A Debugger as the Python package drives it.
#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "errors.hpp"
#include "machine.hpp"
#include "machine/debugger.hpp"
#include "machine/lanes.hpp"
#include "machine/step_text.hpp"

namespace uwram::python {

class Debugged {
 public:
  explicit Debugged(const Options& options)
      : debugger_(make_booted_machine(options), options.listing.value(), options.program),
        checks_scatters_(options.check_scatters) {}

  Debugger& get() {
    Call::check_idle(busy_);
    return debugger_;
  }

  /// Has `run` keep the text of each instruction under those labels.
  void set_trace(const std::vector<std::string>& labels, bool is_unsigned, bool hex, bool on) {
    traced_ = on ? under_labels(get().listing(), labels) : std::vector<bool>();
    format_ = {debugger_.info().width, is_unsigned, hex};
  }

  /// Runs up to `count` instructions, and stops before any at `stops` but the first. Returns how
  /// many ran.
  std::uint64_t run(std::uint64_t count, const std::vector<std::uint32_t>& stops) {
    const Call call(busy_);
    std::uint64_t ran = 0;
    while (ran < count) {
      const Step* step = debugger_.step();
      if (step == nullptr) break;
      ++ran;
      if (!traced_.empty() && traced_[step->pc]) {
        trace_ += step_text(*step, debugger_.listing(), format_);
      }
      if (checks_scatters_) check_scatter(*step, debugger_.listing(), debugger_.info().width);
      if (std::count(stops.begin(), stops.end(), debugger_.pc()) != 0) break;
    }
    return ran;
  }

  /// The trace since the last call.
  nb::object take_trace() {
    Call::check_idle(busy_);
    return to_str(std::exchange(trace_, ""));
  }

  /// A scalar register is one word, and an ultraword W.
  nb::bytes read_register(bool ultra, std::size_t number) {
    const Registers& all = get().registers();
    const Word* first = ultra ? all.ultra.at(number).data() : &all.scalar.at(number);
    return nb::bytes(first, sizeof(Word) * (ultra ? debugger_.info().width : 1));
  }

  void write_register(bool ultra, std::size_t number, const nb::bytes& bytes) {
    const std::vector<Word> words = to_rows<Word>(bytes);
    Registers all = get().registers();
    for (std::size_t lane = 0; lane < words.size(); ++lane) {
      (ultra ? all.ultra.at(number).at(lane) : all.scalar.at(number)) = words[lane];
    }
    debugger_.set_registers(all);
  }

  void send(const std::string& command, std::uint32_t index, Word value) {
    const NamedCommands& named = get().program().named;
    std::vector<Op> ops;
    for (std::size_t i = 0; i < named.size(); ++i) ops.push_back(named_op(i));
    for (std::uint8_t code = 0; Op{code} < Op::Read; ++code) ops.push_back(Op{code});
    std::string names;
    for (const Op op : ops) {
      if (name(op, named) == command) {
        debugger_.send({op, index, value});
        return;
      }
      names.append(names.empty() ? "" : ", ").append(name(op, named));
    }
    throw std::invalid_argument("there is no command '" + command + "'; choose from " + names);
  }

 private:
  Debugger debugger_;
  bool checks_scatters_;
  std::vector<bool> traced_;
  WordFormat format_;
  std::string trace_;
  bool busy_ = false;
};

}  // namespace uwram::python

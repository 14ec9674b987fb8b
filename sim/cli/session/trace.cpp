#include "cli/session/trace.hpp"

#include <fmt/format.h>

#include <deque>
#include <utility>
#include <vector>

#include "cli/process/console.hpp"
#include "machine/wrapper.hpp"

namespace uwram::cli {
namespace {

class OperationTracer final : public MachineWrapper {
 public:
  OperationTracer(std::unique_ptr<Machine> machine, Observer printer, const WordFormat& format,
                  Window window)
      : MachineWrapper(std::move(machine)),
        printer_(std::move(printer)),
        format_(format),
        window_(window) {}

  void set_operation(std::uint64_t number) override {
    operation_ = number;
    machine_->set_operation(number);
  }

  void send(const Command& command) override {
    const bool is_operation = operation_ != 0;
    if (is_operation != observing_) {
      observing_ = is_operation;
      machine_->set_observer(is_operation ? [this](const Step& step) { show(step); } : Observer{});
    }
    if (is_operation) waiting_.emplace_back(operation_, command);
    if (is_named(command.op) && served_program().named.at(number_of(command.op)).choice) {
      waiting_.emplace_back(operation_, std::nullopt);
    }
    machine_->send(command);
  }

 private:
  void show(const Step& step) {
    if (decode(step.word).opcode == Opcode::Recv && !waiting_.empty()) {
      const auto [operation, command] = waiting_.front();
      waiting_.pop_front();
      showing_ = window_.holds(operation);
      if (showing_ && command) print_heading(operation, *command);
    }
    if (showing_) printer_(step);
  }

  void print_heading(std::uint64_t operation, const Command& command) const {
    std::string heading =
        fmt::format("operation {}, {}", operation, name(command.op, served_program().named));
    if (command.op != Op::Select) heading += fmt::format(" {}", command.index);
    if (command.op != Op::Sum && command.op != Op::Access) heading += " " + format_(command.value);
    flush_out();
    print_err(heading + ":\n");
  }

  Observer printer_;
  WordFormat format_;
  Window window_;
  std::uint64_t operation_ = 0;
  /// Sent, and not yet taken by a `recv`; each with its operation. An empty one is the second
  /// `recv` of a named command that shares its code.
  std::deque<std::pair<std::uint64_t, std::optional<Command>>> waiting_;
  bool observing_ = false;
  bool showing_ = false;
};

}  // namespace

Observer step_printer(Listing listing, const WordFormat& format,
                      const std::vector<std::string>& labels) {
  std::vector<bool> shown = under_labels(listing, labels);
  return [listing = std::move(listing), format, shown = std::move(shown)](const Step& step) {
    if (shown[step.pc]) print_err(step_text(step, listing, format));
  };
}

std::unique_ptr<Machine> trace_operations(std::unique_ptr<Machine> machine, Observer printer,
                                          const WordFormat& format, Window window) {
  return std::make_unique<OperationTracer>(std::move(machine), std::move(printer), format, window);
}

}  // namespace uwram::cli

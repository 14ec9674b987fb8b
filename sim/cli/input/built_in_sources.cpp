#include <fmt/format.h>

#include <sstream>
#include <utility>

#include "cli/input/shell.hpp"
#include "cli/input/source.hpp"
#include "models/design.hpp"

namespace uwram::cli {
namespace {

class TextSource final : public Source {
 public:
  TextSource(std::string name, std::string text) : name_(std::move(name)), text_(std::move(text)) {}

  [[nodiscard]] std::string name() const override { return name_; }
  void start(WorkloadLimits limits, const NamedCommands& named,
             std::function<void()> /*on_idle*/) override {
    reader_ = std::make_unique<WorkloadReader>(WorkloadReader::from_string(text_, name_, limits));
    reader_->set_commands(named);
  }
  std::optional<Item> next() override { return reader_->next(); }
  [[nodiscard]] std::optional<double> fraction() const override { return std::nullopt; }

  Replay replay(const std::string& /*command*/) override {
    std::string feed = "printf '%s\\n' ";
    std::istringstream lines(text_);
    for (std::string line; std::getline(lines, line);) {
      feed += shell_quote(line) + " ";
    }
    return {feed + "| ", "-", "", [this] { return text_source(name_, text_); }};
  }

 private:
  std::string name_;
  std::string text_;
  std::unique_ptr<WorkloadReader> reader_;
};

RandomWorkloadOptions workload_options(const GenerateOptions& options) {
  const std::uint32_t capacity = simulated_capacity(options.width);
  if (options.size > capacity) {
    const std::string cause = fmt::format("--size {} is over the capacity, {} at width {}",
                                          options.size, capacity, options.width);
    throw MachineTooSmall("uwram", 0, cause, MachineTooSmall::Lack::Capacity,
                          options.width < 32 ? "; use a larger --width" : "");
  }
  RandomWorkloadOptions workload;
  workload.n = options.size;
  workload.count = options.count;
  workload.seed = options.seed;
  workload.width = options.width;
  workload.selects = options.selects;
  workload.compound = options.compound;
  return workload;
}

class RandomSource final : public Source {
 public:
  explicit RandomSource(const GenerateOptions& options)
      : options_(options), workload_(workload_options(options)) {}

  [[nodiscard]] std::string name() const override { return "<random>"; }
  void start(WorkloadLimits /*limits*/, const NamedCommands& /*named*/,
             std::function<void()> /*on_idle*/) override {}
  std::optional<Item> next() override {
    ++items_;
    return workload_.next();
  }
  [[nodiscard]] std::optional<double> fraction() const override {
    return static_cast<double>(items_) / (static_cast<double>(options_.count) + 1);
  }

  Replay replay(const std::string& command) override {
    return {
        fmt::format("{} generate --width {} --size {} --count {} --seed {}{}{} | ", command,
                    options_.width, options_.size, options_.count, options_.seed,
                    options_.selects ? " --selects" : "", options_.compound ? " --compound" : ""),
        "-", "", [this] { return random_source(options_); }};
  }

 private:
  GenerateOptions options_;
  RandomWorkload workload_;
  std::uint64_t items_ = 0;
};

}  // namespace

std::unique_ptr<Source> text_source(std::string name, std::string text) {
  return std::make_unique<TextSource>(std::move(name), std::move(text));
}

std::unique_ptr<Source> random_source(const GenerateOptions& options) {
  return std::make_unique<RandomSource>(options);
}

}  // namespace uwram::cli

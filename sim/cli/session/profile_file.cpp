#include "cli/session/profile_file.hpp"

#include <algorithm>
#include <deque>
#include <filesystem>
#include <system_error>
#include <utility>
#include <vector>

#include "machine/wrapper.hpp"

namespace uwram::cli {
namespace {

/// Where the built-in microcode lies, seen from an installed command, from `build/bin`, and from
/// the folder of a design.
std::vector<std::string> microcode_folders() {
  std::error_code error;
  const std::filesystem::path bin =
      std::filesystem::read_symlink("/proc/self/exe", error).parent_path();
  return {bin / "../share/uwram/microcode", bin / "../../sw/microcode",
          bin / "../../share/uwram/microcode"};
}

}  // namespace

class OperationProfiler::Watched final : public MachineWrapper {
 public:
  Watched(std::unique_ptr<Machine> machine, OperationProfiler& profiler)
      : MachineWrapper(std::move(machine)), profiler_(&profiler) {
    machine_->set_profile(
        profiler.ledger_.attach(&profiler.counted_, machine_->info().counts_cycles));
  }
  Watched(const Watched&) = delete;
  Watched(Watched&&) = delete;
  Watched& operator=(const Watched&) = delete;
  Watched& operator=(Watched&&) = delete;
  ~Watched() override { machine_->set_profile(nullptr); }

  void send(const Command& command) override {
    sent_.push_back(command.op);
    machine_->send(command);
  }

  std::optional<Completion> pop() override {
    const std::optional<Completion> completion = machine_->pop();
    if (!completion || sent_.empty()) return completion;
    profiling::Ledger& ledger = profiler_->ledger_;
    if (is_named(sent_.front()) ||
        std::count(kMeasuredOps.begin(), kMeasuredOps.end(), sent_.front()) != 0) {
      ledger.close(ledger.size());
    }
    *ledger.open() = {};
    sent_.pop_front();
    return completion;
  }

 private:
  OperationProfiler* profiler_;
  std::deque<Op> sent_;
};

std::unique_ptr<Machine> OperationProfiler::watch(std::unique_ptr<Machine> machine) {
  return std::make_unique<Watched>(std::move(machine), *this);
}

void OperationProfiler::catch_up(const ProgramStatistics& statistics) {
  const std::uint64_t commands = statistics.commands();
  for (; commands_counted_ < commands; ++commands_counted_) ledger_.release();
}

Profile OperationProfiler::counted(const ProgramStatistics& statistics) {
  catch_up(statistics);
  Profile profile = counted_;
  profile.fill_to(statistics.cycles);
  return profile;
}

ProfileFile::ProfileFile(std::string path, std::string title)
    : file_(std::move(path)), title_(std::move(title)) {}

void ProfileFile::commit(const Profile& profile, const Listing& listing) {
  file_.write(to_callgrind(profile, listing, {title_, microcode_folders()}));
  file_.commit();
}

}  // namespace uwram::cli

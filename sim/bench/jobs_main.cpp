// bench-jobs: counts each job's cycles on the stream engine's RTL, checks that every CPU tree gives
// the same answers, and times the trees. It takes Google Benchmark's options.
#include <cstdint>
#include <iostream>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "classic_tree.hpp"
#include "engine_jobs.hpp"
#include "timing.hpp"
#include "wide_tree.hpp"

namespace uwram::bench {
namespace {

constexpr benchmark::IterationCount kTimedCommands = 1 << 19;

/// The job's array in a tree, and one pass over the job that hands each answer to `sink`.
template <class Job, class Tree>
class OnTree;

template <class Tree>
class OnTree<ReplayJob, Tree> {
 public:
  explicit OnTree(const ReplayJob& job) {
    job.load([&](std::uint32_t index, std::uint32_t weight) { sampler_.set(index, weight); });
  }

  template <class Sink>
  void pass(const ReplayJob& job, Sink sink) {
    job.run([&](std::uint32_t index, std::uint32_t weight) { sampler_.set(index, weight); },
            [&](std::uint32_t random) { sink(sampler_.draw(random)); });
  }

 private:
  TreeSampler<Tree> sampler_;
};

template <class Tree>
class OnTree<DecoderJob, Tree> {
 public:
  explicit OnTree(const DecoderJob& /*job*/) {
    DecoderJob::load(
        [&](std::uint32_t index, std::uint32_t count) { start_.update(index, count); });
  }

  template <class Sink>
  void pass(const DecoderJob& job, Sink sink) {
    Tree tree = start_;
    job.run([&](std::uint32_t target, std::uint32_t delta) {
      const Share found = tree.take(target, delta);
      sink(found);
      return found;
    });
  }

 private:
  Tree start_;
};

/// Uses every field, so that the compiler can drop none.
template <class Job, class Tree>
[[gnu::noinline, gnu::flatten]] std::uint64_t timed_pass(OnTree<Job, Tree>& array, const Job& job) {
  std::uint64_t answers = 0;
  array.pass(job, [&](const auto& answer) {
    for (const Word field : fields(answer)) answers += field;
  });
  return answers;
}

template <class Tree, class Job>
void add_tree(const std::string& label, const Job& job, const std::vector<Fields>& engine_answers) {
  std::vector<Fields> answers;
  OnTree<Job, Tree>(job).pass(job, [&](const auto& answer) { answers.push_back(fields(answer)); });
  if (answers != engine_answers) throw std::runtime_error(label + " disagrees with the RTL");

  benchmark::RegisterBenchmark(label.c_str(), [&job](benchmark::State& state) {
    OnTree<Job, Tree> array(job);
    benchmark::DoNotOptimize(&array);
    benchmark::DoNotOptimize(timed_pass(array, job));  // Warms the caches.
    while (state.KeepRunningBatch(Job::kCommands)) {
      benchmark::DoNotOptimize(timed_pass(array, job));
      benchmark::ClobberMemory();
    }
  })->Iterations(kTimedCommands);
}

/// The job must outlive the benchmarks.
template <class Job>
void add_job(const std::string& name, const Job& job) {
  const EngineRun run = run_on_engine(job);
  benchmark::AddCustomContext(name + "/commands", std::to_string(Job::kCommands));
  benchmark::AddCustomContext(name + "/cycles", std::to_string(run.cycles));
  benchmark::AddCustomContext(name + "/latency", std::to_string(run.latency));

  const std::string tail = "/" + name + "/" + std::to_string(1U << Job::kLogSize);
  add_tree<ClassicTree<Job::kLogSize>>("classic" + tail, job, run.answers);
  add_tree<WideTree<Job::kLogSize, 4>>("wide16" + tail, job, run.answers);
  add_tree<WideTree<Job::kLogSize, 6>>("wide64" + tail, job, run.answers);
}

int run_jobs() {
  const ReplayJob draws(false);
  const ReplayJob replay(true);
  const DecoderJob decoder;
  add_job("draws", draws);
  add_job("replay", replay);
  add_job("decoder", decoder);
  return run_benchmarks();
}

}  // namespace
}  // namespace uwram::bench

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
    return 1;
  }
  try {
    return uwram::bench::run_jobs();
  } catch (const std::exception& error) {
    std::cerr << "bench-jobs: " << error.what() << '\n';
    return 1;
  }
}

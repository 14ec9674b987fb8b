// bench-cpu: times the CPU baselines. It takes Google Benchmark's options.
#include <benchmark/benchmark.h>

#include <cstdint>
#include <memory>
#include <random>
#include <string>
#include <vector>

#include "classic_tree.hpp"
#include "timing.hpp"
#include "wide_tree.hpp"

namespace uwram::bench {
namespace {

// Far more than a branch predictor can learn.
constexpr std::uint32_t kOperations = 1U << 18;

enum class Load : std::uint8_t { Sum, Update, Mix, Select };

struct Operations {
  std::vector<std::uint32_t> arguments;  ///< Indices, or select's targets.
  std::vector<std::uint8_t> deltas;      ///< In the mix, zero asks for a sum.
};

Operations draw(std::uint32_t largest, bool with_sums) {
  std::mt19937_64 engine(1);
  Operations operations;
  for (std::uint32_t i = 0; i < kOperations; ++i) {
    const std::uint64_t bits = engine();
    const auto delta = static_cast<std::uint8_t>(bits | 1);
    operations.arguments.push_back(1 + static_cast<std::uint32_t>(bits >> 32) % largest);
    operations.deltas.push_back(with_sums && (bits & 1) != 0 ? 0 : delta);
  }
  return operations;
}

template <class Tree, Load Kind>
[[gnu::noinline, gnu::flatten]] typename Tree::Value pass(Tree& tree,
                                                          const Operations& operations) {
  const std::uint32_t* arguments = operations.arguments.data();
  const std::uint8_t* deltas = operations.deltas.data();
  typename Tree::Value answers = 0;
  for (std::uint32_t i = 0; i < kOperations; ++i) {
    if (Kind == Load::Select) {
      answers += tree.select(arguments[i]);
    } else if (Kind == Load::Sum || (Kind == Load::Mix && deltas[i] == 0)) {
      answers += tree.sum(arguments[i]);
    } else {
      tree.update(arguments[i], deltas[i]);
    }
  }
  return answers;
}

template <class Tree, Load Kind>
void time_passes(benchmark::State& state) {
  const auto tree = std::make_unique<Tree>();
  std::uint32_t largest = Tree::kSize;
  if (Kind == Load::Select) {  // Nothing else takes a path that depends on the entries.
    std::minstd_rand engine(1);
    for (std::uint32_t index = 1; index <= Tree::kSize; ++index) {
      tree->update(index, 1 + engine() % 256);
    }
    largest = static_cast<std::uint32_t>(tree->sum(Tree::kSize));
  }
  static const Operations operations = draw(largest, Kind == Load::Mix);
  benchmark::DoNotOptimize(tree.get());
  benchmark::DoNotOptimize(pass<Tree, Kind>(*tree, operations));  // Warms the caches.
  while (state.KeepRunningBatch(kOperations)) {
    benchmark::DoNotOptimize(pass<Tree, Kind>(*tree, operations));
    benchmark::ClobberMemory();
  }
}

template <class Tree>
void add_tree(const std::string& name) {
  const auto add = [&](const char* load, void (*function)(benchmark::State&)) {
    const std::string label = name + "/" + load + "/" + std::to_string(Tree::kSize);
    benchmark::RegisterBenchmark(label.c_str(), function)->Iterations(2 * kOperations);
  };
  add("sum", time_passes<Tree, Load::Sum>);
  add("update", time_passes<Tree, Load::Update>);
  add("mix", time_passes<Tree, Load::Mix>);
  add("select", time_passes<Tree, Load::Select>);
}

template <unsigned LogSize>
void add_size() {
  add_tree<ClassicTree<LogSize>>("classic");
  add_tree<WideTree<LogSize, 4>>("wide16");
  add_tree<WideTree<LogSize, 6>>("wide64");
}

}  // namespace
}  // namespace uwram::bench

int main(int argc, char** argv) {
  using namespace uwram::bench;
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
    return 1;
  }
  benchmark::AddCustomContext("operations", std::to_string(kOperations));
  add_size<12>();
  add_size<16>();
  add_size<20>();
  return run_benchmarks();
}

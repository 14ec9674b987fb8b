#include "measure.hpp"

#include <algorithm>
#include <cstddef>
#include <random>
#include <set>
#include <vector>

#include "recorder.hpp"
#include "uwram/driver.hpp"

namespace uwram::bench {
namespace {

using Indices = std::vector<std::uint32_t>;

/// One index from each of `samples` equal slices of 1..n, which is every index of a small array.
/// The standard fixes the engine's output but not the distributions', so none is used.
Indices uniform_indices(std::uint32_t n, std::uint32_t samples, std::mt19937_64& engine) {
  const std::uint64_t slices = std::min(n, samples);
  Indices indices;
  for (std::uint64_t slice = 0; slice < slices; ++slice) {
    const std::uint64_t begin = slice * n / slices;
    const std::uint64_t end = (slice + 1) * n / slices;
    indices.push_back(static_cast<std::uint32_t>(1 + begin + engine() % (end - begin)));
  }
  return indices;
}

/// Among these are the longest paths: 1 for update, 2^k - 1 for sum, and 2^k for access and select.
Indices edge_indices(std::uint32_t n) {
  std::set<std::uint32_t> indices = {1, n};
  for (std::uint32_t power = 2; power <= n; power *= 2) {
    indices.insert({power - 1, power});
  }
  return {indices.begin(), indices.end()};
}

Item make_item(ItemKind kind, std::uint32_t index, Exact value = 0) {
  Item item;
  item.kind = kind;
  item.index = index;
  item.value = value;
  return item;
}

/// An array in the machine, and batches of commands on it.
class Trial {
 public:
  Trial(Machine& machine, std::uint32_t n, const Sampling& sampling)
      : recorder_(machine), driver_(recorder_, DriverOptions{}), engine_(sampling.seed) {
    uniform_ = uniform_indices(n, sampling.samples, engine_);
    edges_ = edge_indices(n);
    // Select is defined only while the total fits a word.
    heaviest_ =
        std::max<Word>(word_mask(machine.info().width) / (uniform_.size() + edges_.size() + 1), 1);
    driver_.apply(make_item(ItemKind::Array, n));
    recorder_.take();
  }

  Measurement run(ItemKind kind) {
    Measurement measurement;
    measurement.uniform = batch(items(kind, uniform_));
    std::vector<Item> edges = items(kind, edges_);
    if (kind == ItemKind::Sum) {
      edges.push_back(make_item(kind, 0));
    } else if (kind == ItemKind::Select) {
      edges.push_back(make_item(kind, 0, max_value(recorder_.info().width)));  // Above the total.
    }
    measurement.edges = batch(edges);
    return measurement;
  }

 private:
  std::vector<Item> items(ItemKind kind, const Indices& indices) {
    std::vector<Item> result;
    for (const std::uint32_t index : indices) {
      if (kind == ItemKind::Update) {
        const Word delta = 1 + engine_() % heaviest_;
        entries_[index] += delta;
        result.push_back(make_item(kind, index, delta));
      } else if (kind == ItemKind::Select) {
        result.push_back(make_item(kind, 0, target_for(index)));
      } else {
        result.push_back(make_item(kind, index));
      }
    }
    return result;
  }

  /// A target that selects this index, which an update has given weight.
  Word target_for(std::uint32_t index) {
    Word before = 0;
    for (auto entry = entries_.begin(); entry->first < index; ++entry) {
      before += entry->second;
    }
    return before + 1 + engine_() % entries_.at(index);
  }

  Costs batch(const std::vector<Item>& commands) {
    // An uncounted command goes first, so that the first counted one finds the pipeline full.
    Item lead = commands.front();
    if (lead.kind == ItemKind::Update) {
      lead.value = 0;
    }
    driver_.apply(lead);
    for (const Item& command : commands) {
      driver_.apply(command);
    }
    driver_.flush();

    const std::vector<Completion> done = recorder_.take();
    Costs costs;
    for (std::size_t i = 1; i < done.size(); ++i) {
      costs.instructions.add(done[i].instructions);
      costs.cycles.add(done[i].responded_at - done[i - 1].responded_at);
      costs.conflict_cycles.add(done[i].conflict_cycles);
    }
    return costs;
  }

  Recorder recorder_;
  Driver driver_;
  std::mt19937_64 engine_;
  Indices uniform_;
  Indices edges_;
  Word heaviest_ = 1;
  std::map<std::uint32_t, Word> entries_;  ///< Those that are not zero.
};

}  // namespace

std::map<Op, Measurement> measure(Machine& machine, std::uint32_t n, const Sampling& sampling,
                                  bool select_only) {
  Trial trial(machine, n, sampling);
  std::map<Op, Measurement> result;
  result[Op::Update] = trial.run(ItemKind::Update);
  if (!select_only) {
    result[Op::Sum] = trial.run(ItemKind::Sum);
    result[Op::Access] = trial.run(ItemKind::Access);
  }
  result[Op::Select] = trial.run(ItemKind::Select);
  return result;
}

}  // namespace uwram::bench

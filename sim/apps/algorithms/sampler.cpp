#include "sampler.hpp"

#include <stdexcept>
#include <string>

namespace uwram::apps {

Sampler::Sampler(PartialSums& weights, std::size_t items, std::uint64_t seed)
    : weights_(weights), random_(seed) {
  weights_.reset(items);
}

// The machine adds and cannot store, so one batch reads the old weights and another corrects them.
void Sampler::set(const std::map<std::size_t, Word>& weights) {
  std::vector<Operation> batch;
  for (const auto& [item, weight] : weights) batch.push_back(Operation::access(item));
  batch.push_back(Operation::sum(weights_.size()));
  const std::vector<Result> old = weights_.run(batch);

  Word total = old.back().value;
  for (std::size_t i = 0; i < weights.size(); ++i) total -= old[i].value;
  batch.clear();
  for (const auto& [item, weight] : weights) {
    if (weight > word_mask(weights_.width()) - total) {
      throw std::overflow_error("the total of the weights overflows " +
                                std::to_string(weights_.width()) + " bits");
    }
    total += weight;
    const auto change = static_cast<std::int64_t>(weight - old[batch.size()].value);
    batch.push_back(Operation::update(item, change));
  }
  weights_.run(batch);
}

// An item of weight w is the answer to exactly w of the targets from 1 to the total.
std::vector<std::size_t> Sampler::draw(std::size_t count) {
  const Word total = weights_.sum(weights_.size());
  if (total == 0) throw std::domain_error("every weight is zero, so nothing can be drawn");
  std::vector<Operation> batch;
  while (batch.size() < count) batch.push_back(Operation::select(1 + random_below(total)));
  std::vector<std::size_t> items;
  for (const Result& result : weights_.run(batch)) items.push_back(result.selection.value().index);
  return items;
}

// Rejects the 2^64 mod bound values that would favour small remainders. Unlike
// std::uniform_int_distribution, this gives the same draws with every standard library.
Word Sampler::random_below(Word bound) {
  const Word surplus = (0 - bound) % bound;
  Word value = random_();
  while (value < surplus) value = random_();
  return value % bound;
}

}  // namespace uwram::apps

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <map>
#include <vector>

#include "apps/sampler.hpp"
#include "table.hpp"
#include "uwram/backend.hpp"
#include "workload/number.hpp"

namespace uwram::apps {
namespace {

using workload::BadLine;

constexpr Word kMostWord = std::numeric_limits<Word>::max();

/// Some new weights, and then some draws.
struct Round {
  std::map<std::size_t, Decimal> weights;
  std::uint64_t draws = 0;
  std::string file;  ///< Where to lay the blame.
  std::uint64_t line = 0;
};

Decimal checked_weight(Decimal weight) {
  if (weight.is_negative()) throw BadLine(workload::quote(weight.text()) + " is a negative weight");
  return weight;
}

Word whole_number(std::string_view text, Word most) {
  const Exact number = workload::parse_number(text);
  if (number < 1 || number > most) {
    throw BadLine(fmt::format("{} is outside 1..{}", workload::quote(text), most));
  }
  return static_cast<Word>(number);
}

Round read_weights(const Input& input) {
  Round round{{}, 0, input.name(), 0};
  Table table(input);
  try {
    while (const std::optional<Decimal> weight = table.next_number()) {
      const std::size_t item = round.weights.size() + 1;
      if (item > capacity_at(kMaxWidth)) throw BadLine("no machine holds this many weights");
      round.weights.emplace(item, checked_weight(*weight));
    }
  } catch (const BadLine& error) {
    throw WorkloadError(input.name(), table.line(), error.what());
  }
  if (round.weights.empty()) throw WorkloadError(input.name(), 0, "there are no weights");
  return round;
}

void read_script(const Input& input, std::size_t items, std::vector<Round>& rounds) {
  Table table(input);
  const auto parse = [&](const workload::Fields& fields) {
    if (rounds.size() == 1 || rounds.back().draws != 0) rounds.push_back({{}, 0, input.name(), 0});
    Round& round = rounds.back();
    round.line = table.line();
    if (fields.size() == 3 && workload::is_word(fields[0].text, "set")) {
      round.weights.insert_or_assign(whole_number(fields[1].text, items),
                                     checked_weight(Decimal(fields[2].text)));
    } else if (fields.size() == 2 && workload::is_word(fields[0].text, "draw")) {
      round.draws = whole_number(fields[1].text, kMostWord);
    } else {
      throw BadLine("write `set ITEM WEIGHT` or `draw COUNT`");
    }
  };
  while (table.next(parse)) {
  }
}

/// Fractions become whole numbers exactly, because every weight is scaled by one power of ten.
std::int64_t common_scale(const std::vector<Round>& rounds) {
  std::int64_t scale = 0;
  for (const Round& round : rounds) {
    for (const auto& [item, weight] : round.weights) scale = std::max(scale, weight.places());
  }
  return scale;
}

Word bound_on_total(const std::vector<Round>& rounds, std::int64_t scale) {
  Word total = 0;
  for (const Round& round : rounds) {
    for (const auto& [item, weight] : round.weights) {
      total += std::min(weight.scaled(scale).value_or(kMostWord), kMostWord - total);
    }
  }
  return total;
}

void play(const Round& round, std::int64_t scale, Sampler& sampler, Job& job) {
  constexpr std::uint64_t kBatch = 1U << 14;
  std::map<std::size_t, Word> weights;
  for (const auto& [item, weight] : round.weights) {
    const std::optional<Word> scaled = weight.scaled(scale);
    if (!scaled) throw std::overflow_error(fmt::format("item {}'s weight overflows 64 bits", item));
    weights.emplace(item, *scaled);
  }
  sampler.set(weights);
  for (std::uint64_t left = round.draws; left != 0; left -= std::min(left, kBatch)) {
    for (const std::size_t item : sampler.draw(std::min(left, kBatch))) {
      job.write(std::to_string(item) + "\n");
    }
  }
}

}  // namespace

void run_sample(const Options& options) {
  if (options.draws == 0 && options.script.empty()) {
    throw std::invalid_argument("give --draws N, or --script FILE");
  }
  if (options.input == "-" && options.script == "-") {
    throw std::invalid_argument("standard input can be read only once");
  }
  std::vector<Round> rounds;
  rounds.push_back(read_weights(Input(options.input)));
  const std::size_t items = rounds[0].weights.size();
  if (!options.script.empty()) read_script(Input(options.script), items, rounds);
  rounds.push_back({{}, options.draws, rounds.back().file, 0});

  const std::int64_t scale = common_scale(rounds);
  Job job(options, items, bound_on_total(rounds, scale));
  Sampler sampler(job.sums(), items, options.seed);
  std::uint64_t draws = 0;
  for (const Round& round : rounds) {
    try {
      play(round, scale, sampler, job);
    } catch (const std::overflow_error& error) {
      const std::string note =
          scale == 0 ? "" : fmt::format(" once scaled by 10^{}; write fewer decimal places", scale);
      throw WorkloadError(round.file, round.line, error.what() + note);
    } catch (const std::domain_error& error) {
      throw WorkloadError(round.file, round.line, error.what());
    }
    draws += round.draws;
  }
  job.finish(fmt::format("{} draws from {} items", draws, items), draws, "draw");
}

}  // namespace uwram::apps

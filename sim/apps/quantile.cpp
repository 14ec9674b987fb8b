#include "apps/quantile.hpp"

#include <fmt/format.h>

#include "table.hpp"
#include "uwram/exact.hpp"

namespace uwram::apps {
namespace {

/// The nearest rank: q * window rounded up, and at least 1. In doubles, 0.07 * 100 would give 8.
std::size_t nearest_rank(const std::string& text, std::size_t window) {
  constexpr std::int64_t kPlaces = 18;
  const Decimal one("1");
  try {
    const Decimal q(text);
    if (q.is_negative() || one < q || q.places() > kPlaces) {
      throw workload::BadLine(workload::quote(text) + " is not from 0 to 1, in at most 18 places");
    }
    const Exact unit = one.scaled(kPlaces).value();
    const Exact rank = (Exact{q.scaled(kPlaces).value()} * window + unit - 1) / unit;
    return std::max<std::size_t>(static_cast<std::size_t>(rank), 1);
  } catch (const workload::BadLine& error) {
    throw std::invalid_argument(std::string("--quantile: ") + error.what());
  }
}

}  // namespace

void run_quantile(const Options& options) {
  const std::size_t window = options.window;
  const std::size_t k = nearest_rank(options.quantile, window);
  const Input input(options.input);
  Table table(input);
  Job job(options, 2 * window, window);
  std::uint64_t samples = 0;
  const auto next = [&] {
    std::optional<Decimal> sample = table.next_number();
    if (sample) ++samples;
    return sample;
  };
  slide<Decimal>(job.sums(), window, k, next,
                 [&](const Decimal& answer) { job.write(answer.text() + "\n"); });
  if (samples < window) {
    throw WorkloadError(input.name(), 0,
                        fmt::format("{} samples do not fill a window of {}", samples, window));
  }
  job.finish(fmt::format("{} samples, {} windows", samples, samples - window + 1), samples,
             "sample");
}

}  // namespace uwram::apps

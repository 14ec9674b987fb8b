// `uwram shrink`: cuts a failing workload down to a few lines that fail in the same way.
#include <fmt/format.h>

#include <algorithm>
#include <sstream>
#include <utility>
#include <vector>

#include "cli/process/console.hpp"
#include "cli/session/trial.hpp"

namespace uwram::cli {
namespace {

using Workload = std::vector<Item>;

bool is_array(const Item& item) { return item.kind == ItemKind::Array; }

/// Whether its `index` names an entry.
bool has_entry(const Item& item) {
  return !is_array(item) && !is_search(item.kind) && !is_user(item.kind);
}

/// Each step proposes simpler workloads, and keeps one if the machine still fails on it.
class Shrinker {
 public:
  Shrinker(SessionOptions options, bool quiet) : options_(std::move(options)), quiet_(quiet) {}

  /// Reads as far as the failure. Returns false if there is none. Throws for bad input.
  bool begin(Source& source) {
    std::exception_ptr bad_input;
    failure_ = try_items(options_, [&]() -> std::optional<Item> {
      try {
        std::optional<Item> item = source.next();
        if (item) items_.push_back(*item);
        return item;
      } catch (const WorkloadError&) {
        bad_input = std::current_exception();
        return std::nullopt;
      }
    });
    if (!failure_.failed() && bad_input) std::rethrow_exception(bad_input);
    return failure_.failed();
  }

  const Workload& shrink() {
    show_progress();
    keep_last_array();
    edit([](Workload& items) { items.at(0).values.clear(); });
    keep_last_operations();
    keep_changes_of_wrong_word();
    // One simplification may allow another.
    for (Workload before; before != items_;) {
      before = items_;
      drop_operations();
      shorten_array();
      zero_entries();
      for (std::size_t i = first_operation(); i < items_.size(); ++i) simplify_operation(i);
    }
    return items_;
  }

 private:
  /// Named commands need no array before them.
  [[nodiscard]] std::size_t first_operation() const {
    return !items_.empty() && is_array(items_[0]) ? 1 : 0;
  }

  bool attempt(Workload candidate) {
    // In a file, two arrays of values in a row would be one.
    const auto would_join = [](const Item& a, const Item& b) {
      return !a.values.empty() && !b.values.empty();
    };
    if (candidate == items_ ||
        std::adjacent_find(candidate.begin(), candidate.end(), would_join) != candidate.end())
      return false;
    std::size_t next = 0;
    Trial trial = try_items(options_, [&]() -> std::optional<Item> {
      return next < candidate.size() ? std::optional(candidate[next++]) : std::nullopt;
    });
    if (trial.kind != failure_.kind) return false;
    items_ = std::move(candidate);
    failure_ = std::move(trial);
    show_progress();
    return true;
  }

  template <class Change>
  bool edit(const Change& change) {
    if (items_.empty()) return false;
    Workload candidate = items_;
    change(candidate);
    return attempt(std::move(candidate));
  }

  void show_progress() {
    const auto arrays =
        static_cast<std::size_t>(std::count_if(items_.begin(), items_.end(), is_array));
    const std::string size =
        count_of(items_.size() - arrays, "operation") +
        (arrays == 0 ? "" : fmt::format(" on an array of {}", failure_.statistics.n));
    if (!quiet_ && size != std::exchange(shown_, size))
      print_err("uwram: it fails with " + size + "\n");
  }

  void keep_last_array() {
    edit([this](Workload& items) {
      std::vector<Workload::iterator> arrays;
      for (auto item = items.begin(); item != items.end(); ++item) {
        if (is_array(*item)) arrays.push_back(item);
      }
      if (arrays.empty()) return;
      const std::size_t failed =
          std::clamp<std::size_t>(failure_.statistics.arrays, 1, arrays.size());
      items = {arrays[failed - 1], failed < arrays.size() ? arrays[failed] : items.end()};
    });
  }

  /// A guess that saves many trials: the cause came shortly before the failure.
  void keep_last_operations() {
    constexpr std::ptrdiff_t kRecent = 256;
    edit([this](Workload& items) {
      const auto answered =
          static_cast<std::ptrdiff_t>(std::min(failure_.statistics.operations, items.size()));
      if (answered > kRecent) items.erase(items.begin() + 1, items.begin() + answered - kRecent);
    });
  }

  /// Another: a wrong word is the doing of an operation on its entries.
  void keep_changes_of_wrong_word() {
    if (!failure_.wrong_word) {  // Without the wrong answer, the check of the memory may find one.
      edit([this](Workload& items) {
        items.resize(std::min<std::size_t>(items.size(), failure_.statistics.operations + 1));
      });
    }
    if (!failure_.wrong_word) return;
    const std::uint32_t word = failure_.wrong_word->address();
    edit([word](Workload& items) {
      const auto is_elsewhere = [word](const Item& item) {
        return has_entry(item) && (item.index <= (word & (word - 1)) || item.index > word);
      };
      items.erase(std::remove_if(items.begin(), items.end(), is_elsewhere), items.end());
    });
  }

  /// Tries to do without each half, then each quarter, and so on, from the end backwards.
  template <class Drop>
  static void by_halves(std::size_t first, std::size_t end, const Drop& drop) {
    if (first == end || drop(first, end) || end - first == 1) return;
    const std::size_t middle = first + (end - first) / 2;
    by_halves(middle, end, drop);
    by_halves(first, middle, drop);
  }

  void drop_operations() {
    by_halves(first_operation(), items_.size(), [this](std::size_t first, std::size_t end) {
      return edit([&](Workload& items) {
        const auto at = [&items](std::size_t i) {
          return items.begin() + static_cast<std::ptrdiff_t>(i);
        };
        items.erase(std::remove_if(at(first), at(end), std::not_fn(is_array)), at(end));
      });
    });
  }

  /// The entries that the operations name must stay. Tries just those, and then powers of two.
  void shorten_array() {
    if (first_operation() == 0 || std::count_if(items_.begin(), items_.end(), is_array) != 1)
      return;
    std::uint32_t size = 1;
    for (const Item& item : items_) {
      if (has_entry(item)) size = std::max({size, item.index, item.last});
    }
    for (; size < items_[0].index; size = 2U << (31 - __builtin_clz(size))) {
      const auto cut = [size](Workload& items) {
        items[0].index = size;
        if (!items[0].values.empty()) items[0].values.resize(size);
      };
      if (edit(cut)) return;
    }
  }

  void zero_entries() {
    for (std::size_t i = 0; i < items_.size(); ++i) {
      if (items_[i].values.empty() || edit([i](Workload& items) { items[i].values.clear(); }))
        continue;
      by_halves(0, items_[i].values.size(), [this, i](std::size_t first, std::size_t end) {
        Workload zeroed = items_;
        for (std::size_t k = first; k < end; ++k) zeroed[i].values[k] = 0;
        return zeroed == items_ || attempt(std::move(zeroed));
      });
      for (std::size_t k = 0; k < items_[i].values.size(); ++k) {
        simplify([i, k](Workload& items) -> Exact& { return items[i].values[k]; });
      }
    }
  }

  void simplify_operation(std::size_t i) {
    simplify([i](Workload& items) -> Exact& { return items[i].value; });
    simplify([i](Workload& items) -> Exact& { return items[i].delta; });
    if (!has_entry(items_[i])) return;
    // Operations on one entry move together, since that may be what they need to fail.
    const auto move = [this, i](std::uint32_t to) {
      return edit([from = items_[i].index, to](Workload& items) {
        for (Item& item : items) {
          if (has_entry(item) && item.index == from) item.index = to;
        }
      });
    };
    if (items_[i].index > 1 && !move(1)) {
      for (std::uint32_t bit = 1U << 20; bit != 0; bit >>= 1) {
        if (items_[i].index > bit && (items_[i].index & bit) != 0) move(items_[i].index - bit);
      }
    }
    if (items_[i].kind == ItemKind::Range) {
      edit([i](Workload& items) { items[i].last = std::min(items[i].last, items[i].index); });
    }
  }

  /// Tries 0, 1 and -1, and then the number's low half, and its top bit alone.
  template <class Place>
  void simplify(const Place& place) {
    const auto size = [](Exact number) { return number < 0 ? -2 * number + 1 : 2 * number; };
    const Exact now = place(items_);
    if (now == 0) return;
    const int bits = 64 - __builtin_clzll(static_cast<Word>(now < 0 ? -now : now));
    for (const Exact simpler :
         {Exact{0}, Exact{1}, Exact{-1}, now % (Exact{1} << bits / 2), Exact{1} << (bits - 1)}) {
      if (size(simpler) < size(now) && edit([&](Workload& items) { place(items) = simpler; }))
        return;
    }
  }

  SessionOptions options_;
  bool quiet_;
  Workload items_;
  Trial failure_;
  std::string shown_;
};

}  // namespace

int shrink(const RunOptions& options) {
  const std::unique_ptr<Source> source = open_source(options.file);
  SessionOptions session = session_for(options);
  session.wave_path.clear();
  const MachineInfo info = open_machine(session)->info();
  source->start({info.width, info.capacity()}, options.machine.named, [] {});
  Shrinker shrinker(session, options.quiet);
  if (!shrinker.begin(*source)) {
    throw WorkloadError(
        source->name(), 0,
        "the machine does not fail on this workload, so there is nothing to shrink");
  }
  std::ostringstream text;
  for (const Item& item : shrinker.shrink()) write_item(text, item, options.machine.named);
  print_out(text.str());
  flush_out();
  run(options, *text_source("<shrunk>", text.str()), /*prints_answers=*/false);
  return kExitMatched;
}

}  // namespace uwram::cli

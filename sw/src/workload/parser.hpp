// Turns lines into items: joins arrays, tracks n and checks every range.
#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <optional>
#include <string>
#include <utility>

#include "keywords.hpp"
#include "printed_list.hpp"
#include "uwram/workload.hpp"
#include "workload/fields.hpp"
#include "workload/lines.hpp"
#include "workload/number.hpp"

namespace uwram {

class WorkloadReader::Parser {
 public:
  Parser(ByteSource source, std::string file, WorkloadLimits limits);

  std::optional<Item> next();
  void before_blocking(std::function<void()> hook);
  /// Lets a source that can tell spare the hook while input is waiting.
  void set_readiness(std::function<bool()> is_ready);
  void set_commands(NamedCommands named) { named_ = std::move(named); }
  [[nodiscard]] const std::string& file() const { return file_; }

 private:
  workload::Keyword read_statement();
  std::optional<Item> read_item();
  Item read_array();
  [[noreturn]] void over_capacity(const std::string& what) const;
  void append_values(Item& array) const;
  [[nodiscard]] Item make_item(workload::Keyword keyword) const;
  [[nodiscard]] Item make_named() const;
  void read_argument(workload::Argument argument, std::size_t field, Item& item) const;
  void require_arguments(workload::Keyword keyword) const;
  [[nodiscard]] std::uint32_t size_at(std::size_t field) const;
  [[nodiscard]] std::uint32_t index_at(std::size_t field, std::uint32_t least,
                                       std::uint32_t most) const;
  [[nodiscard]] std::uint32_t user_index_at(std::size_t field) const;
  [[nodiscard]] Exact value_at(std::size_t field) const;
  [[nodiscard]] Exact random_word_at(std::size_t field) const;

  workload::LineReader lines_;
  std::string file_;
  WorkloadLimits limits_;
  NamedCommands named_;
  std::function<bool()> is_ready_;
  workload::PrintedList list_;
  workload::Fields fields_;
  workload::Notation notation_ = workload::Notation::Plain;  // Of the line in fields_.
  workload::Keyword held_ = nullptr;  // The line in fields_, read to find an array's end.
  std::exception_ptr failure_;
  bool has_index_column_ = false;  // By the last header row.
  std::uint32_t n_ = 0;
};

}  // namespace uwram

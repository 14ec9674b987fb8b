// Finds included files, and keeps every text alive while tokens point into it.
#pragma once

#include <cstddef>
#include <deque>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "limits.hpp"
#include "token.hpp"
#include "uwram/assembler.hpp"

namespace uwram::assembly {

/// Begins the name of each file from the built-in library.
constexpr std::string_view kBuiltinFolder = "<built-in>/";

/// Throws `AssemblyError`. May be a pipe.
std::string read_main_file(const std::string& path);

/// For includes, where a pipe or a terminal could wait for ever.
std::optional<std::string> read_regular_file(const std::string& path);

class Sources {
 public:
  Sources(IncludeResolver resolver, TokenBudget& budget)
      : resolver_(std::move(resolver)), budget_(&budget) {}

  /// Takes the bytes of a file, in any encoding that a workload may have.
  std::vector<Line> add(std::string file, std::string_view text, const Frame* frame);

  /// Reads the file that the string token `path` names.
  std::vector<Line> include(const Token& path, const Frame* frame);

 private:
  IncludeResolver resolver_;
  TokenBudget* budget_;
  std::deque<std::string> strings_;
  std::size_t bytes_ = 0;
};

}  // namespace uwram::assembly

// What keeps the assembler's time and memory bounded. Each is far beyond a real program's needs.
#pragma once

#include <cstddef>
#include <string>

#include "token.hpp"

namespace uwram::assembly {

constexpr std::size_t kMaxSourceBytes = std::size_t{4} << 20;  ///< Includes counted at each use.
constexpr std::size_t kMaxTokens = 500000;                     ///< Read or made by expansion.
constexpr std::size_t kMaxTokenLength = 255;
constexpr unsigned kMaxNesting = 64;  ///< Of expansions and includes, and within an expression.

/// Counts tokens before they are stored.
class TokenBudget {
 public:
  void spend(std::size_t tokens, const Position& position) {
    spent_ += tokens;
    if (spent_ > kMaxTokens) {
      fail(position, "the source expands to more than " + std::to_string(kMaxTokens) + " tokens");
    }
  }

 private:
  std::size_t spent_ = 0;
};

}  // namespace uwram::assembly

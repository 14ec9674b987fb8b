// Blocks of lines that are replayed with substitutions: macros, repetitions, pseudo-instructions.
#pragma once

#include <cstddef>
#include <set>
#include <utility>
#include <vector>

#include "limits.hpp"
#include "token.hpp"

namespace uwram::assembly {

class Macro {
 public:
  Macro(Tokens parameters, std::vector<Line> body);

  [[nodiscard]] std::size_t arity() const { return parameters_.size(); }

  /// The body with `arguments` put in and its own names moved into `scope`.
  std::vector<Line> expand(const std::vector<Tokens>& arguments, std::size_t scope,
                           const Frame& frame, TokenBudget& budget) const;

 private:
  Tokens parameters_;
  std::vector<Line> body_;
  std::set<Symbol> private_names_;
};

/// Returns the lines from `next` up to the `.endm` or `.endr` that closes `opener`, and moves
/// `next` past that. Labels on the closing line belong to the block.
std::vector<Line> take_block(const Token& opener, const std::vector<Line>& lines,
                             std::size_t& next);

/// The lines before a conditional's `.else`, and those after it.
using Choice = std::pair<std::vector<Line>, std::vector<Line>>;

bool opens_choice(const Token& token);

/// As `take_block`, up to the `.endif` that closes `opener`. `.else` and `.endif` take no label.
Choice take_choice(const Token& opener, const std::vector<Line>& lines, std::size_t& next,
                   TokenBudget& budget);

}  // namespace uwram::assembly

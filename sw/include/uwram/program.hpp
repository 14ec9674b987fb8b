// An assembled program.
#pragma once

#include <cstdint>
#include <vector>

#include "uwram/isa.hpp"

namespace uwram {

/// Runs from word 0, at any width and capacity.
struct Program {
  Isa isa = Isa::Scan;
  std::vector<std::uint64_t> words;
};

}  // namespace uwram

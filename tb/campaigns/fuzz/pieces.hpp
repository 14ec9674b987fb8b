// Hands a reader its input a few bytes at a time.
#pragma once

#include <algorithm>
#include <string_view>

#include "uwram/workload.hpp"

namespace uwram::fuzz {

inline ByteSource in_pieces(std::string_view text, std::size_t piece) {
  return [text, piece](char* buffer, std::size_t size) mutable {
    const std::size_t count = text.copy(buffer, std::min(size, piece));
    text.remove_prefix(count);
    return count;
  };
}

}  // namespace uwram::fuzz

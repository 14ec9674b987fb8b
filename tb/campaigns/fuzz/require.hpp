// How a fuzz target reports a broken property.
#pragma once

#include <cstdio>
#include <cstdlib>

namespace uwram::fuzz {

/// Aborts, which makes libFuzzer save the input.
inline void require(bool holds, const char* property) {
  if (holds) return;
  static_cast<void>(std::fprintf(stderr, "It is not so that %s.\n", property));
  std::abort();
}

}  // namespace uwram::fuzz

// Commands and responses as the `tdata` of a pin-level module. `tlast` is a pin of its own.
#pragma once

#include <cstdint>
#include <systemc>

#include "uwram/protocol.hpp"

namespace uwram::systemc {

template <unsigned Width>
using Beat = sc_dt::sc_bv<Width + 32>;

/// The index is cut to 28 bits, and the value to `Width`.
template <unsigned Width>
Beat<Width> pack(const Command& command) {
  const Word value = command.value & word_mask(Width);
  Beat<Width> beat;
  beat.set_word(0,
                static_cast<std::uint32_t>(Word{static_cast<unsigned>(command.op)} << kIndexBits |
                                           (command.index & word_mask(kIndexBits))));
  beat.set_word(1, static_cast<std::uint32_t>(value));
  if constexpr (Width > 32) beat.set_word(2, static_cast<std::uint32_t>(value >> 32));
  return beat;
}

template <unsigned Width>
Response unpack(const Beat<Width>& beat) {
  const std::uint32_t header = beat.get_word(0);
  Word value = beat.get_word(1);
  if constexpr (Width > 32) value |= Word{beat.get_word(2)} << 32;
  return {static_cast<Status>(header >> kIndexBits),
          static_cast<std::uint32_t>(header & word_mask(kIndexBits)), value & word_mask(Width)};
}

}  // namespace uwram::systemc

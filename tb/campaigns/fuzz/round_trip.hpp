// What must hold of any program, whether it came from a source or from an image.
#pragma once

#include "require.hpp"
#include "uwram/listing.hpp"

namespace uwram::fuzz {

inline bool same(const Program& a, const Program& b) {
  return a.isa == b.isa && a.words == b.words;
}

/// An AssemblyError escapes, and so counts as a fault.
inline void require_disassembly_returns(const Program& program) {
  require(same(assemble(disassemble(program)), program), "a disassembly assembles to its program");
}

}  // namespace uwram::fuzz

// Reads the options of `uwram exec` that name memory. Both functions throw on bad input.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "cli/arguments/program_options.hpp"
#include "uwram/protocol.hpp"

namespace uwram::cli {

struct Segment {
  std::string file;  ///< Empty for `--set`.
  std::uint32_t first = 0;
  std::vector<Word> words;
};

struct Range {
  std::uint32_t first = 0;
  std::uint32_t count = 0;
};

/// In the order in which they are to be written.
std::vector<Segment> read_segments(const ExecOptions& options);

std::vector<Range> parse_dumps(const ExecOptions& options);

}  // namespace uwram::cli

// Reads a workload back as plain text, so that a test can state what it expects in one string.
#pragma once

#include <sstream>
#include <string>
#include <utility>

#include "uwram/workload.hpp"

namespace uwram::test {

/// Every item as `write_item` prints it, and then the error's message if there is one.
inline std::string transcript(WorkloadReader reader) {
  std::ostringstream out;
  try {
    while (const auto item = reader.next()) write_item(out, *item);
  } catch (const WorkloadError& error) {
    out << error.what();
  }
  return out.str();
}

inline std::string transcript(std::string text, WorkloadLimits limits = {}) {
  return transcript(WorkloadReader::from_string(std::move(text), "f", limits));
}

/// A reader that receives one byte at a time.
inline WorkloadReader trickle(std::string text) {
  auto source = [text = std::move(text), at = std::size_t{0}](char* buffer, std::size_t) mutable {
    return at < text.size() ? text.copy(buffer, 1, at++) : 0;
  };
  return {std::move(source), "f", {}};
}

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace uwram::test

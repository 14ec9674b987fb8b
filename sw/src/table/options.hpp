// What a user may say about a table. Messages name these by the flags of uwram-apps.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

namespace uwram::table {

struct Options {
  std::string column;          ///< A name, a number from 1, or empty to take the plain one.
  std::optional<bool> header;  ///< Whether there is one, if the user says.
  char decimal = 0;            ///< '.' or ',', if the user says.
  bool skip_missing = false;
};

using Warn = std::function<void(std::uint64_t line, const std::string& cause)>;

}  // namespace uwram::table

// Commands for the user to paste.
#pragma once

#include <string>

namespace uwram::cli {

/// One word to a POSIX shell, quoted only if it needs to be.
inline std::string shell_quote(const std::string& word) {
  constexpr const char* kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+:,./@";
  if (!word.empty() && word.find_first_not_of(kPlain) == std::string::npos) {
    return word;
  }
  std::string quoted = "'";
  for (const char c : word) {
    quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  }
  return quoted + "'";
}

/// The same for a path, which must not be taken for an option.
inline std::string shell_path(const std::string& path) {
  return shell_quote(path.rfind('-', 0) == 0 ? "./" + path : path);
}

}  // namespace uwram::cli

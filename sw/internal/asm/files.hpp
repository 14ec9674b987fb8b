// How the assembler reads files.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace uwram::assembly {

/// Begins the name of each file from the built-in library.
constexpr std::string_view kBuiltinFolder = "<built-in>/";

inline bool is_builtin(const std::string& file) { return file.rfind(kBuiltinFolder, 0) == 0; }

/// Throws `AssemblyError`. May be a pipe.
std::string read_main_file(const std::string& path);

/// For includes, where a pipe or a terminal could wait for ever.
std::optional<std::string> read_regular_file(const std::string& path);

}  // namespace uwram::assembly

#include "uwram/microcode.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "lexer.hpp"
#include "source.hpp"
#include "uwram/assembler.hpp"

namespace uwram {
namespace {

constexpr std::string_view kExtension = ".uasm";

std::string program_path(Isa isa, std::string_view program) {
  return fmt::format("{}/{}{}", name(isa), program, kExtension);
}

/// The text of a program. A file that declares no set is only a part, for programs to include.
std::optional<std::string_view> program_source(const std::string& path) {
  const auto source = builtin_source(path);
  if (!source) return std::nullopt;
  const std::string file = std::string(assembly::kBuiltinFolder) + path;
  assembly::TokenBudget budget;
  const std::vector<assembly::Line> lines = assembly::tokenize(*source, {&file}, budget);
  const auto declares_set = [](const assembly::Line& line) { return line.front().is(".isa"); };
  return std::any_of(lines.begin(), lines.end(), declares_set) ? source : std::nullopt;
}

}  // namespace

std::optional<std::string_view> builtin_source(std::string_view path) {
  for (const BuiltinFile& file : builtin_files()) {
    if (file.path == path) return file.text;
  }
  return std::nullopt;
}

std::vector<BuiltinProgram> builtin_programs() {
  std::vector<BuiltinProgram> programs;
  for (const BuiltinFile& file : builtin_files()) {
    const std::size_t slash = file.path.rfind('/');
    const auto isa = parse_isa(file.path.substr(0, slash));
    const std::string_view leaf = file.path.substr(slash + 1);
    const std::string_view stem = leaf.substr(0, leaf.rfind('.'));
    if (isa && file.path == program_path(*isa, stem) && has_builtin_program(*isa, stem)) {
      programs.push_back({*isa, std::string(stem)});
    }
  }
  return programs;
}

bool has_builtin_program(Isa isa, std::string_view program) {
  return program_source(program_path(isa, program)).has_value();
}

Program builtin_program(Isa isa, std::string_view program) {
  const std::string path = program_path(isa, program);
  if (const auto source = program_source(path)) {
    return assemble(*source, {isa, std::string(assembly::kBuiltinFolder) + path, {}});
  }
  std::string known;
  for (const BuiltinProgram& other : builtin_programs()) {
    known += fmt::format("{}{} for {}", known.empty() ? "" : ", ", other.name, name(other.isa));
  }
  throw std::invalid_argument(
      fmt::format("there is no built-in program '{}' for the {} instruction set; built in: {}",
                  program, name(isa), known.empty() ? "none" : known));
}

}  // namespace uwram

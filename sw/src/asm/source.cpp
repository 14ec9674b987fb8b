#include "source.hpp"

#include <fmt/format.h>

#include <array>
#include <filesystem>
#include <fstream>

#include "lexer.hpp"
#include "uwram/microcode.hpp"
#include "workload/decoder.hpp"

namespace uwram {
namespace {

namespace fs = std::filesystem;

/// Stops just past the size limit, which is enough for the assembler to refuse the text.
std::optional<std::string> read_file(const std::string& path) {
  std::ifstream stream(path, std::ios::binary);
  if (!stream) return std::nullopt;
  std::string text;
  std::array<char, 4096> block{};
  while (stream && text.size() <= assembly::kMaxSourceBytes) {
    stream.read(block.data(), block.size());
    text.append(block.data(), static_cast<std::size_t>(stream.gcount()));
  }
  if (stream.bad()) return std::nullopt;
  return text;
}

}  // namespace

std::optional<std::string> assembly::read_regular_file(const std::string& path) {
  std::error_code error;
  return fs::is_regular_file(path, error) ? read_file(path) : std::nullopt;
}

std::string assembly::read_main_file(const std::string& path) {
  auto text = read_file(path);
  if (!text) {
    std::error_code error;
    throw AssemblyError({path}, fs::exists(path, error) ? "cannot read the file" : "no such file");
  }
  return std::move(*text);
}

Program assemble_file(const std::string& path, std::optional<Isa> isa) {
  return assemble(assembly::read_main_file(path), {isa, path, assembly::read_regular_file});
}

namespace assembly {

std::vector<Line> Sources::add(std::string file, std::string_view text, const Frame* frame) {
  bytes_ += file.size() + text.size();
  const Position start{&strings_.emplace_back(std::move(file)), 1, 1, frame};
  if (bytes_ > kMaxSourceBytes) {
    fail(frame != nullptr ? frame->from : start,
         fmt::format("the source and its includes exceed {} MiB", kMaxSourceBytes >> 20));
  }
  std::string& decoded = strings_.emplace_back();
  workload::Decoder decoder;
  if (!text.empty()) decoder.decode(text, decoded);
  decoder.decode({}, decoded);
  return tokenize(decoded, start, *budget_);
}

std::vector<Line> Sources::include(const Token& path, const Frame* frame) {
  const fs::path wanted = path.text.substr(1, path.text.size() - 2);
  const std::string& includer = *path.position.file;
  const auto builtin = [](const fs::path& in_library) {
    return builtin_source(in_library.lexically_normal().generic_string());
  };

  std::vector<fs::path> in_library = {wanted};
  if (is_builtin(includer)) {
    const fs::path folder = fs::path(includer.substr(kBuiltinFolder.size())).parent_path();
    in_library.insert(in_library.begin(), folder / wanted);
  } else if (resolver_) {
    const std::string beside = (fs::path(includer).parent_path() / wanted).generic_string();
    if (const auto text = resolver_(beside)) return add(beside, *text, frame);
  }
  for (const fs::path& candidate : in_library) {
    if (const auto text = builtin(candidate)) {
      return add(std::string(kBuiltinFolder) + candidate.lexically_normal().generic_string(), *text,
                 frame);
    }
  }
  fail(path.position,
       fmt::format("cannot find {} beside this file or in the built-in library", path.text));
}

}  // namespace assembly
}  // namespace uwram

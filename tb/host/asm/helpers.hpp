#pragma once

#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>
#include <string>
#include <vector>

#include "uwram/assembler.hpp"

namespace uwram::asm_test {

using Words = std::vector<std::uint64_t>;
using Files = std::map<std::string, std::string>;

/// Options for a source named `t`, with includes from memory.
inline AssemblyOptions options(const Files& files = {}, std::optional<Isa> isa = std::nullopt) {
  return {isa, "t", [files](const std::string& path) -> std::optional<std::string> {
            const auto file = files.find(path);
            if (file == files.end()) return std::nullopt;
            return file->second;
          }};
}

inline Words words(const std::string& source, const Files& files = {}) {
  return assemble(source, options(files)).words;
}

inline std::string error(const std::string& source, const AssemblyOptions& with = options()) {
  try {
    assemble(source, with);
  } catch (const AssemblyError& failure) {
    return failure.what();
  }
  return "no error";
}

inline std::string times(std::size_t count, const std::string& piece) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) text += piece;
  return text;
}

/// A temporary folder.
class Folder {
 public:
  Folder() : path_((std::filesystem::temp_directory_path() / "uwram-asm-XXXXXX").string()) {
    if (mkdtemp(path_.data()) == nullptr) throw std::runtime_error("cannot create " + path_);
  }
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  [[nodiscard]] std::string path(const std::string& file = "") const { return path_ + "/" + file; }

  void write(const std::string& file, const std::string& text) const {
    std::filesystem::create_directories(std::filesystem::path(path(file)).parent_path());
    std::ofstream(path(file), std::ios::binary) << text;
  }

 private:
  std::string path_;
};

inline std::string read(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

}  // namespace uwram::asm_test

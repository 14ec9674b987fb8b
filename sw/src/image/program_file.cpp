#include <fmt/format.h>

#include "asm/files.hpp"
#include "uwram/image.hpp"
#include "uwram/listing.hpp"

namespace uwram {

Listing read_program(const std::string& path, std::optional<Isa> isa, bool escapes) {
  return read_program_with({}, path, isa, escapes).listing;
}

Assembly read_program_with(const Constants& constants, const std::string& path,
                           std::optional<Isa> isa, bool escapes) {
  const std::string bytes = assembly::read_main_file(path);
  std::vector<std::string> files = {path};
  if (looks_like_image(bytes)) {
    try {
      if (!constants.empty()) throw ImageError("an image takes no constants; give its source");
      return {{decode_image(bytes, isa), {}, files}, {}, {}};
    } catch (const ImageError& error) {
      throw ImageError(fmt::format("{}: {}", path, error.what()));
    }
  }
  const auto resolver = [&files](const std::string& include) {
    std::optional<std::string> text = assembly::read_regular_file(include);
    if (text) files.push_back(include);
    return text;
  };
  Assembly result = assemble_with(constants, bytes, {isa, path, resolver, escapes});
  result.listing.files = std::move(files);
  return result;
}

}  // namespace uwram

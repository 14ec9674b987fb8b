// Any text either assembles or gives an AssemblyError. What follows a form feed is the file "part".
#include <algorithm>
#include <string>
#include <string_view>

#include "round_trip.hpp"
#include "uwram/image.hpp"

namespace uwram::fuzz {
namespace {

std::optional<Listing> try_to_assemble(std::string_view input) {
  const std::size_t split = std::min(input.find('\f'), input.size());
  AssemblyOptions options;
  options.resolver = [&](const std::string& path) -> std::optional<std::string> {
    if (path != "part" || split == input.size()) return std::nullopt;
    return std::string(input.substr(split + 1));
  };
  try {
    return assemble_with({}, input.substr(0, split), options).listing;
  } catch (const AssemblyError& error) {
    require(error.location().line >= 1 && error.location().column >= 1 && !error.cause().empty(),
            "an error has a place and a cause");
    return std::nullopt;
  }
}

void check(std::string_view input) {
  const std::optional<Listing> listing = try_to_assemble(input);
  if (!listing) return;
  const Program& program = listing->program;
  require(program.words.size() <= kProgramWords, "a program fits a machine");
  require(listing->words.size() == program.words.size(), "a listing covers every word");
  require_disassembly_returns(program);

  // `.word` can make what no image may hold.
  const auto is_illegal = [&](std::uint64_t word) { return why_illegal(word, program.isa); };
  if (program.words.empty() ||
      std::any_of(program.words.begin(), program.words.end(), is_illegal)) {
    return;
  }
  require(same(decode_image(encode_image(program)), program), "an image loads as its program");
}

}  // namespace
}  // namespace uwram::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  uwram::fuzz::check({data, size});
  return 0;
}

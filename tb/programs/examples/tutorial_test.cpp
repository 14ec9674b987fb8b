// Follows docs/tutorial.md as a reader would: saves each `asm` block under the name in its first
// line, and types each command of a `console` block.
#include "support/catch.hpp"
#include "support/subprocess.hpp"

namespace uwram::test {
namespace {

/// The lines up to the closing fence.
std::string take_block(std::istream& page) {
  std::string block;
  for (std::string line; std::getline(page, line) && line != "```";) block += line + "\n";
  return block;
}

/// A last line of `...` stands for the rest of the output.
void check_output(const std::string& got, const std::string& shown) {
  const std::size_t dots = shown.rfind("...\n");
  const std::size_t length =
      dots != std::string::npos && dots + 4 == shown.size() ? dots : std::string::npos;
  CHECK(got.substr(0, length) == shown.substr(0, length));
}

unsigned type_commands(const Sandbox& box, const std::string& block) {
  unsigned commands = 0;
  for (std::size_t start = 0; start < block.size(); ++commands) {
    const std::size_t output = block.find('\n', start) + 1;
    const std::size_t end = std::min(block.find("\n$ ", start), block.size() - 1) + 1;
    const std::string command = block.substr(start + 2, output - start - 2);
    CAPTURE(command);
    check_output(box.run("exec 2>&1\n" + command).out, block.substr(output, end - output));
    start = end;
  }
  return commands;
}

TEST_CASE("the tutorial's commands print what it shows") {
  const Sandbox box;
  std::filesystem::create_directory_symlink(UWRAM_SOURCE_DIR "/sw", box.path("sw"));
  std::ifstream page(UWRAM_SOURCE_DIR "/docs/tutorial.md");
  unsigned commands = 0;
  for (std::string line; std::getline(page, line);) {
    if (line == "```asm") {
      const std::string source = take_block(page);
      box.write(source.substr(2, source.find('\n') - 2), source);
    } else if (line == "```console") {
      commands += type_commands(box, take_block(page));
    }
  }
  CHECK(commands >= 15);
}

}  // namespace
}  // namespace uwram::test

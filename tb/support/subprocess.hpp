// Runs the `uwram` command as a user would: from a shell, in a folder of its own.
#pragma once

#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>
#include <stdexcept>
#include <string>

namespace uwram::test {

struct Outcome {
  int status = 0;  ///< As a shell reports it: 128 + the signal, if one ended the command.
  std::string out;
  std::string err;
};

/// A temporary folder that is both the working directory and TMPDIR of the commands run in it.
class Sandbox {
 public:
  Sandbox() {
    std::string name = (std::filesystem::temp_directory_path() / "uwram-test-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr) {
      throw std::runtime_error("cannot create " + name);
    }
    root_ = name;
    std::filesystem::create_directory(path(""));
  }
  Sandbox(const Sandbox&) = delete;
  Sandbox(Sandbox&&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  Sandbox& operator=(Sandbox&&) = delete;
  ~Sandbox() {
    std::error_code ignored;
    std::filesystem::remove_all(root_, ignored);
  }

  [[nodiscard]] std::filesystem::path path(const std::string& name) const {
    return root_ / "work" / name;
  }
  void write(const std::string& name, const std::string& text) const {
    std::ofstream(path(name), std::ios::binary) << text;
  }
  [[nodiscard]] std::string read(const std::string& name) const {
    std::ostringstream text;
    text << std::ifstream(path(name), std::ios::binary).rdbuf();
    return text.str();
  }
  [[nodiscard]] std::set<std::string> files() const {
    std::set<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(path(""))) {
      names.insert(entry.path().filename().string());
    }
    return names;
  }

  /// Runs a shell script, with `input` piped in and the `uwram` under test first on the PATH.
  /// The environment's UWRAM_TEST_PATH names the folder of another build to test.
  [[nodiscard]] Outcome run(const std::string& script, const std::string& input = "") const {
    write("../script", script + "\n");
    write("../in", input);
    const std::string command = "cd " + quote(path("")) +
                                " && cat ../in | TMPDIR=$PWD PATH=" + "${UWRAM_TEST_PATH:-" +
                                quote(std::filesystem::path(UWRAM_BINARY).parent_path()) +
                                "}:$PATH sh ../script >../out 2>../err";
    // NOLINTNEXTLINE(cert-env33-c, concurrency-mt-unsafe): the shell is what users run it from
    const int status = std::system(command.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read("../out"),
            read("../err")};
  }

 private:
  static std::string quote(const std::filesystem::path& path) {
    std::string text = "'";
    for (const char c : path.string()) {
      text += c == '\'' ? std::string("'\\''") : std::string(1, c);
    }
    return text + "'";
  }

  std::filesystem::path root_;
};

}  // namespace uwram::test

// The Python package, from its wheel. The checks are the pytest files beside this one.
#include <string>

#include "support/catch.hpp"
#include "support/subprocess.hpp"

namespace {

/// Runs a script where `python` is a new environment outside the checkout, with the wheel in it.
/// That borrows NumPy and the tools from the pinned ones, so that no test needs a network.
void check(const std::string& script) {
  static const uwram::test::Sandbox sandbox;
  static const uwram::test::Outcome installed = sandbox.run(R"(set -e
      pinned=')" UWRAM_TOOLS R"(/python'
      site() { "$1" -c 'import sysconfig; print(sysconfig.get_path("purelib"))'; }
      "$pinned" -m venv --without-pip 'new env'
      site "$pinned" >"$(site 'new env/bin/python')/pinned.pth"
      'new env/bin/python' -m pip install --no-index ')" UWRAM_WHEEL_FOLDER "'/uwram-*.whl");
  INFO(installed.out << installed.err);
  REQUIRE(installed.status == 0);

  const uwram::test::Outcome outcome = sandbox.run(
      "PATH=\"$PWD/new env/bin:$PATH\" TESTS='" UWRAM_SOURCE_DIR "/tb/product/python'\n" + script);
  INFO(outcome.out << outcome.err);
  CHECK(outcome.status == 0);
}

void pytest(const std::string& file) {
  check("python -B -m pytest -q -W error -p no:cacheprovider \"$TESTS/" + file + "\"");
}

TEST_CASE("the manual's examples, and the package's contents") { pytest("test_package.py"); }
TEST_CASE("partial sums, one at a time and in batches") { pytest("test_sums.py"); }
TEST_CASE("programs, user commands, statistics and profiles") { pytest("test_programs.py"); }
TEST_CASE("named commands, written memory and the debugger") { pytest("test_debugging.py"); }
TEST_CASE("signals, threads and lifetimes") { pytest("test_lifetimes.py"); }
TEST_CASE("waveforms, copies and pickles") { pytest("test_outputs.py"); }

TEST_CASE("PyPI would take the wheel") {
  check("set -e; tools='" UWRAM_TOOLS "'; set -- '" UWRAM_WHEEL_FOLDER R"('/uwram-*manylinux*.whl
      "$tools/twine" check --strict "$1"
      "$tools/auditwheel" show "$1" | tr '\n' ' ' | grep 'following platform tag: *"manylinux')");
}

TEST_CASE("the types and the stub") { pytest("test_types.py"); }

}  // namespace

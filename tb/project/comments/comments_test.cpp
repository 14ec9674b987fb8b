// The RTL explains itself: headers, a comment on each port and parameter, and assertions.
#include <filesystem>
#include <fstream>
#include <regex>
#include <sstream>
#include <string>
#include <vector>

#include "support/catch.hpp"

namespace {

namespace fs = std::filesystem;
using Faults = std::vector<std::string>;

/// What the SystemVerilog in `source` lacks.
Faults faults_of(std::istream&& source) {
  static const std::regex declaration(
      R"(^\s*(?:input|output|inout|parameter|localparam)\b[^=]*?(\w+)\s*(?:\[[^\]]*\]\s*)*(?:=.*|,\s*)?$)");
  static const std::regex standard("clk_i|rst_ni|aclk|aresetn|[sm]_axis_t[a-z]+");
  static const std::regex assertion(R"(\w_A : assert\b)");

  Faults faults;
  bool in_ports = false;
  bool has_state = false;
  bool has_assertion = false;
  std::string line;
  if (!std::getline(source, line) || line.rfind("// ", 0) != 0) faults.emplace_back("a header");
  do {
    const std::string code = line.substr(0, line.find("//"));
    const bool has_comment = line.size() > code.size() + 3;
    if (code.rfind("module ", 0) == 0) in_ports = true;
    if (code.rfind(");", 0) == 0) in_ports = false;
    std::smatch match;
    if (in_ports && !has_comment && std::regex_search(code, match, declaration) &&
        !std::regex_match(match.str(1), standard)) {
      faults.push_back("a comment on " + match.str(1));
    }
    has_state = has_state || code.find("always_ff") != std::string::npos;
    has_assertion = has_assertion || std::regex_search(code, assertion);
  } while (std::getline(source, line));
  if (has_state && !has_assertion) faults.emplace_back("a named assertion");
  return faults;
}

TEST_CASE("Each module has a header, comments on its ports, and assertions if it has state") {
  unsigned checked = 0;
  for (const char* folder : {"rtl", "constraints"}) {
    for (const auto& file : fs::recursive_directory_iterator(fs::path(UWRAM_SOURCE_DIR) / folder)) {
      const fs::path& path = file.path();
      if (path.extension() != ".sv") continue;
      INFO(path.string() << " lacks these");
      CHECK(faults_of(std::ifstream(path)) == Faults{});
      ++checked;
    }
  }
  CHECK(checked > 0);
}

TEST_CASE("The check finds each thing that a module lacks") {
  const std::string bare = R"(module bare #(
    parameter int unsigned Width = 8
) (
    input  logic             clk_i,
    input  logic [Width-1:0] data_i[2],
    input  logic             pick_i,  // Which of the two
    output logic [Width-1:0] data_o
);
  localparam int unsigned Inner = 1;
  always_ff @(posedge clk_i) data_o <= data_i[pick_i];  // Wanted_A : assert (0);
endmodule
)";
  CHECK(faults_of(std::istringstream(bare)) == Faults{"a header", "a comment on Width",
                                                      "a comment on data_i", "a comment on data_o",
                                                      "a named assertion"});
}

}  // namespace

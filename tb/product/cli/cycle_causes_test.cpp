// Where the cycles went, as `uwram run` and `uwram exec` report it.
#include <cmath>
#include <cstdint>
#include <map>
#include <regex>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/subprocess.hpp"

namespace uwram::test {
namespace {

using Catch::Matchers::ContainsSubstring;
using Causes = std::map<std::string, std::int64_t>;

Causes causes(std::int64_t issue, std::int64_t operands, std::int64_t memory,
              std::int64_t conflicts, std::int64_t branches, std::int64_t other) {
  return {{"issue", issue},         {"operand_waits", operands}, {"memory_waits", memory},
          {"conflicts", conflicts}, {"branch_waits", branches},  {"other", other}};
}

std::vector<std::smatch> matches(const std::string& text, const char* pattern) {
  const std::regex regex(pattern);
  return {std::sregex_iterator(text.begin(), text.end(), regex), std::sregex_iterator()};
}

/// Every value of this key, in the document's order.
std::vector<double> values(const std::string& json, const std::string& key) {
  std::vector<double> all;
  for (const std::smatch& match : matches(json, ('"' + key + "\": ([-0-9.]+)").c_str())) {
    all.push_back(std::stod(match[1]));
  }
  return all;
}

/// The total's `cycles_by_cause`, and then each kind of command's.
std::vector<Causes> all_causes(const std::string& json) {
  std::vector<Causes> all;
  for (const std::smatch& object : matches(json, R"("cycles_by_cause": \{([^}]*)\})")) {
    const std::string body = object[1];
    all.emplace_back();
    for (const std::smatch& field : matches(body, R"re("(\w+)": (-?\d+))re")) {
      all.back()[field[1]] = std::stoll(field[2]);
    }
  }
  return all;
}

double total(const Causes& parts) {
  std::int64_t sum = 0;
  for (const auto& [name, count] : parts) sum += count;
  return static_cast<double>(sum);
}

TEST_CASE("the causes add up to the cycles, for each kind of command and in total") {
  const std::string flags = GENERATE("", "--isa multiply", "--idle 40 --stall 60");
  const Sandbox box;
  const Outcome got = box.run(
      "uwram generate --width 16 --size 300 --count 200 --selects >w.ops && "
      "uwram run w.ops --width 16 --stats s.json " +
      flags);
  REQUIRE(got.status == 0);
  const std::string json = box.read("s.json");
  const std::vector<Causes> all = all_causes(json);
  REQUIRE(all.size() == 5);
  CHECK(total(all[0]) == values(json, "cycles").at(0));

  Causes summed;
  for (std::size_t op = 0; op < 4; ++op) {
    const Causes& parts = all[op + 1];
    const double count = values(json, "count").at(op);
    const auto is_mean = [&](double sum, const char* key) {
      return std::abs(sum - count * values(json, key).at(op)) < 0.01;
    };
    CHECK(is_mean(total(parts), "cycles_mean"));
    CHECK(is_mean(static_cast<double>(parts.at("issue")), "instructions_mean"));
    CHECK(static_cast<double>(parts.at("conflicts")) == values(json, "conflict_cycles").at(op));
    for (const auto& [name, cycles] : parts) summed[name] += cycles;
  }
  CHECK(summed == all[0]);
  for (const auto& [name, cycles] : all[0]) {
    CAPTURE(name);
    CHECK(cycles > 0);
  }
  // With a host that never waits, nothing is left unexplained but the first command's way through.
  if (flags.find("--idle") == std::string::npos) CHECK(all[0].at("other") == 11);
}

TEST_CASE("sums back to back wait for nothing, and the summary says so") {
  const Sandbox box;
  const Outcome got =
      box.run("{ echo size 9; yes sum 7 | head -n 1000; } >w.ops; uwram run w.ops --width 16");
  REQUIRE(got.status == 0);
  CHECK(matches(got.err,
                "cycles of +issue +operands +memory +conflicts +branches +other\n"
                " +sum +5000 +0 +0 +0 +0 +11\n +all +5000 +0 +0 +0 +0 +11\n")
            .size() == 1);
}

TEST_CASE("a machine that lacks cycles or instructions reports no causes") {
  const Sandbox box;
  const Outcome got = box.run(
      std::string("uwram run - --width 16 --stats s.json --machine ") + GENERATE("iss", "stream"),
      "size 4\nsum 3\n");
  REQUIRE(got.status == 0);
  CHECK_THAT(got.err, !ContainsSubstring("cycles of "));
  CHECK_THAT(box.read("s.json"), ContainsSubstring("\"sum\"") && !ContainsSubstring("by_cause"));
}

TEST_CASE("exec books each kind of wait under its own cause") {
  const auto [source, expected] = GENERATE(table<std::string, Causes>({
      {"add s1, s1, 1\nadd s1, s1, 1\n", causes(3, 0, 0, 0, 0, 0)},
      {"mul s1, s1, s1\n", causes(2, 1, 0, 0, 0, 0)},
      {"ld s1, [s0]\nadd s1, s1, 1\n", causes(3, 0, 2, 0, 0, 0)},
      {"beq s0, s0, end\nadd s1, s1, 1\nend:\n", causes(2, 0, 0, 0, 2, 0)},
      // The eight odd words of 0..15 share a bank. The conflict holds up the `add` behind it.
      {"uld u1, [s0]\nadd s1, s1, 1\nadd s1, s1, 1\n", causes(4, 0, 0, 7, 0, 0)},
  }));
  CAPTURE(source);
  const Sandbox box;
  box.write("p.uasm", source + "halt\n");
  const Outcome got = box.run("uwram exec p.uasm --width 16 --stats s.json");
  REQUIRE(got.status == 0);
  const std::string json = box.read("s.json");
  CHECK(all_causes(json) == std::vector<Causes>{expected});
  CHECK(values(json, "cycles") == std::vector<double>{total(expected)});
  CHECK_THAT(got.err,
             ContainsSubstring(std::to_string(expected.at("operand_waits")) + " for operands, " +
                               std::to_string(expected.at("memory_waits")) + " for memory, " +
                               std::to_string(expected.at("branch_waits")) + " after branches"));
}

TEST_CASE("exec's statistics replace no other file, and need a halt") {
  const Sandbox box;
  box.write("p.uasm", "halt\n");
  box.write("bad.uasm", "ret\n");
  CHECK(box.run("uwram exec p.uasm --machine iss --stats p.uasm").status == 2);
  CHECK(box.run("uwram exec p.uasm --machine iss --dump 0 -o x --stats x").status == 2);
  CHECK(box.run("uwram exec bad.uasm --machine iss --stats x").status == 1);
  CHECK(box.files() == std::set<std::string>{"bad.uasm", "p.uasm"});
  CHECK(box.read("p.uasm") == "halt\n");

  REQUIRE(box.run("uwram exec p.uasm --machine iss --stats x").status == 0);
  CHECK_THAT(box.read("x"),
             ContainsSubstring("\"instructions\": 1") && !ContainsSubstring("cycles"));
}

}  // namespace
}  // namespace uwram::test

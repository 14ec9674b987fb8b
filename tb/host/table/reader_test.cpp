// The table reader: the forms that tools write, the faults that it names, and random tables.
#include "table/reader.hpp"

#include <random>
#include <string>
#include <vector>

#include "campaigns/fuzz/pieces.hpp"
#include "support/catch.hpp"

namespace uwram::test {
namespace {

using Catch::Matchers::ContainsSubstring;

struct Reading {
  std::string numbers;  ///< Each followed by a space; ? for a missing one.
  std::string warnings;
  std::string error;
};

Reading read(const std::string& text, const table::Options& options = {}) {
  Reading reading;
  try {
    table::Reader reader(fuzz::in_pieces(text, 7), "t", options,
                         [&](std::uint64_t line, const std::string& cause) {
                           reading.warnings += std::to_string(line) + ": " + cause + "\n";
                         });
    while (const auto row = reader.next()) {
      reading.numbers += (row->number ? row->number->text() : "?") + " ";
    }
  } catch (const WorkloadError& error) {
    reading.error = error.what();
  }
  return reading;
}

TEST_CASE("the same column reads the same from every tool") {
  for (const std::string text : {
           "1.5\n7\n0.25",
           "\uFEFF 1.5, # first\n\t'7';;\n\"# note, quoted\"\n\u201C0.25\u201D\u00A0#last\n\n\x1A",
           "kg\n1,5\n7\n0,25\n",
           "\t1.5;\n7\t\n\t0.25\t# padded\n",
           "Harvest, 2025\n\nkg\n1.5\n7\n0.25\n",
           ",0\n0,1.5\n1,7\n2,0.25\n",
           ",kg\n40,1.5\n3,7\n12,0.25\n",
           "0,1.5\n1,7\n2,0.25\n",
           "when,0\n2025-06-01,1.5\n2025-06-02,7\n2025-06-03,0.25\n",
           "1750000000,1.5\n1750000060,7\n1750000120,0.25\n",
           "\"\",\"x\"\n\"1\",1.5\n\"2\",7\n\"3\",0.25\n",
           "\"\";\"x\"\n\"1\";1,5\n\"2\";7\n\"3\";0,25\n",
           "\"x\"\n\"5\" 1.5\n\"9\" 7\n\"6\" 0.25\n",
           "\"x\"\n\"1\" 1,5\n\"2\" 7\n\"3\" 0,25\n",
           "     kg\n0   1.5\n1     7\n2  0.25\n",
           "sep=:\na:1.5\nb:7\nc:0.25\n",
           "time\tkg\ns\tg\n0.5\t1,5\n0.75\t7\n2\t0,25\n",
           "| name | kg |\n|---|---|\n| a | 1.5 |\n| b | 7 |\n| c | 0.25 |\n",
           "name,kg,\nC#,1.5,\n\"a, \"\"b\"\"\nc\",7,\n#N/A,0.25,\n",
           "# step kg\n10 1.5\n20 7\n30 0.25\n",
       }) {
    CAPTURE(text);
    const Reading reading = read(text);
    CHECK(reading.error + reading.warnings == "");
    CHECK(reading.numbers == "1.5 7 0.25 ");
  }
}

TEST_CASE("options settle what the file leaves open") {
  CHECK(read("20,5\n21,7\n", {"", {}, ','}).numbers == "20.5 21.7 ");
  CHECK(read("20,5\n21,7\n", {"2", {}}).numbers == "5 7 ");
  CHECK(read("0,5\n0,25\n").numbers == "0.5 0.25 ");
  CHECK(read("1,234\n987\n", {"", {}, '.'}).numbers == "1234 987 ");
  CHECK(read("a;1.234,5\nb;2.000\n").numbers == "1234.5 2000 ");
  CHECK(read("a,B\n5,2\n3,4\n", {"b", {}}).numbers == "2 4 ");
  CHECK(read("2024,2025\n5,2.5\n3,4\n", {"2025", true}).numbers == "2.5 4 ");
  CHECK(read("kg\n5\n3\n", {"", true}).numbers == "5 3 ");
  CHECK(read("Title\n\n0\n5\n", {"", true}).numbers == "5 ");
  CHECK(read(",5\nb,6\nc,7\n", {"", false}).numbers == "5 6 7 ");
  CHECK(read("NA\n1\n\"\"\nnan\n", {"", {}, 0, true}).numbers == "? 1 ? ? ");
  CHECK(read("n,kg\na,\nb,2\nc\n", {"", {}, 0, true}).numbers == "? 2 ? ");
}

TEST_CASE("what could be misread is an error with its line") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"20,5\n21,7\n", "t:1: '20,5' is ambiguous"},
      {"987\n1,234\n", "t:2: '1,234' is ambiguous"},
      {"a;987\nb;1.234\n", "t:2: '1.234' is ambiguous"},
      {"1.5\n2.5\n3,5\n4\n", "t:3: '3,5' has a decimal comma"},
      {"1.2.3\n4\n", "t:1: '1.2.3' is not a number"},
      {"n,kg\na,about 1.5\nb,2\n", "t:2: 'about 1.5' is not a number"},
      {"$5\n4\n", "t:1: '$5' is not a number"},
      {"np.float32(1.0)\nnp.float32(2.0)\n", "t:1: 'np.float32(1.0)' is not a number"},
      {"1\nabc\n3\n", "t:2: 'abc' is not a number"},
      {"NA\n1\n", "t:1: 'NA' is a missing value; fill it in, or give --missing skip"},
      {",kg\n0,\n1,\n", "t:2: the cell is empty"},
      {"#NV\n1\n", "t:1: '#NV' is a spreadsheet error"},
      {"n,kg\na,1\nb,#DIV/0!\n", "t:3: '#DIV/0!' is a spreadsheet error"},
      {"n,cost\n0,$5\n1,$6\n", "t:2: '$5' is not a number"},
      {"n,min,max\n1,2,3\n2,5,7\n", "t:1: the data may be in any of columns 2 'min', 3 'max'"},
      {"n,kg\na,1\nb,2,5\nc,3\n", "t:3: 'b,2,5': this row has 3 cells"},
      {"t,kg\n0,20,5\n1,21,5\n", "t:2: this row has 3 cells"},
      {"n,kg\na,1\nb,2\nTotal,3\n", "t:4: the last row, 'Total,3', looks like a total"},
      {",2024\n0,1.5\n1,2.5\n", "t:1: ',2024' may be a header"},
      {"n,kg\n\"a,1\nb,2\n", "the quote that opens on line 2"},
      {"PK\x03\x04xyz\n1\n", "t:1: this is a workbook"},
  };
  for (const auto& [text, message] : cases) {
    CAPTURE(text);
    CHECK_THAT(read(text).error, ContainsSubstring(message));
  }
}

TEST_CASE("a row that may have been meant otherwise gets a warning") {
  CHECK_THAT(read("\n1\n\n2\n\n").warnings, Catch::Matchers::Matches("3: this blank row.*\n"));
  CHECK_THAT(read("a,1\n#f00,2\nc,3\n").warnings, ContainsSubstring("2: '#f00,2' is a comment"));
  CHECK_THAT(read("0\n1.5\n2.0\n3.5\n").warnings, ContainsSubstring("give --header"));
  CHECK_THAT(read("n,kg\na,heavy\nb,2\n").warnings, ContainsSubstring("2: 'a,heavy' is taken"));
  CHECK_THAT(read("1\n#####\n2\n").warnings, ContainsSubstring("2: '#####' is a comment"));
  const Reading notes = read("Station,42\n\nday,kg\n1,5.5\n2,6\n");
  CHECK(notes.numbers == "5.5 6 ");
  CHECK_THAT(notes.warnings, ContainsSubstring("1: the rows above the header on line 3"));
}

TEST_CASE("a random column comes back from a random form of table") {
  for (unsigned seed = 0; seed < 400; ++seed) {
    std::mt19937 random(seed);
    const auto pick = [&](const std::vector<std::string>& choices) {
      return choices[random() % choices.size()];
    };
    const std::string separator = pick({",", ";", "\t", "|", " "});
    const std::string mark = separator == "," ? "." : pick({".", ","});
    const std::string end = pick({"\n", "\r\n", "\r"});
    const std::string quote = pick({"", "\""});
    const std::string index = pick({"", "count", "date", "label"});
    const auto row = [&](const std::string& first, const std::string& second) {
      return (index.empty() ? "" : quote + first + quote + separator) + quote + second + quote +
             end;
    };
    std::string text = pick({"", "\uFEFF"}) + pick({"", "sep=" + separator + end}) +
                       pick({"", "Yield" + end + end}) + row("key", "kg");
    std::string expected;
    const unsigned rows = seed % 100 == 0 ? 1100 : 3 + random() % 20;
    for (unsigned i = 0; i < rows; ++i) {
      const std::string whole = pick({"", "-"}) + std::to_string(random() % 2000);
      const std::string fraction = std::to_string(random() % 100) + pick({"", "e-07", "0000001"});
      const std::string number = std::to_string(i);
      const std::string key = index == "count"  ? number
                              : index == "date" ? "2025-06-01"
                                                : "r" + number;
      const bool is_missing = i > 1 && random() % 10 == 0;
      text += row(key, is_missing ? pick({"NA", "NaN"}) : whole + mark + fraction);
      expected += is_missing ? "? " : whole + "." + fraction + " ";
      if (random() % 10 == 0) text += "# a note, 5" + end;
    }
    CAPTURE(seed, text);
    const Reading reading = read(text, {"", {}, 0, true});
    REQUIRE(reading.error + reading.warnings == "");
    REQUIRE(reading.numbers == expected);
  }
}

}  // namespace
}  // namespace uwram::test

#include <unistd.h>

#include <array>
#include <cstddef>
#include <fstream>
#include <random>
#include <sstream>
#include <string>
#include <string_view>
#include <system_error>

#include "host/workload/reading.hpp"
#include "support/catch.hpp"

namespace uwram::test {
namespace {

std::string encode(std::u32string_view text, unsigned unit_bytes, bool big_endian) {
  std::string bytes;
  for (const char32_t unit : text) {
    for (unsigned i = 0; i < unit_bytes; ++i) {
      bytes += static_cast<char>(unit >> 8 * (big_endian ? unit_bytes - 1 - i : i));
    }
  }
  return bytes;
}

}  // namespace

TEST_CASE("array lines join until another statement", "[workload]") {
  const std::string text =
      "# a\narray 3 1\n\n# b\narray 4\nsum 3\narray 5\nsize 2\narray 6\nsum 2\n";
  CHECK(
      contains(transcript(text), "array 3 1 4\nsum 3\narray 5\nsize 2\narray 6\nf:10: index '2'"));
  auto reader = WorkloadReader::from_string(text, "f", {});
  CHECK(reader.next() == Item{ItemKind::Array, 2, 3, 0, 0, {3, 1, 4}});
  CHECK(reader.next() == Item{ItemKind::Sum, 6, 3, 0, 0, {}});
  CHECK(transcript("").empty());
}

TEST_CASE("an error repeats instead of letting the reader run on", "[workload]") {
  auto reader = WorkloadReader::from_string("size 0\nsize 1\n", "f", {});
  CHECK_THROWS_AS(reader.next(), WorkloadError);
  CHECK_THROWS_WITH(reader.next(), "f:1: size '0' is too small; it must be at least 1");
}

TEST_CASE("line endings count once, however the bytes arrive", "[workload]") {
  const std::string text = "size 2\r\n\r\nsum 1\rsum 2\n\rsum 3";
  CHECK(contains(transcript(text), "size 2\nsum 1\nsum 2\nf:6: "));
  CHECK(transcript(trickle(text)) == transcript(text));
}

TEST_CASE("UTF-16 and UTF-32 read with and without a mark", "[workload]") {
  for (const std::u32string start : {U"", U"\uFEFF", U"#\u4E0A\u0D0A\n", U"\n", U"\uFEFF# \n"}) {
    for (const unsigned unit_bytes : {2U, 4U}) {
      for (const bool big_endian : {false, true}) {
        const std::string bytes =
            encode(start + U"size 2\r\nupdate 1 \u221257", unit_bytes, big_endian);
        CAPTURE(start.size(), unit_bytes, big_endian);
        CHECK(transcript(bytes) == "size 2\nupdate 1 -57\n");
        CHECK(transcript(trickle(bytes)) == "size 2\nupdate 1 -57\n");
        CHECK(contains(transcript(bytes.substr(0, bytes.size() - 1)), "not a number"));
      }
    }
  }
}

TEST_CASE("a comment may hold any bytes", "[workload]") {
  std::string comment = "#";
  for (int byte = 0; byte < 256; ++byte) {
    if (byte != '\n' && byte != '\r') comment += static_cast<char>(byte);
  }
  CHECK(transcript(comment + "\nsize 2 " + comment + "\nsum 1\n") == "size 2\nsum 1\n");
}

TEST_CASE("a line may be 64 MiB and no longer", "[workload]") {
  std::string line = "size 2";
  line.resize(kMaxLineBytes, '#');
  CHECK(transcript(line + "\r\nsum 1") == "size 2\nsum 1\n");
  const auto endless = [](char* buffer, std::size_t size) {
    return std::string(size, '1').copy(buffer, size);
  };
  CHECK(contains(transcript({endless, "f", {}}), "f:1: the line is longer than 64 MiB"));
}

TEST_CASE("a pipe's lines are handed over as they arrive", "[workload]") {
  std::array<int, 2> ends{};
  REQUIRE(pipe(ends.data()) == 0);
  const auto send = [&](std::string_view text) {
    REQUIRE(write(ends[1], text.data(), text.size()) == static_cast<ssize_t>(text.size()));
  };
  auto reader = WorkloadReader::from_fd(ends[0], "f", {});
  int waits = 0;
  reader.before_blocking([&] {
    ++waits;
    send("\nsum 2\n");
    close(ends[1]);
  });
  send("size 2\nsum 1\r");
  CHECK(reader.next() == Item{ItemKind::Array, 1, 2, 0, 0, {}});
  CHECK(reader.next() == Item{ItemKind::Sum, 2, 1, 0, 0, {}});
  CHECK(waits == 0);
  CHECK(reader.next() == Item{ItemKind::Sum, 3, 2, 0, 0, {}});
  CHECK_FALSE(reader.next());
  CHECK(waits == 1);
  close(ends[0]);
}

TEST_CASE("a failed read is not the end of the file", "[workload]") {
  const auto failing = [sent = false](char* buffer, std::size_t size) mutable {
    if (sent) throw std::system_error(std::make_error_code(std::errc::io_error));
    sent = true;
    return std::string_view("size 20\nsum 1").copy(buffer, size);
  };
  CHECK(contains(transcript({failing, "f", {}}), "size 20\nf:2: cannot read: "));
  CHECK(contains(transcript(WorkloadReader::open(".", {})), ".:1: cannot read: "));
  CHECK_THROWS_WITH(WorkloadReader::open("no/such.ops", {}),
                    "no/such.ops: cannot open: No such file or directory");

  std::ifstream missing("no/such.ops");
  CHECK(contains(transcript(WorkloadReader::from_stream(missing, "f", {})), "cannot read"));
  std::istringstream good("size 2\nsum 1");
  CHECK(transcript(WorkloadReader::from_stream(good, "f", {})) == "size 2\nsum 1\n");
}

TEST_CASE("damaged files give the same result whole or a byte at a time", "[workload]") {
  using namespace std::string_view_literals;
  constexpr std::string_view kNoise = "0159-+.,; \t\r\n\"'()[]#xe\0\xA0\xE2\xFF"sv;
  std::mt19937 random(1);
  for (int trial = 0; trial < 3000; ++trial) {
    std::string text = "array,1,\"20\",300\nupdate(2, -0x5)\r\nrange;1;3.0\nselect 7 # c\n";
    for (int edit = 0; edit <= trial % 4; ++edit) {
      const std::size_t at = random() % text.size();
      const std::size_t removed = random() % 2;
      text.replace(at, removed, 1, kNoise[random() % kNoise.size()]);
    }
    CAPTURE(text);
    REQUIRE(transcript(trickle(text)) == transcript(text));
  }
}

}  // namespace uwram::test

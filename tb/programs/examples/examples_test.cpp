// The example programs against plain solutions, on the simulator and the RTL.
#include <functional>
#include <random>

#include "support/catch.hpp"
#include "uwram/assembler.hpp"
#include "uwram/execute.hpp"
#include "uwram/iss.hpp"
#include "uwram/rtl_machine.hpp"

namespace uwram {
namespace {

using Random = std::mt19937_64;

/// One machine serves all of its rounds, so each run also meets the last one's leavings.
void on_each_machine(const std::function<void(Machine&, Random&, unsigned round)>& body) {
  Random random(1);  // NOLINT(cert-msc32-c, cert-msc51-cpp): repeatable
  const auto run = [&](const std::unique_ptr<Machine>& machine, unsigned rounds) {
    for (unsigned round = 0; round < rounds; ++round) {
      CAPTURE(machine->info().width, machine->info().counts_cycles, round);
      body(*machine, random, round);
    }
  };
  run(make_iss(16, 12, Isa::Restricted), 60);
  run(make_iss(32, 20, Isa::Restricted), 12);
  run(make_iss(64, 20, Isa::Restricted), 6);
  run(make_core(16), 6);
  run(make_core(32), 2);
}

Program example(const std::string& name) {
  return assemble_file(UWRAM_SOURCE_DIR "/sw/examples/programs/" + name, Isa::Restricted);
}

std::int64_t answer(Machine& machine, const Program& program) {
  REQUIRE(execute(machine, program, 10'000'000).status == Status::Halted);
  return to_signed(read_memory(machine, 0, 1).front(), machine.info().width);
}

std::int64_t subset_sum(Machine& machine, const std::vector<Word>& items, Word target) {
  static const Program program = example("subset_sum.uasm");
  write_memory(machine, 1, {target, items.size()});
  write_memory(machine, 3, items);
  return answer(machine, program);
}

std::int64_t search(Machine& machine, const std::string& pattern, const std::string& text,
                    std::vector<Word>& offsets) {
  static const Program program = example("string_search.uasm");
  const auto put = [&machine](std::uint32_t address, const std::string& bytes) {
    std::vector<Word> words;
    for (const char byte : bytes) words.push_back(static_cast<unsigned char>(byte));
    words.push_back(0);
    write_memory(machine, address, words);
  };
  const auto text_at = static_cast<std::uint32_t>(4 + pattern.size());
  write_memory(machine, 1, {3, text_at});
  put(3, pattern);
  put(text_at, text);
  const std::int64_t count = answer(machine, program);
  offsets = read_memory(machine, text_at, count > 0 ? static_cast<std::uint32_t>(count) : 0);
  return count;
}

TEST_CASE("subset sum agrees with a list of every subset's sum") {
  on_each_machine([](Machine& machine, Random& random, unsigned round) {
    const Word width = machine.info().width;
    const Word bits = width * width;
    std::vector<Word> items(2 + random() % 7);
    for (Word& item : items) item = random() % (round % 2 == 0 ? 3 * bits : bits / 3);
    if (round % 3 == 2) items.insert(items.end(), {0, width, bits});
    std::vector<Word> sums = {0};
    for (const Word item : items) {
      for (std::size_t i = sums.size(); i-- > 0;) sums.push_back(sums[i] + item);
    }
    const Word some = sums[random() % sums.size()];
    for (const Word target : {some, some + 1, sums.back(), Word{0}, bits - 1, bits}) {
      CAPTURE(items, target);
      const bool possible = std::find(sums.begin(), sums.end(), target) != sums.end();
      CHECK(subset_sum(machine, items, target) == (possible ? 1 : 0));
    }
  });
}

TEST_CASE("string search agrees with std::string::find") {
  on_each_machine([](Machine& machine, Random& random, unsigned round) {
    // These bytes share their halves, which a table of half-bytes must not confuse.
    const std::string alphabet = round % 2 == 0 ? "\x12\x21\x11\x22\xF1\x1F" : "ab";
    const auto draw = [&](std::size_t length) {
      std::string text(length, ' ');
      for (char& byte : text) byte = alphabet[random() % alphabet.size()];
      return text;
    };
    const std::size_t longest = std::size_t{machine.info().width} * machine.info().width;
    const bool is_slow = machine.info().counts_cycles && machine.info().width > 16;
    const std::size_t most = round % 3 == 1 ? 4 : 100;
    const std::string pattern = draw(round % 3 == 0 && !is_slow ? longest : 1 + random() % most);
    const std::string text = pattern + draw(40) + draw(1) + pattern.substr(1) + pattern;
    std::vector<Word> expected;
    for (auto at = text.find(pattern); at != std::string::npos; at = text.find(pattern, at + 1)) {
      expected.push_back(at);
    }
    std::vector<Word> offsets;
    search(machine, pattern, text, offsets);
    CHECK(offsets == expected);
  });
}

TEST_CASE("the examples refuse what they have no room for") {
  const auto machine = make_iss(16, 12);
  std::vector<Word> offsets;
  CHECK(subset_sum(*machine, {}, 0) == 1);
  CHECK(subset_sum(*machine, {30000, 65535, 30001}, 60001) == 1);
  CHECK(subset_sum(*machine, {65535}, 65535) == -1);
  CHECK(search(*machine, "a", "", offsets) == 0);
  CHECK(search(*machine, "", "a", offsets) == -1);
  CHECK(search(*machine, std::string(257, 'a'), "a", offsets) == -1);
  CHECK(search(*machine, "aa", std::string(3500, 'a'), offsets) == 3499);
  CHECK(search(*machine, "aa", std::string(3600, 'a'), offsets) == -1);
}

}  // namespace
}  // namespace uwram

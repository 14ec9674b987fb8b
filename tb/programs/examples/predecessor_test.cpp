// predecessor.uasm against a sorted list, and its dictionary in another program.
#include <algorithm>
#include <random>

#include "support/catch.hpp"
#include "uwram/assembler.hpp"
#include "uwram/scatter_check.hpp"
#include "uwram/uwram.hpp"

namespace uwram::predecessor_test {
namespace {

enum class Keys : std::uint8_t { Random, Sorted, Clustered };

PartialSums open_program(const Listing& listing, const std::string& machine, unsigned width,
                         bool checks_scatters) {
  BackendOptions options = named_backend(machine, width);
  options.microcode = listing.program;
  options.lockstep = machine == "core" && checks_scatters;
  std::unique_ptr<Machine> core = make_machine(options);
  if (checks_scatters) core = checking_scatters(std::move(core), listing);
  return {serving(std::move(core), listing.program), 1};
}

/// The program beside a sorted list.
struct Set {
  Set(const std::string& machine, unsigned width, bool checks_scatters = false)
      : trie(open_program(read_program(UWRAM_SOURCE_DIR "/sw/examples/programs/predecessor.uasm"),
                          machine, width, checks_scatters)),
        top(word_mask(width - 1)),
        random(width) {}

  NamedReply send(const char* name, Word key) {
    return trie.send(name, 0, to_signed(key, trie.width()));
  }

  [[nodiscard]] bool is_full() const { return list.size() == trie.capacity() / 32; }

  void insert(Word key) {
    const auto place = std::lower_bound(list.begin(), list.end(), key);
    const bool is_new = place == list.end() || *place != key;
    if (is_new && is_full()) {
      REQUIRE_THROWS_AS(send("insert", key), RefusalError);
      return;
    }
    if (send("insert", key).value != (is_new ? 1 : 0)) FAIL("insert " << key);
    if (is_new) list.insert(place, key);
  }

  void erase(Word key) {
    const auto place = std::lower_bound(list.begin(), list.end(), key);
    const bool is_there = place != list.end() && *place == key;
    if (send("delete", key).found != is_there) FAIL("delete " << key);
    if (is_there) list.erase(place);
  }

  void ask(Word word) {
    const auto after = std::upper_bound(list.begin(), list.end(), word);
    const NamedReply reply = send("predecessor", word);
    if (reply.found != (after != list.begin()) || (reply.found && reply.value != after[-1])) {
      FAIL("predecessor " << word << " gives " << reply.value);
    }
  }

  Word new_key(Keys keys) {
    if (keys == Keys::Sorted) return next++ & top;
    const Word any = random() & top;
    return keys == Keys::Random ? any : (top / 5 * (any % 6) + any / 8 % 200 - 100) & top;
  }

  /// The set grows for the first half, and shrinks in the second.
  void mix(Keys keys, unsigned count) {
    for (unsigned done = 0; done < count; ++done) {
      const Word near = list.empty() ? 0 : list[random() % list.size()];
      const Word kind = random() % 10;
      if (kind < (done < count / 2 ? 4U : 1U)) {
        insert(new_key(keys));
      } else if (kind < 6) {
        erase(kind == 5 ? (near + 1) & top : near);
      } else {
        ask((kind == 6 ? random() : near + random() % 3 - 1) & word_mask(trie.width()));
      }
    }
  }

  void ask_for_every_key() {
    for (const Word key : list) {
      ask(key);
      ask((key - 1) & top);
    }
    CHECK(trie.program_statistics().of("predecessor").count() >= 2 * list.size());
  }

  PartialSums trie;
  Word top;
  std::mt19937_64 random;
  std::vector<Word> list;
  Word next = 0;
};

TEST_CASE("predecessor matches a sorted list in 100,000 operations on the simulator") {
  const unsigned width = GENERATE(16U, 32U, 64U);
  CAPTURE(width);
  Set set("iss", width);
  for (const Keys keys : {Keys::Sorted, Keys::Clustered, Keys::Random}) set.mix(keys, 33'334);
  set.ask_for_every_key();
  CHECK(set.trie.statistics().operations > 100'000);
}

TEST_CASE("predecessor runs in lockstep on the RTL, and no scatter collides") {
  const unsigned width = GENERATE(16U, 32U, 64U);
  CAPTURE(width);
  Set set("core", width, /*checks_scatters=*/true);
  for (const Keys keys : {Keys::Sorted, Keys::Clustered, Keys::Random}) set.mix(keys, 120);
  set.ask_for_every_key();
  CHECK(set.trie.program_statistics().of("delete").count() > 50);
}

TEST_CASE("predecessor is right at both ends of the keys, and when the set is empty") {
  Set set("iss", GENERATE(16U, 32U, 64U));
  const auto ask_at_the_ends = [&set] {
    for (const Word word : {Word{0}, Word{1}, set.top - 1, set.top, set.top + 1, 2 * set.top + 1}) {
      set.ask(word);
    }
  };
  for (const Word key : {set.top, Word{0}, Word{1}}) {
    ask_at_the_ends();
    set.insert(key);
  }
  CHECK_THROWS_AS(set.send("insert", set.top + 1), RefusalError);
  set.erase(2 * set.top + 1);
  for (const Word key : {Word{0}, set.top, Word{1}}) {
    set.erase(key);
    ask_at_the_ends();
  }
  set.insert(5);
  set.trie.reset(1);
  CHECK_FALSE(set.send("predecessor", 5).found);
}

TEST_CASE("a full set refuses a key, loses none, and takes one again after a delete") {
  const auto [width, keys] = GENERATE(std::pair(16U, Keys::Random), std::pair(16U, Keys::Sorted),
                                      std::pair(32U, Keys::Random), std::pair(64U, Keys::Sorted));
  Set set("iss", width);
  while (!set.is_full()) set.insert(set.new_key(keys));
  for (unsigned round = 0; round < 3000; ++round) {
    if (round < 10) set.insert(set.new_key(keys));
    set.erase(set.list[set.random() % set.list.size()]);
    while (!set.is_full()) set.insert(set.new_key(keys));
  }
  set.ask_for_every_key();
}

TEST_CASE("a query takes 27 instructions at most, at every n from 2^4 to 2^14") {
  Set set("iss", GENERATE(32U, 64U));
  for (std::size_t n = 16; n <= 1U << 14; n *= 2) {
    while (set.list.size() < n) set.insert(set.new_key(Keys::Random));
    set.trie.reset_statistics();
    for (unsigned i = 0; i < 100; ++i) set.ask(set.new_key(Keys::Random));
    CHECK(set.trie.program_statistics().of("predecessor").instructions.max == 27);
  }
}

TEST_CASE("a query takes at most 90 cycles on average, at W = 64 with 1,024 random keys") {
  Set set("core", 64);
  while (set.list.size() < 1024) set.insert(set.new_key(Keys::Random));
  std::vector<Operation> batch;
  while (batch.size() < 256) {
    batch.push_back(set.trie.command("predecessor", 0, to_signed(set.new_key(Keys::Random), 64)));
  }
  set.trie.run(batch);
  CHECK(set.trie.program_statistics().of("predecessor").cycles.mean() <= 90);
}

TEST_CASE("another program can include the dictionary") {
  const Assembly map = assemble_with({}, R"(
.isa vector
.equ DICT_AT, 1
.equ DICT_FIELDS, 1
.command put, put
.command window, window
        mov     s13, 64
        call    dict_reset
next:   recv    s1, s2
.include "common/dictionary.uasm"
put:    mov     dict_key, s1
        call    dict_insert
        beqz    dict_record, full
        st      s2, [dict_record + 1]
        reply   s0
        jmp     next
full:   refuse  not_found
        jmp     next
window: ladd    u0, DICT_LANE, s1       ; the total of the values of W keys from the index on
        dict_lookup s3, u1, u0
        gtotal  s4, [u1 + 1] if s3
        found   s4, s3
        jmp     next
)");
  CHECK(map.warnings.empty());
  PartialSums sums = open_program(map.listing, "core", 16, /*checks_scatters=*/true);
  for (std::size_t key = 1; key <= 65; ++key) {
    CHECK(sums.send("put", 5 * key, static_cast<std::int64_t>(key)).found == (key <= 64));
  }
  CHECK(sums.send("window", 9).value == 2 + 3 + 4);
  CHECK(sums.send("window", 9).index == 0b1000'0100'0010);
  CHECK(sums.send("window", 316).value == 64);
}

}  // namespace
}  // namespace uwram::predecessor_test

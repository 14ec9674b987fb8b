// The corrections of docs/paper.md. Each test runs the microcode as it is, then edits it back to
// the paper's literal text and requires the fault to show.
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "subject.hpp"
#include "support/catch.hpp"
#include "uwram/assembler.hpp"
#include "uwram/microcode.hpp"

namespace uwram {
namespace {

/// Text to find, and what replaces it.
using Edits = std::vector<std::pair<std::string, std::string>>;

constexpr Word kMinusOne = 0xFFFF;

/// The `paper` program with edits, each of which must apply in exactly one file.
Program edited(Isa isa, const Edits& edits) {
  std::size_t applied = 0;
  AssemblyOptions options;
  options.isa = isa;
  options.resolver = [&](const std::string& path) -> std::optional<std::string> {
    const auto source = builtin_source(path);
    if (!source) return std::nullopt;
    std::string text(*source);
    for (const auto& [from, to] : edits) {
      const std::size_t at = text.find(from);
      if (at == std::string::npos) continue;
      text.replace(at, from.size(), to);
      ++applied;
    }
    return text;
  };
  const std::string source = options.resolver(std::string(name(isa)) + "/paper.uasm").value_or("");
  Program program = assemble(source, options);
  REQUIRE(applied == edits.size());
  return program;
}

/// Runs `code` in place of sum's steps, with n = 16 and `input` in O. Returns four lanes of P.
Words probe(Isa isa, const std::string& code, const Words& input, Edits edits = {}) {
  edits.emplace_back("sum_steps:", "sum_steps: uld O, [1]\n" + code + "\nust P, [1]\nret\n");
  Subject subject(edited(isa, edits));
  subject.run(Op::Clear, 16);
  subject.write(input);
  subject.run(Op::Sum, 0);
  Words lanes;
  for (unsigned address = 1; address <= 4; ++address) {
    lanes.push_back(subject.value(Op::Read, address));
  }
  return lanes;
}

/// The program as it is, and with the edits, both holding the worked example.
struct Versions {
  Versions(Isa isa, const Edits& edits) : corrected(isa), literal(edited(isa, edits)) {
    corrected.load_example();
    literal.load_example();
  }

  void run(Op op, std::uint32_t index, Word value = 0) {
    corrected.watch(op, index, value);
    literal.watch(op, index, value);
  }

  Subject corrected;
  Subject literal;
};

}  // namespace

TEST_CASE("Correction 1: going down, a right child adds b(left)") {
  // Taking b(left) from the parent's lane leaves b(right) there.
  const Edits literal{
      {"uand    X, X, K\n        uadd    R", "uand X, X, K\nusub B, B, X\nuand X, B, K\nuadd R"}};
  CHECK(probe(Isa::Restricted, "prefix_sum P, O", {1, 2, 3, 4}) == Words{1, 3, 6, 10});
  CHECK(probe(Isa::Restricted, "prefix_sum P, O", {1, 2, 3, 4}, literal) == Words{2, 7, 11, 10});
}

TEST_CASE("Correction 2: extraction subtracts 1 from the marked lanes only") {
  const Isa isa = GENERATE(Isa::Restricted, Isa::Multiply);
  const std::string code = "uld P, [5]\nmark_nonzero O\nkeep_marked P";
  const Words tests_and_values{1, 0, 1, 0, 5, 6, 7, 8};
  const Edits literal{{"usub    X, T, X", "usub X, T, ONES"}};
  CHECK(probe(isa, code, tests_and_values) == Words{5, 0, 7, 0});
  CHECK(probe(isa, code, tests_and_values, literal) == Words{5, 6, 6, 8});
}

TEST_CASE("Correction 3: sum extracts after the shift") {
  const Isa isa = GENERATE(Isa::Restricted, Isa::Multiply, Isa::Scan);
  Versions both(isa,
                {{"usub    S, I, P1", "mark_nonzero O\nkeep_marked P\nuup P1, P, 1\nusub S, I, P1"},
                 {"keep_marked S", ""}});
  both.run(Op::Sum, 13);
  CHECK(both.corrected.lanes(Ultra::S, 4) == Words{13, 0, 12, 8});
  CHECK(both.literal.lanes(Ultra::S, 4) == Words{13, 12, 13, 8});
  CHECK(both.corrected.value(Op::Sum, 13) == 20);
  CHECK(both.literal.value(Op::Sum, 13) > 20);
}

TEST_CASE("Correction 4: multiplication sums the halves of the lanes apart") {
  const Words input{kMinusOne, 1, 0, 0};
  CHECK(probe(Isa::Multiply, "sum_lanes v, O\nuset P, v", input).front() == 0);
  CHECK(probe(Isa::Multiply, "umul P, O, ONES", input) == Words{kMinusOne, 0, 1, 1});
}

TEST_CASE("Correction 5: the lanes begin at bit 0") {
  const Isa isa = GENERATE(Isa::Restricted, Isa::Multiply, Isa::Scan);
  Versions both(isa, {{"bnez    t, fit_lane", "bnez t, fit_lane\nuset X, 1\nuandn M, M, X"}});
  CHECK(both.corrected.value(Op::Sum, 1) == 2);
  CHECK(both.literal.value(Op::Sum, 1) == 0);
}

TEST_CASE("Correction 6: idle lanes leave F[0] at zero") {
  const Isa isa = GENERATE(Isa::Restricted, Isa::Multiply, Isa::Scan);
  // The highest lane wins F[0], so the literal text's "all words of D" matters.
  Versions both(isa, {{"keep_marked D",
                       "mov h, 15\nall: uup X, D, 1\nuor D, D, X\n"
                       "sub h, h, 1\nbnez h, all\n"}});
  both.run(Op::Update, 13, 5);
  CHECK(both.corrected.value(Op::Read, 0) == 0);
  CHECK(both.corrected.value(Op::Sum, 13) == 25);
  CHECK(both.literal.value(Op::Read, 0) == 5);
  CHECK(both.literal.value(Op::Sum, 13) > 25);
}

TEST_CASE("Correction 7: the update sequence stops at n") {
  const Isa isa = GENERATE(Isa::Restricted, Isa::Multiply, Isa::Scan);
  Versions both(isa, {{"unmark_above U, N", ""}});
  both.corrected.watch(Op::Update, 13, 5);
  CHECK(both.corrected.stores() == Addresses{0, 13, 14, 16});

  both.run(Op::Clear, 13);
  both.run(Op::Update, 13, 5);
  CHECK(both.corrected.stores() == Addresses{0, 13});
  CHECK(both.literal.stores() == Addresses{0, 13, 14});
}

TEST_CASE("Correction 8: the test bit holds data too") {
  const Isa isa = GENERATE(Isa::Restricted, Isa::Multiply, Isa::Scan);
  Versions both(isa, {{"add_lanes F1, D", "uadd F1, F1, D\nushl X, ONES, 15\nuandn F1, F1, X"}});
  both.run(Op::Update, 13, kMinusOne - 2);
  CHECK(both.corrected.value(Op::Access, 13) == kMinusOne - 1);
  CHECK(both.literal.value(Op::Access, 13) == (kMinusOne - 1) % 0x8000);

  // F[13] is now negative, so the sum carries out of its lane; F[14] and F[16] did in the update.
  CHECK(both.corrected.value(Op::Sum, 13) == 20 - 3);
  CHECK(both.corrected.value(Op::Sum, 14) == 22 - 3);
  CHECK(both.corrected.value(Op::Sum, 16) == 27 - 3);
}

}  // namespace uwram

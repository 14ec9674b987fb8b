// A host that keeps to the link's rules only as far as a test tells it to.
#pragma once

#include <vector>

#include "support/catch.hpp"
#include "wire.hpp"

namespace uwram::test {

constexpr std::uint32_t kSession = 0x127e7d78;  // Two of its bytes need an escape.

/// A rig whose bridge has adopted kSession.
class Session {
 public:
  explicit Session(Design design = Design::Stream, std::uint8_t first = 1)
      : rig(design), number(first), value_bytes_(design == Design::Core ? 1 : 3) {
    REQUIRE(ask({Kind::Reset, number, kSession, {}}).kind == Kind::Ready);
  }

  /// A command, or a response that is ok: its code is 0, as is Op::Sum's.
  [[nodiscard]] Bytes beat(Op op, std::uint32_t index, Word value = 0, bool last = false) const {
    const Bytes head = little_endian(static_cast<Word>(op) << kIndexBits | index, 4);
    return join(join(head, little_endian(value, value_bytes_)), little_endian(last ? 1 : 0, 1));
  }
  [[nodiscard]] Frame next(const Bytes& commands) const {
    return {Kind::Run, static_cast<std::uint8_t>(number + 1), kSession, commands};
  }
  /// The next batch, which adds one to the first entry.
  [[nodiscard]] Frame increment() const { return next(beat(Op::Update, 1, 1)); }

  Frame only_reply(const Bytes& wire, int most_bits = 100'000) {
    const std::vector<Frame> replies = frames_in(talk(rig, wire, most_bits));
    REQUIRE(replies.size() == 1);
    return replies[0];
  }
  Frame ask(const Frame& request, int most_bits = 100'000) {
    Frame reply = only_reply(on_wire(request), most_bits);
    REQUIRE(reply.number == request.number);
    REQUIRE(reply.session == request.session);
    return reply;
  }
  Bytes run(const Bytes& commands) {
    const Frame reply = ask(next(commands));
    REQUIRE(reply.kind == Kind::Done);
    ++number;
    return reply.body;
  }
  /// Sends `second` so many clocks after `first`, and returns all the replies.
  std::vector<Frame> overlap(const Bytes& first, unsigned gap, const Bytes& second) {
    rig.send(first);
    rig.drive(true, gap);
    return frames_in(talk(rig, second));
  }
  void check_first_entry(Word value) { CHECK(run(beat(Op::Access, 1)) == beat(Op::Sum, 1, value)); }

  Rig rig;
  std::uint8_t number;

 private:
  unsigned value_bytes_;
};

/// Finds the gap at which `is_late` turns true, and tries every clock around it. Each attempt
/// checks its own replies.
template <typename Attempt>
void try_the_boundary(const Attempt& is_late) {
  unsigned early = 0;
  unsigned late = 4096;
  REQUIRE_FALSE(is_late(early));
  REQUIRE(is_late(late));
  while (late - early > 1) {
    const unsigned middle = (early + late) / 2;
    (is_late(middle) ? late : early) = middle;
  }
  for (unsigned gap = late - 6; gap <= late + 6; ++gap) is_late(gap);
}

}  // namespace uwram::test

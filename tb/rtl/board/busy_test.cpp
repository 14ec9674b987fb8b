// Frames that reach the bridge while a batch is running, or just as it ends.
#include <set>
#include <utility>
#include <vector>

#include "session.hpp"
#include "support/catch.hpp"
#include "uwram/assembler.hpp"
#include "uwram/loader.hpp"

namespace uwram::test {
namespace {

constexpr int kReplyBits = 250;  // Enough for a reply that holds a description.

/// A core on which user0 returns its index, after some 500 clocks for each unit of its value.
class SlowSession : public Session {
 public:
  SlowSession() : Session(Design::Core) {
    const Program program = assemble(R"(
        on    user0, slow
next:   recv  s1, s2
slow:   beqz  s2, done
        mov   s3, 0
inner:  add   s3, s3, 1
        bnez  s3, inner
        sub   s2, s2, 1
        jmp   slow
done:   reply s1
        jmp   next
)",
                                     {Isa::Restricted, "slow.uasm", {}});
    Bytes commands;
    for (const Command& half : load_commands(program.words)) {
      commands = join(commands, beat(half.op, half.index));
    }
    run(join(commands, beat(Op::Start, 0)));
  }

  [[nodiscard]] Bytes echo(std::uint32_t index, Word delay = 0) const {
    return beat(Op::User0, index, delay);
  }
  [[nodiscard]] Bytes echoed(std::uint32_t index) const { return beat(Op::Sum, index, index); }
};

TEST_CASE("a running batch is not disturbed by any frame but a reset") {
  SlowSession link;
  const Frame batch = link.next(join(join(link.echo(1), link.echo(2, 70)), link.echo(3)));
  CHECK(talk(link.rig, on_wire(batch), 20).empty());
  CHECK(link.rig.active());
  ++link.number;

  const Bytes others = join(join(link.echo(4), link.echo(5)), link.echo(6));
  const Frame busy = link.ask({Kind::Run, link.number, kSession, others}, kReplyBits);
  CHECK(busy.kind == Kind::Busy);
  CHECK(busy.body == Bytes{1, 3, 8, 5, 169, 2});
  CHECK(link.ask(link.next(others), kReplyBits).kind == Kind::Refused);
  CHECK(link.ask(link.next({}), kReplyBits).kind == Kind::Refused);
  CHECK(link.ask({Kind::Info, 0, 0, {}}, kReplyBits).kind == Kind::Ready);
  CHECK(link.only_reply(on_wire(link.next(others), 1), kReplyBits).kind == Kind::Damaged);

  SECTION("and then its responses come unasked") {
    const Bytes responses = join(join(link.echoed(1), link.echoed(2)), link.echoed(3));
    CHECK(link.only_reply({}) == Frame{Kind::Done, link.number, kSession, responses});
    CHECK(link.run(link.echo(8)) == link.echoed(8));
  }
  SECTION("and a reset abandons it") {
    const Frame ready = link.ask({Kind::Reset, link.number, kSession, {}});
    CHECK(ready == Frame{Kind::Ready, link.number, kSession, {1, 3, 8, 5, 169, 0}});
    link.check_first_entry(0);
  }
}

TEST_CASE("a batch that ends behind other replies keeps its own number") {
  for (unsigned gap = 0; gap < 1500; gap += 300) {
    CAPTURE(gap);
    SlowSession link;
    const Frame batch = link.next(link.echo(7, 5));
    const Bytes two = join(on_wire({Kind::Info, 10, 1, {}}), on_wire({Kind::Info, 11, 1, {}}));
    std::set<std::pair<Kind, unsigned>> heads;
    for (const Frame& reply : link.overlap(on_wire(batch), gap, two)) {
      CHECK(heads.emplace(reply.kind, reply.number).second);
    }
    CHECK(heads ==
          decltype(heads){{Kind::Ready, 10}, {Kind::Ready, 11}, {Kind::Done, batch.number}});
  }
}

TEST_CASE("a repeat that meets the end of its batch is answered, and so is the batch") {
  std::set<unsigned> shared;  // One reply serves both only in the very clock that the batch ends.
  try_the_boundary([&shared](unsigned gap) {
    CAPTURE(gap);
    SlowSession link;
    const Frame batch = link.next(link.echo(7, 5));
    const Frame done{Kind::Done, ++link.number, kSession, link.echoed(7)};
    const std::vector<Frame> replies = link.overlap(on_wire(batch), gap, on_wire(batch));
    if (replies.size() != 2) shared.insert(gap);
    REQUIRE((replies.size() == 1 || replies.size() == 2));
    CHECK(replies.back() == done);
    CHECK((replies[0] == done || replies[0].kind == Kind::Busy));
    return replies[0] == done;
  });
  CHECK(shared.size() <= 1);
}

TEST_CASE("a batch that began to arrive too early is refused whole") {
  try_the_boundary([](unsigned gap) {
    CAPTURE(gap);
    SlowSession link;
    const Frame first = link.next(link.echo(7, 5));
    const Frame done{Kind::Done, ++link.number, kSession, link.echoed(7)};
    const std::vector<Frame> replies =
        link.overlap(on_wire(first), gap, on_wire(link.next(link.echo(9))));
    REQUIRE(replies.size() == 2);
    if (replies[0].kind == Kind::Refused || replies[1].kind == Kind::Refused) {
      CHECK((replies[0] == done || replies[1] == done));
      CHECK(link.run(link.echo(9)) == link.echoed(9));
      return false;
    }
    CHECK(replies ==
          std::vector<Frame>{done, {Kind::Done, ++link.number, kSession, link.echoed(9)}});
    return true;
  });
}

}  // namespace
}  // namespace uwram::test

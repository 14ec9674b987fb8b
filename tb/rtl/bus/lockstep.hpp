// Seeded random accesses and batches, on a design and on the model of its map. A difference throws
// std::runtime_error.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <random>
#include <stdexcept>
#include <vector>

#include "map_model.hpp"
#include "rig.hpp"

namespace uwram::test::bus {

class Lockstep {
 public:
  Lockstep(const Design& design, int seed)
      : design_(design), rig_(design, seed), model_(design), random_(static_cast<Word>(seed)) {
    rig_.batch().source_offers = [this] { return below(4) != 0; };
    rig_.batch().sink_takes = [this] { return below(3) != 0; };
    rest();
  }

  void read(std::uint32_t address) {
    const MapModel::Prediction wanted = model_.read(address);
    if (!by_instruction()) return compare("read", address, rig_.read(address), wanted);
    compare("read by instruction", address, {ask(address).data, wanted.error}, wanted);
  }

  void write(std::uint32_t address, std::uint32_t data, unsigned strobe = 0xf) {
    const MapModel::Prediction wanted = model_.write(address, data, strobe);
    if (strobe != 0xf || !by_instruction()) {
      return compare("write", address, rig_.write(address, data, strobe), wanted);
    }
    compare("write by instruction", address, {post(address, data).data, wanted.error}, wanted);
  }

  /// Waits until the machine is idle, and compares the status and the interrupt.
  void rest() {
    const std::uint64_t limit = patience();
    while ((rig_.read(reg::kStatus).data & kIdle) == 0) {
      if (rig_.clocks() > limit) fail("the machine never became idle");
    }
    model_.rest();
    read(reg::kStatus);
    if (rig_.interrupt() != model_.interrupt()) fail("the interrupt is wrong");
  }

  /// Each step is one operation, of up to seven accesses or a batch.
  void run(unsigned steps) {
    for (; steps > 0; --steps) {
      try {
        step();
      } catch (const std::domain_error&) {
        write(reg::kSize, 0);  // The model could not search, so nothing was sent.
      }
      if (below(8) == 0) rig_.idle(below(4));
    }
    for (std::uint32_t i = 0; i <= model_.size(); ++i) read_words(reg::sum(i), 1);
  }

  [[nodiscard]] std::uint64_t compared() const { return compared_; }
  [[nodiscard]] std::uint64_t clocks() const { return rig_.clocks(); }

 private:
  /// A design with custom instructions gets half of its accesses from them. They show no error, but
  /// the register `errors` does.
  bool by_instruction() { return design_.has_cfu && below(2) == 0; }

  Reply ask(std::uint32_t address) {
    if (address >= reg::select(0) && address % 16 == 0) {
      return rig_.call(cfu::kSelect, (address - reg::select(0)) / 16);
    }
    if (address < reg::sum(0) || address >= reg::update(0) || address % 8 != 0) {
      return rig_.call(cfu::kRead, address);
    }
    if (address < reg::access(0)) return rig_.call(cfu::kSum, (address - reg::sum(0)) / 8);
    return rig_.call(cfu::kAccess, (address - reg::access(0)) / 8);
  }

  Reply post(std::uint32_t address, std::uint32_t data) {
    const std::uint32_t index = (address - reg::update(0)) / 8;
    if (index >= 1U << 21 || address % 8 != 0 || design_.width > 32) {
      return rig_.call(cfu::kWrite, address, data);
    }
    if (index == 0 || below(2) == 0) return rig_.call(cfu::kUpdate, index, data);
    rig_.call(cfu::kBound, index);
    return rig_.call(cfu::kAdd, index - 1, data);
  }

  void step() {
    const unsigned kind = below(100);
    if (kind < 24) {
      write_word(below(3) == 0 ? reg::set(index()) : reg::update(index()), amount());
    } else if (kind < 36) {
      read_words(below(2) == 0 ? reg::sum(index()) : reg::access(index()), 1);
    } else if (kind < 41) {
      read_words(reg::select(target() % (1U << 22)), 2);
    } else if (kind < 51) {
      compound();
    } else if (kind < 56) {
      posted_compound();
    } else if (kind < 61) {
      write_word(reg::kKey, amount());
      const Command command = basic_command();
      write_word(reg::kCommand, head(command.op, command.index));
      if (below(2) == 0) read_words(reg::kResponse, 2);
    } else if (kind < 63) {
      write_word(reg::kSize, below(design_.info().capacity() + 3));
      read(reg::kSize);
    } else if (kind < 68) {
      read(reg::kFailed);
      read(reg::kKept);
      read(reg::kErrors);
    } else if (kind < 72) {
      if (below(2) == 0) write(reg::kInterrupts, below(16));
      if (below(4) == 0) write(reg::kQuiet, below(4));
      rest();
    } else if (kind < 75) {
      batch();
    } else {
      stray();
    }
  }

  void compound() {
    const std::array<std::uint32_t, 4> registers{reg::kSelectExtended, reg::kBump, reg::kTake,
                                                 reg::kDraw};
    const std::uint32_t address = registers.at(below(4));
    Word key = address == reg::kBump ? index() : target();
    if (address == reg::kDraw) key = random_() & word_mask(design_.width);
    write_word(reg::kKey, below(10) == 0 ? key | Word{1} << below(64) : key);
    if (below(2) == 0) write_word(reg::kDelta, amount());
    read_words(address, address == reg::kTake || address == reg::kDraw ? 3 : 2);
  }

  /// Every code and variant that the register can send, whether or not it is a command.
  void posted_compound() {
    const std::uint32_t operation = below(16);
    const bool takes = operation == 7;
    write_word(reg::kKey, takes ? target() & word_mask(design_.width) : amount());
    if (below(2) == 0) write_word(reg::kDelta, amount());
    write_word(reg::kCompound, head(operation, index()));
    read_words(reg::kResponse, 3);
  }

  /// Any access at all, most often to a register or near the edge of a window.
  void stray() {
    const std::array<std::uint32_t, 6> edges{reg::set(0),    reg::sum(0),    reg::access(0),
                                             reg::update(0), reg::select(0), reg::kEnd};
    std::uint32_t address = below(0x180);
    if (below(2) == 0) address = reg::kIdentity + below(0x88);
    if (below(4) == 0) address = edges.at(below(6)) + below(64) - 16;
    if (below(10) == 0) address ^= 1U << below(27);
    address %= reg::kEnd;
    if (below(2) == 0) return read(address);

    auto data = static_cast<std::uint32_t>(random_() >> 32 >> below(33));
    if (address / 8 == reg::kCommand / 8) data = head(basic_command().op, index());
    if (address / 8 == reg::kReset / 8) rest();  // Or else which responses it drops is a race.
    write(address, data, below(2) == 0 ? 0xf : below(16));
  }

  void batch() {
    Batch& port = rig_.batch();
    std::vector<Response> wanted;
    for (unsigned left = 1 + below(12); left > 0; --left) {
      Command command = basic_command();
      if (design_.extensions != 0 && below(3) == 0) {
        // The last is no command: a clear's code with another variant.
        const std::array<Op, 4> ops{Op::Set, Op::Bump, Op::Take, static_cast<Op>(0x14)};
        command.op = ops.at(below(4));
        command.extra = amount();
      }
      command.value = amount() & word_mask(design_.width);
      command.last = below(2) == 0;
      try {
        wanted.push_back(model_.run(command));
        port.commands.push_back(command);
      } catch (const std::domain_error&) {
        break;
      }
    }
    const std::uint64_t limit = patience();
    while (port.responses.size() < wanted.size() && rig_.clocks() < limit) rig_.idle();
    if (port.responses != wanted) fail("a batch got the wrong responses");
    compared_ += wanted.size();
    port.responses.clear();
    rest();
    read(reg::kSize);
  }

  /// One that both machines answer alike.
  Command basic_command() {
    const std::array<unsigned, 12> codes{0, 0, 1, 1, 1,  2,
                                         2, 3, 3, 4, 13, design_.is_core ? 15U : 8U};
    return {static_cast<Op>(codes.at(below(codes.size()))), index()};
  }

  std::uint32_t index() {
    if (below(12) != 0) return 1 + below(model_.size());
    return below(2) == 0 ? below(2) * (model_.size() + 1) : below(4) | 1U << below(20);
  }

  /// Mostly small enough that select stays defined.
  Word amount() {
    const Word word = random_();
    if (below(30) == 0) return word;
    return (word & word_mask(design_.width)) >> (5 + below(design_.width - 5));
  }

  Word target() {
    const Word total = model_.total();
    return below(6) == 0 ? total + 1 : random_() % std::max<Word>(total, 1);
  }

  /// Leaves out a high half that the width does not need, as often as not.
  void write_word(std::uint32_t address, Word word) {
    write(address, static_cast<std::uint32_t>(word));
    if (design_.width > 32 || below(2) == 0) write(address + reg::kHigh, word >> 32);
  }

  void read_words(std::uint32_t address, unsigned words) {
    for (unsigned half = 0; half < 2 * words; ++half) read(address + 4 * half);
  }

  void compare(const char* kind, std::uint32_t address, const Reply& reply,
               const MapModel::Prediction& wanted) {
    if (reply.error != wanted.error || reply.data != wanted.data.value_or(reply.data)) {
      fail(fmt::format("a {} at {:#x} gave {:#x}, error {}; the model gives {:#x}, error {}", kind,
                       address, reply.data, reply.error, wanted.data.value_or(0), wanted.error));
    }
    if (wanted.data) ++compared_;
  }

  [[noreturn]] void fail(const std::string& what) const {
    throw std::runtime_error(fmt::format("{}, clock {}: {}", design_.name, rig_.clocks(), what));
  }

  [[nodiscard]] std::uint64_t patience() const { return rig_.clocks() + 4000; }
  std::uint32_t below(Word limit) { return static_cast<std::uint32_t>(random_() % limit); }

  Design design_;
  Rig rig_;
  MapModel model_;
  std::mt19937_64 random_;
  std::uint64_t compared_ = 0;
};

}  // namespace uwram::test::bus

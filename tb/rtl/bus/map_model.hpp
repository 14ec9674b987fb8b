// The register map of docs/bus.md, one whole access at a time, over the golden model. Its numbers
// are written out, so that it shares nothing with the generated package that it checks.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>

#include "rig.hpp"
#include "uwram/golden.hpp"

namespace uwram::test::bus {

namespace reg {
constexpr std::uint32_t kWidth = 0x00, kCapacity = 0x08, kSize = 0x10, kSelectExtended = 0x20,
                        kOverflow = 0x40, kBump = 0x60, kTake = 0x80, kDraw = 0xa0,
                        kIdentity = 0x100, kFeatures = 0x108, kStatus = 0x110, kInterrupts = 0x118,
                        kErrors = 0x120, kFailed = 0x128, kReset = 0x130, kQuiet = 0x138,
                        kKey = 0x140, kDelta = 0x148, kCommand = 0x150, kCompound = 0x158,
                        kResponse = 0x160, kKept = 0x178;
constexpr std::uint32_t kHigh = 4;  ///< The offset of a word's high half.
constexpr std::uint32_t kEnd = 0x800'0000;

constexpr std::uint32_t set(std::uint32_t i) { return 0x40'0000 + 8 * i; }
constexpr std::uint32_t sum(std::uint32_t i) { return 0x100'0000 + 8 * i; }
constexpr std::uint32_t access(std::uint32_t i) { return 0x200'0000 + 8 * i; }
constexpr std::uint32_t update(std::uint32_t i) { return 0x300'0000 + 8 * i; }
constexpr std::uint32_t select(std::uint32_t target) { return 0x400'0000 + 16 * target; }
}  // namespace reg

/// The custom instructions' functions.
namespace cfu {
constexpr unsigned kSum = 0, kUpdate = 1, kAccess = 2, kSelect = 3, kRead = 4, kWrite = 5,
                   kBound = 6, kAdd = 7;
}

constexpr std::uint32_t kIdle = 1, kError = 2, kOverflowed = 4;      // Of `status`.
constexpr std::uint32_t kBadAccess = 1U << 16, kTimeout = 1U << 17;  // Of `errors`.

constexpr std::uint32_t refusal(Status status) { return 1U << static_cast<unsigned>(status); }

/// The low 32 bits of a command or a response.
template <class Code>
constexpr std::uint32_t head(Code code, std::uint32_t index) {
  return static_cast<std::uint32_t>(code) << 28 | index;
}

/// A search where select is undefined throws std::domain_error, and changes nothing.
class MapModel {
 public:
  struct Prediction {
    bool error = false;
    std::optional<std::uint32_t> data = 0;  ///< Nothing if it depends on how far the machine is.
  };

  explicit MapModel(const Design& design) : design_(design), golden_(design.info()) {}

  Prediction read(std::uint32_t address) {
    high_ = (address & reg::kHigh) != 0;
    const std::uint32_t word = address & ~7U;
    if (word >= reg::select(0)) {
      const Word target = (word - reg::select(0)) / 16;
      if (!fits(target)) return bad();
      return word % 16 == 0 ? ask({Op::Select, 0, target}, true) : stored(latest_.value);
    }
    if (word >= reg::update(0)) return bad();
    if (word >= reg::access(0)) return ask({Op::Access, (word - reg::access(0)) / 8}, false);
    if (word >= reg::sum(0)) return ask({Op::Sum, (word - reg::sum(0)) / 8}, false);
    return read_register(word);
  }

  Prediction write(std::uint32_t address, std::uint32_t data, unsigned strobe) {
    high_ = (address & reg::kHigh) != 0;
    const std::uint32_t word = address & ~7U;
    switch (word) {
      case reg::kKey:
        return merge(key_, data, strobe);
      case reg::kDelta:
        return merge(delta_, data, strobe);
      case reg::kInterrupts:
        merge(interrupts_, data, strobe);
        interrupts_ &= kIdle | kError | kOverflowed;
        return {};
      case reg::kQuiet:
        merge(quiet_, data, strobe);
        quiet_ &= 1;
        return {};
      case reg::kReset:
        if (!high_ && (strobe & data & 1) != 0) restart();
        return {};
      default:
        return write_command(word, data, strobe);
    }
  }

  /// A command at the batch port.
  Response run(const Command& command) {
    const Response response = golden_.execute(command);
    overflow_ = response.overflow;
    if (refused(response)) {
      if ((errors_ & 0xffff) == 0) failed_ = head(response.status, response.index);
      errors_ |= refusal(response.status);
    }
    return response;
  }

  /// Says that the machine has finished all that it was given.
  void rest() { posted_ = busy_ = false; }

  /// Once the machine rests.
  [[nodiscard]] bool interrupt() const { return (status() & interrupts_) != 0; }
  [[nodiscard]] Word total() { return golden_.execute({Op::Sum, size()}).value; }
  [[nodiscard]] std::uint32_t size() const { return golden_.size(); }

 private:
  Prediction read_register(std::uint32_t word) {
    switch (word) {
      case reg::kWidth:
        return half(design_.width);
      case reg::kCapacity:
        return half(design_.info().capacity());
      case reg::kSize:
        return half(size());
      case reg::kIdentity:
        return half(0x5557'5201);
      case reg::kFeatures:
        return half(features());
      case reg::kInterrupts:
        return half(interrupts_);
      case reg::kQuiet:
        return half(quiet_);
      case reg::kKept:
        return stored(errors_);
      case reg::kKey:
        return half(key_);
      case reg::kDelta:
        return half(delta_);
      case reg::kStatus:
        return busy_ && !high_ ? Prediction{false, std::nullopt} : half(status());

      case reg::kOverflow:
        return settled(overflow_ ? 1 : 0);
      case reg::kFailed:
        return settled(failed_);
      case reg::kResponse:
        return settled(head(latest_.status, latest_.index));
      case reg::kErrors:
        return settled(high_ ? errors_ : std::exchange(errors_, 0));

      case reg::kSelectExtended:
        return fits(key_) ? ask({Op::Select, 0, key_}, true) : bad();
      case reg::kTake:
        return fits(key_) ? ask({Op::Take, 0, key_, false, delta_}, true) : bad();
      case reg::kDraw:
        return fits(key_) ? ask({Op::Draw, 0, key_}, true) : bad();
      case reg::kBump:
        if (key_ >> 28 != 0) return bad();
        return ask({Op::Bump, static_cast<std::uint32_t>(key_), delta_}, false);

      case reg::kSelectExtended + 8:
      case reg::kTake + 8:
      case reg::kDraw + 16:
      case reg::kResponse + 8:
        return stored(latest_.value);
      case reg::kBump + 8:
      case reg::kTake + 16:
      case reg::kDraw + 8:
      case reg::kResponse + 16:
        return stored(latest_.extra);
      default:
        return bad();
    }
  }

  Prediction write_command(std::uint32_t word, std::uint32_t data, unsigned strobe) {
    const bool sets = word >= reg::set(0) && word < reg::sum(0);
    const bool updates = word >= reg::update(0) && word < reg::select(0);
    const bool commands = word == reg::kCommand || word == reg::kCompound;
    if (!sets && !updates && !commands && word != reg::kSize) return bad();
    if (strobe == 0) return {};
    if (strobe != 0xf) return bad();

    if (word == reg::kSize) {
      if (data > (high_ ? 0 : design_.info().capacity())) return bad();
      if (!high_) post({Op::Clear, data});
    } else if (commands) {
      const std::uint32_t op =
          word == reg::kCommand ? data >> 28 : data >> 30 << 4 | (data >> 28 & 3);
      if (!high_) post({static_cast<Op>(op), data & 0xfff'ffff, key_, false, delta_});
    } else {
      const Op op = sets ? Op::Set : Op::Update;
      const std::uint32_t index = (word - (sets ? reg::set(0) : reg::update(0))) / 8;
      if (design_.width <= 32) {
        if (!high_) post({op, index, data});
      } else if (high_) {
        post({op, index, Word{data} << 32 | low_});
      } else {
        low_ = data;
      }
    }
    return {};
  }

  Prediction merge(Word& word, std::uint32_t data, unsigned strobe) const {
    if (high_ && design_.width <= 32) return {};
    for (unsigned byte = 0; byte < 4; ++byte) {
      if ((strobe >> byte & 1) == 0) continue;
      const unsigned shift = 8 * byte + (high_ ? 32 : 0);
      word = (word & ~(Word{0xff} << shift)) | Word{data >> 8 * byte & 0xff} << shift;
    }
    return {};
  }

  void post(const Command& command) {
    latest_ = run(command);
    posted_ = busy_ = true;
  }

  Prediction ask(const Command& command, bool gives_index) {
    if (!high_) {
      post(command);
      posted_ = false;
      if (refused(latest_)) return {quiet_ == 0};
    }
    return stored(gives_index ? latest_.index : latest_.value);
  }

  void restart() {
    run({Op::Clear, 0});
    busy_ = true;
  }

  Prediction bad() {
    errors_ |= kBadAccess;
    return {true};
  }

  Prediction settled(Word word) {
    posted_ = false;
    return half(word);
  }

  [[nodiscard]] Prediction stored(Word word) const {
    return posted_ ? Prediction{false, std::nullopt} : half(word);
  }

  [[nodiscard]] Prediction half(Word word) const {
    return {false, static_cast<std::uint32_t>(high_ ? word >> 32 : word)};
  }

  [[nodiscard]] std::uint32_t status() const {
    return kIdle | (errors_ != 0 ? kError : 0) | (overflow_ ? kOverflowed : 0);
  }

  [[nodiscard]] std::uint32_t features() const {
    const std::uint32_t machine =
        design_.is_core
            ? 0x103
            : (design_.has_select ? 2 : 0) | design_.extensions << 2 | design_.log_radix << 16;
    return machine | 0x80 | design_.log_timeout << 24;
  }

  [[nodiscard]] bool fits(Word word) const { return word <= word_mask(design_.width); }

  static bool refused(const Response& response) {
    return response.status != Status::Ok && response.status != Status::NotFound;
  }

  Design design_;
  GoldenMachine golden_;
  Response latest_;
  Word key_ = 0, delta_ = 0, interrupts_ = 0, quiet_ = 0;
  std::uint32_t low_ = 0, errors_ = 0, failed_ = 0;
  bool overflow_ = false;
  bool high_ = false;    // Of the access in hand.
  bool posted_ = false;  // A response may be on its way.
  bool busy_ = true;     // The machine may not be idle.
};

}  // namespace uwram::test::bus

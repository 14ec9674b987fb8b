#include "rig.hpp"

#include <utility>

#include "Vserial_core.h"
#include "Vserial_stream.h"
#include "model_pins.hpp"

namespace uwram::test {
namespace {

constexpr unsigned kBitsPerByte = 10;

class SimulatedLine final : public Transport {
 public:
  explicit SimulatedLine(Rig& rig) : rig_(&rig) {}

  [[nodiscard]] std::string name() const override { return "the rig"; }
  [[nodiscard]] unsigned baud() const override { return Rig::kBaud; }
  [[nodiscard]] Time now() const override { return rig_->now(); }
  void write(const Bytes& bytes, Time /*deadline*/) override { rig_->send(bytes); }
  Bytes read(Time deadline) override {
    Bytes bytes;
    while (bytes.empty() && now() < deadline) {
      bytes = rig_->step();
    }
    return bytes;
  }

 private:
  Rig* rig_;
};

Bytes spoil(std::uint8_t byte, Fault fault, std::size_t position) {
  switch (fault) {
    case Fault::Drop:
      return {};
    case Fault::Damage:
      return {static_cast<std::uint8_t>(byte ^ (1U << (position % 8)))};
    case Fault::Duplicate:
      return {byte, byte};
    case Fault::Flag:
      return {0x7e, byte};
    case Fault::Escape:
      return {0x7d, byte};
    default:
      return {byte};
  }
}

std::unique_ptr<Pins> pins_of(Design design, int seed) {
  if (design == Design::Core) return std::make_unique<ModelPins<Vserial_core>>(seed);
  return std::make_unique<ModelPins<Vserial_stream>>(seed);
}

}  // namespace

Rig::Rig(Design design, double stretch, int seed)
    : Rig(pins_of(design, seed), design == Design::Core ? 8 : 10, stretch) {}

Rig::Rig(std::unique_ptr<Pins> pins, unsigned divisor, double stretch)
    : pins_(std::move(pins)), divisor_(divisor), bit_clocks_(divisor * stretch) {
  step();
}

Rig::~Rig() = default;

bool Rig::active() const { return pins_->active(); }

bool Rig::error() const { return pins_->error(); }

std::unique_ptr<Transport> Rig::transport() { return std::make_unique<SimulatedLine>(*this); }

void Rig::hold(bool level, double bits) {
  owed_clocks_ += bits * bit_clocks_;
  const auto clocks = static_cast<std::size_t>(owed_clocks_);
  owed_clocks_ -= static_cast<double>(clocks);
  levels_.insert(levels_.end(), clocks, level);
}

void Rig::send(const Bytes& bytes) {
  for (const std::uint8_t original : bytes) {
    const Fault fault = requests_.next();
    if (fault == Fault::Break) {
      hold(false, 2.5 * kBitsPerByte);
      hold(true, 1);
    }
    for (const std::uint8_t byte : spoil(original, fault, requests_.position)) {
      const unsigned word = 0x200U | (byte << 1U);
      for (unsigned bit = 0; bit < kBitsPerByte; ++bit) {
        const bool level = ((word >> bit) & 1) != 0;
        const bool glitch = fault == Fault::Glitch && bit == requests_.position % kBitsPerByte;
        hold(level, 0.25);
        hold(level != glitch, 0.5);
        hold(level, 0.25);
      }
    }
  }
}

Bytes Rig::step() {
  Bytes heard;
  ++steps_;
  for (unsigned clock = 0; clock < divisor_; ++clock) {
    if (interrupt_ != 0 && --interrupt_ == 0) {
      reset_ = true;
      levels_.clear();
    }
    const bool level = levels_.empty() || levels_.front();
    if (!levels_.empty()) {
      levels_.pop_front();
    }
    listen(pins_->tick(level, std::exchange(reset_, false)), heard);
  }
  return heard;
}

void Rig::listen(bool level, Bytes& heard) {
  const bool fell = std::exchange(heard_level_, level) && !level;
  if (heard_clocks_ < 0) {
    heard_clocks_ = fell ? 0 : -1;
    heard_bits_ = heard_word_ = 0;
    return;
  }
  if (++heard_clocks_ < (heard_bits_ + 0.5) * bit_clocks_ - 0.5) {
    return;
  }
  heard_word_ |= (level ? 1U : 0U) << heard_bits_;
  if (++heard_bits_ < kBitsPerByte) {
    return;
  }
  heard_clocks_ = -1;
  // As a terminal driver does, this passes on a byte with no stop bit, and a break as a zero.
  const Fault fault = replies_.next();
  if (fault == Fault::Break || fault == Fault::Glitch) {
    heard.push_back(fault == Fault::Break ? 0x00 : 0xff);
  }
  const Bytes bytes = spoil(static_cast<std::uint8_t>(heard_word_ >> 1), fault, replies_.position);
  heard.insert(heard.end(), bytes.begin(), bytes.end());
}

}  // namespace uwram::test

#include "uwram/board.hpp"

#include <fmt/format.h>

#include <utility>

#include "link.hpp"

namespace uwram {
namespace {

constexpr std::uint8_t kLinkVersion = 1;
constexpr std::size_t kDescriptionBytes = 6;
constexpr std::size_t kHeadBytes = kHeadBits / 8;  // The index, and the code or status.

std::size_t beat_bytes(const BoardDesign& design) { return kHeadBytes + design.width / 8 + 1; }

BoardDesign parse_design(const Bytes& bytes, const Transport& transport) {
  if (bytes.size() != kDescriptionBytes || bytes[0] != kLinkVersion) {
    throw MachineError(
        fmt::format("the board on {} speaks another version of the link: build its bitstream again",
                    transport.name()));
  }
  const auto feature = [&bytes](unsigned bit) { return ((bytes[1] >> bit) & 1) != 0; };
  const BoardDesign design{feature(0), bytes[2],   bytes[3], feature(1),
                           feature(2), feature(3), bytes[4]};
  if (design.width == 0 || design.width > 64 || design.width % 8 != 0 ||
      design.log_capacity >= kIndexBits || design.batch == 0) {
    throw MachineError(
        fmt::format("the board on {} describes an impossible design", transport.name()));
  }
  return design;
}

}  // namespace

bool BoardDesign::has(Isa isa) const {
  return is_core && (isa == Isa::Restricted || (isa == Isa::Scan ? has_scan : has_multiplier));
}

Isa BoardDesign::best_isa() const {
  if (has_scan) {
    return Isa::Scan;
  }
  return has_multiplier ? Isa::Multiply : Isa::Restricted;
}

std::string BoardDesign::isa_names() const {
  std::string text;
  for (const Isa isa : {Isa::Restricted, Isa::Multiply, Isa::Scan}) {
    if (has(isa)) {
      text += fmt::format("{}{}", text.empty() ? "" : ", ", name(isa));
    }
  }
  return text;
}

BoardDesign identify_board(Transport& transport, const LinkOptions& options) {
  return parse_design(Link(transport, options).identify(), transport);
}

Board::Board(std::unique_ptr<Transport> transport, const LinkOptions& options)
    : transport_(std::move(transport)),
      link_(std::make_unique<Link>(*transport_, options)),
      design_(parse_design(link_->reset(), *transport_)) {}

Board::~Board() = default;

MachineInfo Board::info() const {
  return {design_.width, design_.log_capacity, design_.is_core, design_.has_select};
}

void Board::send(const Command& command) {
  check_usable();
  const Word code = static_cast<Word>(command.op) << kIndexBits;
  append_number(batch_, code | (command.index & word_mask(kIndexBits)), kHeadBytes);
  append_number(batch_, command.value, design_.width / 8);
  batch_.push_back(command.last ? 1 : 0);
  if (batch_.size() == design_.batch * beat_bytes(design_)) {
    drain();
  }
}

void Board::drain() {
  check_usable();
  if (batch_.empty()) {
    return;
  }
  Bytes responses;
  try {
    responses = link_->run(batch_);
    if (responses.size() != batch_.size()) {
      throw MachineError(fmt::format("the board on {} answered {} bytes of commands with {}",
                                     transport_->name(), batch_.size(), responses.size()));
    }
  } catch (const MachineError& error) {
    failure_ = error.what();  // The batch may have run, so it must never go out under a new number.
    throw;
  }
  batch_.clear();
  const std::size_t size = beat_bytes(design_);
  for (std::size_t at = 0; at < responses.size(); at += size) {
    const Word head = read_number(responses, at, kHeadBytes);
    completions_.push_back({{static_cast<Status>(head >> kIndexBits),
                             static_cast<std::uint32_t>(head & word_mask(kIndexBits)),
                             read_number(responses, at + kHeadBytes, design_.width / 8),
                             responses[at + size - 1] != 0}});
  }
}

std::optional<Completion> Board::pop() {
  if (completions_.empty()) {
    return std::nullopt;
  }
  const Completion completion = completions_.front();
  completions_.pop_front();
  return completion;
}

std::uint64_t Board::retries() const { return link_->retries(); }

void Board::check_usable() const {
  if (!failure_.empty()) {
    throw MachineError(failure_);
  }
}

}  // namespace uwram

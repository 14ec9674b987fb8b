// The lines of a trace: an instruction, and what it changed.
#pragma once

#include <string>
#include <vector>

#include "uwram/listing.hpp"
#include "uwram/step.hpp"

namespace uwram {

struct WordFormat {
  unsigned width = 0;
  bool is_unsigned = false;
  bool hex = false;

  [[nodiscard]] std::string operator()(Word word) const;
};

std::string step_text(const Step& step, const Listing& listing, const WordFormat& format);

/// The address of a label. An image has those that `disassemble` makes up. Throws
/// std::invalid_argument, which lists them, for any other name.
std::uint32_t address_of(const Listing& listing, const std::string& label);

/// For each address, whether it lies between one of these labels and the program's next label.
/// No labels stand for every address.
std::vector<bool> under_labels(const Listing& listing, const std::vector<std::string>& labels);

}  // namespace uwram

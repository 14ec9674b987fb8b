// Decimal numbers of any length, compared without rounding.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "uwram/protocol.hpp"

namespace uwram::apps {

class Decimal {
 public:
  /// Takes the likes of 12, -0.25 and 1.5e-3. Throws workload::BadLine.
  explicit Decimal(std::string_view text);

  /// As it was written.
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] bool is_negative() const { return sign_ < 0; }

  /// The fewest digits after the point that can write it.
  [[nodiscard]] std::int64_t places() const;

  /// Its magnitude times 10^scale, if that fits a word. The scale is at least `places()`.
  [[nodiscard]] std::optional<Word> scaled(std::int64_t scale) const;

  friend bool operator<(const Decimal& a, const Decimal& b);

 private:
  // The value is sign_ * 0.digits_ * 10^exponent_, with no zero at either end of digits_.
  std::string text_;
  std::string digits_;
  std::int64_t exponent_ = 0;
  int sign_ = 0;
};

}  // namespace uwram::apps

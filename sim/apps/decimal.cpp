#include "decimal.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

#include "uwram/exact.hpp"
#include "workload/number.hpp"
#include "workload/text.hpp"

namespace uwram::apps {

Decimal::Decimal(std::string_view text) : text_(text) {
  constexpr std::size_t kMostExponentDigits = 9;
  const std::string_view body = workload::without_sign(text);
  const std::size_t e = std::min(body.find_first_of("eE"), body.size());
  const std::string_view power = e < body.size() ? body.substr(e + 1) : "0";
  const std::string_view power_digits = workload::without_sign(power);
  const std::size_t point = std::min(body.find('.'), e);
  digits_ = body.substr(0, e);
  digits_.erase(point, 1);
  if (digits_.empty() || !workload::all_digits(digits_) || power_digits.empty() ||
      !workload::all_digits(power_digits) || power_digits.size() > kMostExponentDigits) {
    throw workload::BadLine(workload::quote(text) + " is not a number such as 12, -0.25 or 1.5e-3");
  }
  const std::size_t zeros = digits_.find_first_not_of('0');
  digits_.erase(digits_.find_last_not_of('0') + 1);
  if (digits_.empty()) return;
  digits_.erase(0, zeros);
  exponent_ = static_cast<std::int64_t>(workload::parse_number(power) + point - zeros);
  sign_ = body.size() != text.size() && text.front() != '+' ? -1 : 1;
}

std::int64_t Decimal::places() const {
  return std::max<std::int64_t>(static_cast<std::int64_t>(digits_.size()) - exponent_, 0);
}

std::optional<Word> Decimal::scaled(std::int64_t scale) const {
  if (sign_ == 0) return 0;
  Exact value = 0;
  for (std::size_t i = 0; i < static_cast<std::size_t>(exponent_ + scale); ++i) {
    value = value * 10 + (i < digits_.size() ? digits_[i] - '0' : 0);
    if (value > std::numeric_limits<Word>::max()) return std::nullopt;
  }
  return static_cast<Word>(value);
}

bool operator<(const Decimal& a, const Decimal& b) {
  if (a.sign_ != b.sign_) return a.sign_ < b.sign_;
  const auto magnitude = [](const Decimal& each) { return std::tie(each.exponent_, each.digits_); };
  return a.is_negative() ? magnitude(b) < magnitude(a) : magnitude(a) < magnitude(b);
}

}  // namespace uwram::apps

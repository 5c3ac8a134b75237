#include "table/numbers.hpp"

#include <charconv>
#include <cmath>

namespace contagium {

std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || std::isnan(value)) return {};
  return value + 0.0;  // Minus zero becomes zero.
}

bool is_whole(double value) { return std::abs(value) < 0x1p53 && value == std::floor(value); }

}  // namespace contagium

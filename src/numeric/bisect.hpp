#pragma once

#include <bit>
#include <cstdint>
#include <numeric>

namespace contagium {

/// The least number above `low` at which `holds` is true, given that it is true from there to
/// `high`. Exact to the last digit, or to 1e-24 of the range.
template <typename Predicate>
[[nodiscard]] double first_where(double low, double high, Predicate holds) {
  for (int round = 0; round < 80; ++round) {
    const double middle = std::midpoint(low, high);
    if (middle <= low || middle >= high) break;
    (holds(middle) ? high : low) = middle;
  }
  return high;
}

/// The least double from 0 to `most` at which `holds`, which must stay true from there on. If it
/// never holds, `most`. Halving the bit patterns finds every digit of a root of any size.
template <typename Predicate>
[[nodiscard]] double least_where(double most, Predicate holds) {
  std::int64_t low = -1;
  auto high = std::bit_cast<std::int64_t>(most);
  while (high - low > 1) {
    const std::int64_t middle = low + (high - low) / 2;
    (holds(std::bit_cast<double>(middle)) ? high : low) = middle;
  }
  return std::bit_cast<double>(high);
}

}  // namespace contagium

#pragma once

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

}  // namespace contagium

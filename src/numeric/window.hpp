#pragma once

#include <algorithm>
#include <cstdint>

namespace contagium {

/// The indices `begin` to `end - 1` of an array, outside which it holds no probability.
struct Window {
  std::int64_t begin = 0;
  std::int64_t end = 0;

  [[nodiscard]] bool empty() const { return begin >= end; }
  [[nodiscard]] std::int64_t size() const { return end - begin; }

  /// Gives up indices at both ends, whose `mass` is up to `allowance` in all, and returns that
  /// mass. Calls `clear` for each.
  template <typename Mass, typename Clear>
  double trim(double allowance, Mass mass, Clear clear) {
    double below = 0;
    for (; !empty() && below + mass(begin) <= allowance / 2; clear(begin++)) below += mass(begin);
    double above = 0;
    for (; !empty() && above + mass(end - 1) <= allowance / 2; clear(--end)) above += mass(end - 1);
    return below + above;
  }

  /// The least window that holds both.
  [[nodiscard]] Window with(Window other) const {
    if (empty() || other.empty()) return empty() ? other : *this;
    return {std::min(begin, other.begin), std::max(end, other.end)};
  }
};

}  // namespace contagium

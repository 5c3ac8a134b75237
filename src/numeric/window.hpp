#pragma once

#include <cstdint>

namespace contagium {

/// The indices `begin` to `end - 1` of an array, outside which it holds no probability.
struct Window {
  std::int64_t begin = 0;
  std::int64_t end = 0;

  [[nodiscard]] bool empty() const { return begin >= end; }
  [[nodiscard]] std::int64_t size() const { return end - begin; }

  /// Zeroes both ends of `mass`, up to `allowance` in all, and returns what it removed.
  double trim(double* mass, double allowance) {
    double below = 0;
    for (; !empty() && below + mass[begin] <= allowance / 2; mass[begin++] = 0)
      below += mass[begin];
    double above = 0;
    for (; !empty() && above + mass[end - 1] <= allowance / 2; mass[--end] = 0) {
      above += mass[end - 1];
    }
    return below + above;
  }
};

}  // namespace contagium

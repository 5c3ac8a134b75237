#pragma once

#include <cstdint>
#include <vector>

namespace contagium {

/// The distribution of a whole number.
struct CountDistribution {
  std::int64_t first = 0;           ///< The value that `probability[0]` belongs to.
  std::vector<double> probability;  ///< Of `first`, `first + 1`, and so on.
  double dropped = 0;               ///< Probability left out. It bounds the error of every entry.

  [[nodiscard]] std::int64_t last() const;
  [[nodiscard]] double at(std::int64_t value) const;
  /// Each tail is summed directly, so a small one keeps its relative accuracy.
  [[nodiscard]] double at_most(std::int64_t value) const;
  [[nodiscard]] double at_least(std::int64_t value) const;
  [[nodiscard]] double mean() const;
  [[nodiscard]] double sd() const;
  /// The least value whose distribution function reaches `level`.
  [[nodiscard]] std::int64_t quantile(double level) const;
};

/// How much probability an exact method may leave out to save time.
struct Accuracy {
  double max_dropped = 1e-12;
};

}  // namespace contagium

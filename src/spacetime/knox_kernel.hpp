#pragma once

#include "spacetime/neighbours.hpp"

namespace contagium {

/// The times of one case under this many orders fill a cache line.
inline constexpr std::size_t kKnoxLanes = 8;

/// Adds to `counts[lane]` the number of pairs whose times `block[i * kKnoxLanes + lane]` differ by
/// at most `lag`.
void count_within_lag(std::span<const CasePair> pairs, const double* block, double lag,
                      double* counts);

}  // namespace contagium

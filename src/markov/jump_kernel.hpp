#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace contagium {

/// A run of states in which mass stays put or moves up by one. Nothing enters from below.
struct JumpStates {
  double* mass = nullptr;
  const double* stay = nullptr;
  const double* move = nullptr;
  std::size_t count = 0;
};

/// One event, in place: `mass[k] = mass[k]·stay[k] + mass[k-1]·move[k-1]`.
void jump_step(const JumpStates& states);

inline constexpr std::int64_t kLeapEvents = 128;

/// `kLeapEvents` calls of `jump_step`, with most of the work kept in registers.
void jump_leap(const JumpStates& states, std::vector<double>& scratch);

}  // namespace contagium

#pragma once

#include "contagium/markov/sir.hpp"

namespace contagium {

/// The number of further cases if chance played no part: the root z in (0, n] of
/// `z = n·(1 - exp(-r0·(z + m)/N))`, with n susceptibles and m infectives.
[[nodiscard]] double deterministic_size(const Sir& model);

}  // namespace contagium

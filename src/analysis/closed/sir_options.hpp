#pragma once

#include "analysis/request.hpp"
#include "contagium/markov/sir.hpp"

namespace contagium {

/// `--population`, `--infectives` and the rates.
[[nodiscard]] std::vector<Option> sir_options();

/// The model that those options describe. `--r0` alone will do, and time is then in mean
/// infectious periods.
[[nodiscard]] Sir read_sir(const Request& request);

/// What the SIR model takes for granted.
[[nodiscard]] std::vector<std::string> sir_assumptions(std::int64_t population);

}  // namespace contagium

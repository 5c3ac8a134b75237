#pragma once

#include "contagium/markov/removals.hpp"
#include "contagium/markov/sir.hpp"

/// Slow, plain versions of the SIR mathematics. They share no code with the fast ones.
namespace contagium::test {

/// P(m), P(m+1), ... P(N) cases, by pushing probability through every state (S, I).
[[nodiscard]] std::vector<double> slow_final_size(const Sir& model);

struct SlowRemovals {
  double log_likelihood = 0;
  std::vector<double> infectives;  ///< The law of the number infected at the end, from 0.
};

/// Uniformisation in long double, on every state.
[[nodiscard]] SlowRemovals slow_removals(const Removals& data, double beta, double gamma);

/// The removal times of one simulated outbreak with at least `least_cases` cases.
[[nodiscard]] std::vector<double> simulated_removals(const Sir& model, std::size_t least_cases,
                                                     std::uint64_t seed);

}  // namespace contagium::test

#pragma once

#include <functional>
#include <map>
#include <vector>

/// A slow, plain solver for any small Markov chain. It shares no code with the fast ones.
namespace contagium::test {

using ChainState = std::vector<int>;
/// The states that can follow a state, each with its rate.
using Moves = std::function<std::vector<std::pair<ChainState, double>>(const ChainState&)>;

/// The law at `time`, by `steps` Runge-Kutta steps on the forward equations.
[[nodiscard]] std::map<ChainState, double> slow_law_at(const ChainState& start, const Moves& moves,
                                                       double time, int steps = 4000);

/// The same chain with each state's rates divided by `speed`, so that time is cost.
[[nodiscard]] Moves on_clock(const Moves& moves,
                             const std::function<double(const ChainState&)>& speed);

[[nodiscard]] double slow_expectation(const std::map<ChainState, double>& law,
                                      const std::function<double(const ChainState&)>& value);

struct SlowMoments {
  double mean = 0;
  double sd = 0;
};

/// Of the integral of `speed` until no move is left, by iterating the first-step equations.
[[nodiscard]] SlowMoments slow_cost(const ChainState& start, const Moves& moves,
                                    const std::function<double(const ChainState&)>& speed);

/// The moves of (S, I) with a rate for each pair, in which a share of new cases are infectious.
[[nodiscard]] Moves sir_moves(double pair_rate, double gamma, double fraction = 1);

}  // namespace contagium::test

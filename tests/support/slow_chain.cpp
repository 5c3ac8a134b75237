#include "support/slow_chain.hpp"

#include <cmath>

namespace contagium::test {
namespace {

struct SlowGraph {
  std::vector<ChainState> states;
  std::vector<std::vector<std::pair<std::size_t, double>>> edges;
};

SlowGraph explore(const ChainState& start, const Moves& moves) {
  SlowGraph graph{{start}};
  std::map<ChainState, std::size_t> index{{start, 0}};
  for (std::size_t i = 0; i < graph.states.size(); ++i) {
    graph.edges.emplace_back();
    for (const auto& [state, rate] : moves(graph.states[i])) {
      if (rate == 0) continue;
      if (index.emplace(state, graph.states.size()).second) graph.states.push_back(state);
      graph.edges[i].emplace_back(index[state], rate);
    }
  }
  return graph;
}

}  // namespace

std::map<ChainState, double> slow_law_at(const ChainState& start, const Moves& moves, double time,
                                         int steps) {
  const SlowGraph graph = explore(start, moves);
  std::vector<double> law(graph.states.size());
  law[0] = 1;
  for (int step = 0; step < steps; ++step) {
    std::vector<double> term = law;  // For linear equations, Runge-Kutta is a Taylor series.
    for (int order = 1; order <= 4; ++order) {
      std::vector<double> next(law.size());
      for (std::size_t i = 0; i < law.size(); ++i) {
        for (const auto& [to, rate] : graph.edges[i]) {
          const double flow = term[i] * rate * time / steps / order;
          next[to] += flow;
          next[i] -= flow;
        }
      }
      term = next;
      for (std::size_t i = 0; i < law.size(); ++i) law[i] += term[i];
    }
  }
  std::map<ChainState, double> named;
  for (std::size_t i = 0; i < law.size(); ++i) named[graph.states[i]] = law[i];
  return named;
}

Moves on_clock(const Moves& moves, const std::function<double(const ChainState&)>& speed) {
  return [=](const ChainState& state) {
    auto next = moves(state);
    for (auto& move : next) move.second = move.second == 0 ? 0 : move.second / speed(state);
    return next;
  };
}

double slow_expectation(const std::map<ChainState, double>& law,
                        const std::function<double(const ChainState&)>& value) {
  double sum = 0;
  for (const auto& [state, probability] : law) sum += probability * value(state);
  return sum;
}

SlowMoments slow_cost(const ChainState& start, const Moves& moves,
                      const std::function<double(const ChainState&)>& speed) {
  const SlowGraph graph = explore(start, moves);
  std::vector<double> mean(graph.states.size());
  std::vector<double> square(graph.states.size());
  for (bool moved = true; moved;) {
    moved = false;
    for (std::size_t i = mean.size(); i-- > 0;) {
      if (graph.edges[i].empty()) continue;
      double total = 0;
      double first = speed(graph.states[i]);
      double second = 0;
      for (const auto& [to, rate] : graph.edges[i]) {
        total += rate;
        first += rate * mean[to];
        second += rate * square[to];
      }
      mean[i] = first / total;
      second = (second + 2 * speed(graph.states[i]) * mean[i]) / total;
      moved = moved || std::abs(second - square[i]) > 1e-15 * second;
      square[i] = second;
    }
  }
  return {mean[0], std::sqrt(square[0] - mean[0] * mean[0])};
}

Moves sir_moves(double pair_rate, double gamma, double fraction) {
  return [=](const ChainState& state) -> std::vector<std::pair<ChainState, double>> {
    const int s = state[0];
    const int i = state[1];
    return {{{s - 1, i + 1}, pair_rate * s * i * fraction},
            {{s - 1, i}, pair_rate * s * i * (1 - fraction)},
            {{s, i - 1}, gamma * i}};
  };
}

}  // namespace contagium::test

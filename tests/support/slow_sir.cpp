#include "support/slow_sir.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "numeric/random.hpp"

namespace contagium::test {
namespace {

using Weights = std::vector<long double>;  // By the number ever infected.

long double normalise(Weights& weights) {
  const long double total = std::accumulate(weights.begin(), weights.end(), 0.0L);
  for (long double& weight : weights) weight /= total;
  return std::log(total);
}

// No removal for `time`. Infections beyond the last state are lost.
long double wait_quietly(Weights& weights, int removed, long double time, long double population,
                         long double beta, long double gamma) {
  const int most = static_cast<int>(weights.size()) - 1;
  const auto infection = [&](int c) {
    return beta * (population - c) * (c - removed) / population;
  };
  const long double rate = (beta + gamma) * (most - removed) + 1;
  const int pieces = static_cast<int>(rate * time / 200) + 1;
  const long double events = rate * time / pieces;
  long double log_scale = 0;
  for (int piece = 0; piece < pieces && time > 0; ++piece) {
    Weights term = weights;
    for (int n = 1; n < 3 * events + 40 + most; ++n) {
      for (int c = most; c >= removed; --c) {
        term[c] *= 1 - (infection(c) + gamma * (c - removed)) / rate;
        if (c > removed) term[c] += term[c - 1] * infection(c - 1) / rate;
        term[c] *= events / n;
        weights[c] += term[c];
      }
    }
    log_scale += normalise(weights) - events;
  }
  return log_scale;
}

}  // namespace

std::vector<double> slow_final_size(const Sir& model) {
  std::vector<double> sizes;
  std::vector<long double> row(model.population + 2);  // By infectives, for one value of S.
  row[model.infectives] = 1;
  for (std::int64_t s = model.susceptibles(); s >= 0; --s) {
    const long double infection = static_cast<long double>(model.beta) * s / model.population;
    const long double infect = infection / (infection + model.gamma);
    const long double remove = model.gamma / (infection + model.gamma);
    std::vector<long double> next(row.size());
    for (std::int64_t i = model.population - s; i >= 1; --i) {
      next[i + 1] = row[i] * infect;
      row[i - 1] += row[i] * remove;
    }
    sizes.push_back(static_cast<double>(row[0]));
    row = next;
  }
  return sizes;
}

SlowRemovals slow_removals(const Removals& data, double beta, double gamma) {
  std::vector<double> times = data.times;
  std::sort(times.begin(), times.end());
  const auto cases = static_cast<int>(times.size());
  const auto population = static_cast<long double>(data.population);
  Weights weights((data.until ? data.population : cases) + 1);
  long double reached = 1;
  for (int c = 1; c < std::ssize(weights); ++c) {
    const long double infection = beta * (population - c) / population;
    weights[c] = reached * gamma / (infection + gamma);
    reached *= infection / (infection + gamma);
  }
  long double sum = normalise(weights);
  for (int removed = 1; removed < cases; ++removed) {
    weights[removed] = 0;
    sum += wait_quietly(weights, removed, times[removed] - times[removed - 1], population, beta,
                        gamma);
    for (int c = removed; c < std::ssize(weights); ++c) weights[c] *= gamma * (c - removed);
    sum += normalise(weights);
  }
  if (data.until)
    sum += wait_quietly(weights, cases, *data.until - times.back(), population, beta, gamma);
  return {static_cast<double>(sum), {weights.begin() + cases, weights.end()}};
}

std::vector<double> simulated_removals(const Sir& model, std::size_t least_cases,
                                       std::uint64_t seed) {
  Random random(seed, 0);
  std::vector<double> times;
  while (times.size() < least_cases) {
    times.clear();
    auto s = static_cast<double>(model.susceptibles());
    auto i = static_cast<double>(model.infectives);
    for (double time = 0; i > 0;) {
      const double infection = model.beta * s / static_cast<double>(model.population);
      time -= std::log(random.uniform()) / (i * (infection + model.gamma));
      if (random.uniform() * (infection + model.gamma) < infection) {
        --s;
        ++i;
      } else {
        --i;
        times.push_back(time);
      }
    }
  }
  return times;
}

}  // namespace contagium::test

#include "markov/removal_series.hpp"

#include <algorithm>
#include <cmath>

#include "numeric/require.hpp"

namespace contagium {

RemovalSeries::RemovalSeries(const Removals& data)
    : population(data.population), cases(std::ssize(data.times)), running(data.until.has_value()) {
  if (cases == 0) refuse("there are no cases");
  require(population >= cases, "population", population,
          fmt::format("at least the number of cases ({})", cases));
  require_within_limit("the number of cases", static_cast<double>(cases), kRemovalCaseLimit,
                       "at this size chance matters little, so fit a deterministic model");
  for (const double time : data.times) require(std::isfinite(time), "a time", time, "finite");

  std::vector<double> times = data.times;
  std::sort(times.begin(), times.end());
  for (std::size_t i = 1; i < times.size(); ++i) {
    if (waits.empty() || times[i] > times[i - 1]) waits.push_back({times[i] - times[i - 1], 0});
    ++waits.back().removals;
  }
  const double end = data.until.value_or(times.back());
  require(std::isfinite(end) && end >= times.back(), "until", end,
          fmt::format("no earlier than the last removal ({})", times.back()));
  if (running) waits.push_back({end - times.back(), 0});
  span = end - times.front();
  require(std::isfinite(span), "the time from first to last removal", span, "finite");
}

double RemovalRates::fastest(std::int64_t lowest, std::int64_t highest,
                             std::int64_t removed) const {
  // The total rate is a parabola in the number infected.
  const double summit = (population + static_cast<double>(removed) + gamma / pair_rate) / 2;
  const double infected =
      std::clamp(summit, static_cast<double>(lowest), static_cast<double>(highest));
  return (pair_rate * (population - infected) + gamma) * (infected - static_cast<double>(removed));
}

}  // namespace contagium

#include "markov/removal_fit.hpp"

#include <algorithm>
#include <cmath>

#include "markov/jump_chain.hpp"
#include "markov/removal_filter.hpp"
#include "numeric/parallel.hpp"

namespace contagium {
namespace {

// The search uses the filter alone, which is several times cheaper than a certified value. If the
// two differ by more than this at the peak or at a limit, the fit is repeated on a deeper window.
constexpr double kSearchTolerance = 1e-6;

double search_value(const RemovalSeries& series, double beta, double gamma, double depth,
                    const Context& context) {
  if (!within_rate_limit(series, beta, gamma)) return -kInfinity;
  for (;; depth = deeper(depth)) {
    const double value =
        filter_removals(series, {series, beta, gamma}, depth, context).log_likelihood;
    if (std::isfinite(value) || std::isinf(depth) || beta == 0) return value;
  }
}

RateProblem rate_problem(const Removals& data, const RemovalSeries& series, const HeldRates& held) {
  const auto [first, last] = std::minmax_element(data.times.begin(), data.times.end());
  const bool scale_known = held.beta || held.gamma;
  if (*last == *first && !scale_known) {
    refuse("{}, so nothing shows how fast the outbreak runs; hold gamma or beta at a known value",
           series.cases == 1 ? "there is only one case" : "all cases have the same time");
  }
  const double span = *last > *first ? *last - *first : 1;
  const auto cases = static_cast<double>(series.cases);
  const double attack_rate = cases / static_cast<double>(series.population + 1);
  // The deterministic final size gives R0; an outbreak lasts some tens of infectious periods.
  const double r0 = -std::log1p(-attack_rate) / attack_rate;
  return {.population = series.population,
          .r0_start = series.running ? std::max(r0, 1.5) : r0,
          .gamma_start = std::min(cases / 2, 3 * std::log(cases + 1) / std::sqrt(r0 - 0.9)) / span,
          .gamma_min = 1e-5 / span,
          .gamma_max = 50 * cases / span,
          .events = cases,
          .held = held};
}

}  // namespace

RemovalFit fit_removals(const Removals& data, const HeldRates& held, double level,
                        const Context& context) {
  const RemovalSeries series(data);
  RateProblem problem = rate_problem(data, series, held);
  for (double depth = kUsualDepth;; depth = deeper(depth)) {
    problem.log_likelihood = [&](double beta, double gamma) {
      return search_value(series, beta, gamma, depth, context);
    };
    Fit fit = fit_rates(problem, level, context);

    std::vector<std::vector<double>> points{fit.at};
    for (const char* name : {"r0", "beta", "gamma"}) {
      for (const ProfilePoint& limit : fit[name].limits) points.push_back(limit.at);
    }
    std::vector<RemovalLikelihood> exact(points.size());
    std::vector<double> missed(points.size());
    parallel_for(points.size(), "Error bounds", context, [&](std::size_t i) {
      exact[i] = certified_likelihood(series, points[i][0], points[i][1], depth, context);
      missed[i] = exact[i].log_likelihood - problem.log_likelihood(points[i][0], points[i][1]);
    });
    const bool shallow =
        std::any_of(missed.begin(), missed.end(), [](double x) { return x > kSearchTolerance; });
    if (shallow && fit.free_parameters > 0) continue;

    fit.log_likelihood = exact[0].log_likelihood;
    RemovalFit result{std::move(fit)};
    for (const RemovalLikelihood& value : exact) {
      result.error_bound = std::max(result.error_bound, value.error_bound);
    }
    return result;
  }
}

Outlook removal_outlook(const Removals& data, double beta, double gamma, const Context& context) {
  RemovalLikelihood now = removal_likelihood(data, beta, gamma, context);
  if (std::isinf(now.log_likelihood)) refuse("the data are impossible at these rates");
  const Sir model{data.population, now.infectives.first, beta, gamma};
  CountDistribution to_come =
      final_size_from(model, std::ssize(data.times), now.infectives.probability, {}, context);
  to_come.dropped += now.error_bound;
  return {std::move(now.infectives), std::move(to_come)};
}

}  // namespace contagium

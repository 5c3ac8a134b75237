#include "analysis/fitting.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/merge.hpp"
#include "analysis/words.hpp"

namespace contagium {

std::vector<Option> fit_options(std::string_view parameters) {
  return {{"fix", Option::Kind::kAssignments, "NAME=VALUE",
           fmt::format("Hold a parameter at a known value: {}. With all of them held, the result "
                       "is the log-likelihood there.",
                       parameters)},
          {"level", Option::Kind::kNumber, "P", "The confidence level of the intervals.", "0.95"}};
}

double read_level(const Request& request) {
  const double level = request.number("level");
  require(level > 0 && level < 1, "--level", level, "above 0 and below 1, such as 0.95");
  return level;
}

void add_fit(Result& result, const Fit& fit, const Assignments& labels) {
  for (const FittedParameter& parameter : fit.parameters) {
    Estimate estimate{parameter.name,     "",
                      parameter.estimate, parameter.std_error,
                      parameter.lower,    parameter.upper,
                      parameter.held};
    for (const auto& [name, label] : labels) {
      if (name == parameter.name) estimate.label = label;
    }
    result.estimates.push_back(estimate);
  }
  result.level = fit.level;
  result.values.push_back(
      {"log_likelihood", "Log-likelihood", fit.log_likelihood, Style::kDecimals});
  result.values.push_back({"aic", "AIC", fit.aic(), Style::kDecimals});
  add_new(result.warnings, fit.warnings);
}

void add_profile(Result& result, const Fit& fit, std::string_view name, const std::string& label) {
  const FittedParameter& parameter = fit[name];
  const double drop = profile_drop(fit.level);
  std::vector<double> values;
  std::vector<double> heights;
  Series curve{"Profile", Series::Kind::kLine};
  for (const ProfilePoint& point : parameter.profile) {
    if (!std::isfinite(point.value) || (!values.empty() && point.value == values.back())) continue;
    values.push_back(point.value);
    heights.push_back(point.log_likelihood);
    if (point.log_likelihood < fit.log_likelihood - 3 * drop) continue;
    curve.x.push_back(point.value);
    curve.y.push_back(std::min(0.0, point.log_likelihood - fit.log_likelihood));
  }
  if (curve.x.size() < 2) return;
  result.tables.push_back(
      {"profile", "", {{parameter.name, "", values}, {"log_likelihood", "", heights}}});
  Chart chart{
      "Which values fit the data?",
      fmt::format("The profile likelihood: the higher the curve, the better that value fits. The "
                  "values above the dashed line make up the {} interval.",
                  level_words(fit.level)),
      {label},
      {"Log-likelihood below the best"},
      {curve},
      {{level_words(fit.level) + " interval", -drop, true}}};
  if (std::isfinite(parameter.estimate)) {
    chart.markers.push_back({"Estimate " + rounded(parameter.estimate), parameter.estimate});
  }
  result.charts.push_back(chart);
}

}  // namespace contagium

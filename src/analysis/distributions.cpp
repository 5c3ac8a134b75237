#include "analysis/distributions.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "numeric/require.hpp"

namespace contagium {

const std::vector<double>& quantile_levels() {
  static const std::vector<double> levels{0.025, 0.05, 0.25, 0.5, 0.75, 0.95, 0.975};
  return levels;
}

ResultTable distribution_table(std::string name, std::string value_name,
                               const CountDistribution& law) {
  const std::vector<double>& probability = law.probability;
  std::vector<double> values(probability.size());
  std::vector<double> cdf(probability.size());
  std::vector<double> at_least(probability.size());
  const auto add = [](double a, double b) { return std::min(1.0, a + b); };
  std::iota(values.begin(), values.end(), static_cast<double>(law.first));
  std::partial_sum(probability.begin(), probability.end(), cdf.begin(), add);
  std::partial_sum(probability.rbegin(), probability.rend(), at_least.rbegin(), add);

  ResultTable table{std::move(name)};  // A braced list would copy these long columns.
  table.columns.push_back({std::move(value_name), "", std::move(values)});
  table.columns.push_back({"probability", "", probability});
  table.columns.push_back({"cdf", "", std::move(cdf)});
  table.columns.push_back({"at_least", "", std::move(at_least)});
  return table;
}

void add_moments_and_quantiles(Result& result, const CountDistribution& law,
                               const std::string& value_name, const std::string& label) {
  std::vector<double> quantiles;
  for (const double level : quantile_levels()) {
    quantiles.push_back(static_cast<double>(law.quantile(level)));
  }
  result.values.push_back({"mean", label + ", mean", law.mean()});
  result.values.push_back({"sd", "Standard deviation", law.sd()});
  result.values.push_back({"median", "Median", static_cast<double>(law.quantile(0.5))});
  result.values.push_back(
      {"quantile_95", "95% of outbreaks stay within", static_cast<double>(law.quantile(0.95))});
  result.tables.push_back(
      {"quantiles", "", {{"level", "", quantile_levels()}, {value_name, "", quantiles}}});
}

CountDistribution given_at_least(const CountDistribution& law, std::int64_t least) {
  const double total = law.at_least(least);
  CountDistribution part{.first = std::max(least, law.first), .dropped = law.dropped / total};
  for (std::int64_t value = part.first; value <= law.last(); ++value) {
    part.probability.push_back(law.at(value) / total);
  }
  return part;
}

Chart distribution_chart(std::string title, std::string x_label, const CountDistribution& law,
                         std::vector<Marker> markers) {
  constexpr std::int64_t kMostBars = 60;
  constexpr double kTail = 5e-4;
  std::int64_t first = law.quantile(kTail);
  std::int64_t last = law.quantile(1 - kTail);
  for (const Marker& marker : markers) {
    first = std::min<std::int64_t>(first, std::llround(marker.value));
    last = std::max<std::int64_t>(last, std::llround(marker.value));
  }
  const std::int64_t width = (last - first) / kMostBars + 1;
  Series bars{.label = "Chance", .kind = Series::Kind::kBars, .width = static_cast<double>(width)};
  for (std::int64_t start = first; start <= last; start += width) {
    double chance = 0;
    for (std::int64_t value = start; value < start + width; ++value) chance += law.at(value);
    bars.x.push_back(static_cast<double>(start) + (bars.width - 1) / 2);
    bars.y.push_back(chance);
  }
  return {std::move(title),
          width == 1 ? "" : fmt::format("Each bar covers {} values.", with_commas(width)),
          {std::move(x_label), Axis::Scale::kWhole},
          {"Chance", Axis::Scale::kPercent},
          {bars},
          std::move(markers)};
}

}  // namespace contagium

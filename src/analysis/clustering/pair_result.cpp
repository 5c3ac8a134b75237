#include "analysis/clustering/pair_result.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/words.hpp"
#include "numeric/require.hpp"
#include "table/numbers.hpp"
#include "table/text.hpp"

namespace contagium {
namespace {

constexpr double kSmallP = 0.05;

Chart null_chart(const PairTest& test, const std::string& label) {
  const std::vector<double>& values = test.statistics;
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  const bool whole = std::all_of(values.begin(), values.end(), is_whole);
  constexpr double kBars = 59;
  const double step = std::max(*most - *least, 1e-9 * std::abs(*most)) / kBars;
  const double width = whole ? std::floor(step) + 1 : step;
  const auto bar_of = [&, first = *least](double value) {
    return static_cast<std::size_t>((value - first) / width);
  };
  Series bars{.label = "Orders of the times", .kind = Series::Kind::kBars, .width = width};
  bars.y.resize(bar_of(*most) + 1);
  for (const double value : values) bars.y[bar_of(value)] += 1 / static_cast<double>(values.size());
  for (std::size_t i = 0; i < bars.y.size(); ++i)
    bars.x.push_back(*least + (static_cast<double>(i) + 0.5) * width - (whole ? 0.5 : 0));
  return {
      fmt::format("What chance alone gives (observed: {})", rounded(test.statistic())),
      "The times are dealt out among the same places, again and again. The further the observed "
      "value lies from the bulk, the less chance explains it.",
      {label, whole ? Axis::Scale::kWhole : Axis::Scale::kNumber},
      {"Share of orders", Axis::Scale::kPercent},
      {bars},
      {{"Observed", test.statistic()}}};
}

std::string verdict(const PairTest& test, double p_value) {
  const auto orders = std::ssize(test.statistics);
  const std::string p =
      fmt::format("p = {:.2g}{}", p_value,
                  !test.exact && p_value == 1 / static_cast<double>(orders)
                      ? fmt::format(", the least with {}", counted(orders - 1, "permutation"))
                      : "");
  if (p_value > kSmallP)
    return fmt::format("Chance alone could give this ({}), which does not rule contagion out.", p);
  if (test.tails.lower < test.tails.upper) {
    return fmt::format(
        "Chance alone would rarely give this ({}): nearby cases tend to be far apart "
        "in time.",
        p);
  }
  return fmt::format(
      "Chance alone would rarely give this ({}): nearby cases tend to be close in time. That fits "
      "contagion but does not prove it; a brief local source, or local case finding, does the "
      "same.",
      p);
}

std::vector<Figure> test_figures(const PairTest& test, const PairWording& wording, double p_value) {
  std::vector<Figure> figures{{"statistic", wording.statistic, test.statistic()},
                              {"p_value", test.exact ? "Exact p-value" : "P-value", p_value},
                              {"permutations", "", static_cast<double>(test.statistics.size() - 1)},
                              {"enumerated", "", test.exact}};
  const auto [mean, variance] = test.moments;
  if (std::isnan(mean)) return figures;
  const double z = variance > 0 ? (test.statistic() - mean) / std::sqrt(variance) : kMissing;
  figures.insert(figures.begin() + 1, {"expected", "Expected by chance", mean});
  return joined<Figure>(
      figures, std::vector<Figure>{{"variance", "", variance},
                                   {"z", "", z},
                                   {"p_normal", "", normal_tails(z).p_value(wording.alternative)}});
}

}  // namespace

Option permutations_option(std::string default_count) {
  return {"permutations", Option::Kind::kCount, "N",
          "How many random orders of the times to try. If no more are possible, all are taken and "
          "the p-value is exact.",
          std::move(default_count)};
}

std::vector<Option> pair_test_options() {
  return {strata_option(),
          permutations_option("9999"),
          seed_option(),
          {"alternative",
           Option::Kind::kText,
           "TAIL",
           "The tail of the p-value. Clustering makes the statistic greater.",
           "greater",
           false,
           {"greater", "less", "two-sided"}}};
}

PermutationPlan read_plan(const Request& request) {
  const std::int64_t count = request.count("permutations");
  require(count >= 1, "--permutations", count, "1 or more");
  return {count, static_cast<std::uint64_t>(request.count("seed"))};
}

Alternative read_alternative(const Request& request) {
  const std::string& name = request.text("alternative");
  if (name == "two-sided") return Alternative::kTwoSided;
  return name == "less" ? Alternative::kLess : Alternative::kGreater;
}

Result describe_pair_test(const PairTest& test, const PairWording& wording, std::size_t cases) {
  const double p_value = test.tails.p_value(wording.alternative);
  Result result{.method = test.exact ? "exact" : "permutation",
                .summary = wording.finding + ' ' + verdict(test, p_value),
                .values = test_figures(test, wording, p_value)};
  result.values.push_back({"cases", "Cases", static_cast<double>(cases)});
  if (test.tails.upper == 1 && test.tails.lower == 1) {
    result.warnings.emplace_back(
        "Every order of the times that was tried gives the same statistic, so the test can show "
        "little or nothing. Check the limits and strata, and that places and times vary.");
  } else {
    result.charts.push_back(null_chart(test, wording.statistic));
  }
  if (static_cast<double>(test.statistics.size()) * kSmallP < 1) {
    result.warnings.push_back(fmt::format("With only {} of the times, p cannot be as low as {}.",
                                          counted(std::ssize(test.statistics), "order"), kSmallP));
  }
  result.assumptions.emplace_back(
      wording.stratified
          ? "Within each stratum, the people at risk and the reporting of cases do not shift from "
            "place to place over time. If they do, that looks like clustering."
          : "The people at risk and the reporting of cases do not shift from place to place over "
            "time. If they do, that looks like clustering; --strata can allow for it.");
  return result;
}

void add_count_figures(Result& result, const PairTest& test, double near_pairs,
                       Alternative alternative) {
  const double mean = test.moments.mean;
  const Distribution poisson{law::NegativeBinomial{mean, kInfinity}};
  const Tails tails =
      mean > 0 ? Tails{poisson.survival(test.statistic() - 1), poisson.cdf(test.statistic())}
               : Tails();
  result.values =
      joined(result.values, std::vector<Figure>{{"ratio", "", test.statistic() / mean},
                                                {"p_poisson", "", tails.p_value(alternative)},
                                                {"pairs_close_in_space", "", near_pairs}});
}

std::string pair_words(double count) { return counted(std::llround(count), "pair") + " of cases"; }

std::string against_expected(double observed, double expected) {
  return fmt::format(
      ", against {} expected by chance{}", rounded(expected),
      observed > 0 ? fmt::format(" ({} times as many)", rounded(observed / expected)) : "");
}

}  // namespace contagium

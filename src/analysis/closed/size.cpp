#include "analysis/closed/sir_options.hpp"
#include "analysis/closed/size_result.hpp"
#include "analysis/merge.hpp"
#include "numeric/require.hpp"

namespace contagium {
namespace {

Result run_size(const Request& request) {
  const Sir model = read_sir(request);
  const std::optional<MajorRule> major =
      request.has("major") ? MajorRule{request.count("major")} : major_rule(model);
  static_cast<void>(request.text("model") + request.text("method"));
  Result result = describe_size(final_size(model, {}, request.context()), major);
  if (!major) {
    result.summary += " A case infects at most one other on average, so it cannot take off.";
  }
  const auto population = static_cast<double>(model.population);
  result.values.push_back({"r0", "", model.r0()});
  result.values.push_back({"rho", "", population / model.r0()});
  add_new(result.assumptions, sir_assumptions(model.population));
  return result;
}

}  // namespace

Command size_command() {
  using enum Option::Kind;
  return {
      .name = "size",
      .question = "How big will the outbreak get?",
      .description =
          "Gives the exact chance of every final size, the first cases included. An outbreak is "
          "called major if it gets halfway to the size it would reach if chance played no part.",
      .options =
          joined(sir_options(),
                 std::vector<Option>{
                     {"major", kCount, "CASES",
                      "Call an outbreak major if it has at least this many cases."},
                     {"model", kText, "NAME", "The model.", "sir", false, {"sir"}},
                     {"method", kText, "NAME", "How to compute.", "exact", false, {"exact"}}}),
      .examples = {{"--population 500 --r0 1.8",
                    "One case arrives in a school of 500, and each case infects 1.8 others."}},
      .run = run_size};
}

}  // namespace contagium

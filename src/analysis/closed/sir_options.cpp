#include "analysis/closed/sir_options.hpp"

#include <cmath>

#include "numeric/require.hpp"

namespace contagium {

std::vector<Option> sir_options() {
  using enum Option::Kind;
  return {
      {"population", kCount, "N", "Everyone in the community, the first cases included.", "", true},
      {"infectives", kCount, "M", "The number infectious at the start.", "1"},
      {"r0", kNumber, "R", "How many people one case infects when all others are susceptible."},
      {"beta", kNumber, "RATE", "Infections occur at rate beta*S*I/N."},
      {"gamma", kNumber, "RATE", "The removal rate: 1 over the mean infectious period."},
  };
}

Sir read_sir(const Request& request) {
  const std::optional<double> r0 = request.optional_number("r0");
  const std::optional<double> beta = request.optional_number("beta");
  const std::optional<double> gamma = request.optional_number("gamma");
  if (r0) require_non_negative("--r0", *r0);
  if (beta) require_non_negative("--beta", *beta);
  if (gamma) require_positive("--gamma", *gamma);
  if (!r0 && !(beta && gamma)) refuse("give --r0, or both --beta and --gamma");

  Sir model{request.count("population"), request.count("infectives")};
  if (r0 && beta && !gamma && (*r0 == 0 || *beta == 0)) {
    refuse("--r0 and --beta do not settle the removal rate when one is 0; give --gamma");
  }
  model.gamma = gamma ? *gamma : beta ? *beta / r0.value_or(1) : 1;
  model.beta = beta ? *beta : r0.value_or(0) * model.gamma;
  if (r0 && std::abs(model.r0() - *r0) > 1e-6 * *r0) {
    refuse("--r0 is {}, but --beta over --gamma is {:.7g}; give only two of them", *r0, model.r0());
  }
  model.validate();
  return model;
}

std::vector<std::string> sir_assumptions(std::int64_t population) {
  return {
      fmt::format("The {} people mix evenly, and no one joins or leaves.", with_commas(population)),
      "All but the first cases start susceptible, and a removed case stays immune.",
      "A case is infectious at once, for an exponentially distributed time.",
      "Transmission does not change over time, through control or otherwise.",
  };
}

}  // namespace contagium

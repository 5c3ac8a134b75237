#pragma once

#include "contagium/markov/removals.hpp"
#include "markov/rate_fit.hpp"

namespace contagium {

struct RemovalFit {
  Fit fit;  ///< As `fit_rates` gives it.
  double error_bound =
      0;  ///< The largest relative error of the likelihood, at the peak or a limit.
};

[[nodiscard]] RemovalFit fit_removals(const Removals& data, const HeldRates& held, double level,
                                      const Context& context);

/// The state of a running outbreak at the end of observation, if the rates are known.
struct Outlook {
  CountDistribution infectives;  ///< Infected now, and so not yet in the data.
  CountDistribution to_come;     ///< Removals still to come: those infected now, and later.
};

[[nodiscard]] Outlook removal_outlook(const Removals& data, double beta, double gamma,
                                      const Context& context);

}  // namespace contagium

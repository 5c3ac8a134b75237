#pragma once

#include "analysis/request.hpp"
#include "numeric/likelihood.hpp"

namespace contagium {

/// `--fix` and `--level`. `parameters` lists, for the help, what can be held.
[[nodiscard]] std::vector<Option> fit_options(std::string_view parameters);

[[nodiscard]] double read_level(const Request& request);

/// Adds the estimates, log-likelihood, AIC and warnings. `labels` name parameters for people.
void add_fit(Result& result, const Fit& fit, const Assignments& labels);

/// Adds the table `profile` and its chart, for a parameter that was `traced` and not held.
void add_profile(Result& result, const Fit& fit, std::string_view name, const std::string& label);

}  // namespace contagium

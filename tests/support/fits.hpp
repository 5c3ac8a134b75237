#pragma once

#include <cmath>

#include "support/checks.hpp"

namespace contagium::test {

/// The estimate lies within four standard errors of the truth, and those are below `share` of it.
inline void expect_recovered(const Result& result, std::string_view name, double truth,
                             double share = 0.15) {
  const Estimate& found = result.estimate(name);
  EXPECT_NEAR(found.estimate, truth, 4 * found.std_error) << name;
  EXPECT_LT(found.std_error, share * truth) << name;
}

/// `hits` of `trials` are within 4.5 standard deviations, and one hit, of this chance.
inline void expect_frequency(double hits, double trials, double chance) {
  EXPECT_NEAR(hits, trials * chance, 1 + 4.5 * std::sqrt(trials * chance * std::abs(1 - chance)));
}

}  // namespace contagium::test

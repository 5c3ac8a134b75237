#include "markov/large_population.hpp"

#include <boost/math/tools/roots.hpp>
#include <cmath>

namespace contagium {

double deterministic_size(const Sir& model) {
  const auto n = static_cast<double>(model.susceptibles());
  const auto m = static_cast<double>(model.infectives);
  const double pressure = model.r0() / static_cast<double>(model.population);
  if (n == 0 || pressure == 0) return 0;
  const auto excess = [&](double z) { return -n * std::expm1(-pressure * (z + m)) - z; };
  return boost::math::tools::bisect(excess, 0.0, n, boost::math::tools::eps_tolerance<double>())
      .first;
}

}  // namespace contagium

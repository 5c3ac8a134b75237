// Gillespie's direct method for SIR, as one would write it by hand.
#include <algorithm>
#include <array>
#include <cmath>
#include <random>

namespace contagium::bench {

std::array<double, 3> plain_simulated_means(long population, long infectives, double r0,
                                            int replicates) {
  std::mt19937_64 engine(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp)
  std::uniform_real_distribution<> uniform;
  const double pair_rate = r0 / static_cast<double>(population);
  std::array<double, 3> means{};  // Of cases, duration and peak.
  for (int replicate = 0; replicate < replicates; ++replicate) {
    long s = population - infectives;
    long i = infectives;
    long peak = i;
    double time = 0;
    while (i > 0) {
      const double infection = pair_rate * static_cast<double>(s * i);
      const double total = infection + static_cast<double>(i);
      time -= std::log(1 - uniform(engine)) / total;
      if (uniform(engine) * total < infection) {
        --s;
        peak = std::max(peak, ++i);
      } else {
        --i;
      }
    }
    means[0] += static_cast<double>(population - s) / replicates;
    means[1] += time / replicates;
    means[2] += static_cast<double>(peak) / replicates;
  }
  return means;
}

}  // namespace contagium::bench

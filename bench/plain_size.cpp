#include <algorithm>
#include <vector>

namespace contagium::bench {

// The mean final size from one case, by the plain O(N²) recursion over every state (S, I).
// Tiny values are flushed to zero, since subnormal numbers would slow it many times over.
double plain_mean_size(long population, double r0) {
  std::vector<double> row(population + 2);
  std::vector<double> next(population + 2);
  row[1] = 1;
  double mean = 0;
  for (long cases = 1; cases <= population; ++cases) {
    const double odds =
        r0 * static_cast<double>(population - cases) / static_cast<double>(population);
    const double remove = 1 / (1 + odds);
    const double infect = odds * remove;
    double carried = 0;
    for (long i = cases; i >= 1; --i) {
      carried = row[i] + carried * remove;
      if (carried < 1e-280) [[unlikely]]
        carried = 0;
      next[i + 1] = carried * infect;
    }
    next[1] = 0;
    mean += static_cast<double>(cases) * carried * remove;
    std::swap(row, next);
  }
  return mean;
}

}  // namespace contagium::bench

// The log-likelihood of a Hawkes process by Ozaki's recursion, as one would write it by hand.
#include <cmath>
#include <vector>

namespace contagium::bench {

double plain_hawkes_likelihood(const std::vector<double>& times, double until, double baseline,
                               double ratio, double decay) {
  double sum = -baseline * until;
  double excitation = 0;
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (i > 0) excitation = std::exp(-decay * (times[i] - times[i - 1])) * (1 + excitation);
    sum += std::log(baseline + ratio * decay * excitation);
  }
  // The integral of the risk follows from the last excitation, with no second pass.
  return sum - ratio * (static_cast<double>(times.size()) -
                        std::exp(-decay * (until - times.back())) * (1 + excitation));
}

}  // namespace contagium::bench

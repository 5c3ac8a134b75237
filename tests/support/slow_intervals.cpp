#include "support/slow_intervals.hpp"

#include <algorithm>
#include <cmath>

#include "contagium/numeric/distribution.hpp"
#include "numeric/random.hpp"

namespace contagium::test {
namespace {

// Time runs in small steps, each of which infects with the chance that the cases then give.
std::vector<double> simulated_onsets(const IntervalModel& model, int size, Random& random) {
  constexpr double kStep = 0.01;
  const Distribution latent{law::Normal{model.latent_mean, model.latent_sd}};
  std::vector<double> onsets{latent.draw(random)};
  std::vector<double> resistance;
  for (int i = 1; i < size; ++i) {
    random.uniform() < model.coprimary ? onsets.push_back(latent.draw(random))
                                       : resistance.push_back(-std::log(random.uniform()));
  }
  std::sort(resistance.rbegin(), resistance.rend());
  double exposure = 0;
  double time = *std::min_element(onsets.begin(), onsets.end()) + kStep / 2;
  for (int waiting = 1; !resistance.empty() && waiting > 0; time += kStep) {
    int active = waiting = 0;
    for (const double onset : onsets) {
      waiting += time < onset + model.infectious_period;
      active += time >= onset && time < onset + model.infectious_period;
    }
    exposure +=
        kStep * model.rate * (model.contagion == Contagion::kGreenwood ? active > 0 : active);
    for (; !resistance.empty() && exposure > resistance.back(); resistance.pop_back()) {
      onsets.push_back(time + latent.draw(random));
    }
  }
  std::sort(onsets.begin(), onsets.end());
  return onsets;
}

}  // namespace

std::map<Gaps, double> simulated_gaps(const IntervalModel& model, int size, int count) {
  std::map<Gaps, double> households;
  Random random(11, size);
  for (int i = 0; i < count; ++i) {
    const std::vector<double> onsets = simulated_onsets(model, size, random);
    Gaps gaps{size};
    for (std::size_t k = 1; k < onsets.size(); ++k) {
      gaps.days.push_back(static_cast<int>(std::lround(onsets[k] - onsets[k - 1])));
    }
    ++households[gaps];
  }
  return households;
}

}  // namespace contagium::test

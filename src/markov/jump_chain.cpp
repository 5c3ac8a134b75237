// The embedded jump chain of the SIR model, indexed by the number of events. After e events, k of
// them infections, m + 2k - e people are infectious, so a single array over k holds the whole law.
// Every term is positive, and only a window O(sqrt N) wide carries mass.
#include "markov/jump_chain.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "markov/jump_kernel.hpp"
#include "numeric/require.hpp"
#include "numeric/window.hpp"

namespace contagium {
namespace {

constexpr std::int64_t kDropNothingUpTo = 2000;
// Below this width, the lanes of a leap overlap so much that single steps are faster.
constexpr std::int64_t kLeastLeapWidth = 256;
constexpr std::int64_t kStepsPerTrim = 16;

class JumpChain {
 public:
  JumpChain(const Sir& model, std::int64_t removed)
      : infectives_(model.infectives),
        states_(model.susceptibles() - removed + 1),
        mass_(states_),
        removal_(states_),
        infection_(states_) {
    for (std::int64_t k = 0; k < states_; ++k) {
      const auto susceptibles = static_cast<double>(states_ - 1 - k);
      const double odds = model.r0() * (susceptibles / static_cast<double>(model.population));
      removal_[k] = 1 / (1 + odds);
      infection_[k] = odds / (1 + odds);
    }
  }

  [[nodiscard]] std::int64_t states() const { return states_; }
  [[nodiscard]] std::int64_t events() const { return events_; }
  [[nodiscard]] bool empty() const { return window_.empty(); }
  [[nodiscard]] double progress() const {
    return static_cast<double>(events_ + 1) / static_cast<double>(infectives_ + 2 * states_);
  }

  // Adds mass to the state in which every event so far was an infection.
  void enter(double probability) {
    mass_[events_] += probability;
    window_ = {empty() ? events_ : window_.begin, events_ + 1};
  }

  // Moves the mass with no one left infectious into `sizes`.
  void absorb(std::vector<double>& sizes) {
    if (empty() || fewest_infectives() > 0) return;
    sizes[window_.begin] = std::exchange(mass_[window_.begin], 0);
    ++window_.begin;
  }

  [[nodiscard]] bool can_leap() const {
    return window_.size() >= kLeastLeapWidth && fewest_infectives() >= kLeapEvents;
  }
  void leap() { jump_leap(widened(kLeapEvents), scratch_); }
  void step() { jump_step(widened(1)); }
  double trim(double allowance) { return window_.trim(mass_.data(), allowance); }

 private:
  [[nodiscard]] std::int64_t fewest_infectives() const {
    return infectives_ + 2 * window_.begin - events_;
  }

  JumpStates widened(std::int64_t events) {
    events_ += events;
    if (empty()) return {};
    window_.end = std::min(window_.end + events, states_);
    const std::int64_t k = window_.begin;
    return {&mass_[k], &removal_[k], &infection_[k], static_cast<std::size_t>(window_.size())};
  }

  std::int64_t infectives_;
  std::int64_t states_;
  std::int64_t events_ = 0;
  Window window_;
  std::vector<double> mass_, removal_, infection_, scratch_;
};

}  // namespace

CountDistribution final_size_from(const Sir& model, std::int64_t removed,
                                  std::span<const double> start, const Accuracy& accuracy,
                                  const Context& context) {
  require_probability("max_dropped", accuracy.max_dropped);
  require_within_limit("population", static_cast<double>(model.population), kFinalSizeLimit,
                       "use a large-population approximation");
  const double budget = model.population <= kDropNothingUpTo ? 0 : accuracy.max_dropped;

  JumpChain chain(model, removed);
  CountDistribution sizes{.first = model.infectives,
                          .probability = std::vector<double>(chain.states())};
  while (true) {
    const bool entering = chain.events() < std::ssize(start);
    if (entering) chain.enter(start[chain.events()]);
    chain.absorb(sizes.probability);
    if (!entering && chain.empty()) return sizes;

    const bool leaping = !entering && chain.can_leap();
    leaping ? chain.leap() : chain.step();
    if (leaping || chain.events() % kStepsPerTrim == 0) {
      // The budget is released evenly over the greatest possible number of events.
      sizes.dropped += chain.trim(std::max(0.0, budget * chain.progress() - sizes.dropped));
      context.checkpoint("Final size", chain.progress());
    }
  }
}

}  // namespace contagium

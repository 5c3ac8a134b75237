#include "numeric/permutations.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numbers>
#include <utility>

#include "numeric/peers.hpp"
#include "numeric/require.hpp"

namespace contagium {
namespace {

constexpr double kStatisticLimit = 50'000'000;
constexpr std::size_t kShuffleJobs = 64;
constexpr std::size_t kScratchBytes = 520'000'000;  // For all threads together.
constexpr std::string_view kPermuting = "Permuting";

// It stops counting once past `enough`.
std::size_t possible_orders(std::span<const Range> strata, std::size_t enough) {
  std::size_t orders = 1;
  for (const Range stratum : strata) {
    for (std::size_t k = 2; k <= stratum.size() && orders <= enough; ++k) orders *= k;
  }
  return orders;
}

// Fisher and Yates's shuffle, inside out. `choose(k)` is below k; all zeros keep the order.
template <typename Choose>
void shuffle_into(double* out, const Shuffling& shuffling, Choose choose) {
  for (const Range stratum : shuffling.strata) {
    for (std::size_t i = stratum.begin; i < stratum.end; ++i) {
      const std::size_t j = i - choose(i - stratum.begin + 1);
      out[i] = out[j];
      out[j] = shuffling.marks[i];
    }
  }
}

// Makes blocks of orders, and stores their statistics.
class BlockMaker {
 public:
  BlockMaker(const Shuffling& shuffling, std::uint64_t seed, PermutationRows& rows)
      : shuffling_(shuffling),
        seed_(seed),
        rows_(rows),
        orders_(shuffling.marks.size() * shuffling.lanes),
        block_(orders_.size()) {}

  void run(std::size_t first_order) {
    const std::size_t size = shuffling_.marks.size();
    const std::size_t lanes = shuffling_.lanes;
    for (std::size_t lane = 0; lane < lanes; ++lane)
      make_order(first_order + lane, orders_.data() + lane * size);
    for (std::size_t i = 0; i < size; ++i) {
      for (std::size_t lane = 0; lane < lanes; ++lane)
        block_[i * lanes + lane] = orders_[lane * size + i];
    }
    values_.assign(lanes * rows_.width, 0);
    shuffling_.statistic(block_, values_);
    const std::size_t start = first_order * rows_.width;
    for (std::size_t at = 0; at < values_.size() && start + at < rows_.cells.size(); ++at)
      rows_.cells[start + at] = values_[at % rows_.width * lanes + at / rows_.width];
  }

 private:
  void make_order(std::size_t order, double* out) const {
    if (rows_.exact || order == 0) {  // The digits of its number, in a mixed radix.
      shuffle_into(out, shuffling_,
                   [&](std::size_t k) { return std::exchange(order, order / k) % k; });
      return;
    }
    // The bias of this draw is below k/2^64.
    shuffle_into(out, shuffling_, [random = Random(seed_, order)](std::size_t k) mutable {
      return static_cast<std::size_t>(static_cast<__uint128_t>(random()) * k >> 64);
    });
  }

  const Shuffling& shuffling_;
  std::uint64_t seed_;
  PermutationRows& rows_;
  std::vector<double> orders_, block_, values_;
};

}  // namespace

void require_permutation_work(const PermutationPlan& plan, double terms, double limit) {
  require_within_limit("permutations times the terms in each",
                       static_cast<double>(plan.count) * terms, limit,
                       "use fewer --permutations, and the normal approximation p_normal");
}

PermutationRows permute(const Shuffling& shuffling, const PermutationPlan& plan,
                        const Context& context) {
  require(plan.count >= 1, "the number of permutations", plan.count, "1 or more");
  require_within_limit("permutations times the statistics kept for each",
                       static_cast<double>(plan.count) * static_cast<double>(shuffling.width),
                       kStatisticLimit, "use fewer --permutations");
  const std::size_t wanted = plan.count + 1;
  const std::size_t possible = possible_orders(shuffling.strata, wanted);
  const std::size_t orders = std::min(wanted, possible);
  PermutationRows rows{{shuffling.width, std::vector<double>(orders * shuffling.width)},
                       possible <= wanted};

  const std::size_t blocks = (orders + shuffling.lanes - 1) / shuffling.lanes;
  const std::size_t scratch = 2 * shuffling.marks.size_bytes() * shuffling.lanes + 1;
  const std::size_t jobs =
      std::min(blocks, peer_count(context) *
                           std::clamp<std::size_t>(kScratchBytes / scratch, 1, kShuffleJobs));
  std::atomic<std::size_t> done = 0;
  shared_for(jobs, kPermuting, context, rows.cells, [&](std::size_t job) {
    BlockMaker maker(shuffling, plan.seed, rows);
    for (std::size_t block = job; block < blocks; block += jobs) {
      context.checkpoint(kPermuting, static_cast<double>(done++ * peer_count(context)) /
                                         static_cast<double>(blocks));
      maker.run(block * shuffling.lanes);
    }
  });
  return rows;
}

double Tails::p_value(Alternative alternative) const {
  if (alternative == Alternative::kTwoSided) return std::min(2 * std::min(upper, lower), 1.0);
  return alternative == Alternative::kGreater ? upper : lower;
}

Tails observed_tails(std::span<const double> statistics, double tolerance) {
  Tails counts{0, 0};
  for (const double statistic : statistics) {
    counts.upper += statistic >= statistics.front() - tolerance ? 1 : 0;
    counts.lower += statistic <= statistics.front() + tolerance ? 1 : 0;
  }
  const auto orders = static_cast<double>(statistics.size());
  return {counts.upper / orders, counts.lower / orders};
}

Tails normal_tails(double z) {
  return {std::erfc(z / std::numbers::sqrt2) / 2, std::erfc(-z / std::numbers::sqrt2) / 2};
}

}  // namespace contagium

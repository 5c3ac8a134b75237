#include "numeric/replicates.hpp"

#include <algorithm>

#include "numeric/parallel.hpp"
#include "numeric/require.hpp"

namespace contagium {
namespace {

constexpr double kCellLimit = 250'000'000;  // 2 GB.
constexpr std::size_t kBatches = 256;       // Enough to balance the threads and show progress.

}  // namespace

std::vector<double> ReplicateRows::column(std::size_t index) const {
  std::vector<double> values;
  values.reserve(cells.size() / width);
  for (std::size_t i = index; i < cells.size(); i += width) values.push_back(cells[i]);
  return values;
}

ReplicateRows run_replicates(const ReplicatePlan& plan, const Context& context,
                             const std::function<Replicator()>& make) {
  require(plan.count >= 1, "the number of replicates", plan.count, "1 or more");
  require_within_limit("replicates times the values kept for each",
                       static_cast<double>(plan.count) * static_cast<double>(plan.width),
                       kCellLimit, "use fewer replicates");
  const auto count = static_cast<std::size_t>(plan.count);
  const std::size_t batch = (count + kBatches - 1) / kBatches;
  ReplicateRows rows{plan.width, std::vector<double>(count * plan.width)};
  parallel_for((count + batch - 1) / batch, plan.task, context, [&](std::size_t job) {
    const Replicator replicate = make();
    for (std::size_t i = job * batch; i < std::min(count, (job + 1) * batch); ++i) {
      context.checkpoint();
      Random random(plan.seed, i);
      replicate(random, std::span(rows.cells).subspan(i * plan.width, plan.width));
    }
  });
  return rows;
}

}  // namespace contagium

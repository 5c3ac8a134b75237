#include "numeric/sparse.hpp"

#include <algorithm>
#include <stdexcept>

namespace contagium {
namespace {

// Tarjan's search, with a stack of its own, since a path may hold every row.
class ClassSearch {
 public:
  explicit ClassSearch(const SparseRows& matrix)
      : matrix_(matrix), order_(matrix.size()), lowest_(matrix.size()) {}

  std::vector<std::vector<std::size_t>> run() {
    for (std::size_t root = 0; root < matrix_.size(); ++root) {
      if (order_[root] == 0) enter(root);
      while (!path_.empty()) step();
    }
    return std::move(classes_);
  }

 private:
  static constexpr std::size_t kDone = ~std::size_t{0};

  void enter(std::size_t row) {
    order_[row] = lowest_[row] = ++visits_;
    open_.push_back(row);
    path_.emplace_back(row, 0);
  }

  void step() {
    const auto [row, next] = path_.back();
    if (next < matrix_.rows[row].size()) {
      const auto [column, value] = matrix_.rows[row][next];
      if (value > 0 && order_[column] == 0) return enter(column);
      if (value > 0) lowest_[row] = std::min(lowest_[row], lowest_[column]);
      ++path_.back().second;
      return;
    }
    path_.pop_back();
    if (lowest_[row] != order_[row]) return;
    std::vector<std::size_t>& members = classes_.emplace_back();
    while (lowest_[row] != kDone) {
      members.push_back(open_.back());
      lowest_[open_.back()] = kDone;
      open_.pop_back();
    }
    std::ranges::sort(members);
  }

  const SparseRows& matrix_;
  std::vector<std::size_t> order_, lowest_, open_;
  std::vector<std::pair<std::size_t, std::size_t>> path_;
  std::vector<std::vector<std::size_t>> classes_;
  std::size_t visits_ = 0;
};

}  // namespace

std::vector<double> SparseRows::times(std::span<const double> x) const {
  std::vector<double> product(size());
  for (std::size_t i = 0; i < size(); ++i) {
    for (const auto [column, value] : rows[i]) product[i] += value > 0 ? value * x[column] : 0;
  }
  return product;
}

SparseRows SparseRows::among(std::span<const std::size_t> members) const {
  SparseRows part;
  for (const std::size_t member : members) {
    std::vector<Entry>& row = part.rows.emplace_back();
    for (const auto [column, value] : rows[member]) {
      const std::size_t position = std::ranges::lower_bound(members, column) - members.begin();
      if (value > 0 && position < members.size() && members[position] == column)
        row.push_back({position, value});
    }
  }
  return part;
}

std::vector<std::vector<std::size_t>> communicating_classes(const SparseRows& matrix) {
  return ClassSearch(matrix).run();
}

// Noda's inverse iteration. The radius lies between the least and greatest row sums, and each round
// rescales the matrix to even them out. Rescaling the matrix, and not a vector, avoids underflow
// where the eigenvector is concentrated in a few rows; there the least sum lags, and the greatest
// one settles first.
double class_radius(SparseRows matrix, const Context& context) {
  constexpr int kMostRounds = 2000;
  constexpr double kSettled = 1e-13;
  constexpr double kClearance = 1 + 1e-9;
  const std::vector<double> ones(matrix.size(), 1);
  ShiftedSolver solver;
  double before = 0;
  for (int round = 0; round < kMostRounds; ++round) {
    context.checkpoint();
    const auto [least, most] = std::ranges::minmax(matrix.times(ones));
    if (most - least <= kSettled * most || (round > 0 && before - most <= kSettled * most))
      return most;
    before = most;
    const std::vector<double> scale = solver.solve(matrix, kClearance * most, ones);
    for (std::size_t i = 0; i < matrix.size(); ++i) {
      for (auto& [column, value] : matrix.rows[i]) value *= scale[column] / scale[i];
    }
  }
  throw std::runtime_error("the spectral radius did not converge");
}

}  // namespace contagium

#include "numeric/log_space.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

namespace contagium {

double log_complement(double log_x) {
  return log_x > -std::numbers::ln2 ? std::log(-std::expm1(log_x)) : std::log1p(-std::exp(log_x));
}

double log_sum(std::span<const double> terms) {
  constexpr double kNegligible = -45;  // Thousands of such terms are lost in rounding.
  const double top = *std::max_element(terms.begin(), terms.end());
  if (terms.size() == 1 || std::isinf(top)) return top;
  double sum = 0;
  for (const double term : terms) {
    if (term - top > kNegligible) sum += std::exp(term - top);
  }
  return top + std::log(sum);
}

double log_add(double a, double b) {
  const double top = std::max(a, b);
  return std::isinf(top) ? top : top + std::log1p(std::exp(-std::abs(a - b)));
}

double log_gamma(double x) {
  int sign = 0;
  return lgamma_r(x, &sign);
}

double log_choose(int n, int k) {
  constexpr int kTabled = 2048;
  static const std::vector<double> factorials = [] {
    std::vector<double> logs(kTabled);
    for (int i = 0; i < kTabled; ++i) logs[i] = log_gamma(i + 1);
    return logs;
  }();
  if (n < kTabled) return factorials[n] - factorials[k] - factorials[n - k];
  return log_gamma(n + 1) - log_gamma(k + 1) - log_gamma(n - k + 1);
}

double log_binomial(int infected, int at_risk, double log_escape) {
  return log_choose(at_risk, infected) + log_power(log_complement(log_escape), infected) +
         log_power(log_escape, at_risk - infected);
}

}  // namespace contagium

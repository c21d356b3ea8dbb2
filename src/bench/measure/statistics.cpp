#include "bench/measure/statistics.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

namespace bench {

std::int64_t median(std::span<const std::int64_t> values) {
  if (values.empty()) return 0;
  std::vector<std::int64_t> sorted(values.begin(), values.end());
  std::ranges::sort(sorted);
  return (sorted[(sorted.size() - 1) / 2] + sorted[sorted.size() / 2]) / 2;
}

std::int64_t percentile(std::span<const std::int64_t> values, std::size_t percent) {
  if (values.empty()) return 0;
  std::vector<std::int64_t> sorted(values.begin(), values.end());
  std::ranges::sort(sorted);
  return sorted[(sorted.size() * percent + 99) / 100 - 1];
}

Ratio with_interval(double ratio, std::span<const double> a, std::span<const double> b) {
  std::vector<double> logs;
  for (std::size_t i = 0; i < a.size(); ++i) logs.push_back(std::log(a[i] / b[i]));
  const auto n = static_cast<double>(logs.size());
  const double mean = std::accumulate(logs.begin(), logs.end(), 0.0) / n;
  if (logs.size() < 2) return {ratio, std::nullopt};

  double squares = 0;
  for (const double value : logs) squares += (value - mean) * (value - mean);
  const double t = quantile(boost::math::students_t(n - 1), 0.975);
  const double margin = t * std::sqrt(squares / (n - 1) / n);
  return {ratio, Interval{ratio * std::exp(-margin), ratio * std::exp(margin)}};
}

}  // namespace bench

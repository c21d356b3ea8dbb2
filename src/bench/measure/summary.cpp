#include "bench/measure/summary.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

namespace bench {
namespace {

// The ratio of two times. A coarse clock can read 0, which has no ratio.
Ratio speedup_of(double slow, double fast, std::vector<double> slow_passes,
                 std::vector<double> fast_passes) {
  for (double& pass : slow_passes) pass = std::max(pass, 1.0);
  for (double& pass : fast_passes) pass = std::max(pass, 1.0);
  return with_interval(std::max(slow, 1.0) / std::max(fast, 1.0), slow_passes, fast_passes);
}

bool is_solved_by_all(const Results& results, std::size_t query) {
  for (std::size_t n = 0; n < results.options().algorithms.size(); ++n) {
    const std::size_t row = results.index(query, n);
    if (results[row].reps > 0 && !results.is_solved(row)) return false;
  }
  return true;
}

// One algorithm's totals.
class Totals {
 public:
  explicit Totals(std::size_t reps) : searches_(reps), passes_(reps) {}

  void add(const Results& results, std::size_t map, std::size_t algorithm) {
    for (const std::size_t query : results.inputs().workloads()[map].queries) {
      if (!results.has(query)) continue;
      const std::size_t row = results.index(query, algorithm);
      ++queries_;
      whole_ = whole_ && results[row].reps == passes_.size();
      if (results.is_solved(row)) ++sum_.solved;
      if (whole_ && is_solved_by_all(results, query)) add_row(results, row);
    }
    add_setup(results.setups(map, algorithm));
  }

  std::size_t queries() const { return queries_; }
  std::size_t compared() const { return static_cast<std::size_t>(compared_); }
  /// True unless a time limit has cut the measurements short.
  bool is_whole() const { return whole_; }

  /// If no query was solved by all algorithms, the means and speed-ups are NaN.
  Summary against(const Totals& baseline) const {
    Summary summary = sum_;
    if (!calls_.empty()) {
      summary.slowest_ns = percentile(calls_, 100);
      summary.p99_ns = percentile(calls_, 99);
    }
    summary.total_ns = total_ns();
    for (double* total : {&summary.time_ns, &summary.update_ns, &summary.subopt_expanded}) {
      *total /= compared_;
    }
    if (summary.expanded) *summary.expanded /= compared_;
    if (summary.mean_ratio) *summary.mean_ratio /= ratios_;
    summary.is_baseline = &baseline == this;
    if (compared_ == 0) summary.speedup = summary.overall_speedup = {NAN, std::nullopt};
    if (summary.is_baseline || compared_ == 0) return summary;
    summary.speedup =
        speedup_of(baseline.sum_.time_ns, sum_.time_ns, baseline.searches_, searches_);
    summary.overall_speedup =
        speedup_of(baseline.total_ns(), total_ns(), baseline.passes_, passes_);
    const double saving =
        (baseline.sum_.time_ns + baseline.sum_.update_ns - sum_.time_ns - sum_.update_ns) /
        compared_;
    const auto extra =
        static_cast<double>(std::max<std::int64_t>(sum_.setup_ns - baseline.sum_.setup_ns, 0));
    if (saving > 0) summary.break_even = static_cast<std::int64_t>(std::ceil(extra / saving));
    return summary;
  }

 private:
  double total_ns() const {
    return static_cast<double>(sum_.setup_ns) + sum_.time_ns + sum_.update_ns;
  }

  void add_row(const Results& results, std::size_t index) {
    const Row& row = results[index];
    const std::vector<std::int64_t> times = results.times(index, &Times::query);
    const std::vector<std::int64_t> updates = results.times(index, &Times::update);
    ++compared_;
    sum_.time_ns += static_cast<double>(calls_.emplace_back(median(times)));
    if (const std::int64_t update = median(updates); update > 0)
      sum_.update_ns += static_cast<double>(calls_.emplace_back(update));
    if (row.counts) {
      sum_.expanded = sum_.expanded.value_or(0) + static_cast<double>(row.counts->expanded);
      sum_.subopt_expanded += static_cast<double>(row.counts->subopt_expanded);
    } else if (const auto expanded = value_of(row.counters, "expanded")) {
      sum_.expanded = sum_.expanded.value_or(0) + static_cast<double>(*expanded);
      sum_.subopt_expanded = NAN;
    }
    if (row.ratio) {
      sum_.mean_ratio = sum_.mean_ratio.value_or(0) + *row.ratio;
      sum_.worst_ratio = std::max(sum_.worst_ratio, row.ratio);
      ++ratios_;
    }
    for (std::size_t rep = 0; rep < passes_.size(); ++rep) {
      searches_[rep] += static_cast<double>(times[rep]);
      passes_[rep] += static_cast<double>(times[rep] + updates[rep]);
    }
  }

  void add_setup(std::span<const Setup> setups) {
    std::vector<std::int64_t> times;
    for (const Setup& setup : setups) {
      times.push_back(setup.time_ns);
      sum_.index_bytes = std::max(sum_.index_bytes, setup.index_bytes);
      sum_.peak_bytes = std::max(sum_.peak_bytes, setup.peak_bytes);
      sum_.stored_bytes = std::max(sum_.stored_bytes, setup.stored_bytes);
    }
    sum_.setup_ns += median(times);
    for (double& pass : passes_) pass += static_cast<double>(median(times));
  }

  Summary sum_;
  std::size_t queries_ = 0;
  double compared_ = 0;
  double ratios_ = 0;
  bool whole_ = true;
  std::vector<std::int64_t> calls_;  // the times of queries and updates
  std::vector<double> searches_;     // by repetition
  std::vector<double> passes_;       // the same, with set-up and updates
};

using TotalsByAlgorithm = std::vector<Totals>;  // by algorithm

MapSummary finish(const Workload* map, const TotalsByAlgorithm& totals, const Options& options) {
  MapSummary summary{map, totals.front().queries(), 0, {}};
  const auto baseline = std::ranges::find_if(totals, std::mem_fn(&Totals::is_whole));
  for (std::size_t n = 0; n < totals.size() && summary.queries > 0; ++n) {
    if (!totals[n].is_whole()) continue;
    summary.compared = totals[n].compared();
    summary.algorithms.emplace_back(totals[n].against(*baseline)).algorithm =
        options.algorithms[n].name;
  }
  return summary;
}

}  // namespace

RunSummary summarise(const Run& run) {
  const Options& options = run.front().options();
  const TotalsByAlgorithm none(options.algorithms.size(),
                               Totals(static_cast<std::size_t>(options.reps)));
  TotalsByAlgorithm total = none;
  std::map<std::string, TotalsByAlgorithm> by_name;
  RunSummary summary;
  for (const Results& results : run) {
    summary.has_changes |= results.inputs().scenario().changes.has_value();
    for (std::size_t number = 0; number < results.inputs().workloads().size(); ++number) {
      const Workload& map = results.inputs().workloads()[number];
      const auto [entry, is_new] = by_name.try_emplace(map.name, none);
      if (is_new) summary.maps.emplace_back().map = &map;
      for (std::size_t algorithm = 0; algorithm < total.size(); ++algorithm) {
        entry->second[algorithm].add(results, number, algorithm);
        total[algorithm].add(results, number, algorithm);
      }
    }
  }
  for (MapSummary& map : summary.maps) map = finish(map.map, by_name.at(map.map->name), options);
  summary.total = finish(nullptr, total, options);
  return summary;
}

}  // namespace bench

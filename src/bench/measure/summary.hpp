#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "bench/measure/results.hpp"
#include "bench/measure/statistics.hpp"

namespace bench {

/// One algorithm's means over the queries that all algorithms solved. A query's time is its median.
struct Summary {
  std::string_view algorithm;
  bool is_baseline = false;
  double time_ns = 0;
  double update_ns = 0;
  std::optional<double> expanded;  // unless a plug-in does not count them
  double subopt_expanded = 0;
  std::optional<double> mean_ratio;  // to the optimum, of verified paths
  std::optional<double> worst_ratio;
  Ratio speedup;  // the first algorithm's time over this one's

  // Not per query.
  std::size_t solved = 0;
  std::int64_t setup_ns = 0;
  std::optional<std::int64_t> index_bytes;   // the most on any map
  std::optional<std::int64_t> peak_bytes;    // likewise
  std::optional<std::int64_t> stored_bytes;  // likewise
  std::optional<std::int64_t> slowest_ns;    // of any query or update
  std::optional<std::int64_t> p99_ns;        // of the same calls
  double total_ns = 0;                       // set-up, updates and queries
  Ratio overall_speedup;                     // with all of those counted
  /// The number of queries after which it has caught up with the first algorithm, if it ever does.
  std::optional<std::int64_t> break_even;
};

/// What was measured on one map, or on all.
struct MapSummary {
  const Workload* map = nullptr;  // none for all
  std::size_t queries = 0;
  std::size_t compared = 0;         // the queries that all algorithms solved
  std::vector<Summary> algorithms;  // those that ran all its queries, if it has any
};

struct RunSummary {
  std::vector<MapSummary> maps;  // scenarios that share a map share its entry
  MapSummary total;
  bool has_changes = false;
};

RunSummary summarise(const Run& run);

}  // namespace bench

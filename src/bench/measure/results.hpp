#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bench/measure/options.hpp"
#include "bench/measure/solver.hpp"
#include "bench/workload/inputs.hpp"

namespace bench {

/// What was measured of one algorithm on one query.
struct Row {
  Route path;                    // with its waypoints only under --paths
  std::optional<Counts> counts;  // of a built-in algorithm
  PluginCounters counters;
  std::optional<double> ratio;  // to the optimum, if it was verified and has a path
  std::string fault;            // what a check found wrong, if anything
  // The number of timed repetitions, which a time limit may cut short. A row with none is left out.
  std::size_t reps = 0;

  bool is_timeout() const { return path.status == cjps::Status::over_limit; }

  /// Every search of a query must end as the first did.
  void expect_same(const Route& again,
                   const char* otherwise = "the answer changed between passes") {
    if (again.status != path.status || again.length != path.length) fault = otherwise;
  }
};

/// The measurements on one scenario. Rows are in the order of queries, then of algorithms.
class Results {
 public:
  /// Both must outlive the results.
  Results(const Options& options, const Inputs& inputs);

  const Options& options() const { return options_; }
  const Inputs& inputs() const { return inputs_; }

  /// True unless the row is an obstacle, or --last or --every leaves it out.
  bool has(std::size_t query) const {
    return query >= first_query_ && (query - first_query_) % every_ == 0;
  }
  std::size_t size() const { return rows_.size(); }

  std::size_t index(std::size_t query, std::size_t algorithm) const {
    return (query - first_query_) / every_ * options_.algorithms.size() + algorithm;
  }
  std::size_t query_number(std::size_t row) const {
    return first_query_ + row / options_.algorithms.size() * every_;
  }
  const Query& query(std::size_t row) const {
    return inputs_.scenario().queries[query_number(row)];
  }
  std::size_t algorithm(std::size_t row) const { return row % options_.algorithms.size(); }

  Row& operator[](std::size_t row) { return rows_[row]; }
  const Row& operator[](std::size_t row) const { return rows_[row]; }

  /// By repetition.
  std::span<Times> times(std::size_t row) { return slice(std::span(times_), row); }
  /// One of a row's clocks, in each repetition that was timed.
  std::vector<std::int64_t> times(std::size_t row, std::int64_t Times::* clock) const {
    std::vector<std::int64_t> values;
    for (const Times& each : slice(std::span(times_), row).first(rows_[row].reps))
      values.push_back(each.*clock);
    return values;
  }

  /// False after a timeout, or if the row has no path though another algorithm found one.
  bool is_solved(std::size_t row) const {
    const auto all = std::span(rows_).subspan(row - algorithm(row), options_.algorithms.size());
    const auto is_found = [](const Row& other) { return other.path.found(); };
    return !rows_[row].is_timeout() &&
           (is_found(rows_[row]) || std::ranges::none_of(all, is_found));
  }

  const std::string& domain() const { return domain_; }

  /// By repetition.
  std::span<Setup> setups(std::size_t map, std::size_t algorithm) {
    return slice(std::span(setups_), map * options_.algorithms.size() + algorithm);
  }
  std::span<const Setup> setups(std::size_t map, std::size_t algorithm) const {
    return slice(std::span(setups_), map * options_.algorithms.size() + algorithm);
  }

  /// By algorithm: the message of a plug-in that passed its time limit on this scenario.
  std::map<std::size_t, std::string> overdue;

 private:
  template <class T>
  std::span<T> slice(std::span<T> all, std::size_t row) const {
    const auto reps = static_cast<std::size_t>(options_.reps);
    return all.subspan(row * reps, reps);
  }

  const Options& options_;
  const Inputs& inputs_;
  std::string domain_;
  std::size_t every_;
  std::size_t first_query_ = 0;
  std::vector<Row> rows_;
  std::vector<Times> times_;
  std::vector<Setup> setups_;
};

/// A Results for each scenario. They share their options.
using Run = std::vector<Results>;

inline Results::Results(const Options& options, const Inputs& inputs)
    : options_(options),
      inputs_(inputs),
      domain_(options.domain.empty() ? inputs.domain() : options.domain),
      every_(static_cast<std::size_t>(options.every)) {
  const std::size_t queries = inputs.scenario().queries.size();
  first_query_ = inputs.workloads().front().obstacle_rows;
  if (options.last) {
    first_query_ =
        queries - std::min(queries - first_query_, static_cast<std::size_t>(*options.last));
  }
  rows_.resize(((queries - first_query_ - 1) / every_ + 1) * options.algorithms.size());
  times_.resize(rows_.size() * static_cast<std::size_t>(options.reps));
  setups_.resize(inputs.workloads().size() * options.algorithms.size() *
                 static_cast<std::size_t>(options.reps));
}

}  // namespace bench

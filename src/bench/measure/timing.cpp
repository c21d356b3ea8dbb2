#include "bench/measure/timing.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "bench/support/random.hpp"

namespace bench {
namespace {

class Timer {
 public:
  Timer(const MapRun& map_run, Solvers& solvers, Results& results, ProgressBar& progress)
      : map_run_(map_run),
        solvers_(solvers),
        results_(results),
        progress_(progress),
        random_(static_cast<std::uint64_t>(results.options().inputs.seed), Random::Stream::order),
        queries_(map_run.queries) {
    if (!map_run.scenario.changes) random_.shuffle(queries_);
  }

  void repeat(std::size_t rep, bool warm_up = false) {
    std::vector<std::size_t> algorithms(solvers_.size());
    std::iota(algorithms.begin(), algorithms.end(), 0);
    random_.shuffle(algorithms);
    for (const std::size_t algorithm : algorithms) {
      const std::vector<std::size_t> queries = without_timeouts(algorithm);
      const std::span<Setup> setups = results_.setups(map_run_.number, algorithm);
      if (rep > 0) setups[rep] = setups[rep - 1];  // in case no query is left
      if (queries.empty() || !solvers_[algorithm]) continue;
      try {
        setups[rep] = solvers_[algorithm]->run_pass(
            queries, [&](const Answer& answer) { record(answer, algorithm, rep, warm_up); });
      } catch (const TimeLimitError& error) {
        results_.overdue[algorithm] = error.what();
        solvers_[algorithm].reset();
      }
    }
    first_repetition_ = false;
  }

 private:
  // A query that has passed its limit once is not run again.
  std::vector<std::size_t> without_timeouts(std::size_t algorithm) {
    std::vector<std::size_t> queries = queries_;
    progress_.advance(std::erase_if(queries, [&](std::size_t query) {
      return results_[results_.index(query, algorithm)].is_timeout();
    }));
    return queries;
  }

  void record(const Answer& answer, std::size_t algorithm, std::size_t rep, bool warm_up) {
    progress_.advance();
    const std::size_t index = results_.index(answer.query, algorithm);
    const std::optional<double> limit = results_.options().query_limit;
    if (limit && (answer.path.status == cjps::Status::over_limit ||
                  static_cast<double>(answer.times.query) > *limit * 1e9))
      return record_timeout(index, std::llround(*limit * 1e9));
    results_.times(index)[rep] = answer.times;
    Row& row = results_[index];
    row.reps = warm_up ? 0 : rep + 1;
    if (first_repetition_) {
      row.path = {answer.path.status, answer.path.length};
      if (results_.options().paths) row.path.waypoints = answer.path.waypoints;
    }
    if (rep == 0 && answer.counters != nullptr) row.counters = *answer.counters;
    row.expect_same(answer.path);
  }

  // The limit is recorded as the time, of which it is a lower bound.
  void record_timeout(std::size_t index, std::int64_t limit_ns) {
    const std::span<Times> times = results_.times(index);
    std::ranges::fill(times, Times::of(limit_ns, 0));
    Row& row = results_[index] = {};
    row.path.status = cjps::Status::over_limit;
    row.reps = times.size();
  }

  const MapRun& map_run_;
  Solvers& solvers_;
  Results& results_;
  ProgressBar& progress_;
  Random random_;
  std::vector<std::size_t> queries_;
  bool first_repetition_ = true;
};

}  // namespace

void time_queries(const MapRun& map_run, Solvers& solvers, Results& results,
                  ProgressBar& progress) {
  Timer timer(map_run, solvers, results, progress);
  if (!results.options().no_warmup) timer.repeat(0, true);  // its times are overwritten
  for (std::int64_t rep = 0; rep < results.options().reps; ++rep) {
    timer.repeat(static_cast<std::size_t>(rep));
  }
}

}  // namespace bench

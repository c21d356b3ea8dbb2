#include "bench/measure/inspection.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <memory>

#include "bench/measure/untimed_pass.hpp"
#include "bench/measure/verify.hpp"

namespace bench {
namespace {

// One thread's searches. It must be given queries in ascending order.
class Inspector {
 public:
  Inspector(const MapRun& map_run, const Solvers& solvers, Results& results)
      : scenario_(map_run.scenario),
        results_(results),
        options_(results.options()),
        pass_(map_run, map_run.queries.front()),
        validator_(pass_.space().validator(options_.subopt)) {
    for (std::size_t n = 0; n < solvers.size(); ++n) {
      const Algorithm* const built_in = options_.algorithms[n].built_in;
      engines_.push_back(built_in != nullptr
                             ? &pass_.add(*built_in, options_.scanner, solvers[n]->share_index())
                             : nullptr);
    }
  }

  void inspect(std::size_t number) {
    pass_.go_to(number);
    const Query& query = scenario_.queries[number];
    Optimum optimum{!pass_.space().has_free_ends(query), std::nullopt,
                    results_.inputs().type().accuracy, results_.inputs().type().oracle};
    std::vector<EngineAdapter*> engines = engines_;
    bool is_answered = false;
    for (std::size_t n = 0; n < engines.size(); ++n) {
      const bool is_timeout = results_[results_.index(number, n)].is_timeout();
      if (is_timeout) engines[n] = nullptr;
      is_answered = is_answered || !is_timeout;
    }
    if (options_.verify && is_answered && !optimum.is_blocked)
      optimum.length = validator_->optimum(query);
    for (std::size_t n = 0; n < engines_.size(); ++n)
      check(query, optimum, n, results_[results_.index(number, n)]);
    const std::vector<Counts> counts = validator_->count(query, engines);
    for (std::size_t n = 0; n < engines_.size(); ++n) {
      if (engines[n] == nullptr) continue;
      Row& row = results_[results_.index(number, n)];
      row.counts = counts[n];
      row.expect_same(engines_[n]->route(false), "the counted search and the timed one disagree");
    }
  }

 private:
  void check(const Query& query, const Optimum& optimum, std::size_t algorithm, Row& row) {
    if (row.reps == 0 || row.is_timeout()) return;
    if (optimum.length && row.path.found()) {
      const double least = *optimum.length;
      row.ratio = row.path.length == least ? 1 : row.path.length / (least > 0 ? least : 1);
    }
    EngineAdapter* const engine = engines_[algorithm];
    if (engine == nullptr) {  // a plug-in's paths were walked as they came
      if (options_.verify)
        row.fault = compare(row.path, optimum, options_.max_ratio).error_or(row.fault);
      return;
    }
    if (!options_.verify && !options_.algorithms[algorithm].built_in->has(kHasIndex)) return;
    engine->find(query);  // by the code that was timed
    const Route route = engine->route(options_.verify);
    row.expect_same(route);
    const auto walk = [&] { return validator_->walk(query, route.waypoints); };
    if (options_.verify) row.fault = verify(route, walk, optimum).error_or(row.fault);
  }

  const Scenario& scenario_;
  Results& results_;
  const Options& options_;
  UntimedPass pass_;
  std::unique_ptr<Validator> validator_;
  std::vector<EngineAdapter*> engines_;  // by algorithm; null for a plug-in
};

}  // namespace

void inspect_queries(const MapRun& map_run, const Solvers& solvers, Results& results,
                     ProgressBar& progress) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    Inspector inspector(map_run, solvers, results);
    for (std::size_t i = next++; i < map_run.queries.size(); i = next++) {
      inspector.inspect(map_run.queries[i]);
      progress.advance(results.options().algorithms.size());
    }
  };
  const auto jobs =
      std::min(static_cast<std::size_t>(results.options().jobs), map_run.queries.size());
  std::vector<std::future<void>> helpers;
  for (std::size_t job = 1; job < jobs; ++job) {
    helpers.push_back(std::async(std::launch::async, work));
  }
  work();
  for (auto& helper : helpers) helper.get();
}

}  // namespace bench

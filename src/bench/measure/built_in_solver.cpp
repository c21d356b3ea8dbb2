#include <algorithm>

#include "bench/measure/solver.hpp"
#include "bench/support/clock.hpp"
#include "cjps/platform/interrupt.hpp"

namespace bench {
namespace {

class BuiltInSolver final : public Solver {
 public:
  BuiltInSolver(const MapRun& map_run, const Algorithm& algorithm, const Options& options)
      : scenario_(map_run.scenario), algorithm_(algorithm), options_(options), replay_(map_run) {}

  Setup run_pass(std::span<const std::size_t> queries, const Listener& listener) override {
    if (algorithm_.has(kLearns)) engine_.reset();
    if (scenario_.changes) {
      replay_.restart();
      if (queries.front() > 0) replay_.advance_to(queries.front() - 1);
    }
    std::optional<cjps::InterruptCheck> check;
    if (options_.query_limit) check.emplace([this] { check_deadline(); });
    for (const std::size_t number : queries) {
      const std::int64_t update_ns =
          replay_.changes_before(number) ? nanoseconds([&] { replay_.advance_to(number); }) : 0;
      if (!engine_) set_up();
      const std::optional<std::int64_t> time_ns = find(scenario_.queries[number]);
      listener({number, time_ns ? engine_->route(options_.paths) : Route{cjps::Status::over_limit},
                Times::of(time_ns.value_or(0), update_ns)});
      if (scenario_.changes) note_bytes();
    }
    if (scenario_.changes) engine_.reset();
    return setup_;
  }

  std::unique_ptr<EngineAdapter> share_index() const override {
    return engine_ ? engine_->share_index() : nullptr;
  }

 private:
  struct Timeout {};

  void check_deadline() const {
    if (began_ns_ && static_cast<double>(now_ns() - *began_ns_) > *options_.query_limit * 1e9)
      throw Timeout();
  }

  // Returns the nanoseconds, or nothing if the query limit ends the search.
  std::optional<std::int64_t> find(const Query& query) try {
    if (options_.query_limit) began_ns_ = now_ns();
    const std::int64_t time_ns = engine_->find(query);
    began_ns_.reset();
    return time_ns;
  } catch (const Timeout&) {
    // An interrupted search is cleared up by the next one, which must not be a timed query.
    began_ns_.reset();
    Query trivial = query;
    trivial.goal = query.start;
    engine_->find(trivial);
    return std::nullopt;
  }

  // On the map as the first query finds it. An empty node table is not counted as set-up.
  void set_up() {
    const std::int64_t time_ns =
        nanoseconds([&] { engine_ = replay_.space().engine(algorithm_, options_.scanner); });
    setup_ = {algorithm_.has(kHasIndex) ? time_ns : 0, 0};
    note_bytes();
  }

  void note_bytes() {
    setup_.index_bytes =
        std::max(*setup_.index_bytes, static_cast<std::int64_t>(engine_->index_bytes()));
  }

  const Scenario& scenario_;
  const Algorithm& algorithm_;
  const Options& options_;
  Replay replay_;
  std::unique_ptr<EngineAdapter> engine_;
  Setup setup_;
  std::optional<std::int64_t> began_ns_;  // of the query in progress, if it has a limit
};

}  // namespace

std::unique_ptr<Solver> built_in(const MapRun& map_run, const Algorithm& algorithm,
                                 const Options& options) {
  return std::make_unique<BuiltInSolver>(map_run, algorithm, options);
}

}  // namespace bench

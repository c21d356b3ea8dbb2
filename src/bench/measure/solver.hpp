#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <vector>

#include "bench/measure/options.hpp"
#include "bench/measure/plugin/counters.hpp"
#include "bench/workload/replay.hpp"

namespace bench {

/// The nanoseconds of one query. Work is in exactly one clock: set-up, the update before a query,
/// or that query. The last two members are the GPPC's measures, which include the update.
struct Times {
  /// For an answer that comes in one piece.
  static Times of(std::int64_t query, std::int64_t update) {
    return {query, update, update + query, update + query};
  }

  std::int64_t query = 0;
  std::int64_t update = 0;
  std::int64_t first_steps = 0;  // until a path of length 20, or the whole path, is delivered
  std::int64_t max_step = 0;     // the longest wait for a piece of the path
};

struct Answer {
  std::size_t query;
  const Route& path;  // with its waypoints under --paths; `over_limit` if --query-limit ended it
  Times times;
  const PluginCounters* counters = nullptr;
};

struct Setup {
  std::int64_t time_ns = 0;
  std::optional<std::int64_t> index_bytes;  // the most that it held
  // Only a plug-in has these.
  std::optional<std::int64_t> peak_bytes = {};
  std::optional<std::int64_t> stored_bytes = {};
};

/// One algorithm on one map.
class Solver {
 public:
  using Listener = std::function<void(const Answer&)>;

  virtual ~Solver() = default;

  /// Every pass starts with nothing learnt from earlier ones. Returns its set-up.
  virtual Setup run_pass(std::span<const std::size_t> queries, const Listener& listener) = 0;

  /// A solver for another thread that shares this one's index, if it has one that can be shared.
  virtual std::unique_ptr<EngineAdapter> share_index() const { return nullptr; }
};

/// By algorithm. A plug-in that has passed its time limit leaves a null.
using Solvers = std::vector<std::unique_ptr<Solver>>;

/// A call of a plug-in took too long. The plug-in is ended, and the run can go on without it.
struct TimeLimitError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

std::unique_ptr<Solver> built_in(const MapRun& map_run, const Algorithm& algorithm,
                                 const Options& options);

/// A GPPC entry. Any misbehaviour, here or in a pass, throws std::runtime_error.
std::unique_ptr<Solver> plugged_in(const MapRun& map_run, const Method& method,
                                   const Options& options);

}  // namespace bench

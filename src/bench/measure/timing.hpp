#pragma once

#include "bench/measure/results.hpp"
#include "bench/measure/solver.hpp"
#include "bench/support/progress_bar.hpp"

namespace bench {

/// Fills in the times, statuses and costs of one map's rows.
///
/// A pass runs all queries with one algorithm, and a repetition is a pass for each algorithm.
/// The passes of each repetition are shuffled. The queries of a fixed map are shuffled once, so
/// that the same queries pay for filling a cache in every pass, and their medians keep that cost.
/// A solver that passes its time limit is noted in the results, and removed.
void time_queries(const MapRun& map_run, Solvers& solvers, Results& results, ProgressBar& progress);

}  // namespace bench

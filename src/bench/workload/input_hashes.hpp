#pragma once

#include <string>

#include "bench/workload/map_type.hpp"

namespace bench {

/// Identifies all that determines the map on which the queries of `workload` run, apart from the
/// options that have their own columns. docs/results-format.md describes it as the column `inputs`.
std::string hash_inputs(const Workload& workload, const Scenario& scenario,
                        const InputOptions& options);

}  // namespace bench

#pragma once

// The agents that become a run's moving obstacles.

#include <cstddef>
#include <string>
#include <vector>

#include "bench/workload/scenario.hpp"

namespace bench {

/// Each agent's cell at each time step.
using AgentPaths = std::vector<std::vector<Point>>;

/// Plans the first `row_count` rows of `scenario` in order. Leaves out, with a warning, an agent
/// that has no path.
AgentPaths plan_agents(const Bitmap& cells, const Scenario& scenario, std::size_t row_count);

/// Reads a solver's plan, in the order of coordinates that fits the first rows of `scenario`. Warns
/// if agents collide. Throws InputError.
AgentPaths load_agents(const std::string& file, const Bitmap& cells, const Scenario& scenario);

/// How many of the first rows of `scenario` have the starts and goals of `agents`.
std::size_t count_matching_rows(const AgentPaths& agents, const Scenario& scenario);

}  // namespace bench

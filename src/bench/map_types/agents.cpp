#include "bench/map_types/agents.hpp"

#include <algorithm>
#include <filesystem>
#include <format>
#include <map>
#include <ranges>
#include <utility>

#include "bench/support/log.hpp"
#include "bench/support/text.hpp"
#include "cjps/timed/load_plan.hpp"

namespace bench {
namespace {

AgentPaths transpose(AgentPaths agents) {
  for (std::vector<Point>& path : agents) {
    for (Point& cell : path) std::swap(cell.x, cell.y);
  }
  return agents;
}

Validation validate_cells(const AgentPaths& agents, const Bitmap& cells) {
  for (std::size_t agent = 0; agent < agents.size(); ++agent) {
    for (std::size_t time = 0; const Point cell : agents[agent]) {
      if (const Validation step = timed::validate_step(cell, cell, &cells); !step)
        return std::unexpected(std::format("agent {}, time {}: {}", agent, time, step.error()));
      ++time;
    }
  }
  return {};
}

Validation validate_no_collision(const AgentPaths& agents) {
  const auto get_cell = [&](std::size_t agent, std::size_t time) {
    return agents[agent][std::min(time, agents[agent].size() - 1)];
  };
  // An agent stays in this map, on its last cell, after its path has ended.
  std::map<std::pair<int, int>, std::size_t> occupants;
  std::vector<std::size_t> moving(std::from_range, std::views::iota(0UZ, agents.size()));
  for (std::size_t time = 0; !moving.empty(); ++time) {
    for (const std::size_t agent : moving) {
      const auto [x, y] = get_cell(agent, time);
      const auto [entry, is_new] = occupants.try_emplace({x, y}, agent);
      if (!is_new)
        return std::unexpected(std::format("agents {} and {} meet at ({}, {}) at time {}",
                                           entry->second, agent, x, y, time));
    }
    std::erase_if(moving, [&](std::size_t agent) { return time + 1 >= agents[agent].size(); });
    for (const std::size_t agent : moving) {
      const auto [x, y] = get_cell(agent, time + 1);
      const auto other = occupants.find({x, y});
      if (other != occupants.end() && other->second != agent &&
          get_cell(other->second, time + 1) == get_cell(agent, time))
        return std::unexpected(
            std::format("agents {} and {} swap cells at time {}", agent, other->second, time + 1));
    }
    for (const std::size_t agent : moving)
      occupants.erase({get_cell(agent, time).x, get_cell(agent, time).y});
  }
  return {};
}

}  // namespace

// The oracle's rule for ties defines these paths, so that tuning a search never changes them.
AgentPaths plan_agents(const Bitmap& cells, const Scenario& scenario, std::size_t row_count) {
  const cjps::Grid grid(cells);
  cjps::Reservations reservations(grid);
  timed::BitboardSearch search(obstacles_of(reservations),
                               timed::BitboardSearch::Ties::as_the_oracle);
  AgentPaths agents;
  std::vector<std::size_t> failed_rows;
  cjps::TimedPath path;
  for (std::size_t row = 0; row < row_count; ++row) {
    obstacles_of(reservations).refresh();
    search.find({scenario.queries[row].start, 0}, scenario.queries[row].goal, path);
    if (!path.found()) {
      failed_rows.push_back(row);
      continue;
    }
    reservations.add(path);
    agents.push_back(path.cells());
  }
  if (!failed_rows.empty()) {
    warn(
        std::format("{}: this agent has no path around the earlier ones, and is left out (agents "
                    "left out: {} of {})",
                    scenario.place(failed_rows.front()), failed_rows.size(), row_count));
  }
  return agents;
}

AgentPaths load_agents(const std::string& file, const Bitmap& cells, const Scenario& scenario) {
  AgentPaths agents = cjps::load_plan(file);
  AgentPaths transposed = transpose(agents);
  const bool is_transposed =
      count_matching_rows(transposed, scenario) > count_matching_rows(agents, scenario);
  if (is_transposed) agents = std::move(transposed);
  if (const Validation valid = validate_cells(agents, cells); !valid) {
    // The reader's own message has the line.
    if (!is_transposed && std::filesystem::is_regular_file(file)) cjps::load_plan(file, &cells);
    throw cjps::InputError(std::format("{}: {}", file, valid.error()));
  }
  if (const Validation valid = validate_no_collision(agents); !valid)
    warn(std::format("{}: the plan is not collision-free: {}", file, valid.error()));
  return agents;
}

std::size_t count_matching_rows(const AgentPaths& agents, const Scenario& scenario) {
  const auto has_ends = [](const std::vector<Point>& path, const Query& query) {
    return path.front() == Point(query.start) && path.back() == Point(query.goal);
  };
  return static_cast<std::size_t>(std::ranges::mismatch(agents, scenario.queries, has_ends).in1 -
                                  agents.begin());
}

}  // namespace bench

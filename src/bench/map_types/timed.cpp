// Maps with moving obstacles. The z of a place is a time.

#include <format>

#include "bench/map_types/agents.hpp"
#include "bench/map_types/map_types.hpp"
#include "bench/map_types/planar.hpp"
#include "bench/map_types/timed_counter.hpp"
#include "bench/support/printable.hpp"
#include "bench/support/text.hpp"
#include "bench/workload/scenario_file.hpp"
#include "bench/workload/voxel_files.hpp"

namespace bench {
namespace {

// Checks a path against the agents' own lists of cells, with no code from the searches.
class TimedValidator final : public Validator {
 public:
  TimedValidator(const timed::Obstacles& obstacles, const AgentPaths& agents, bool subopt)
      : grid_(obstacles.grid()),
        agents_(agents),
        oracle_(adapt(algorithm_named("bfs", GridType::timed).make(obstacles, {}))),
        counter_(obstacles.table(), subopt) {}

  std::optional<double> optimum(const Query& query) override {
    oracle_->find(query);
    const Route route = oracle_->route(false);
    return route.found() ? std::optional(route.length) : std::nullopt;
  }

  WalkResult walk(const Query& query, std::span<const Place> waypoints) const override {
    if (waypoints.empty() || waypoints.front() != query.start ||
        Point(waypoints.back()) != Point(query.goal))
      return std::unexpected("the path does not run from the start at time 0 to the goal");
    Place at = query.start;
    for (const Place end : waypoints.subspan(1)) {
      while (at.z < end.z) {
        const Place to(at.x + std::clamp(end.x - at.x, -1, 1),
                       at.y + std::clamp(end.y - at.y, -1, 1), at.z + 1);
        if (const auto step = validate_step(std::exchange(at, to), to); !step)
          return std::unexpected(step.error());
      }
      if (at != end)
        return std::unexpected(
            std::format("the path cannot be at ({}, {}) at time {}", end.x, end.y, end.z));
    }
    const int arrival = at.z;
    std::size_t horizon = 0;
    for (const auto& cells : agents_) horizon = std::max(horizon, cells.size());
    for (; std::cmp_less(at.z, horizon); ++at.z) {
      if (const auto step = validate_step(at, {at.x, at.y, at.z + 1}); !step)
        return std::unexpected(step.error());
    }
    return arrival;
  }

  std::vector<Counts> count(const Query& query, std::span<EngineAdapter* const> engines) override {
    counter_.learn_optimal_arrivals(query, *oracle_);
    std::vector<Counts> counts;
    for (EngineAdapter* const engine : engines)
      counts.push_back(engine != nullptr ? counter_.count(query, *engine) : Counts());
    return counts;
  }

 private:
  Validation validate_step(Place from, Place to) const {
    const auto make_error = [&](const std::string& what) {
      return std::unexpected(
          std::format("the path {} at ({}, {}) at time {}", what, to.x, to.y, to.z));
    };
    if (from.x != to.x && from.y != to.y) return make_error("moves diagonally");
    if (!grid_.is_free(to)) return make_error("enters a wall");
    for (std::size_t agent = 0; agent < agents_.size(); ++agent) {
      const auto is_at = [&cells = agents_[agent]](Point cell, int time) {
        return cells[std::min(static_cast<std::size_t>(time), cells.size() - 1)] == cell;
      };
      if (is_at(to, to.z)) return make_error(std::format("meets agent {}", agent));
      if (is_at(to, from.z) && is_at(from, to.z))
        return make_error(std::format("swaps with agent {}", agent));
    }
    return {};
  }

  const cjps::Grid& grid_;
  const AgentPaths& agents_;
  std::unique_ptr<EngineAdapter> oracle_;
  TimedCounter counter_;
};

class TimedSpace final : public SearchSpace {
 public:
  TimedSpace(const Bitmap& cells, AgentPaths plan)
      : grid_(cells), reservations_(grid_), agents_(std::move(plan)) {
    for (const auto& agent : agents_) reservations_.add(agent);
    obstacles().refresh();
  }

  bool has_free_ends(const Query& query) const override {
    return grid_.is_free(query.start) && grid_.is_free(query.goal) &&
           std::ranges::none_of(agents_,
                                [&](const auto& cells) { return cells[0] == Point(query.start); });
  }

  std::unique_ptr<EngineAdapter> engine(const Algorithm& algorithm,
                                        InstructionSet scanner) const override {
    return adapt(algorithm.make(obstacles(), scanner));
  }

  std::unique_ptr<Validator> validator(bool subopt) const override {
    return std::make_unique<TimedValidator>(obstacles(), agents_, subopt);
  }

 private:
  const timed::Obstacles& obstacles() const { return obstacles_of(reservations_); }

  cjps::Grid grid_;
  cjps::Reservations reservations_;
  AgentPaths agents_;
};

class TimedMap final : public PlanarMap {
 public:
  TimedMap(Bitmap cells, AgentPaths plan, std::size_t rows_to_plan)
      : PlanarMap(std::move(cells)), plan_(std::move(plan)), rows_to_plan_(rows_to_plan) {}

  void finish_loading(const Scenario& scenario) override {
    if (rows_to_plan_ > 0) plan_ = plan_agents(*cells(), scenario, rows_to_plan_);
  }
  std::unique_ptr<SearchSpace> space(const Scenario& /*scenario*/) const override {
    return std::make_unique<TimedSpace>(*cells(), plan_);
  }
  std::int64_t get_planned_count() const { return rows_to_plan_ > 0 ? std::ssize(plan_) : 0; }

 private:
  AgentPaths plan_;
  std::size_t rows_to_plan_;
};

bool has_moving_obstacles(const InputOptions& options) {
  if (!options.agents && options.plan.empty()) return false;
  if (options.agents && !options.plan.empty())
    throw std::invalid_argument("'plan' takes the place of 'agents'; give one of them");
  const auto refuse_if = [](bool is_given, const char* what) {
    if (!is_given) return;
    throw std::invalid_argument(std::format(
        "{} cannot be used with moving obstacles, which have four moves on a fixed map of uniform "
        "cells",
        what));
  };
  refuse_if(is_voxel_file(options.map) || is_voxel_file(options.scenario), "voxels");
  refuse_if(!options.maps.costs.empty(), "'costs'");
  refuse_if(options.cut_corners, "'cut-corners'");
  refuse_if(options.planar_options.contains("moves") && options.moves != Moves::four,
            "eight moves");
  refuse_if(options.planar_options.contains("scanner"), "'scanner'");
  refuse_if(options.planar_options.contains("change"), "'change'");
  return true;
}

Scenario read_timed_scenario(const InputOptions& options) {
  Scenario scenario = load_scenario(options.scenario, options.maps.terrain(), Moves::four);
  if (scenario.changes || scenario.maps.size() > 1) {
    fail_at(scenario.file, 1,
            std::string("moving obstacles need one fixed map, and the scenario ") +
                (scenario.changes ? "is dynamic" : "names several"));
  }
  for (Query& query : scenario.queries) query.cost.reset();
  return scenario;
}

void load_timed(Workload& workload, const Scenario& scenario, const InputOptions& options) {
  Bitmap cells = read_cells(workload, scenario, options.maps, options.maps.terrain());
  const auto rows_to_plan = static_cast<std::size_t>(options.agents.value_or(0));
  AgentPaths plan;
  if (!options.plan.empty()) {
    if (options.density > 0)
      throw std::invalid_argument(
          "'density' cannot be used with 'plan', as it could block the agents");
    plan = load_agents(options.plan, cells, scenario);
    workload.other_files.emplace_back(options.plan);
  }
  // A plan is usually made for the first rows of a scenario, and those are then no queries.
  workload.obstacle_rows = rows_to_plan + count_matching_rows(plan, scenario);
  if (!scenario.queries.empty() && scenario.queries.size() <= workload.obstacle_rows) {
    fail_at(
        scenario.file, scenario.queries.back().line,
        std::format("there are too few rows: the scenario has {}, and {} agents and one query "
                    "need {}",
                    scenario.queries.size(), workload.obstacle_rows, workload.obstacle_rows + 1));
  }
  workload.map = std::make_unique<TimedMap>(std::move(cells), std::move(plan), rows_to_plan);
}

std::vector<MapSetting> timed_settings(const InputOptions& options, const Workload& workload) {
  const std::string plan = printable(std::filesystem::path(options.plan).filename().string());
  const std::int64_t requested = options.agents.value_or(0);
  const std::int64_t agents = static_cast<const TimedMap&>(*workload.map).get_planned_count();
  std::string heading = options.agents ? std::format("agents planned in order: {}", agents) : "";
  if (agents < requested) heading += std::format(" of {}", requested);
  return {{"agents", agents, heading},
          {"agents_requested", requested, ""},
          {"plan", plan, plan.empty() ? "" : "plan: " + plan}};
}

}  // namespace

const MapType& timed_maps() {
  static const MapType type{
      .name = "moving obstacles",
      .chosen_by = "--agents or --plan",
      .grid_type = GridType::timed,
      .oracle = "the oracle",
      .blocked_endpoint_message =
          "the start or the goal is a wall, or an agent is on the start at time 0",
      .waypoint_axes = 3,
      .fixed_moves = 4,
      .has_stated_costs = false,
      .is_chosen = has_moving_obstacles,
      .read_scenario = read_timed_scenario,
      .load = load_timed,
      .settings = timed_settings};
  return type;
}

}  // namespace bench

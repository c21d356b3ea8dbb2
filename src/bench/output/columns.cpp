#include "bench/output/columns.hpp"

#include <array>

#include "bench/measure/statistics.hpp"
#include "bench/support/printable.hpp"

namespace bench {

std::vector<std::string> counter_columns(const Run& run) {
  std::vector<std::string> names;
  for (const Results& results : run) {
    for (std::size_t row = 0; row < results.size(); ++row) {
      for (const auto& [name, value] : results[row].counters) {
        if (std::ranges::count(names, name) == 0) names.push_back(name);
      }
    }
  }
  std::erase_if(names, is_standard_counter);
  return names;
}

std::vector<std::pair<std::string_view, Value>> columns(const Results& results, std::size_t index,
                                                        const std::vector<std::string>& counters) {
  constexpr std::array kStatuses{"found", "no_path", "blocked_endpoint", "timeout"};
  const Options& options = results.options();
  const Query& query = results.query(index);
  const Row& row = results[index];
  const MapType& type = results.inputs().type();
  const Workload& workload = results.inputs().workloads()[query.map];
  const auto or_empty = [](const auto& value) { return value ? Value(*value) : Value(); };
  const auto count = [&](std::string_view name, auto which) {
    return std::pair(name, row.counts ? or_empty(std::optional<std::int64_t>(*row.counts.*which))
                                      : or_empty(value_of(row.counters, name)));
  };
  const auto time = [&](auto clock) { return median(results.times(index, clock)); };

  std::vector<std::pair<std::string_view, Value>> values{
      {"map", printable(workload.name)},
      {"query", static_cast<std::int64_t>(results.query_number(index))},
      {"alg", options.algorithms[results.algorithm(index)].name},
      {"density", options.inputs.density},
      {"seed", options.inputs.seed},
      {"start_x", query.start.x},
      {"start_y", query.start.y},
      {"goal_x", query.goal.x},
      {"goal_y", query.goal.y},
      {"status", kStatuses.at(static_cast<std::size_t>(row.path.status))},
      {"cost", row.path.found() ? Value(Length{row.path.length}) : Value()},
      count("expanded", &Counts::expanded),
      count("inserted", &Counts::inserted),
      count("scanned", &Counts::scanned),
      count("diagonal_steps", &Counts::diagonal_steps),
      {"time_ns", time(&Times::query)},
      {"update_ns", time(&Times::update)},
  };
  if (options.subopt) {
    values.emplace_back(count("subopt_expanded", &Counts::subopt_expanded));
    values.emplace_back(count("subopt_inserted", &Counts::subopt_inserted));
    values.emplace_back(count("subopt_propagated", &Counts::subopt_propagated));
  }
  if (options.paths) values.emplace_back("path", Waypoints{row.path.waypoints, &type});
  if (options.scenarios.size() > 1)
    values.emplace_back("scen", printable(results.inputs().scenario().file));
  values.emplace_back("moves", type.moves(options.inputs));
  if (options.subopt) values.emplace_back(count("rescanned", &Counts::rescanned));
  for (const MapSetting& setting : type.settings(options.inputs, workload))
    std::visit([&](const auto& value) { values.emplace_back(setting.column, value); },
               setting.value);
  if (type.axes > 2)
    values.insert(values.end(), {{"start_z", query.start.z}, {"goal_z", query.goal.z}});
  if (options.verify) values.emplace_back("cost_ratio", or_empty(row.ratio));
  values.emplace_back("domain", printable(results.domain()));
  values.emplace_back("inputs", workload.input_hashes);
  values.emplace_back("first_steps_ns", time(&Times::first_steps));
  // The report takes each column after this one for a counter.
  values.emplace_back("max_step_ns", time(&Times::max_step));
  for (const std::string& name : counters)
    values.emplace_back(name, or_empty(value_of(row.counters, name)));
  return values;
}

}  // namespace bench

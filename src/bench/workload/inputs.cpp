#include "bench/workload/inputs.hpp"

#include <algorithm>
#include <format>
#include <map>
#include <set>
#include <stdexcept>
#include <utility>

#include "bench/support/log.hpp"
#include "bench/support/text.hpp"
#include "bench/workload/input_hashes.hpp"
#include "bench/workload/map_lookup.hpp"

namespace bench {

MapCharacters MapOptions::terrain() const {
  const std::size_t both =
      lower_case(free_chars.value_or("")).find_first_of(lower_case(blocked_chars));
  if (both != std::string::npos) {
    throw std::invalid_argument(in_quotes(free_chars->substr(both, 1)) +
                                " is named as both free and blocked");
  }
  return MapCharacters(free_chars ? *free_chars : cjps::kDefaultFreeChars, blocked_chars);
}

Inputs::Inputs(const MapType& type, InputOptions options)
    : options_(std::move(options)), type_(type) {
  if (options_.scenario.empty()) {
    draw_queries();
    return;
  }
  if (options_.queries)
    throw std::invalid_argument("--queries takes the place of --scen; give one of them");
  scenario_ = type_.read_scenario(options_);
  std::vector<std::vector<std::size_t>> queries(std::max<std::size_t>(scenario_.maps.size(), 1));
  for (std::size_t number = 0; number < scenario_.queries.size(); ++number) {
    queries[scenario_.queries[number].map].push_back(number);
  }
  if (!scenario_.changes) {
    find_maps();
    for (std::size_t map = 0; map < queries.size(); ++map) {
      workloads_.push_back(load(map, std::move(queries[map])));
      finish_loading(workloads_.back());
    }
    return;
  }
  if (!options_.map.empty() || options_.density > 0) {
    fail_at(scenario_.file, 1,
            std::string("a dynamic scenario makes its map from patches; leave out ") +
                (options_.map.empty() ? "--density" : "--map"));
  }
  Workload& blank = workloads_.emplace_back();
  blank.file = scenario_.file;
  blank.name = blank.file.filename().string();
  blank.queries = std::move(queries[0]);
  type_.load(blank, scenario_, options_);
  blank.size = blank.map->size();
  blank.free_cells = blank.map->free_cells();
  finish_loading(blank);
}

std::deque<Inputs> Inputs::load_all(const MapType& type, InputOptions options,
                                    const std::vector<std::string>& scenarios) {
  std::deque<Inputs> all;
  if (scenarios.empty()) all.emplace_back(type, options);
  for (const std::string& scenario : scenarios) {
    if (std::ranges::count(scenarios, scenario) > 1) {
      throw std::invalid_argument("--scen: " + scenario + " is named twice");
    }
    options.scenario = scenario;
    all.emplace_back(type, options);
    if (type.is_large && scenarios.size() > 1) all.back().release_maps();
  }
  if (all.size() == 1) return all;

  std::map<std::filesystem::path, std::set<std::filesystem::path>> files;  // by name
  const auto actual = [](const Workload& map) {
    return std::filesystem::absolute(map.file).lexically_normal();
  };
  for (const Inputs& inputs : all) {
    for (const Workload& map : inputs.workloads_) files[map.file.filename()].insert(actual(map));
  }
  for (Inputs& inputs : all) {
    for (Workload& map : inputs.workloads_) {
      map.name = files[map.file.filename()].size() > 1
                     ? actual(map).lexically_proximate(std::filesystem::current_path())
                     : map.file.filename();
    }
  }
  return all;
}

// A pipe cannot be read again.
void Inputs::release_maps() {
  for (Workload& workload : workloads_) {
    if (std::filesystem::is_regular_file(workload.file)) workload.map.reset();
  }
}

std::shared_ptr<const Map> Inputs::map(std::size_t number) const {
  const Workload& first = workloads_[number];
  if (first.map) return first.map;
  Workload again = load(number, first.queries);
  if (again.free_cells != first.free_cells)
    throw cjps::InputError(first.file.string() + ": has changed during the run");
  finish_loading(again);
  return again.map;
}

void Inputs::draw_queries() {
  if (options_.map.empty() || !options_.queries) {
    throw std::invalid_argument("--scen is required, or else --map with --queries");
  }
  scenario_.file = options_.map;
  scenario_.moves = options_.rule();
  map_files_.emplace_back(options_.map);
  Workload workload = load(0, {});
  try {
    scenario_.queries = workload.map->random_queries(
        *options_.queries + static_cast<std::int64_t>(workload.obstacle_rows),
        static_cast<std::uint64_t>(options_.seed));
  } catch (const std::invalid_argument& error) {
    throw cjps::InputError(options_.map + ": " + error.what());
  }
  for (std::size_t number = 0; number < scenario_.queries.size(); ++number)
    workload.queries.push_back(number);
  workloads_.push_back(std::move(workload));
  finish_loading(workloads_.back());
}

void Inputs::find_maps() {
  if (scenario_.costs_cut_corners && scenario_.moves == Moves::eight) {
    warn(scenario_.file +
         ":1: the costs in this form of scenario allow corner cutting; ours do not, without "
         "--cut-corners");
  }
  if (options_.map.empty()) {
    for (std::size_t map = 0; map < scenario_.maps.size(); ++map) {
      map_files_.push_back(find_map(scenario_, map, options_.maps.folder));
    }
  } else if (scenario_.maps.size() == 1) {
    map_files_.emplace_back(options_.map);
  } else {
    const auto second =
        std::ranges::find_if(scenario_.queries, [](const Query& query) { return query.map == 1; });
    fail_at(scenario_.file, second->line,
            std::format("the rows name several maps ({}, {}); leave out --map to run each row on "
                        "its own",
                        in_quotes(scenario_.maps[0]), in_quotes(scenario_.maps[1])));
  }
}

std::string Inputs::name_of(std::size_t map) const {
  const std::filesystem::path name = map_files_[map].filename();
  const auto uses =
      std::ranges::count_if(map_files_, [&](const auto& file) { return file.filename() == name; });
  return uses > 1 ? scenario_.maps[map] : name.string();
}

std::string Inputs::domain() const {
  const std::string name =
      std::filesystem::absolute(scenario_.file).lexically_normal().parent_path().filename();
  return name.empty() ? "maps" : name;
}

std::vector<std::filesystem::path> Inputs::files() const {
  std::vector<std::filesystem::path> files;
  if (!options_.scenario.empty()) files.emplace_back(scenario_.file);
  files.insert(files.end(), map_files_.begin(), map_files_.end());
  for (const Workload& map : workloads_)
    files.insert(files.end(), map.other_files.begin(), map.other_files.end());
  if (scenario_.changes) files.emplace_back(scenario_.changes->patch_file);
  return files;
}

Workload Inputs::load(std::size_t map, std::vector<std::size_t> queries) const {
  Workload workload{name_of(map), map_files_[map], std::move(queries)};
  type_.load(workload, scenario_, options_);
  workload.size = workload.map->size();
  workload.free_cells = workload.map->free_cells();
  check_fit(workload, map);
  return workload;
}

void Inputs::finish_loading(Workload& workload) const {
  place_obstacles(workload);
  workload.map->finish_loading(scenario_);
  workload.input_hashes = hash_inputs(workload, scenario_, options_);
}

void Inputs::place_obstacles(Workload& workload) const {
  if (options_.density == 0) return;
  std::vector<Query> spared;
  for (const std::size_t number : workload.queries) spared.push_back(scenario_.queries[number]);
  try {
    workload.obstacles = workload.map->add_obstacles(spared, options_.density,
                                                     static_cast<std::uint64_t>(options_.seed));
  } catch (const std::invalid_argument& error) {
    throw cjps::InputError(workload.file.string() + ": " + error.what());
  }
}

void Inputs::check_fit(const Workload& workload, std::size_t map) const {
  const Place extent = workload.size;
  const Point size = extent;
  const std::string actual = map_files_[map].string() + " is " + type_.size_text(extent);
  const Query* first_swapped = nullptr;
  for (const std::size_t number : workload.queries) {
    const Query& query = scenario_.queries[number];
    const cjps::Point stated = query.map_size.value_or(size);
    const auto both_sizes = [&] {
      if (!query.map_size) return std::string(actual);
      return std::format("the row is for a map of {} x {}, and {}", stated.x, stated.y, actual);
    };
    if (stated != size) {
      if (stated != cjps::Point{size.y, size.x}) fail_at(scenario_.file, query.line, both_sizes());
      if (first_swapped == nullptr) first_swapped = &query;
    }
    for (const auto& [what, p] : {std::pair("start", query.start), std::pair("goal", query.goal)}) {
      if (std::min({p.x, p.y, p.z}) >= 0 && p.x < size.x && p.y < size.y && p.z < extent.z)
        continue;
      fail_at(
          scenario_.file, query.line,
          std::format("the {} {} is outside the map: {}", what, type_.point_text(p), both_sizes()));
    }
  }
  if (first_swapped != nullptr) {
    warn(std::format("{}:{}: width and height are swapped: {}", scenario_.file, first_swapped->line,
                     actual));
  }
}

Instance Inputs::instance() const {
  if (scenario_.changes || workloads_.size() > 1) {
    fail_at(scenario_.file, 1,
            std::string("this command needs one fixed map, and the scenario ") +
                (scenario_.changes ? "is dynamic" : "names several"));
  }
  if (workloads_.front().map->cells() == nullptr) type_.require_uniform("this command");
  return {*workloads_.front().map->cells(), scenario_.queries, scenario_.moves};
}

}  // namespace bench

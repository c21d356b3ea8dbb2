#pragma once

// The interface between a type of map and the rest of the harness, which deals only in queries,
// statuses, lengths and counts. The types themselves are in bench/map_types.

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "bench/workload/engine_adapter.hpp"
#include "bench/workload/input_options.hpp"

namespace bench {

/// Checks answers and counts work, for one thread.
class Validator {
 public:
  virtual ~Validator() = default;

  /// The length by the oracle. Both ends must be free.
  virtual std::optional<double> optimum(const Query& query) = 0;
  /// Follows a path cell by cell.
  virtual WalkResult walk(const Query& query, std::span<const Place> waypoints) const = 0;
  /// Runs each engine that is not null under an observer, and returns their counts.
  virtual std::vector<Counts> count(const Query& query,
                                    std::span<EngineAdapter* const> engines) = 0;
};

/// A map that is ready to be searched.
class SearchSpace {
 public:
  virtual ~SearchSpace() = default;

  virtual bool has_free_ends(const Query& query) const = 0;
  virtual std::unique_ptr<EngineAdapter> engine(const Algorithm& algorithm,
                                                InstructionSet scanner) const = 0;
  virtual std::unique_ptr<Validator> validator(bool subopt) const = 0;
  /// Only the types that read changing maps override this.
  virtual void apply(const Changes& /*changes*/, const Update& /*update*/) {}
  /// The walls, if the map lies in the plane.
  virtual const cjps::Grid* walls() const { return nullptr; }
};

/// A map as it was read.
class Map {
 public:
  virtual ~Map() = default;

  /// In the plane, z is 1.
  virtual Place size() const = 0;
  virtual std::int64_t free_cells() const = 0;
  virtual std::unique_ptr<SearchSpace> space(const Scenario& scenario) const = 0;

  // These call the functions of obstacles.hpp and random_queries.hpp.
  virtual std::int64_t add_obstacles(std::span<const Query> spared, double density,
                                     std::uint64_t seed) = 0;
  virtual std::vector<Query> random_queries(std::int64_t count, std::uint64_t seed) const = 0;

  /// Adds what depends on the random obstacles, once those are in place.
  virtual void finish_loading(const Scenario& /*scenario*/) {}

  /// The free cells, if the map lies in the plane.
  virtual const Bitmap* cells() const { return nullptr; }
  /// Adds what this type has beyond free cells to a changing map that was made from them.
  virtual void complete(Scenario& /*changing*/) const {}
};

/// One map, with its obstacles, and the scenario's queries on it.
struct Workload {
  std::string name;                       // for results: the same for one file, and only for that
  std::filesystem::path file;             // of the map, or of a dynamic scenario
  std::vector<std::size_t> queries = {};  // their numbers, ascending
  std::shared_ptr<Map> map = {};          // null if it has been released to save memory
  Place size = {};
  std::int64_t free_cells = 0;                          // before obstacles or patches
  std::int64_t obstacles = 0;                           // added
  std::map<std::size_t, char> blocked_letters = {};     // by query: under a blocked endpoint
  std::vector<std::filesystem::path> other_files = {};  // that were read for it
  std::string input_hashes = {};                        // the column `inputs`
  std::size_t obstacle_rows =
      0;  // the scenario's first rows may describe obstacles, and not queries
};

/// An option that only some types of map have, as the results record it.
struct MapSetting {
  std::string_view column;
  std::variant<std::int64_t, std::string> value;
  std::string heading;  // a line above the summary table, or empty
};

/// A row of the table in bench/map_types.
struct MapType {
  /// The coordinates that this type's waypoints have.
  std::vector<int> coordinates(Place place) const;
  /// For messages: "(1, 2)" and "1 x 2".
  std::string point_text(Place place) const;
  std::string size_text(Place size) const;
  int moves(const InputOptions& options) const {
    return fixed_moves > 0 ? fixed_moves : static_cast<int>(options.moves);
  }
  /// Only uniform maps have plug-ins, traces, and commands that write maps. For another type this
  /// throws std::invalid_argument, which says what does run.
  void require_uniform(const std::string& what) const;

  std::string_view name;       // as in "cannot run on ..."
  std::string_view chosen_by;  // the options or files that select this type
  GridType grid_type;
  std::string_view default_algorithm = bench::default_algorithm(grid_type).name;
  std::string_view oracle = "Dijkstra";  // for messages
  std::string_view blocked_endpoint_message = "the start or the goal is a blocked cell";
  std::size_t axes = 2;
  std::size_t waypoint_axes = axes;  // one more if a waypoint has a time
  int fixed_moves = 0;               // if --moves does not choose them
  double accuracy = 0;               // the fraction by which a length may differ from the optimum
  bool has_subopt = true;
  bool has_stated_costs = true;
  bool is_large = false;  // so a run holds one map at a time

  /// True if the options select this type. Throws std::invalid_argument if some cannot apply.
  bool (*is_chosen)(const InputOptions& options);
  Scenario (*read_scenario)(const InputOptions& options);
  /// Fills in the map of a workload. A changing map is all free at first.
  void (*load)(Workload& workload, const Scenario& scenario, const InputOptions& options);
  std::vector<MapSetting> (*settings)(const InputOptions& options, const Workload& workload) =
      [](const InputOptions&, const Workload&) { return std::vector<MapSetting>(); };
};

}  // namespace bench

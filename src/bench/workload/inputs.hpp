#pragma once

#include <cstddef>
#include <deque>
#include <filesystem>
#include <string>
#include <vector>

#include "bench/workload/instance.hpp"
#include "bench/workload/map_type.hpp"

namespace bench {

/// A scenario and its maps. All are read at once, so that a fault in the last does not cost the
/// work done on the others. Throws InputError.
class Inputs {
 public:
  Inputs(const MapType& type, InputOptions options);

  const MapType& type() const { return type_; }
  const Scenario& scenario() const { return scenario_; }
  /// In the order of Query::map.
  const std::vector<Workload>& workloads() const { return workloads_; }
  /// Reads the map again if it has been released.
  std::shared_ptr<const Map> map(std::size_t number) const;
  /// The default name of the domain: that of the scenario's folder.
  std::string domain() const;
  /// Every file that is read.
  std::vector<std::filesystem::path> files() const;

  /// For a command that needs the scenario to be of one map in the plane that does not change.
  Instance instance() const;

  /// Loads several scenarios with the same other options. None is ever moved.
  static std::deque<Inputs> load_all(const MapType& type, InputOptions options,
                                     const std::vector<std::string>& scenarios);

 private:
  void release_maps();
  void draw_queries();
  void finish_loading(Workload& workload) const;
  void place_obstacles(Workload& workload) const;
  void find_maps();
  std::string name_of(std::size_t map) const;
  Workload load(std::size_t map, std::vector<std::size_t> queries) const;
  void check_fit(const Workload& workload, std::size_t map) const;

  InputOptions options_;
  const MapType& type_;
  Scenario scenario_;
  std::vector<std::filesystem::path> map_files_;
  std::vector<Workload> workloads_;
};

}  // namespace bench

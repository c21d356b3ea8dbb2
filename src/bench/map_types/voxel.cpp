// Maps in three dimensions.

#include <array>
#include <stdexcept>
#include <utility>

#include "bench/map_types/map_types.hpp"
#include "bench/map_types/scan_coverage.hpp"
#include "bench/map_types/walk.hpp"
#include "bench/workload/cells.hpp"
#include "bench/workload/obstacles.hpp"
#include "bench/workload/random_queries.hpp"
#include "bench/workload/voxel_files.hpp"
#include "cjps/voxel/load_voxels.hpp"

namespace bench {
namespace {

using cjps::Voxel;

// Adds up the work of both halves of a bidirectional search.
class VoxelCounter final : public Observer {
 public:
  VoxelCounter(const VoxelGrid& grid, bool subopt)
      : halves_{Half(grid), Half(grid)}, subopt_(subopt) {}

  void begin_query(Voxel start, Voxel goal) {
    halves_[0].source = start;
    halves_[1].source = goal;
    if (!subopt_) return;
    halves_[0].truth.begin(start, goal);
    halves_[1].truth.begin(goal, start);
  }

  Counts count(const Query& query, EngineAdapter& engine) {
    counts_ = {.subopt_inserted = std::nullopt, .subopt_propagated = std::nullopt};
    for (Half& half : halves_) {
      half.inserted.clear();
      half.scanned.clear();
    }
    switched(false);
    engine.find(query, this);
    return counts_;
  }

 private:
  struct Half {
    explicit Half(const VoxelGrid& grid)
        : inserted(size_of(grid)), scanned(size_of(grid)), truth(grid) {}

    ScanCoverage inserted;
    ScanCoverage scanned;
    voxel::AStar<true> truth;
    Voxel source;
  };

  void switched(bool to_backward) override { half_ = &halves_[to_backward ? 1 : 0]; }
  void generated(const NodeInfo& node) override {
    if (!half_->inserted.was_at(node.at)) ++counts_.inserted;
  }
  void expanded(const NodeInfo& node) override {
    ++counts_.expanded;
    const auto at = static_cast<Voxel>(node.at);
    if (subopt_ && node.g > voxel::open_cost(half_->source, at) && half_->truth.beats(at, node.g))
      ++counts_.subopt_expanded;
  }
  void scanned(Place from, Place step, int voxels) override {
    if (subopt_) counts_.rescanned += half_->scanned.pass(from, step, voxels);
    counts_.scanned += voxels;
  }
  void stepped_diagonally(Place /*to*/) override { ++counts_.diagonal_steps; }

  std::array<Half, 2> halves_;
  Half* half_ = nullptr;
  bool subopt_;
  Counts counts_;
};

class VoxelValidator final : public Validator {
 public:
  VoxelValidator(const VoxelGrid& grid, bool subopt)
      : walker_{size_of(grid), [&grid](Place p) { return is_free(grid, p); }, Moves::eight, true},
        counter_(grid, subopt),
        guesser_(default_algorithm(GridType::voxels).make(grid, {})),
        oracle_(algorithm_named("dijkstra", GridType::voxels).make(grid, {})) {}

  // Without a bound, the oracle would fill most of the map. A wrong guess costs only time.
  std::optional<double> optimum(const Query& query) override {
    const auto start = static_cast<Voxel>(query.start);
    const auto goal = static_cast<Voxel>(query.goal);
    cjps::VoxelPath path;
    guesser_->find(start, goal, path);
    SearchBudget bound{{path.cost}};
    if (path.found()) oracle_->find({start, goal, bound, path});
    if (!path.found()) oracle_->find(start, goal, path);
    return path.found() ? std::optional(path.length()) : std::nullopt;
  }

  WalkResult walk(const Query& query, std::span<const Place> waypoints) const override {
    return walker_.walk(query, waypoints);
  }

  std::vector<Counts> count(const Query& query, std::span<EngineAdapter* const> engines) override {
    counter_.begin_query(static_cast<Voxel>(query.start), static_cast<Voxel>(query.goal));
    std::vector<Counts> counts;
    for (EngineAdapter* const engine : engines)
      counts.push_back(engine != nullptr ? counter_.count(query, *engine) : Counts());
    return counts;
  }

 private:
  Walker walker_;
  VoxelCounter counter_;
  std::unique_ptr<EngineOf<Voxel>> guesser_;
  std::unique_ptr<EngineOf<Voxel>> oracle_;
};

struct VoxelSpace final : SearchSpace {
  explicit VoxelSpace(const VoxelGrid& grid) : grid(grid) {}

  bool has_free_ends(const Query& query) const override {
    return is_free(grid, query.start) && is_free(grid, query.goal);
  }
  std::unique_ptr<EngineAdapter> engine(const Algorithm& algorithm,
                                        InstructionSet scanner) const override {
    return adapt(algorithm.make(grid, scanner));
  }
  std::unique_ptr<Validator> validator(bool subopt) const override {
    return std::make_unique<VoxelValidator>(grid, subopt);
  }

  const VoxelGrid& grid;
};

class VoxelMap final : public Map {
 public:
  explicit VoxelMap(VoxelGrid grid) : grid_(std::move(grid)) {}

  Place size() const override { return size_of(grid_); }
  std::int64_t free_cells() const override { return count_free_cells(grid_); }
  std::unique_ptr<SearchSpace> space(const Scenario& /*scenario*/) const override {
    return std::make_unique<VoxelSpace>(grid_);
  }
  std::int64_t add_obstacles(std::span<const Query> spared, double density,
                             std::uint64_t seed) override {
    return bench::add_obstacles(grid_, spared, density, seed);
  }
  std::vector<Query> random_queries(std::int64_t count, std::uint64_t seed) const override {
    return bench::random_queries(grid_, count, seed);
  }

 private:
  VoxelGrid grid_;
};

bool has_voxels(const InputOptions& options) {
  if (!is_voxel_file(options.map) && !is_voxel_file(options.scenario)) return false;
  const std::string misfit = !options.maps.costs.empty()       ? "costs"
                             : options.cut_corners             ? "cut-corners"
                             : options.maps.free_chars         ? "free-chars"
                             : options.maps.names_characters() ? "blocked-chars"
                             : options.planar_options.empty()  ? ""
                                                               : *options.planar_options.begin();
  if (misfit.empty()) return true;
  throw std::invalid_argument(
      in_quotes(misfit) +
      " does not apply to voxels, which are free or blocked, with 26 moves and one scanner. What "
      "does: alg, queries, density, verify, checkopt, subopt and paths");
}

Scenario load_voxel_scenario(const InputOptions& options) {
  TextReader reader(options.scenario);
  return read_voxel_scenario(reader);
}

void load_voxel_map(Workload& workload, const Scenario& /*scenario*/,
                    const InputOptions& /*options*/) {
  workload.map = std::make_unique<VoxelMap>(cjps::load_voxels(workload.file));
}

}  // namespace

const MapType& voxel_maps() {
  static const MapType type{.name = "voxels",
                            .chosen_by = "a .3dmap or .3dscen file",
                            .grid_type = GridType::voxels,
                            .axes = 3,
                            .fixed_moves = 26,
                            .is_large = true,
                            .is_chosen = has_voxels,
                            .read_scenario = load_voxel_scenario,
                            .load = load_voxel_map};
  return type;
}

}  // namespace bench

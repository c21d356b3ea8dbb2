#include "cjps/search/algorithms.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "cjps/io/text.hpp"
#include "cjps/search/baselines/astar.hpp"
#include "cjps/search/baselines/dijkstra.hpp"
#include "cjps/search/baselines/weighted_astar.hpp"
#include "cjps/search/jps/jps_engine.hpp"
#include "cjps/search/lazy/lazy_engine.hpp"
#include "cjps/search/tiles/tile_engine.hpp"
#include "cjps/timed/bitboard_search.hpp"
#include "cjps/timed/jpst.hpp"
#include "cjps/timed/oracle.hpp"
#include "cjps/voxel/astar.hpp"
#include "cjps/voxel/bidirectional.hpp"

namespace cjps::detail {
namespace {

// The npm package has no voxels, and leaves their code out.
template <class Class>
constexpr AnyFactory kOnVoxels = kIsWebAssembly ? Factory<VoxelGrid, Voxel>() : kFactoryOf<Class>;

// The library, the program, its help, the bindings and the tests all read this table.
constexpr std::array kAlgorithms{
    Algorithm{"jps", jps_engine<false, Labels::none>, 0, "jps2"},
    Algorithm{"jps-g", jps_engine<false, Labels::diagonal_caching>, kNeedsEightMoves},
    Algorithm{"jps-b", jps_engine<false, Labels::backwards_scanning>, kNeedsEightMoves},
    Algorithm{"cjps", jps_engine<true, Labels::none>, 0, "jps2-prune2"},
    Algorithm{"cjps-g", jps_engine<true, Labels::diagonal_caching>, kNeedsEightMoves},
    Algorithm{"cjps-b", jps_engine<true, Labels::backwards_scanning>, kNeedsEightMoves},
    Algorithm{"cjps-lazy", lazy_engine, kIsDefault | kLearns},
    Algorithm{"cjps-lm", engine_with_an_index, kHasIndex | kLearns},
    Algorithm{"astar", kFactoryOf<AStar>},
    Algorithm{"dijkstra", kFactoryOf<Dijkstra>},

    Algorithm{"tiles", kFactoryOf<TileEngine, WeightedGrid>, kIsDefault},
    Algorithm{"astar", kFactoryOf<WeightedAStar, WeightedGrid>},
    Algorithm{"dijkstra", kFactoryOf<WeightedDijkstra, WeightedGrid>},

    Algorithm{"jps", kOnVoxels<voxel::Bidirectional<voxel::Unconstrained>>, kIsDefault},
    Algorithm{"cjps", kOnVoxels<voxel::Bidirectional<voxel::Constraint>>},
    Algorithm{"astar", kOnVoxels<voxel::AStar<true>>},
    Algorithm{"dijkstra", kOnVoxels<voxel::AStar<false>>},

    Algorithm{"bitboard", kFactoryOf<timed::BitboardSearch>, kIsDefault},
    Algorithm{"sipp", kFactoryOf<timed::Sipp>},
    Algorithm{"jpst", kFactoryOf<timed::Jpst>},
    Algorithm{"cjpst", kFactoryOf<timed::ConstrainedJpst>},
    Algorithm{"bfs", kFactoryOf<timed::Oracle>},
};

}  // namespace

void Algorithm::require(Moves moves) const {
  if (checked(moves, grid_type() == GridType::weighted) == Moves::eight || !has(kNeedsEightMoves))
    return;
  throw std::invalid_argument(in_quotes(name) + " needs eight moves; with four there are: " +
                              algorithm_list(grid_type(), kNeedsEightMoves));
}

std::span<const Algorithm> algorithms() { return kAlgorithms; }

const Algorithm& algorithm_named(std::string_view name, GridType type) {
  for (const Algorithm& row : kAlgorithms) {
    if (row.grid_type() == type && !name.empty() && (name == row.name || name == row.alias))
      return row;
  }
  if (type == GridType::uniform) {
    throw std::invalid_argument("unknown algorithm " + in_quotes(name) +
                                "; known: " + algorithm_list(type));
  }
  constexpr std::array kMapNames{"", "weights, or cut corners", "voxels", "moving obstacles"};
  throw std::invalid_argument(in_quotes(name) + " does not run on " +
                              kMapNames.at(static_cast<std::size_t>(type)) +
                              "; these do: " + algorithm_list(type));
}

const Algorithm& default_algorithm(GridType type) {
  return *std::ranges::find_if(kAlgorithms, [&](const Algorithm& row) {
    return row.grid_type() == type && row.has(kIsDefault);
  });
}

std::string algorithm_list(GridType type, unsigned without) {
  std::string names;
  for (const Algorithm& row : kAlgorithms) {
    if (row.grid_type() == type && (row.properties & without) == 0)
      names.append(names.empty() ? "" : ", ").append(row.name);
  }
  return names;
}

}  // namespace cjps::detail

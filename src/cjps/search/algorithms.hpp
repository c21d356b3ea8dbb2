#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <variant>

#include "cjps/grid/weighted_grid.hpp"
#include "cjps/platform/instruction_set.hpp"
#include "cjps/search/core/engine.hpp"
#include "cjps/timed/query.hpp"

namespace cjps::detail {

/// Makes an engine for one type of map.
template <class Map, class P>
using Factory = std::unique_ptr<EngineOf<P>> (*)(const Map& map, Moves moves, InstructionSet set);
using AnyFactory = std::variant<Factory<Grid, Point>, Factory<WeightedGrid, Point>,
                                Factory<VoxelGrid, Voxel>, Factory<timed::Obstacles, TimedPoint>>;

/// The types of map, in the order of AnyFactory.
enum class GridType { uniform, weighted, voxels, timed };

/// The type of a query's start.
template <class Map>
struct StartOn {
  using Type = Point;
};
template <>
struct StartOn<VoxelGrid> {
  using Type = Voxel;
};
template <>
struct StartOn<timed::Obstacles> {
  using Type = TimedPoint;
};

enum AlgorithmProperty : unsigned {
  kIsDefault = 1,  // for its type of map
  kNeedsEightMoves = 2,
  kHasIndex = 4,  // so set-up takes time, and a query's work may depend on earlier queries
  kLearns = 8,    // a query may be faster because of earlier ones
};

/// A row of the table of algorithms: one algorithm on one type of map.
struct Algorithm {
  GridType grid_type() const { return static_cast<GridType>(factory.index()); }
  bool has(AlgorithmProperty property) const { return (properties & property) != 0; }

  /// Throws std::invalid_argument, with the algorithms that do, unless this supports the rule.
  void require(Moves moves) const;

  template <class Map>
  auto make(const Map& map, InstructionSet set, Moves moves = Moves::eight) const {
    require(moves);
    using P = StartOn<Map>::Type;
    return std::get<Factory<Map, P>>(factory)(map, moves, set);
  }

  std::string_view name;
  AnyFactory factory;
  unsigned properties = 0;
  std::string_view alias = {};  // warthog's name for it
};

/// The whole table.
std::span<const Algorithm> algorithms();

/// Finds a name or an alias. Throws std::invalid_argument, with the names that there are.
const Algorithm& algorithm_named(std::string_view name, GridType type = GridType::uniform);
const Algorithm& default_algorithm(GridType type);

/// The names for a type of map, for messages. Algorithms with the given property are left out.
std::string algorithm_list(GridType type, unsigned without = 0);

/// The factory for an engine class, whose constructor takes as many of the arguments as it needs.
template <class Class, class Map = Class::Map>
constexpr AnyFactory kFactoryOf =
    +[](const Map& map, Moves moves,
        InstructionSet set) -> decltype(std::declval<Class>().share_index()) {
  if constexpr (std::is_constructible_v<Class, const Map&, Moves, InstructionSet>) {
    return std::make_unique<Class>(map, moves, set);
  } else if constexpr (std::is_constructible_v<Class, const Map&, Moves>) {
    return std::make_unique<Class>(map, moves);
  } else {
    return std::make_unique<Class>(map);
  }
};

}  // namespace cjps::detail

// JPS and CJPS in any order of expansion, as docs/proof.md claims, and the forms of the recursion.

#include <gtest/gtest.h>

#include <iostream>
#include <random>
#include <tuple>
#include <utility>

#include "checks.hpp"
#include "cjps/search/baselines/dijkstra.hpp"
#include "cjps/search/core/best_first.hpp"
#include "cjps/search/jps/dispatch.hpp"
#include "cjps/search/jps/jps.hpp"
#include "random_maps.hpp"

namespace {

using namespace cjps;
using namespace cjps::detail;

// Best-first search under a random admissible h, with random ties. A better g opens a cell again.
class RandomOrder {
 public:
  // In `anything`, nodes come in no order at all, and the goal last.
  enum Order { zero, octile_only, perfect, all_or_nothing, any_share, anything, kOrders };

  RandomOrder(Dijkstra& from_goal, std::uint64_t seed)
      : from_goal_(from_goal), random_(static_cast<std::uint32_t>(seed)) {}

  void begin(const Node& start, Cell goal, Unobserved& unobserved) {
    order_ = static_cast<Order>(random_() % kOrders);
    goal_ = goal;
    table_.clear();
    open_.clear();
    generate(start, kNoNode, unobserved);
  }

  NodeId next(const Request& query, Unobserved& /*unobserved*/) {
    while (!open_.empty()) {
      std::iter_swap(std::ranges::min_element(open_), open_.end() - 1);
      const NodeId id = std::get<2>(open_.back());
      open_.pop_back();
      if (table_[id].g == kInfinity) continue;
      if (table_[id].cell != goal_) return id;
      query.path.cost = table_[id].g;
      break;
    }
    return kNoNode;
  }

  void generate(const Node& node, NodeId worse, Unobserved& /*unobserved*/) {
    const Cost f = order_ != anything ? node.g + h(node.cell.point()) : node.cell == goal_ ? 1 : 0;
    open_.emplace_back(f, random_(), table_.add(node, worse));
  }

  void keep_tie(const Node& tie, NodeId known, Unobserved& unobserved) {
    merge_tie(*this, tie, known, unobserved);
  }

  NodeTable& table() { return table_; }
  Cell goal() const { return goal_; }

 private:
  Cost h(Point p) {
    const Cost truth = from_goal_.distance_to(p).value();
    if (order_ == octile_only) return octile(p, goal_.point());
    if (order_ == all_or_nothing) return random_() % 2 == 0 ? truth : 0;
    if (order_ == any_share) return truth / 64 * static_cast<Cost>(random_() % 65);
    return order_ == perfect ? truth : 0;
  }

  Dijkstra& from_goal_;
  std::minstd_rand random_;
  Order order_ = zero;
  Cell goal_;
  NodeTable table_;
  std::vector<std::tuple<Cost, std::uint64_t, NodeId>> open_;
};

// Small, with lone obstacles on a lattice or in mirror image, so that many routes tie.
Grid map_with_ties(test::RandomMaps& maps) {
  const int width = 6 + maps.below(15);
  Grid grid(width, maps.below(2) == 0 ? width : 6 + maps.below(15));
  const int pitch = 1 + maps.below(3);
  const int mirrors = maps.below(4);
  for (int obstacles = 2 + maps.below(grid.width() * grid.height() / 7); obstacles > 0;
       --obstacles) {
    Point p = maps.point(grid);
    p = {p.x - p.x % pitch, p.y - p.y % pitch};
    grid.set_free(p, false);
    if (mirrors % 2 == 1 && grid.contains({p.y, p.x})) grid.set_free({p.y, p.x}, false);
    if (mirrors / 2 == 1) grid.set_free({grid.width() - 1 - p.x, p.y}, false);
  }
  return grid;
}

template <Labels kLabels, Moves kMoves = Moves::eight>
Cost cost_in_random_order(const Grid& grid, RandomOrder& order, Point start, Point goal) {
  Path path;
  SearchBudget unlimited;
  Unobserved unobserved;
  jump_point_search<Variant{true, kLabels != Labels::none, kMoves}, StepByStep<scan_east>>(
      grid, order, {start, goal, unlimited, path}, unobserved, kLabels);
  return path.cost;
}

// Returns the number of queries, all of which have a path.
std::int64_t search_in_random_orders(test::RandomMaps& maps, Moves moves) {
  constexpr std::array kVariants{cost_in_random_order<Labels::none>,
                                 cost_in_random_order<Labels::none>,
                                 cost_in_random_order<Labels::diagonal_caching>,
                                 cost_in_random_order<Labels::backwards_scanning>};
  const Grid grid = map_with_ties(maps);
  Dijkstra from_goal(grid, moves);
  RandomOrder order(from_goal, 1 + static_cast<std::uint64_t>(maps.below(1 << 30)));
  std::int64_t queries = 0;
  for (int goals = 0; goals < 8; ++goals) {
    const Point goal = maps.point(grid);
    if (!grid.is_free(goal)) continue;
    from_goal.start_from(goal);
    for (std::size_t n = 0; n < 32; ++n) {
      const Point start = maps.point(grid);
      const auto truth = from_goal.distance_to(start);
      if (!truth) continue;
      ++queries;
      const auto search = moves == Moves::four ? cost_in_random_order<Labels::none, Moves::four>
                                               : kVariants[n % kVariants.size()];
      EXPECT_EQ(search(grid, order, start, goal), *truth) << test::describe(grid, start, goal);
    }
  }
  return queries;
}

TEST(DifferentialOrders, AnyOrderOfExpansionMatchesDijkstra) {
  test::RandomMaps maps(test::get_seed());
  const std::int64_t target_count = 10 * test::get_query_count();
  std::int64_t queries = 0;
  while (queries < target_count && !HasFailure())
    queries += search_in_random_orders(maps, Moves::eight);
  std::cout << queries << " in random orders\n";
  for (queries = 0; queries < target_count / 2 && !HasFailure();)
    queries += search_in_random_orders(maps, Moves::four);
}

// Notes each node as it is generated.
template <Moves kMoves>
struct Recording : BestFirst<kMoves> {
  using BestFirst<kMoves>::BestFirst;

  void generate(const Node& node, NodeId worse, auto& observer) {
    nodes.emplace_back(node.cell.id(), node.g, node.parent, node.quadrants);
    BestFirst<kMoves>::generate(node, worse, observer);
  }

  std::vector<std::tuple<std::uint32_t, Cost, NodeId, unsigned>> nodes;
};

template <bool kConstrained, Labels kLabels, Moves kMoves = Moves::eight>
void expect_the_same_nodes() {
  static constexpr Variant kVariant{kConstrained, kLabels != Labels::none, kMoves};
  test::RandomMaps maps(13);
  std::size_t nodes = 0;
  for (int map = 0; map < 150; ++map) {
    Grid grid = maps.next();
    const Point start = maps.point(grid);
    grid.set_free(start, true);
    std::vector<Point> goals(8);
    for (Point& goal : goals) grid.set_free(goal = maps.point(grid), true);
    Recording<kVariant.moves> search(grid);
    const auto generated = [&](InstructionSet set) {
      SearchBudget unlimited;
      for (const Point goal : goals) {
        Path path;
        with_recursion<true>(set, nullptr,
                             [&]<class Form>(Form, auto, auto& observer) CJPS_INLINE_LAMBDA {
                               jump_point_search<kVariant, Form>(
                                   grid, search, {start, goal, unlimited, path}, observer, kLabels);
                             });
      }
      return std::exchange(search.nodes, {});
    };
    const auto plain = generated(InstructionSet::paper);
    for (const InstructionSet set : instruction_sets()) {
      ASSERT_EQ(generated(set), plain) << name_of(set) << test::describe(grid, start, goals[0]);
    }
    nodes += plain.size();
  }
  EXPECT_GT(nodes, 10'000);
}

TEST(Recursion, BothFormsGenerateTheSameNodesInTheSameOrder) {
  expect_the_same_nodes<true, Labels::none, Moves::four>();
  expect_the_same_nodes<false, Labels::none>();
  expect_the_same_nodes<false, Labels::diagonal_caching>();
  expect_the_same_nodes<false, Labels::backwards_scanning>();
  expect_the_same_nodes<true, Labels::none>();
  expect_the_same_nodes<true, Labels::diagonal_caching>();
  expect_the_same_nodes<true, Labels::backwards_scanning>();
}

}  // namespace

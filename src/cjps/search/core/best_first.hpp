#pragma once

#include "cjps/grid/cell.hpp"
#include "cjps/grid/cost.hpp"
#include "cjps/grid/grid.hpp"
#include "cjps/grid/path.hpp"
#include "cjps/platform/compiler.hpp"
#include "cjps/search/core/engine.hpp"
#include "cjps/search/core/node_table.hpp"
#include "cjps/search/core/observer.hpp"
#include "cjps/search/core/open_list.hpp"
#include "cjps/search/core/trace_back.hpp"

namespace cjps::detail {

/// With four moves, routes that tie may arrive from different sides, and neither can be dropped:
/// each has its own successors. Those join a node that is still open, or else get a new one.
CJPS_INLINE inline void merge_tie(auto& search, Node tie, NodeId known, auto& observer) {
  Node& earlier = search.table()[known];
  if (earlier.g == tie.g) {
    tie.expanded = earlier.expanded;
    tie.quadrants &= static_cast<std::uint16_t>(~earlier.expanded);
    if ((earlier.quadrants & ~earlier.expanded) != 0) {
      earlier.quadrants |= tie.quadrants;
      return;
    }
    known = kNoNode;  // it stays, as others' parent
  }
  if (tie.quadrants != 0) search.generate(tie, known, observer);
}

/// The best-first search that A* and JPS share, with the heuristic open_cost. The caller
/// generates the successors.
template <Moves kMoves = Moves::eight>
class BestFirst {
 public:
  explicit BestFirst(const Grid& grid)
      : grid_(grid), open_(grid, kMoves), table_(first_nodes(grid)) {}

  template <class AnyObserver>
  void begin(const Node& start, Cell goal, AnyObserver& observer) {
    goal_ = goal;
    end();  // does nothing, unless the last search ran out of memory
    collect_at_ = first_collection();
    open_.start_at(h_of(start.cell));
    generate(start, kNoNode, observer);
  }

  /// The next node to expand. Ends the search with kNoNode, and with the path if there is one.
  template <class AnyObserver>
  CJPS_INLINE NodeId next(const Request& query, AnyObserver& observer) {
    if (table_.size() >= collect_at_) [[unlikely]] {
      collect_garbage();
    }
    while (!open_.empty()) {
      const NodeId id = open_.pop();
      const Node& node = table_[id];
      if (node.g == kInfinity) continue;  // a better route was found while it waited
      if (!query.budget.take(open_.last_f(id), query.path.status)) break;
      query.budget.poller.add(kWorkPerNode);
      if constexpr (kObserved<AnyObserver>)
        observer.expanded(info_of(table_, node, h_of(node.cell)));
      if (node.cell != goal_) return id;
      trace_back<kMoves>(grid_, table_, id, query.path);
      break;
    }
    end();
    return kNoNode;
  }

  /// Each search clears up after itself, so that a short one never pays for a long one.
  CJPS_NOINLINE void end() {
    table_.clear();
    open_.clear();
  }

  /// Opens a node in place of `worse`. That one is never closed, because f never falls.
  template <class AnyObserver>
  CJPS_INLINE void generate(const Node& node, NodeId worse, AnyObserver& observer) {
    const Cost h = h_of(node.cell);
    open_.push(table_.add(node, worse), node.g + h, h);
    if constexpr (kObserved<AnyObserver>) observer.generated(info_of(table_, node, h));
  }

  CJPS_INLINE void keep_tie(const Node& tie, NodeId known, auto& observer) {
    merge_tie(*this, tie, known, observer);
  }

  /// Opens a node unless its cell has been reached at least as cheaply.
  template <class AnyObserver>
  void relax(const Node& node, AnyObserver& observer) {
    const NodeId known = table_.find(node.cell);
    if (node.g < table_[known].g) generate(node, known, observer);
  }

  Cost h_of(Cell cell) const { return open_cost(cell.point(), goal_.point(), kMoves); }
  NodeTable& table() { return table_; }
  Cell goal() const { return goal_; }

 private:
  // Among obstacles that stand in rows, JPS improves the same cells so often that the replaced
  // nodes would take cubic memory. No ordinary search makes as many nodes as this.
  NodeId first_collection() const {
    return static_cast<NodeId>(std::max(grid_.width() * grid_.height() / 2, 1 << 18));
  }

  CJPS_NOINLINE void collect_garbage() {
    constexpr NodeId kNodesPerCurrent = 2;  // with fewer, the memory saved is not worth the time
    if (table_.size() >= kNodesPerCurrent * table_.count_current())
      open_.renumber(table_.remove_replaced());
    collect_at_ = std::max(first_collection(), 2 * table_.size());
  }

  const Grid& grid_;
  OpenList open_;
  NodeTable table_;
  Cell goal_;
  NodeId collect_at_ = 0;
};

}  // namespace cjps::detail

#pragma once

#include <bit>
#include <span>

#include "cjps/platform/stack.hpp"
#include "cjps/search/core/trace_back.hpp"
#include "cjps/search/jps/expansion.hpp"
#include "cjps/search/lazy/frontier.hpp"
#include "cjps/search/lazy/goal_flood.hpp"
#include "cjps/search/lazy/successor_cache.hpp"
#include "cjps/search/scan/batch.hpp"

namespace cjps::detail {

/// JPS that scans as little as it can. A jump point's successors come from a cache. A start, the
/// rest of a long diagonal and a quadrant without a list get the constrained recursion, which is
/// deferred after some steps: it enters the open list at the f of its next cell. No successor
/// beyond that cell has a lower f, and most are never needed.
template <Moves kMoves, bool kGuided>
class LazySearch {
 public:
  /// A diagonal takes at least `min_steps` steps before it is deferred.
  LazySearch(const Grid& grid, SuccessorCache& cache, int min_steps = kBatchSteps)
      : grid_(grid),
        min_steps_(min_steps),
        cache_(cache),
        nodes_(cache.get_nodes()),
        frontier_(grid),
        flood_(grid, kMoves) {}

  /// `landmarks` is the heuristic's table, if it has one. `has_path` is true if a path is known to
  /// exist. Returns the least f.
  template <class Recursion, class AnyObserver>
  CJPS_FLATTENED Cost find(const auto& heuristic, const LandmarkTable* landmarks, bool has_path,
                           const MultiStartRequest& query, AnyObserver& observer) {
    Cost min_f = heuristic(query.start);
    for (const Point start : query.other_starts) min_f = std::min(min_f, heuristic(start));
    try {
      cache_.prepare();
      frontier_.start(min_f, query.goal, landmarks);
      flood_.set_needed(!has_path);
      steps_at_once_ = min_steps_;
      goal_ = cell_of(grid_, query.goal);
      search<Recursion>(heuristic, query, observer);
      reset_nodes();
    } catch (...) {
      cache_.invalidate();  // some of its nodes keep a g
      clear();
      throw;
    }
    clear();
    return min_f;
  }

  /// The number of entries that the last search opened.
  std::int64_t get_entry_count() const { return entry_count_; }

  // For Expansion.
  CJPS_FLATTENED void generate(const Node& node, NodeId known, auto& observer) {
    const unsigned quadrants = node.quadrants != 0 ? node.quadrants : kAllQuadrants;  // the goal
    open(nodes_.add_if_missing(node.cell, known), node.cell.point(), node.g, node.parent, quadrants,
         observer);
  }
  CJPS_FLATTENED void keep_tie(const Node& node, NodeId known, auto& observer) {
    relax(nodes_.add_if_missing(node.cell, known), node.cell.point(), node.g, node.parent,
          node.quadrants, observer);
  }
  NodeStore& table() { return nodes_; }
  Cell goal() const { return goal_; }

 private:
  // A diagonal first takes one batch of steps. Where those find few nodes, deferral costs more
  // than it saves, so later diagonals take more steps, up to this limit.
  static constexpr int kMaxSteps = 64;
  static constexpr int kStepsPerNode = 2;  // fewer are dense

  static constexpr Work kWorkPerCachedNode = kWorkPerNode / 2;

  static constexpr unsigned kStart = 2 * kContinuation;  // beside a start's quadrants
  static constexpr NodeId kDeferred = 1U << 31;          // plus its index, a deferred diagonal's id

  using Diagonal = DiagonalOf<kMoves>;
  using Constraints = std::array<Constraint<kMoves>, 2>;

  struct DeferredDiagonal {
    Diagonal diagonal;
    Constraints constraints;
    DiagonalProgress progress;
  };

  // The order is not exact, so the search goes on after the goal while an entry may have a lower f.
  template <class Recursion, class AnyObserver>
  CJPS_FLATTENED void search(const auto& heuristic, const MultiStartRequest& query,
                             AnyObserver& observer) {
    const Expansion<kCjps<kMoves>, LazySearch, AnyObserver> expansion{frames_of(grid_), *this,
                                                                      observer};
    const NodeId goal = nodes_.add_if_missing(goal_, nodes_.find(goal_));
    const Region::Probe goal_probe = Region::make_probe({query.goal, query.goal}, 0);
    const Cost min_f = frontier_.get_f();
    const Cost rank = generate_starts(query, observer);
    Cost max_f = std::min(query.budget.limit.cost, kInfinity - rank) + rank;
    Status& status = query.path.status;

    while (const NodeId id = frontier_.pop(heuristic)) {
      if (is_stale(id)) continue;
      if (frontier_.get_f() > max_f) [[unlikely]] {
        if (status == Status::no_path) status = Status::over_limit;
        if (frontier_.get_min_f() > max_f) break;
        continue;
      }
      if (!take_expansion(id, query, observer)) break;
      if (id == goal) [[unlikely]] {
        status = Status::found;
        max_f = nodes_[id].g - 1;
        nodes_[id].pending = 0;
        if (max_f < min_f) break;
        continue;
      }
      const Work work = expand<Recursion>(expansion, id, goal_probe);
      if (flood_.ends_after(work, query)) {
        status = Status::no_path;
        break;
      }
    }
    if (status == Status::found) trace_back<kMoves>(grid_, nodes_, goal, query.path);
  }

  // True if a better route has been found, and expanded, since the entry was pushed.
  CJPS_FLATTENED bool is_stale(NodeId id) {
    if (id < kDeferred) [[likely]] {
      return nodes_[id].pending == 0;
    }
    const auto& [diagonal, constraints, progress] = deferred_[id - kDeferred];
    return nodes_[nodes_.find(diagonal.a(progress.step).second_key())].g <
           diagonal.g(progress.step);
  }

  // Returns false if the budget has no expansion left. The rest of a diagonal needs none.
  template <class AnyObserver>
  CJPS_FLATTENED bool take_expansion(NodeId id, const MultiStartRequest& query,
                                     AnyObserver& observer) {
    if (id >= kDeferred || (nodes_[id].pending & kContinuation) != 0) [[unlikely]] {
      return true;
    }
    if (!query.budget.take(0, query.path.status)) return false;
    if constexpr (kObserved<AnyObserver>) observer.expanded(get_info(id));
    return true;
  }

  // Returns the work.
  template <class Recursion>
  CJPS_FLATTENED Work expand(const auto& expansion, NodeId id, Region::Probe goal_probe) {
    if (id >= kDeferred) [[unlikely]] {
      return kWorkPerCachedNode + resume<Recursion>(expansion, id - kDeferred);
    }
    unsigned quadrants = std::exchange(nodes_[id].pending, 0);
    if (quadrants <= kAllQuadrants) [[likely]] {
      quadrants =
          expand_from_cache<typename Recursion::Scanner>(expansion, id, quadrants, goal_probe);
    }
    if (quadrants == 0) [[likely]] {
      return kWorkPerCachedNode;
    }
    return kWorkPerCachedNode + expand_by_scanning<Recursion>(expansion, id, quadrants);
  }

  // A start's rank is its g, which breaks ties and is far less than costs differ by. Returns the
  // last.
  CJPS_FLATTENED Cost generate_starts(const MultiStartRequest& query, auto& observer) {
    Cost rank = 0;
    for (std::size_t n = 0; n <= query.other_starts.size(); ++n) {
      const Cell cell = cell_of(grid_, n == 0 ? query.start : query.other_starts[n - 1]);
      const NodeId known = nodes_.find(cell);
      if (nodes_[known].g == kInfinity)
        generate({cell, rank += n == 0 ? 0 : 1, kNoNode, kAllQuadrants | kStart}, known, observer);
    }
    return rank;
  }

  // Returns the quadrants that have no list.
  template <class Scanner>
  CJPS_FLATTENED unsigned expand_from_cache(const auto& expansion, NodeId id, unsigned quadrants,
                                            Region::Probe goal_probe) {
    const Cost g = nodes_[id].g;
    unsigned unlisted = 0;
    do {
      const auto quadrant = static_cast<Direction>(std::countr_zero(quadrants));
      const auto list = cache_.get_list<Scanner>(id, quadrant, expansion.observer);
      if (!list) {
        unlisted |= 1U << quadrant;
        continue;
      }
      if (list->region.overlaps(goal_probe)) [[unlikely]] {
        const Node node{cell_of(grid_, nodes_.get_point(id)), g};
        if (expansion.opens_goal(expansion.diagonal(id, node, quadrant, 0))) return 0;
      }
      for (const Edge& edge : list->edges)
        relax(edge.target, edge.get_point(), g + edge.get_cost(kMoves), id, edge.quadrants,
              expansion.observer);
    } while ((quadrants &= quadrants - 1) != 0);
    return unlisted;
  }

  // Returns the work.
  template <class Recursion>
  CJPS_FLATTENED Work expand_by_scanning(const auto& expansion, NodeId id, unsigned quadrants) {
    const Node node{cell_of(grid_, nodes_.get_point(id)), nodes_[id].g, nodes_[id].parent};
    const NodeId parent = (quadrants & kContinuation) != 0 ? node.parent : id;  // of its successors
    Work work = kWorkPerNode;
    quadrants &= kAllQuadrants;
    do {
      const auto quadrant = static_cast<Direction>(std::countr_zero(quadrants));
      const Diagonal diagonal = expansion.diagonal(parent, node, quadrant, kMaxSteps);
      if (expansion.opens_goal(diagonal)) break;
      const int until = steps_before_deferral(node, quadrant);
      const std::size_t entry_count = frontier_.get_ids().size();
      Constraints constraints;
      DiagonalProgress progress{diagonal.run};
      Recursion::recurse(expansion, diagonal, constraints, progress, until);
      if (progress.step > progress.last) continue;
      const bool dense =
          kStepsPerNode * static_cast<int>(frontier_.get_ids().size() - entry_count) > until;
      if constexpr (!kGuided)
        steps_at_once_ = dense ? min_steps_ : std::min(steps_at_once_ + kBatchSteps, kMaxSteps);
      deferred_.push() = {diagonal, constraints, progress};
      if (!defer(static_cast<std::uint32_t>(deferred_.size() - 1))) deferred_.pop();
      work += until * kWorkPerDiagonalStep;
    } while ((quadrants &= quadrants - 1) != 0);
    return work;
  }

  int steps_before_deferral(const Node& node, Direction quadrant) const {
    // With landmarks a deferral costs a cache miss, so it comes late. The start is the exception,
    // as most of its diagonals lead away from the goal.
    if constexpr (kGuided) return node.parent == kNoNode ? 2 * kBatchSteps : kMaxSteps;
    // With four moves many diagonals tie. Deferring them in the same columns lets them merge.
    return steps_at_once_ -
           (kMoves == Moves::four ? node.cell.facing(quadrant).x() % kBatchSteps : 0);
  }

  // Continues a deferred diagonal for about as many steps as it has taken, and returns the work.
  // The diagonal stops in a column that is a multiple of a power of 2, so that diagonals along one
  // line meet. With four moves it takes no more steps than a new one, as very many tie.
  template <class Recursion>
  CJPS_FLATTENED Work resume(const auto& expansion, std::uint32_t index) {
    auto& [diagonal, constraints, progress] = deferred_[index];
    const int first = progress.step;
    const int steps = kMoves == Moves::four && !kGuided ? std::min(first, steps_at_once_) : first;
    const auto pitch = static_cast<int>(std::bit_floor(static_cast<unsigned>(steps | kBatchSteps)));
    const int column = diagonal.a(first).facing(diagonal.quadrant).x();
    const int until = first + pitch + pitch / 2 - (column + pitch / 2) % pitch;
    expansion.count_run(diagonal, first, until);
    progress.last = last_step(diagonal, constraints);
    Recursion::recurse(expansion, diagonal, constraints, progress, until);
    if (progress.step <= progress.last) defer(index);
    return (until - first) * kWorkPerDiagonalStep;
  }

  // A diagonal ends where another goes on with a g that is no worse. It leaves its own g there for
  // others, unless its constraints might prune a tie that they would keep.
  CJPS_FLATTENED bool defer(std::uint32_t index) {
    const auto& [diagonal, constraints, progress] = deferred_[index];
    const Cell cell = diagonal.a(progress.step);
    const Cost g = diagonal.g(progress.step);
    const NodeId known = nodes_.find(cell.second_key());
    if (nodes_[known].g == g) steps_at_once_ = min_steps_;
    if (nodes_[known].g <= g) return false;
    if (kMoves == Moves::four ||
        std::max(constraints[0].expiry(), constraints[1].expiry()) <= progress.step) {
      const NodeId id = nodes_.add_if_missing(cell.second_key(), known);
      frontier_.record(id);
      nodes_[id].g = g;
      nodes_[id].pending = 0;
    }
    frontier_.push(kDeferred + index, cell.point(), g, 0);
    return true;
  }

  // With four moves, routes that tie may arrive from different sides, and each has its own
  // successors.
  CJPS_FLATTENED void relax(NodeId id, Point at, Cost g, NodeId parent, unsigned quadrants,
                            auto& observer) {
    StoredNode& node = nodes_[id];
    if (g < node.g) return open(id, at, g, parent, quadrants, observer);
    if (kMoves == Moves::eight || g > node.g || (quadrants & kContinuation) != 0) return;
    const auto added = static_cast<std::uint16_t>(quadrants & ~unsigned{node.reached});
    if (added != 0 && node.pending == 0) {
      frontier_.push(id, at, g, added);
      report_generated(id, observer);
    }
    node.pending |= added;
    node.reached |= added;
  }

  CJPS_FLATTENED void open(NodeId id, Point at, Cost g, NodeId parent, unsigned quadrants,
                           auto& observer) {
    frontier_.push(id, at, g, quadrants < kContinuation ? quadrants : 0);
    StoredNode& node = nodes_[id];
    node.g = g;
    node.parent = parent;
    node.pending = node.reached = static_cast<std::uint16_t>(quadrants);
    if ((quadrants & kContinuation) == 0) report_generated(id, observer);
  }

  template <class AnyObserver>
  CJPS_FLATTENED void report_generated(NodeId id, AnyObserver& observer) const {
    if constexpr (kObserved<AnyObserver>) observer.generated(get_info(id));
  }

  NodeInfo get_info(NodeId id) const {
    const NodeId parent = nodes_[id].parent == kNoNode ? id : nodes_[id].parent;
    const Point at = nodes_.get_point(id);
    return {at, nodes_[id].g, nodes_.get_point(parent), nodes_[parent].g, frontier_.get_h(at)};
  }

  // Each search resets what it set, so that a short one never pays for a long one.
  CJPS_NOINLINE void reset_nodes() {
    const std::span<const NodeId> ids = frontier_.get_ids();
    entry_count_ = std::ssize(ids);
    in_slices(ids.size(), [&](std::size_t first, std::size_t last) {
      for (const NodeId id : ids.subspan(first, last - first))
        nodes_[id < kDeferred ? id : kNoNode].g = kInfinity;
    });
  }

  CJPS_NOINLINE void clear() {
    frontier_.clear();
    deferred_.clear();
    flood_.clear();
  }

  const Grid& grid_;
  Cell goal_;
  int min_steps_;
  int steps_at_once_ = 0;
  SuccessorCache& cache_;
  NodeStore& nodes_;
  Frontier<kMoves, kGuided> frontier_;
  Stack<DeferredDiagonal> deferred_;
  GoalFlood flood_;
  std::int64_t entry_count_ = 0;
};

}  // namespace cjps::detail

#include "cjps/search/baselines/dijkstra.hpp"

#include <algorithm>
#include <limits>

namespace cjps::detail {
namespace {

constexpr Cost kUnseen = std::numeric_limits<Cost>::max();
// Below every distance, so that one comparison rules out both a wall and a cell reached before.
constexpr Cost kBlocked = std::numeric_limits<Cost>::min();

// Calls `move(dx, dy, cost)`, which says whether that cell is free, for every move that cuts no
// corner.
template <class Move>
CJPS_INLINE inline void for_each_move(Moves moves, Move move) {
  const bool west = move(-1, 0, kStraightCost);
  const bool east = move(1, 0, kStraightCost);
  const bool north = move(0, -1, kStraightCost);
  const bool south = move(0, 1, kStraightCost);
  if (moves == Moves::four) return;
  if (north && west) move(-1, -1, kDiagonalCost);
  if (north && east) move(1, -1, kDiagonalCost);
  if (south && west) move(-1, 1, kDiagonalCost);
  if (south && east) move(1, 1, kDiagonalCost);
}

}  // namespace

Dijkstra::Dijkstra(const Grid& grid, Moves moves)
    : Engine(grid),
      moves_(moves),
      stride_(grid.width() + 2),
      g_(enlarged(Pages<Cost>(), index({-1, grid.height() + 1}), kUnseen)) {}

void Dijkstra::clear() {
  drain(seen_, [&](std::uint32_t cell) { g_[cell] = kUnseen; });
  for (std::deque<Entry>& queue : queues_) queue.clear();
}

void Dijkstra::start_from(Point source) {
  clear();
  source_ = source;
  seen_.push_back(static_cast<std::uint32_t>(index(source)));
  g_[index(source)] = 0;
  queues_[0].push_back({0, source});
}

std::optional<Cost> Dijkstra::distance_to(Point target) {
  if (!map().is_free(target)) return std::nullopt;
  Unobserved unobserved;
  settle(target, unobserved, [](Cost /*g*/) { return true; });
  if (g_[index(target)] == kUnseen) return std::nullopt;
  return g_[index(target)];
}

void Dijkstra::search(const Request& query, Observer* observer) {
  const auto may_expand = [&](Cost g) {
    query.budget.poller.add(kWorkPerNode / 4);
    return query.budget.take(g, query.path.status);
  };
  start_from(query.start);
  if (observer != nullptr) {
    observer->generated(visit(query.start));
    settle(query.goal, *observer, may_expand);
  } else {
    Unobserved unobserved;
    settle(query.goal, unobserved, may_expand);
  }
  const Cost g = g_[index(query.goal)];
  if (query.path.status != Status::over_limit && g != kUnseen && may_expand(g)) {
    if (observer != nullptr) observer->expanded(visit(query.goal));
    trace_back(query.goal, query.path);
  }
  clear();  // so that the next query does not pay for this one
}

// Expands cells until the target's distance is final: that is, until nothing nearer waits.
template <class AnyObserver, class MayExpand>
void Dijkstra::settle(Point target, AnyObserver& observer, MayExpand may_expand) {
  auto& [straight, diagonal] = queues_;
  const Cost& target_g = g_[index(target)];
  while (!straight.empty() || !diagonal.empty()) {
    const bool take_straight =
        diagonal.empty() || (!straight.empty() && straight.front().g <= diagonal.front().g);
    std::deque<Entry>& queue = take_straight ? straight : diagonal;
    const Entry entry = queue.front();
    if (entry.g >= target_g) return;
    queue.pop_front();
    if (entry.g != g_[index(entry.at)]) continue;
    if (!may_expand(entry.g)) return;
    expand(entry, observer);
  }
}

template <class AnyObserver>
void Dijkstra::expand(Entry entry, AnyObserver& observer) {
  if constexpr (kObserved<AnyObserver>) observer.expanded(visit(entry.at));
  Cost* const here = &g_[index(entry.at)];
  const std::ptrdiff_t stride = stride_;
  for_each_move(moves(), [&](int dx, int dy, Cost cost) CJPS_INLINE_LAMBDA {
    Cost& g = here[dy * stride + dx];
    if (entry.g + cost >= g) return g != kBlocked;
    const Point to{entry.at.x + dx, entry.at.y + dy};
    if (g == kUnseen) {
      seen_.push_back(static_cast<std::uint32_t>(&g - g_.data()));
      if (!map().is_free(to)) {
        g = kBlocked;
        return false;
      }
    }
    g = entry.g + cost;
    queues_[cost == kDiagonalCost ? 1 : 0].push_back({g, to});
    if constexpr (kObserved<AnyObserver>) observer.generated({to, g, entry.at, entry.g});
    return true;
  });
}

NodeInfo Dijkstra::visit(Point at) const {
  const Cost g = g_[index(at)];
  Point parent = at;
  for_each_move(moves(), [&](int dx, int dy, Cost cost) {
    const Point neighbour{at.x + dx, at.y + dy};
    if (g_[index(neighbour)] == g - cost) parent = neighbour;
    return map().is_free(neighbour);
  });
  return {at, g, parent, g_[index(parent)]};
}

void Dijkstra::trace_back(Point goal, Path& path) const {
  path.status = Status::found;
  path.cost = g_[index(goal)];
  Point heading;
  InterruptPoller poller;
  for (Point at = goal;; poller.add(kWorkPerNode)) {
    const Point parent = visit(at).parent;
    const Point step{parent.x - at.x, parent.y - at.y};
    if (step != heading || parent == at) path.waypoints.push_back(at);
    if (parent == at) break;
    heading = step;
    at = parent;
  }
  std::ranges::reverse(path.waypoints);
}

}  // namespace cjps::detail

#include "cjps/search/queries/cheapest.hpp"

#include <algorithm>

#include "cjps/distance/descent.hpp"

namespace cjps::detail {
namespace {

// More goals are left to the field, which most likely finds one nearby.
constexpr std::size_t kMostStarts = 256;
constexpr Work kWorkPerGoal = 20;  // so that looking at the goals is a small part of a field's work

}  // namespace

void CheapestSearch::begin(Point start, const SearchBudget& budget) {
  start_ = start;
  budget_ = budget;
  field_begun_ = false;
}

void CheapestSearch::to_any_of(std::span<const Point> cells, Path& path) try {
  goals_.clear();
  goals_.reserve(cells.size());
  for (const Point cell : cells) {
    if (grid_.is_free(cell)) goals_.push_back(cell);
    budget_.poller.add(kWorkPerGoal);
  }
  reset(path, goals_.empty() && !cells.empty() ? Status::blocked_endpoint : Status::no_path);
  if (goals_.empty()) return;

  if (!field_) {
    engine_.search_from_all({{goals_[0], start_, budget_, path}, std::span(goals_).subspan(1)},
                            nullptr);
  } else if (goals_.size() > kMostStarts || !searches(path)) {
    for (Work work = Field::kWorkOfFewTiles; budget_.take(0, path.status);) {
      const Work allowed = std::min(work / kWorkPerNode, budget_.expansions);
      budget_.expansions -= allowed;
      if (field_settles_after((allowed + 1) * kWorkPerNode, path)) break;
      work = std::min(2 * work, Field::kWorkOfFewTiles + kWorkPerGoal * std::ssize(goals_));
    }
  }
  std::ranges::reverse(path.waypoints);
} catch (...) {
  reset(path, Status::no_path);
  throw;
}

// Runs the search and the field in turns. Returns false if the field alone must finish the query.
bool CheapestSearch::searches(Path& path) {
  reset(of_the_field_, Status::no_path);
  bool settled = false;
  bool ended = false;
  auto advance_field = [&](Work work) {
    settled = field_settles_after(work, of_the_field_);
    return ended = settled || field_->is_long();
  };
  std::function<bool(Work)> should_stop = std::ref(advance_field);
  // The field's first tiles take less time than the search's first expansions.
  if (budget_.expansions == 0 || !advance_field(Field::kWorkOfFewTiles / 2))
    engine_.search_from_all(
        {{goals_[0], start_, budget_, path}, std::span(goals_).subspan(1), &should_stop}, nullptr);
  if (settled) path = of_the_field_;
  if (path.cost > budget_.limit.cost) reset(path, Status::over_limit);  // by under a rank
  return settled || !ended;
}

// Advances the field. If that settles the answer, sets the path from the cheapest goal to the
// start.
bool CheapestSearch::field_settles_after(Work work, Path& path) {
  if (!std::exchange(field_begun_, true)) field_->begin({&start_, 1}, budget_.limit.cost);
  field_->advance(work);
  Point cheapest;
  Cost least = kInfinity;
  for (const Point goal : goals_) {
    const Cost cost = (*field_)[goal];
    if (cost < least) cheapest = goal;
    least = std::min(least, cost);
    budget_.poller.add(kWorkPerGoal);
  }
  if (!field_->is_final(least)) return false;
  path.status = field_->is_limited() ? Status::over_limit : Status::no_path;
  if (least < kInfinity) descend(*field_, cheapest, path);
  return true;
}

}  // namespace cjps::detail

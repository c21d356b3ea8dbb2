#include "cjps/timed/timed_searcher.hpp"

#include "cjps/search/algorithms.hpp"

namespace cjps {

TimedSearcher::TimedSearcher(const Reservations& reservations, std::string_view algorithm)
    : obstacles_(&obstacles_of(reservations)) {
  obstacles_->refresh();
  engine_ =
      algorithm_named(algorithm, detail::GridType::timed).make(*obstacles_, detail::best_set());
}

TimedSearcher::TimedSearcher(TimedSearcher&& other) noexcept = default;
TimedSearcher& TimedSearcher::operator=(TimedSearcher&& other) noexcept = default;
TimedSearcher::~TimedSearcher() = default;

TimedPath TimedSearcher::find(Point start, Point goal, std::int64_t start_time,
                              const Limits& limits) {
  TimedPath path;
  find(start, goal, start_time, limits, path);
  return path;
}

void TimedSearcher::find(Point start, Point goal, std::int64_t start_time, const Limits& limits,
                         TimedPath& path) {
  obstacles_->refresh();
  detail::timed::checked_time(start_time, [] { return "the start time"; });
  auto budget = detail::SearchBudget::of(limits);
  engine_->find({{start, start_time}, goal, budget, path});
}

}  // namespace cjps

#include "cjps/timed/bitboard_search.hpp"

#include <algorithm>

namespace cjps::detail::timed {
namespace {

using Outcome = ReachableCells::Outcome;

// The slack is how much later than the lower bound a deadline is. Most failed probes miss the bound
// by a step or two. Beyond the last slack, a deadline prunes too little to repay another search.
constexpr std::int64_t kFirstSlack = 4;
constexpr std::array<std::int64_t, 4> kSlacksAroundParked{16, 64, 256, kForever};

// A probe that has time to spare needs this much room around the shortest paths to dodge in.
constexpr int kMostProbeDetour = 4;

// An estimate of SIPP's work. A state costs more where the cells have more visits.
constexpr Work kSippBaseWork = 10'000;
constexpr Work kSippWorkPerCell = 6;  // of its heuristic
constexpr Work kSippWorkPerState = 50;
constexpr Work kSippWorkPerVisit = 25;
constexpr std::int64_t kMaxVisitsPerCell = 8;
constexpr std::int64_t kSippCellsPerCell = 4;

// With more spare time than this before the goal is free, SIPP's greedy order may be much faster.
constexpr int kMaxSpareTime = 64;

// A start may be walled in, so a long search from the goal gives a share of its work to one from
// there.
constexpr Work kWorkBeforeReverseSearch = 30'000;
constexpr Work kReverseSearchDivisor = 32;

}  // namespace

BitboardSearch::BitboardSearch(const Obstacles& map, Ties ties)
    : Engine(map),
      ties_(ties),
      from_goal_(map.grid(), map.table()),
      from_start_(map.grid(), map.table()),
      probe_(map.table(), from_goal_),
      reachable_(map.table(), from_goal_) {}

void BitboardSearch::search(const Request& request, Observer* observer) {
  const auto start_time = static_cast<Time>(request.start.time);
  const Time goal_free_from = map().table().free_from(request.goal);
  if (goal_free_from == kForever) return;

  if (!reach_start(request)) return;
  const int distance = from_goal_.last_f();
  const Work distance_work = from_goal_.get_work();
  const Time bound = std::max(start_time + distance, goal_free_from);
  if (probe(request, bound, distance, observer)) return;

  estimate_allowance(request, distance);
  if (bound - start_time - distance > kMaxSpareTime
          ? search_with_spare_time(request, bound + kFirstSlack, distance, observer)
          : search_until(request, bound + kFirstSlack, observer))
    return;

  // The distances around parked obstacles take two more searches like the first.
  allowance_.work -= 2 * distance_work;
  if (allowance_.get_remaining() < 0) return get_sipp().find(request, observer);
  if (!reach_around_parked(request)) return;
  const Time better_bound = std::max(start_time + from_start_.last_f(), goal_free_from);
  if (better_bound > bound + kFirstSlack &&
      probe(request, better_bound, from_goal_.last_f(), observer))
    return;
  for (const std::int64_t slack : kSlacksAroundParked) {
    if (better_bound + slack > bound + kFirstSlack &&
        search_until(request, better_bound + slack, observer))
      return;
  }
}

bool BitboardSearch::reach_start(const Request& request) {
  const auto limit = static_cast<int>(latest_arrival(request) - request.start.time);
  InterruptPoller& poller = request.budget.poller;
  from_goal_.begin(request.goal, request.start.cell);
  for (Work work = kWorkBeforeReverseSearch; !from_goal_.search_target(limit, poller, work);
       work *= 2) {
    if (work == kWorkBeforeReverseSearch) from_start_.begin(request.start.cell, request.goal);
    if (from_start_.search_target(limit, poller, work / kReverseSearchDivisor) &&
        !reach(from_start_, request))
      return false;
  }
  return reach(from_goal_, request);
}

// Returns false, and sets the status, if the distances show that there is no path within the
// limits.
bool BitboardSearch::reach(LayeredDistances& distances, const Request& request) {
  const auto limit = static_cast<int>(latest_arrival(request) - request.start.time);
  distances.search_target(limit, request.budget.poller);
  if (distances.has_reached_target()) return true;
  if (!distances.is_complete()) request.path.status = Status::over_limit;
  return false;
}

// An obstacle that has parked before the agent can come to its cell is as good as a wall.
bool BitboardSearch::reach_around_parked(const Request& request) {
  const auto is_too_late = [this, start_time = request.start.time](Point cell, int distance) {
    return map().table().parked_since(cell) <= start_time + distance;
  };
  from_start_.begin(request.start.cell, request.goal, is_too_late);
  if (!reach(from_start_, request)) return false;

  from_goal_.begin(
      request.goal, request.start.cell, [&request, this](Point cell, int /*distance*/) {
        const int least = std::max(manhattan(request.start.cell, cell),
                                   from_start_.last_f() - manhattan(cell, request.goal));
        return !from_start_.is_reached(cell) &&
               map().table().parked_since(cell) <= request.start.time + least;
      });
  return reach(from_goal_, request);
}

bool BitboardSearch::probe(const Request& request, Time deadline, int distance,
                           Observer* observer) {
  if (ties_ == Ties::as_the_oracle || deadline > latest_arrival(request)) return false;
  const auto time_allowed = static_cast<int>(deadline - request.start.time);
  from_goal_.extend_to(std::min(time_allowed, distance + kMostProbeDetour), request.budget.poller);
  return probe_.run(request, distance, deadline, observer);
}

ReachableCells::Outcome BitboardSearch::run_until(const Request& request, std::int64_t deadline,
                                                  Observer* observer) {
  const Time latest = latest_arrival(request);
  const auto last = static_cast<Time>(std::min<std::int64_t>(deadline, latest));
  allowance_.work += from_goal_.get_work();
  const bool is_extended = from_goal_.extend_to(static_cast<int>(last - request.start.time),
                                                request.budget.poller, allowance_.get_remaining());
  allowance_.work -= from_goal_.get_work();
  if (!is_extended) return Outcome::gave_up;

  const Outcome outcome = reachable_.run(request, last, allowance_, observer);
  if (outcome != Outcome::too_late || last < latest) return outcome;
  if (latest < kLatestArrival) request.path.status = Status::over_limit;
  return Outcome::answered;
}

// These two return true if the path has its final status.

bool BitboardSearch::search_until(const Request& request, std::int64_t deadline,
                                  Observer* observer) {
  const Outcome outcome = run_until(request, deadline, observer);
  if (outcome == Outcome::gave_up) get_sipp().find(request, observer);
  return outcome != Outcome::too_late;
}

// SIPP need not expand the states that only use up spare time, so they earn no allowance until a
// short run of SIPP has failed.
bool BitboardSearch::search_with_spare_time(const Request& request, std::int64_t deadline,
                                            int distance, Observer* observer) {
  constexpr std::int64_t kExpansionsPerStep = 8;
  const Allowance initial = allowance_;
  allowance_.counts_states = false;
  const Outcome outcome = run_until(request, deadline, observer);
  allowance_.counts_states = true;
  if (outcome != Outcome::gave_up) return outcome == Outcome::answered;

  const std::int64_t max_expansions = kExpansionsPerStep * (distance + kFirstSlack);
  const std::int64_t withheld =
      std::max<std::int64_t>(request.budget.expansions - max_expansions, 0);
  request.budget.expansions -= withheld;
  get_sipp().find(request, observer);
  const bool is_cut_short =
      request.path.status == Status::over_limit && request.budget.expansions == 0 && withheld > 0;
  request.budget.expansions += withheld;
  if (!is_cut_short) return true;
  request.path.status = Status::no_path;
  allowance_ = initial;
  allowance_.record_states(max_expansions);
  return search_until(request, deadline, observer);
}

void BitboardSearch::estimate_allowance(const Request& request, int distance) {
  allowance_ = {};
  if (ties_ == Ties::as_the_oracle) return;
  // SIPP's heuristic searches in all directions, which costs more the straighter the path is.
  const std::int64_t reached = from_goal_.count_reached_cells();
  const std::int64_t cell_count = reached + kSippCellsPerCell * reached *
                                                manhattan(request.start.cell, request.goal) /
                                                std::max(distance, 1);
  allowance_.work = kSippBaseWork +
                    kSippWorkPerCell * std::min(cell_count, free_cells_of(map().grid())) -
                    from_goal_.get_work();
  allowance_.work_per_state =
      kSippWorkPerState +
      std::min(kSippWorkPerVisit * kMaxVisitsPerCell,
               kSippWorkPerVisit * map().table().visit_count() / free_cells_of(map().grid()));
  allowance_.record_states(distance);
}

Sipp& BitboardSearch::get_sipp() { return sipp_ ? *sipp_ : sipp_.emplace(map()); }

}  // namespace cjps::detail::timed

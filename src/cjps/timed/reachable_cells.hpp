#pragma once

#include <vector>

#include "cjps/timed/allowance.hpp"
#include "cjps/timed/layered_distances.hpp"
#include "cjps/timed/query.hpp"

namespace cjps::detail::timed {

/// Breadth-first search in space and time, on bitboards. It advances the set of cells on which the
/// agent can be, one time step and one chunk at a time.
///
/// A chunk is active from when the set comes to its side, until it is too late to reach the goal
/// from it by the deadline. Each change of a chunk is logged, so that the path can be traced back.
class ReachableCells {
 public:
  enum class Outcome {
    answered,  // the request's path has its status
    too_late,  // there is no path by the deadline
    gave_up,   // the allowance is used up
  };

  /// The distances must be those from the goal, with all layers that the deadline allows.
  ReachableCells(const ReservationTable& table, const LayeredDistances& distances);

  /// The path is the same as the oracle's.
  Outcome run(const Request& request, Time deadline, Allowance& allowance, Observer* observer);

 private:
  struct Active {
    const Snapshot* obstacles;
    Word passable;
    Word exits;  // the cells that lead into a chunk that this one has not yet activated
    unsigned chunk;
    Time last_time;
  };

  // The cells of a chunk that are reachable from `time` on.
  struct Change {
    Word cells;
    Time time;
    unsigned previous;  // the chunk's change before this one
  };

  void clear();
  void activate(unsigned chunk, Time time);
  void activate_neighbours(std::size_t index, Word cells, Time time);
  bool advance_to(Time time);
  Time next_obstacle_change() const;
  const Change& change_at(Point cell, Time time);
  void trace_back(TimedPoint start, Point goal, Time arrival, TimedPath& path);

  const ReservationTable& table_;
  const LayeredDistances& distances_;
  Chunks numbers_;
  Time deadline_ = 0;
  std::int64_t cell_count_ = 0;  // passable, in the chunks that have been active

  // By chunk. An inactive chunk keeps stale cells, but those are too late to lead to the goal.
  std::vector<Word> now_;
  std::vector<Word> next_;
  std::vector<unsigned> last_change_;  // 0 until the chunk is activated

  std::vector<Active> active_;
  std::vector<unsigned> touched_;
  std::vector<std::pair<unsigned, Word>> at_exits_;  // an index in active_, and its cells
  std::vector<Change> log_;                          // begins with two changes to no cells
  std::size_t log_size_ = 0;
};

}  // namespace cjps::detail::timed

#pragma once

#include <vector>

#include "cjps/timed/layered_distances.hpp"
#include "cjps/timed/query.hpp"

namespace cjps::detail::timed {

/// A short depth-first search for any path that arrives by a given time. If that time is a lower
/// bound, such a path is optimal. A failure proves nothing.
class Probe {
 public:
  /// The distances must be those from the goal.
  Probe(const ReservationTable& table, const LayeredDistances& distances)
      : table_(table), distances_(distances) {}

  /// `distance` is that of the start. Returns true if it has set the status of the request's path.
  bool run(const Request& request, int distance, Time deadline, Observer* observer);

 private:
  struct Node {
    State state;  // its `end` is kUnknown until the safe interval is needed
    int h;
    unsigned tried;  // how many of the eight options: four steps nearer, and then four farther
  };

  // The earliest arrival that this run has tried in one safe interval.
  struct Mark {
    std::uint64_t key;
    Time arrival;
    std::uint32_t run;
  };

  static constexpr Time kUnknown = -1;

  bool mark_if_earlier(const State& state);
  const State& complete(Node& node);
  bool step_if_clear(Point goal, Direction& heading);
  bool descend(Point goal, Time deadline);
  void report(Observer& observer) const;
  void trace_back(TimedPath& path) const;

  const ReservationTable& table_;
  const LayeredDistances& distances_;
  // A small table stays in the processor's nearest cache. If one state overwrites another there,
  // the probe only repeats some steps.
  std::array<Mark, 1024> marks_ = {};
  std::uint32_t run_ = 0;
  std::vector<Node> stack_;
};

}  // namespace cjps::detail::timed

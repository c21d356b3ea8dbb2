#pragma once

#include <optional>

#include "cjps/timed/probe.hpp"
#include "cjps/timed/reachable_cells.hpp"
#include "cjps/timed/sipp.hpp"

namespace cjps::detail::timed {

/// The default search. It computes a lower bound on the arrival, and probes for a path that meets
/// it. If that fails, it searches all paths up to a deadline, and then up to ever later ones. It
/// hands the query to SIPP once it has done as much work as SIPP is estimated to need.
class BitboardSearch final : public Engine {
 public:
  /// Which of several optimal paths is returned.
  enum class Ties { fastest_to_find, as_the_oracle };

  explicit BitboardSearch(const Obstacles& map, Ties ties = Ties::fastest_to_find);

 private:
  void search(const Request& request, Observer* observer) override;
  bool reach_start(const Request& request);
  bool reach(LayeredDistances& distances, const Request& request);
  bool reach_around_parked(const Request& request);
  bool probe(const Request& request, Time deadline, int distance, Observer* observer);
  ReachableCells::Outcome run_until(const Request& request, std::int64_t deadline,
                                    Observer* observer);
  bool search_with_spare_time(const Request& request, std::int64_t deadline, int distance,
                              Observer* observer);
  bool search_until(const Request& request, std::int64_t deadline, Observer* observer);
  void estimate_allowance(const Request& request, int distance);
  Sipp& get_sipp();

  Ties ties_;
  LayeredDistances from_goal_;
  LayeredDistances from_start_;
  Probe probe_;
  ReachableCells reachable_;
  std::optional<Sipp> sipp_;
  Allowance allowance_;
};

}  // namespace cjps::detail::timed

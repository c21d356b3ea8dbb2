#pragma once

// Two independent searches run in turns, one from each end, and the first to finish gives the
// answer. One direction is often far cheaper than the other.

#include <utility>

#include "cjps/voxel/jump_search.hpp"

namespace cjps::detail::voxel {

template <class ScanCache>
class Bidirectional final : public Engine {
 public:
  using Engine::Engine;

 private:
  // The less promising end still gets one pop in so many, which bounds the loss.
  static constexpr std::int64_t kMostLead = 12;
  // A turn takes an eighth of the pops so far, within these bounds.
  static constexpr std::int64_t kShortestTurn = 8;
  static constexpr std::int64_t kLongestTurn = 256;

  struct End {
    // Higher if it would finish sooner: work grows as about the fourth power of the rise in f.
    double priority(Cost first_f) const {
      constexpr double kFirstRise = 0.3;  // so that work counts before f has risen
      const double rise = to_length(search.floor() - first_f) + kFirstRise;
      return rise * rise * (rise * rise) / static_cast<double>(pops + 1);
    }

    JumpSearch<ScanCache> search;
    std::int64_t pops = 0;
  };

  void search(const Request& query, Observer* observer) override {
    const auto switch_to = [&](End& end) -> JumpSearch<ScanCache>& {
      if (observer != nullptr) observer->switched(&end == &backward_);
      return end.search;
    };
    switch_to(forward_).begin(map(), query.start, query.goal, query.budget.limit.cost, observer);
    switch_to(backward_).begin(map(), query.goal, query.start, query.budget.limit.cost, observer);
    forward_.pops = backward_.pops = 0;
    const Cost first_f = open_cost(query.start, query.goal);
    End* next = &forward_;
    for (End* other = &backward_;;) {
      if (other->priority(first_f) > next->priority(first_f)) std::swap(next, other);
      if (next->pops > kMostLead * other->pops) std::swap(next, other);
      const std::int64_t turn = std::clamp(next->pops / 8, kShortestTurn, kLongestTurn);
      if (!switch_to(*next).advance(turn, query.budget)) break;
      next->pops += turn;
    }
    next->search.answer(query.path);
    if (next == &backward_) std::ranges::reverse(query.path.waypoints);
  }

  End forward_;
  End backward_;
};

}  // namespace cjps::detail::voxel

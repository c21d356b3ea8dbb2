#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

#include "cjps/grid/moves.hpp"

namespace cjps::detail {

/// The paper's constraint <a, v, d, L> on one side of a diagonal recursion.
///
///     a . . . . v      A scan from a stopped at v, which is reached more cheaply another way.
///       a1. . . #      Scans from a1, a2, ... then end at the blockage # in v's column, since
///         a2. . #      paths that cross it are no worse from v. While the constraint holds, every
///           a3p ?      cell between the diagonal and the blockage has been seen to be free.
///
/// Steps and columns count from the node that began the recursion, so a_i is at step i, column i.
template <Moves kMoves = Moves::eight>
class Constraint {
 public:
  /// No constraint.
  Constraint() = default;

  /// `g_via_a` is v's cost through a. Unless `g_v` is strictly better, there is no constraint.
  Constraint(int step_a, int column_v, Cost g_v, Cost g_via_a)
      : step_a_(step_a), blockage_(column_v), g_v_(g_v) {
    const Cost lead = g_via_a - g_v;
    if (lead <= 0) return;
    const int av = column_v - step_a;

    if constexpr (kMoves == Moves::four) {
      // v keeps its lead all the way. Ties are not pruned: the diagonal ends before the first i
      // with g(v) + |av| < g(a) + 2 i.
      expiry_ = column_v + 1;
      last_step_ =
          step_a + quotient(std::max<Cost>(2 * kStraightCost * av - lead, 0), 2 * kStraightCost);
      return;
    }

    // Each step costs v 1 and a sqrt(2) - 1 to reach the blockage. After L steps a is ahead.
    const int l = 1 + quotient(lead, 2 * kStraightCost - kDiagonalCost);
    expiry_ = step_a + l;

    // If v's lead lasts up to its column, the diagonal itself comes to be no worse from v: at the
    // first i with g(v) + |av| <= g(a) + i * sqrt(2).
    if (l > av) {
      const Cost behind = std::max<Cost>(2 * kStraightCost * av - lead, 1);
      last_step_ = step_a + quotient(behind - 1, kDiagonalCost);
    }
  }

  /// The first step at which the constraint no longer holds.
  int expiry() const { return expiry_; }
  bool holds_at(int step) const { return step < expiry_; }
  int blockage() const { return blockage_; }

  /// Early termination: the last step worth taking, unless a scan stops before the blockage.
  int last_step() const { return last_step_; }

  /// An upper bound on g(p), for a stop p before the blockage: g(v) + |vp'| + 1, where p' is p's
  /// neighbour in the row scanned before.
  Cost bound(int step_p, int column_p) const {
    return g_v_ + open_cost({blockage_, step_a_}, {column_p, step_p - 1}, kMoves) + kStraightCost;
  }

 private:
  static int quotient(Cost a, Cost b) {
    return static_cast<int>(static_cast<std::uint64_t>(a) / static_cast<std::uint64_t>(b));
  }

  int step_a_ = 0;
  int blockage_ = 0;
  int expiry_ = 0;
  int last_step_ = std::numeric_limits<int>::max();
  Cost g_v_ = 0;
};

}  // namespace cjps::detail

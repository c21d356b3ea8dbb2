#pragma once

#include "cjps/platform/compiler.hpp"
#include "cjps/search/jps/expansion.hpp"
#include "cjps/search/scan/batch.hpp"

namespace cjps::detail {

/// The diagonal recursion as the paper lists it (Algorithm 1): a step, then a scan on each side.
/// Without constraints it is JPS's. `scanner` is scan_east or an equivalent.
template <auto scanner>
struct StepByStep {
  using Scanner = PortableScanner;
  /// Goes on to the end of the diagonal, or stops before the step `until`.
  CJPS_INLINE static void recurse(const auto& expansion, const auto& diagonal, auto& constraints,
                                  DiagonalProgress& progress, int until = kNoLimit) {
    for (int& i = progress.step; i <= progress.last && i < until; ++i) {
      for (const unsigned side : {0U, 1U}) {
        auto& constraint = constraints[side];
        const bool held = expansion.kConstrained && constraint.holds_at(i);
        const int limit = held ? constraint.blockage() : kNoLimit;
        const Stop p = expansion.template scan<scanner>(diagonal, i, side, limit);

        // Under a constraint the stops before the blockage matter; otherwise the jump points do.
        const bool matters = held ? p.column() < limit : p.is_jump_point();
        if (matters && expansion.visit(diagonal, i, side, p, constraint)) {
          progress.last = last_step(diagonal, constraints);
        }
      }
    }
  }
};

}  // namespace cjps::detail

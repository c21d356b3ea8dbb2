#pragma once

#include <algorithm>
#include <bit>

#include "cjps/platform/compiler.hpp"
#include "cjps/search/jps/expansion.hpp"
#include "cjps/search/scan/batch.hpp"

namespace cjps::detail {

/// An optimisation of StepByStep that generates the same nodes in the same order. It scans a batch
/// of steps at once, then visits those stops that matter, which most often are none or one.
/// Scans are not reported to an observer.
template <class BatchScanner>
struct InBatches {
  using Scanner = BatchScanner;

  CJPS_INLINE static void recurse(const auto& expansion, const auto& diagonal, auto& constraints,
                                  DiagonalProgress& progress, int until = kNoLimit) {
    const Direction quadrant = diagonal.quadrant;
    int& first = progress.step;  // of the batch
    int& last = progress.last;
    for (int end = 0; first <= last && (until == kNoLimit || first < until); first = end) {
      end = until == kNoLimit ? first + kBatchSteps : std::min(first + kBatchSteps, until);
      Batch batch;
      const Lanes jump_points = Scanner::scan(
          expansion.frames[quadrant], expansion.frames[turn(quadrant, 1)],
          diagonal.a_0.facing(quadrant), first, std::min(diagonal.run + 1, end) - first, batch);
      const auto stops_that_matter = [&](unsigned side) CJPS_INLINE_LAMBDA {
        const auto& constraint = constraints[side];
        const Lanes held =
            lanes_before_step(std::clamp(constraint.expiry() - first, 0, end - first));
        return lanes_of_side(side) &
               ((held & Scanner::before(batch, constraint.blockage())) | (~held & jump_points));
      };

      Lanes pending = jump_points;
      if (expansion.kConstrained && first > 0 &&
          std::max(constraints[0].expiry(), constraints[1].expiry()) > first) {
        pending = stops_that_matter(0) | stops_that_matter(1);
      }
      while (pending != 0) {
        const auto lane = static_cast<unsigned>(std::countr_zero(pending));
        const unsigned side = lane % 2;
        const int i = first + static_cast<int>(lane / 2);
        if (expansion.kConstrained && i > last) break;
        pending &= pending - 1;
        if (expansion.visit(diagonal, i, side, batch[lane], constraints[side])) {
          last = last_step(diagonal, constraints);
          pending =
              (pending & ~lanes_of_side(side)) | (stops_that_matter(side) & ~Lanes{1} << lane);
        }
      }
    }
  }
};

}  // namespace cjps::detail

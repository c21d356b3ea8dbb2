#pragma once

#include <array>
#include <cstddef>

#include "cjps/voxel/moves.hpp"

namespace cjps::detail::voxel {

/// JPS's pruning, generated from the movement rule. After one move, another is dropped if at most
/// two moves within the block lead from the parent to the same voxel, and cost less, or as much
/// with a cheaper last move. docs/voxels.md says why paths stay optimal.
class Pruning {
 public:
  static const Pruning& rules();

  /// The moves to make from a voxel that was reached by `arrival`, and has this block free.
  CJPS_INLINE Block successors(Move arrival, Block free) const {
    const After& after = after_[arrival];
    if (free == kWholeBlock) return after.natural;
    Block dropped = 0;
    for (std::size_t n = 0; n < kMostDetours; ++n)
      dropped |= after.drops[n] & (0 - Block{(after.needs[n] & ~free) == 0});
    return legal_moves(free) & after.possible & ~dropped;
  }

 private:
  static constexpr std::size_t kMostDetours = 8;  // after a straight move: one for each side

  struct After {
    Block natural = 0;   // moves that have no detour
    Block possible = 0;  // or none that is always free
    // By detour: what it needs free beyond the two moves' own boxes, and the moves that it drops.
    std::array<Block, kMostDetours> needs{};
    std::array<Block, kMostDetours> drops{};
  };

  Pruning();
  static After generate(Move arrival);

  std::array<After, kMoves> after_;
};

}  // namespace cjps::detail::voxel

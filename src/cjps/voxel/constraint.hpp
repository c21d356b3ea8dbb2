#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "cjps/voxel/moves.hpp"

namespace cjps::detail::voxel {

/// The paper's constraint in three dimensions: a scan is redundant if an earlier one reached the
/// same end at no greater cost. Scans are stored by their ends in a small, lossy cache.
class Constraint {
 public:
  enum Verdict {
    useful,
    end_known,     // an earlier scan reached its end at no greater cost
    origin_known,  // and passed its origin on the way, so nothing need follow from there
  };

  void reset(Voxel size) {
    size_ = size;
    if (++search_ == 0) std::ranges::fill(scans_, Scan{});
  }

  /// Decides if a scan is redundant, given its length in voxels and the g at its end.
  CJPS_INLINE Verdict judge(Voxel end, Move move, int voxels, Cost g) {
    const auto place = static_cast<std::uint32_t>((end.z * size_.y + end.y) * size_.x + end.x);
    Scan& earlier = scans_[(place + (move << 27)) * 0x9E37'79B1 >> (32 - kCacheBits)];
    if (earlier.place == place && earlier.search == search_ && earlier.move == move &&
        earlier.g <= g)
      return earlier.voxels > voxels ? origin_known : end_known;
    earlier = {g, place, search_, static_cast<std::uint8_t>(move),
               static_cast<std::uint8_t>(voxels)};
    return useful;
  }

 private:
  static constexpr int kCacheBits = 13;  // more would prune more, and miss the processor's cache

  struct Scan {
    Cost g = INT64_MAX;
    std::uint32_t place = 0;
    std::uint16_t search = 0;
    std::uint8_t move = 0;
    std::uint8_t voxels = 0;
  };

  std::vector<Scan> scans_ = std::vector<Scan>(1 << kCacheBits);
  Voxel size_;
  std::uint16_t search_ = 0;
};

/// Replaces the constraint in plain JPS.
struct Unconstrained {
  static void reset(Voxel /*size*/) {}
  static Constraint::Verdict judge(Voxel /*end*/, Move /*move*/, int /*voxels*/, Cost /*g*/) {
    return Constraint::useful;
  }
};

}  // namespace cjps::detail::voxel

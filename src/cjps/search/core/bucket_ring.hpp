#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "cjps/grid/moves.hpp"
#include "cjps/search/core/node_table.hpp"

namespace cjps::detail {

/// The buckets of an open list, each 2^kBucketBits costs wide. A bucket holds the id of its root.
///
/// With a consistent heuristic f never falls, and no f is far above the least. So f selects one of
/// a ring of narrow buckets, and a bitmap finds the next bucket in use.
template <int kBucketBits>
class BucketRing {
 public:
  /// No f will exceed the least by more than `spread`.
  explicit BucketRing(Cost spread)
      : roots_(static_cast<std::size_t>(std::bit_ceil(get_bucket(spread) + 2 * kGroup))),
        used_(roots_.size() / kGroup),
        ring_mask_(roots_.size() - 1) {}

  void clear() {
    for (Bucket group = min_bucket_ / kGroup; group <= max_bucket_ / kGroup; ++group)
      get_group(group * kGroup) = 0;
    max_bucket_ = min_bucket_;
    size_ = 0;
  }

  /// Readies an empty ring for entries whose least f is `f`.
  void start_at(Cost f) { min_bucket_ = max_bucket_ = get_bucket(f); }

  bool empty() const { return size_ == 0; }
  /// The lower end of the bucket that was popped last. No entry has a lower f.
  Cost get_min_f() const { return static_cast<Cost>(min_bucket_ << kBucketBits); }

  /// Adds an entry to the bucket of `f`. `link(is_used, root)` returns the bucket's new root.
  CJPS_INLINE void push(Cost f, const auto& link) {
    const Bucket bucket = get_bucket(f);
    CJPS_ASSERT(bucket >= min_bucket_);                        // f never falls
    CJPS_ASSERT(bucket - min_bucket_ + kGroup <= ring_mask_);  // the ring does not wrap
    const std::uint64_t bit = std::uint64_t{1} << bucket % kGroup;
    NodeId& root = roots_[get_index(bucket)];
    root = link((get_group(bucket) & bit) != 0, root);
    get_group(bucket) |= bit;
    max_bucket_ = std::max(max_bucket_, bucket);
    ++size_;
  }

  /// Removes the root of the least bucket. `unlink(root)` returns the next root, or kNoNode.
  CJPS_INLINE NodeId pop(const auto& unlink) {
    CJPS_ASSERT(!empty());
    Bucket bucket = min_bucket_ - min_bucket_ % kGroup;
    while (get_group(bucket) == 0) bucket += kGroup;
    std::uint64_t& group = get_group(bucket);
    bucket += static_cast<Bucket>(std::countr_zero(group));

    const NodeId id = roots_[get_index(bucket)];
    const NodeId rest = roots_[get_index(bucket)] = unlink(id);
    group &= group - (rest == kNoNode ? 1 : 0);
    min_bucket_ = bucket;
    --size_;
    return id;
  }

 private:
  using Bucket = std::uint64_t;  // more than a 32-bit size_t holds, once shifted back to an f

  static constexpr std::size_t kGroup = 64;  // buckets per word of the bitmap

  static Bucket get_bucket(Cost f) { return static_cast<Bucket>(f >> kBucketBits); }
  std::size_t get_index(Bucket bucket) const {
    return static_cast<std::size_t>(bucket) & ring_mask_;
  }
  std::uint64_t& get_group(Bucket bucket) { return used_[get_index(bucket) / kGroup]; }

  std::vector<NodeId> roots_;  // meaningful only where `used_` has its bit
  std::vector<std::uint64_t> used_;
  std::size_t ring_mask_;
  std::size_t size_ = 0;
  Bucket min_bucket_ = 0;  // no bucket outside min_bucket_..max_bucket_ is in use
  Bucket max_bucket_ = 0;
};

/// A successor's f exceeds its parent's by at most twice the distance between them.
inline Cost get_f_spread(const Grid& grid, Moves moves) {
  return 2 * open_cost({0, 0}, {grid.width(), grid.height()}, moves);
}

}  // namespace cjps::detail

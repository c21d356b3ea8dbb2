#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "cjps/grid/moves.hpp"
#include "cjps/platform/compiler.hpp"
#include "cjps/search/core/bucket_ring.hpp"

namespace cjps::detail {

/// Yields nodes by least f, then by least h, which is largest g.
///
/// Most buckets hold one node. Each is a pairing heap, which keeps the order exact and a crowded
/// bucket logarithmic.
class OpenList {
 public:
  /// Every h must be below this.
  static constexpr Cost kHeuristicBound = Cost{1} << 49;

  /// No f will exceed the last one popped by more than `spread`.
  explicit OpenList(Cost spread, std::size_t nodes = 1) : ring_(spread), links_(nodes) {}
  explicit OpenList(const Grid& grid, Moves moves = Moves::eight)
      : OpenList(get_f_spread(grid, moves), first_nodes(grid)) {}

  void clear() { ring_.clear(); }
  /// Readies an empty list for a search whose least f is `f`.
  void start_at(Cost f) { ring_.start_at(f); }
  bool empty() const { return ring_.empty(); }

  CJPS_INLINE void push(NodeId id, Cost f, Cost h) {
    CJPS_ASSERT(h >= 0 && h < kHeuristicBound);
    if (id >= links_.size()) [[unlikely]] {
      grow(id);
    }
    links_[id] = {key(f, h)};
    ring_.push(f, [&](bool is_used, const NodeId& root)
                      CJPS_INLINE_LAMBDA { return is_used ? meld(id, root) : id; });
  }

  NodeId pop() {
    return ring_.pop([&](NodeId root) CJPS_INLINE_LAMBDA {
      const NodeId child = links_[root].child;
      return links_[child].sibling != kNoNode ? meld_siblings(child) : child;
    });
  }

  /// Gives each node the id `new_ids[id]`, and drops it if that is kNoNode.
  void renumber(const std::vector<NodeId>& new_ids) {
    struct Kept {
      NodeId id;
      Cost f;
      Cost h;
    };
    std::vector<Kept> kept;
    const Cost min_f = ring_.get_min_f();
    for (InterruptPoller poller; !empty(); poller.add(kWorkPerPop)) {
      const NodeId id = pop();
      if (new_ids[id] != kNoNode) kept.push_back({new_ids[id], last_f(id), last_h(id)});
    }
    ring_.start_at(min_f);
    for (const Kept& node : kept) push(node.id, node.f, node.h);
  }

  /// The f of `id`, which was popped last.
  Cost last_f(NodeId id) const {
    return ring_.get_min_f() | static_cast<Cost>(links_[id].key >> (64 - kBucketBits));
  }
  Cost last_h(NodeId id) const {
    return static_cast<Cost>(links_[id].key << kBucketBits >> kBucketBits << kDroppedBits);
  }

 private:
  static constexpr Work kWorkPerPop = 50;
  static constexpr int kDroppedBits = 12;  // of h in a key, where it only breaks ties
  static constexpr int kBucketBits = 27;   // a bucket is a tenth of a cell wide
  static_assert(kHeuristicBound >> kDroppedBits <= Cost{1} << (64 - kBucketBits));
  static_assert(Grid::kMaxSide * 2 * kStraightCost < kHeuristicBound);

  struct Link {
    std::uint64_t key = 0;
    NodeId child = kNoNode;
    NodeId sibling = kNoNode;
  };

  // Orders one bucket by f, then h.
  static std::uint64_t key(Cost f, Cost h) {
    return static_cast<std::uint64_t>(f) << (64 - kBucketBits) |
           static_cast<std::uint64_t>(h) >> kDroppedBits;
  }

  CJPS_NOINLINE void grow(NodeId id) { links_ = enlarged(links_, 2 * std::size_t{id}); }

  NodeId meld(NodeId a, NodeId b) {
    // Swaps without a branch: which of the two comes first cannot be predicted.
    const NodeId swap = (a ^ b) * static_cast<NodeId>(links_[b].key < links_[a].key);
    const NodeId first = a ^ swap;
    const NodeId second = b ^ swap;
    links_[second].sibling = links_[first].child;
    links_[first].child = second;
    return first;
  }

  // Melds pairs from left to right, then the pairs from right to left.
  NodeId meld_siblings(NodeId first) {
    NodeId pairs = kNoNode;
    while (first != kNoNode) {
      const NodeId second = links_[first].sibling;
      const NodeId next = links_[second].sibling;
      const NodeId pair = second == kNoNode ? first : meld(first, second);
      links_[pair].sibling = pairs;
      pairs = pair;
      first = next;
    }
    NodeId heap = pairs;
    for (NodeId pair = links_[heap].sibling; pair != kNoNode;) {
      const NodeId next = links_[pair].sibling;
      heap = meld(heap, pair);
      pair = next;
    }
    links_[heap].sibling = kNoNode;
    return heap;
  }

  BucketRing<kBucketBits> ring_;
  Pages<Link> links_;  // by node
};

}  // namespace cjps::detail

#pragma once

#include <cstddef>

#include "cjps/search/core/bucket_ring.hpp"

namespace cjps::detail {

/// An OpenList whose buckets are stacks. It is faster, but an entry may come before one whose f is
/// lower by up to 0.4 cells. The search must then expand a node again if its g improves.
class UnsortedOpenList {
 public:
  UnsortedOpenList(const Grid& grid, Moves moves)
      : ring_(get_f_spread(grid, moves)), links_(first_nodes(grid)) {}

  void clear() { ring_.clear(); }
  void start_at(Cost f) { ring_.start_at(f); }
  bool empty() const { return ring_.empty(); }

  CJPS_INLINE void push(NodeId id, Cost f, Cost /*h*/) {
    if (id >= links_.size()) [[unlikely]] {
      grow(id);
    }
    ring_.push(f, [&](bool is_used, NodeId top) CJPS_INLINE_LAMBDA {
      links_[id] = {f, top * static_cast<NodeId>(is_used)};
      return id;
    });
  }

  CJPS_INLINE NodeId pop() {
    return ring_.pop([&](NodeId top) CJPS_INLINE_LAMBDA { return links_[top].next; });
  }

  /// The f of `id`, which was popped last.
  Cost last_f(NodeId id) const { return links_[id].f; }
  Cost get_min_f() const { return ring_.get_min_f(); }

 private:
  static constexpr int kBucketBits = 29;

  struct Link {
    Cost f = 0;
    NodeId next = kNoNode;
  };

  CJPS_NOINLINE void grow(NodeId id) { links_ = enlarged(links_, 2 * std::size_t{id}); }

  BucketRing<kBucketBits> ring_;
  Pages<Link> links_;  // by id
};

}  // namespace cjps::detail

#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "cjps/search/core/node_table.hpp"

namespace cjps::detail {

/// The position of a list of successors in the cache. The default is no list.
struct ListHandle {
  std::uint32_t offset : 24 = 0;
  std::uint32_t edge_count : 8 = 0;
};

struct alignas(32) StoredNode {
  // A search sets these four, and resets g when it ends.
  Cost g = kInfinity;
  NodeId parent = kNoNode;
  std::uint16_t pending = 0;  // the quadrants in which it is yet to be expanded with this g
  std::uint16_t reached = 0;  // four moves: the quadrants that have been pending with this g

  std::array<ListHandle, kDirections> lists = {};  // by quadrant
};

/// The nodes of all queries so far, one for each cell. Each keeps its id, so a cached edge needs no
/// lookup. Ids depend on earlier queries, so they must not affect the order of a search.
class NodeStore {
 public:
  static constexpr std::size_t kBytesPerNode = 48;

  /// `capacity` is a power of 2, and at least 16.
  explicit NodeStore(std::size_t capacity) { reserve(capacity); }

  NodeId size() const { return size_; }
  StoredNode& operator[](NodeId id) { return nodes_[id]; }
  const StoredNode& operator[](NodeId id) const { return nodes_[id]; }
  Point get_point(NodeId id) const { return Cell::to_point(links_[id].key); }

  /// The node of `cell`, or kNoNode, whose g is infinite.
  NodeId find(Cell cell) const {
    NodeId id = chains_[hash_cell_id(cell.id(), shift_)];
    // Tests id != kNoNode && key != cell with one predictable branch.
    while (std::min(id, links_[id].key ^ cell.id()) != 0) [[unlikely]] {
      id = links_[id].next;
    }
    return id;
  }

  /// Returns `known`, which is the result of `find(cell)`, or else a new node for `cell`.
  NodeId add_if_missing(Cell cell, NodeId known) {
    CJPS_ASSERT(find(cell) == known);
    if (known != kNoNode) return known;
    if (size_ == capacity_) [[unlikely]] {
      reserve(2 * std::size_t{capacity_});
    }
    nodes_[size_] = {};
    links_[size_] = {cell.id(), std::exchange(chains_[hash_cell_id(cell.id(), shift_)], size_)};
    return size_++;
  }

  void clear() {
    for (InterruptPoller poller; size_ > 1; poller.add(kWorkPerRemoval))
      chains_[hash_cell_id(links_[--size_].key, shift_)] = kNoNode;
  }

 private:
  static constexpr Work kWorkPerRemoval = 5;

  struct Link {
    std::uint32_t key = 0;
    NodeId next = kNoNode;
  };
  static_assert(kBytesPerNode == sizeof(StoredNode) + sizeof(Link) + 2 * sizeof(NodeId));

  // If this throws, nothing has changed.
  CJPS_NOINLINE void reserve(std::size_t capacity) {
    auto nodes = enlarged(nodes_, capacity);
    auto links = enlarged(links_, capacity);
    auto chains = enlarged(Pages<NodeId>(), 2 * capacity, kNoNode);
    const int shift = 64 - std::countr_zero(chains.size());
    in_slices(size_ - 1, [&](std::size_t first, std::size_t last) {
      for (auto id = static_cast<NodeId>(first) + 1; id <= last; ++id)
        links[id].next = std::exchange(chains[hash_cell_id(links[id].key, shift)], id);
    });
    nodes_ = std::move(nodes);
    links_ = std::move(links);
    chains_ = std::move(chains);
    shift_ = shift;
    capacity_ = static_cast<NodeId>(capacity);
  }

  Pages<StoredNode> nodes_;
  Pages<Link> links_;  // separate, as relaxing a cached edge does not read them
  Pages<NodeId> chains_;
  int shift_ = 0;
  NodeId capacity_ = 0;
  NodeId size_ = 1;
};

}  // namespace cjps::detail

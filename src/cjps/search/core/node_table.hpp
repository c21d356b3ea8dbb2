#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "cjps/grid/cell.hpp"
#include "cjps/grid/max_cost.hpp"
#include "cjps/platform/pages.hpp"
#include "cjps/platform/work.hpp"

namespace cjps::detail {

using NodeId = std::uint32_t;

/// A node of infinite g that stands for every cell not reached, so a lookup needs no test.
inline constexpr NodeId kNoNode = 0;

struct Node {
  Cell cell;
  Cost g = kInfinity;
  NodeId parent = kNoNode;
  std::uint16_t quadrants = 0;  // JPS: a bit for each quadrant that holds successors
  std::uint16_t expanded = 0;   // four moves: those in which a node of this g has been expanded
};

/// The first capacity of a search. It is small on a small map, where each of many units may have
/// its own searcher.
inline std::size_t first_nodes(const Grid& grid) {
  const int cells = grid.width() * grid.height();
  return std::bit_ceil(static_cast<std::size_t>(std::clamp(cells / 32, 32, 4096)));
}

/// A hash of 64 - `shift` bits. Fibonacci hashing of runs of 16 cells keeps neighbours in one cache
/// line.
inline std::uint32_t hash_cell_id(std::uint32_t id, int shift) {
  return static_cast<std::uint32_t>(std::uint64_t{id / 16} * 0x9E3779B97F4A7C15 >> shift) ^ id % 16;
}

/// The nodes of one query, in the order they were made, and the best one at each cell.
///
/// A search reaches few of a map's cells, so the index is a chained hash table, sized by the search
/// and not by the map. It allocates only when a query outgrows all earlier ones.
class NodeTable {
 public:
  /// `nodes` is the first capacity, which is a power of 2 and at least 16.
  explicit NodeTable(std::size_t nodes = 16) : NodeTable(Pages<Entry>(nodes), 1) {}

  /// Takes time in proportion to the nodes held.
  void clear() {
    in_slices(size(), [&](std::size_t first, std::size_t last) {
      const NodeId kept = size_ - static_cast<NodeId>(last - first);
      for (NodeId id = std::exchange(size_, kept); id-- > kept;)
        chains_[entries_[id].chain] = kNoNode;
    });
  }

  NodeId size() const { return size_ - 1; }
  const Node& operator[](NodeId id) const { return entries_[id].node; }

  Node& operator[](NodeId id) { return entries_[id].node; }
  Point get_point(NodeId id) const { return entries_[id].node.cell.point(); }

  /// The best node at the cell, or kNoNode.
  NodeId find(Cell cell) const {
    NodeId id = chains_[chain_of(cell)];
    // "A node, and another cell's" as one test: rarely true, where either half is a coin toss.
    while (std::min(id, entries_[id].node.cell.id() ^ cell.id()) != 0) [[unlikely]] {
      id = entries_[id].next;
    }
    return id;
  }

  /// Adds a node in place of `worse`, the one found at its cell, whose g becomes infinite.
  NodeId add(const Node& node, NodeId worse) {
    CJPS_ASSERT(worse == kNoNode ||
                (entries_[worse].node.cell == node.cell && node.g < entries_[worse].node.g));
    if (size_ == capacity_) [[unlikely]] {
      grow();
    }
    entries_[worse].node.g = kInfinity;
    entries_[size_].node = node;
    link(size_);
    return size_++;
  }

  /// The number of nodes that no better one has replaced.
  NodeId count_current() const {
    return static_cast<NodeId>(std::count_if(entries_.data(), entries_.data() + size_,
                                             [](const Entry& e) { return e.node.g < kInfinity; }));
  }

  /// Removes the nodes that have been replaced, none of which is a parent. Returns the new id for
  /// each old one, which is kNoNode for those.
  std::vector<NodeId> remove_replaced() {
    std::vector<NodeId> new_ids(size_, kNoNode);
    clear();
    in_slices(new_ids.size(), [&](std::size_t first, std::size_t last) {
      for (std::size_t old = first; old < last; ++old) {
        Node node = entries_[old].node;
        if (node.g == kInfinity) continue;
        CJPS_ASSERT(node.parent == kNoNode || new_ids[node.parent] != kNoNode);
        node.parent = new_ids[node.parent];
        new_ids[old] = add(node, kNoNode);
      }
    });
    return new_ids;
  }

 private:
  struct Entry {
    Node node;
    NodeId next = kNoNode;  // newest first, so a node hides those it replaced
    std::uint32_t chain = 0;
  };

  std::uint32_t chain_of(Cell cell) const { return hash_cell_id(cell.id(), shift_); }

  void link(NodeId id) {
    Entry& entry = entries_[id];
    entry.chain = chain_of(entry.node.cell);
    entry.next = std::exchange(chains_[entry.chain], id);
  }

  NodeTable(Pages<Entry> entries, NodeId size)
      : chains_(enlarged(Pages<NodeId>(), 2 * entries.size(), kNoNode)),
        entries_(std::move(entries)),
        shift_(64 - std::countr_zero(chains_.size())),
        capacity_(static_cast<NodeId>(entries_.size())),
        size_(size) {
    in_slices(size - 1, [&](std::size_t first, std::size_t last) {
      while (first < last) link(static_cast<NodeId>(++first));
    });
  }

  CJPS_NOINLINE void grow() { *this = NodeTable(enlarged(entries_, 2 * entries_.size()), size_); }

  Pages<NodeId> chains_;
  Pages<Entry> entries_;
  int shift_;  // keeps as many bits of the hash as there are in a chain's number
  NodeId capacity_;
  NodeId size_;
};

}  // namespace cjps::detail

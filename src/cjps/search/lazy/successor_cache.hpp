#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <new>
#include <optional>

#include "cjps/search/lazy/recent_changes.hpp"
#include "cjps/search/lazy/successor_list.hpp"

namespace cjps::detail {

/// Keeps the successor lists of jump points between queries. A list is scanned when it is first
/// needed, and again if a cell has changed in its region. So the caller always gets the list that a
/// scan would give now, and cannot tell what was cached.
class SuccessorCache {
 public:
  /// Nodes and lists each get a share of `max_bytes`, which leaves space to copy them as they grow.
  /// A single search may need more nodes than that.
  SuccessorCache(const Grid& grid, std::size_t max_bytes)
      : grid_(grid),
        changes_(grid),
        nodes_(first_nodes(grid)),
        max_node_count_(std::bit_floor(max_bytes / 2 / NodeStore::kBytesPerNode) / 4 * 3),
        max_slot_count_(std::min(max_bytes / 3 / sizeof(Edge), get_useful_slot_count(grid))),
        slots_(std::min(first_nodes(grid), max_slot_count_) + kMaxListSlots + 1) {
    CJPS_ASSERT(max_slot_count_ <= kMaxOffset);
  }

  NodeStore& get_nodes() { return nodes_; }

  /// Discards all nodes and lists before the next search.
  void invalidate() { is_stale_ = true; }

  /// Must precede each search. A cache that has reached its bound starts again empty.
  void prepare() {
    if (!changes_.update() || nodes_.size() > max_node_count_) invalidate();
    if (!is_stale_) return;
    nodes_.clear();
    slot_count_ = 1;
    is_stale_ = false;
  }

  /// Returns no list unless `is_worth_a_list`. The result is valid until the next call. An observed
  /// search scans every list, so as to report the scans.
  template <class Scanner, class AnyObserver>
  CJPS_INLINE std::optional<SuccessorList> get_list(NodeId id, Direction quadrant,
                                                    AnyObserver& observer) {
    ListHandle handle = nodes_[id].lists[quadrant];
    if (kObserved<AnyObserver> || !revalidate(handle.offset)) [[unlikely]] {
      const Cell node = cell_of(grid_, nodes_.get_point(id));
      if (!is_worth_a_list(frames_of(grid_), node, quadrant)) {
        nodes_[id].lists[quadrant] = {};
        return std::nullopt;
      }
      const auto [region, edges] = scan_successors<Scanner>(
          frames_of(grid_), node, quadrant, nodes_, &slots_[slot_count_ + 1], observer);
      set_header(slot_count_, region);
      handle = store(static_cast<std::uint8_t>(edges.size()), nodes_[id].lists[quadrant]);
    }
    return SuccessorList{get_header(handle.offset).get_region(),
                         {&slots_[handle.offset + 1], handle.edge_count}};
  }

 private:
  static constexpr std::uint32_t kMaxOffset = (1 << 24) - 1;  // in a ListHandle
  static constexpr std::size_t kMaxListSlots = 2 + kMaxEdgeCount;

  // The slot before a list's edges. Slot 0 has version 0, and stands for every missing list.
  struct Header {
    Region get_region() const { return std::bit_cast<Region>(region); }

    RecentChanges::Version version;  // the last at which the list was known to be valid
    std::array<std::uint32_t, 2> region;
  };

  // Replaced lists keep their slots, so without this a small map that changes would fill the bound.
  static std::size_t get_useful_slot_count(const Grid& grid) {
    constexpr std::size_t kSlotsPerCell = 8;
    return kSlotsPerCell *
           static_cast<std::size_t>(std::clamp(grid.width() * grid.height(), 512, 1 << 20));
  }

  Header get_header(std::uint32_t offset) const { return std::bit_cast<Header>(slots_[offset]); }
  void set_header(std::uint32_t offset, Region region) {
    slots_[offset] = std::bit_cast<Edge>(
        Header{changes_.get_version(), std::bit_cast<decltype(Header::region)>(region)});
  }

  // Returns whether the list is valid, and if so brings its version up to date.
  CJPS_INLINE bool revalidate(std::uint32_t offset) {
    const Header header = get_header(offset);
    if (header.version == changes_.get_version()) [[likely]] {
      return true;
    }
    if (!changes_.is_unchanged(header.get_region(), header.version)) return false;
    set_header(offset, header.get_region());
    return true;
  }

  // A new list lies in the free slots, of which there are always enough for one. This makes it the
  // list of `handle` if it fits, and returns where it is.
  CJPS_INLINE ListHandle store(std::uint8_t edge_count, ListHandle& handle) {
    if (handle.offset != 0 && edge_count <= handle.edge_count) {
      std::copy_n(&slots_[slot_count_], 1 + edge_count, &slots_[handle.offset]);
      handle.edge_count = edge_count;
      return handle;
    }
    const ListHandle scanned{slot_count_ & kMaxOffset, edge_count};
    const std::uint32_t slot_count = slot_count_ + 1 + edge_count;
    if (slot_count + kMaxListSlots > slots_.size() && !grow()) return scanned;
    slot_count_ = slot_count;
    return handle = scanned;
  }

  // At the bound, or without memory, the rest of the search keeps no new list.
  CJPS_NOINLINE bool grow() try {
    const std::size_t size = std::min(2 * slots_.size(), max_slot_count_);
    if (size < slots_.size() + kMaxListSlots) invalidate();
    if (!is_stale_) slots_ = enlarged(slots_, size);
    return !is_stale_;
  } catch (const std::bad_alloc&) {
    invalidate();
    return false;
  }

  const Grid& grid_;
  RecentChanges changes_;
  NodeStore nodes_;
  std::size_t max_node_count_;  // short of a capacity, so that the next search seldom doubles it
  std::size_t max_slot_count_;
  Pages<Edge> slots_;
  std::uint32_t slot_count_ = 1;
  bool is_stale_ = false;
};

}  // namespace cjps::detail

#pragma once

#include <algorithm>
#include <cstdint>

#include "cjps/grid/point.hpp"
#include "cjps/platform/compiler.hpp"
#include "cjps/platform/pages.hpp"

namespace cjps::detail {

/// Tiles that wait for a visit, the least key first. Each tile remembers its key, and an entry with
/// another is stale.
template <class Key>
class TileQueue {
 public:
  struct Entry {
    Point place() const { return {x, y}; }

    Key key;
    std::uint16_t x;
    std::uint16_t y;
  };

  /// Does nothing unless `key` is below the tile's.
  void lower(Point place, Key& tiles_key, Key key) {
    if (key >= tiles_key) return;
    heap.push_back({key, static_cast<std::uint16_t>(place.x), static_cast<std::uint16_t>(place.y)});
    std::ranges::push_heap(heap, kLater);
    tiles_key = key;
  }

  bool empty() const { return heap.empty(); }
  Key least() const { return heap.front().key; }
  Entry pop() {
    CJPS_ASSERT(!empty());
    const Entry entry = heap.front();
    std::ranges::pop_heap(heap, kLater);
    heap.pop_back();
    return entry;
  }

  Pages<Entry> heap;

 private:
  static constexpr auto kLater = [](const Entry& a, const Entry& b) { return a.key > b.key; };
};

}  // namespace cjps::detail

#pragma once

#include <cstddef>
#include <new>
#include <span>
#include <vector>

#include "cjps/grid/tiling.hpp"
#include "cjps/platform/arena.hpp"

namespace cjps::detail {

/// A value for each tile that has been reached. Other tiles take no time and almost no memory.
template <class Stored>
class TileMap {
 public:
  /// Forgets all, and keeps the memory.
  void reset(Tiling tiling) {
    for (const Point place : reached_) slot(place) = nullptr;
    reached_.clear();
    arena_.rewind();
    if (tiling.columns() != tiling_.columns()) rows_.clear();
    rows_.resize(static_cast<std::size_t>(tiling.rows()));
    tiling_ = tiling;
  }

  Tiling tiling() const { return tiling_; }

  /// The places of the tiles that have a value.
  std::span<const Point> places() const { return reached_; }

  Stored* find(Point place) const {
    const std::vector<Stored*>& row = rows_[static_cast<std::size_t>(place.y)];
    return row.empty() ? nullptr : row[static_cast<std::size_t>(place.x)];
  }

  /// Makes the value of a new tile. It is default-initialised, and followed by `more` bytes.
  Stored& make(Point place, std::size_t more = 0) {
    CJPS_ASSERT(place.x < tiling_.columns() && find(place) == nullptr);
    // The first block is small, so that a small field on a huge map takes little. Later ones are
    // huge pages if the map could fill most of one.
    constexpr std::size_t kFirstTiles = 96;
    const std::size_t bytes = sizeof(Stored) + more;
    const std::size_t to_come = (tiling_.count() - reached_.size()) * bytes;
    const bool huge = arena_.bytes() > 0 && to_come >= kHugePage * 5 / 8;
    void* const memory =
        arena_.take(bytes, huge ? kHugePage : std::min(to_come, kFirstTiles * bytes));
    rows_[static_cast<std::size_t>(place.y)].resize(static_cast<std::size_t>(tiling_.columns()));
    reached_.push_back(place);
    return *(slot(place) = new (memory) Stored);
  }

 private:
  Stored*& slot(Point place) {
    return rows_[static_cast<std::size_t>(place.y)][static_cast<std::size_t>(place.x)];
  }

  Tiling tiling_;
  std::vector<std::vector<Stored*>> rows_;
  std::vector<Point> reached_;
  Arena arena_;
};

}  // namespace cjps::detail

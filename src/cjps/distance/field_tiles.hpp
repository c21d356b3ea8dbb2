#pragma once

#include "cjps/distance/tile_map.hpp"
#include "cjps/distance/wavefront.hpp"

namespace cjps::detail {

/// The distances of a field on uniform cells.
class FieldTiles final : public TileStore {
 public:
  /// All cells start at `ceiling`, so no distance of that or more spreads.
  void reset(const Bitmap& cells, Units ceiling) {
    tiles_.reset(Tiling(cells));
    cells_ = &cells;
    ceiling_ = ceiling;
  }
  /// Gives back the memory.
  void release() { tiles_ = {}; }

  View open(Point place) override {
    Stored* stored = tiles_.find(place);
    if (stored == nullptr) {
      stored = &tiles_.make(place);
      stored->tile.free = Tiling::free_cells(*cells_, place);
      for (ByRow<Units>& row : stored->distances) row.fill(ceiling_);
    }
    return {&stored->tile, &stored->distances};
  }

  Units ceiling() const { return ceiling_; }
  Tiling tiling() const { return tiles_.tiling(); }
  /// One row of a tile's distances. Null if the tile was not reached.
  const Units* row(Point place, int y) const {
    const Stored* const stored = tiles_.find(place);
    return stored == nullptr ? nullptr : stored->distances[y].data();
  }
  Units operator[](Point cell) const {
    const auto [x, y] = Tiling::within(cell);
    const Units* const found = row(Tiling::place_of(cell), y);
    return found == nullptr ? ceiling_ : found[x];
  }

 private:
  struct Stored {
    Tile tile;
    TileDistances distances;
  };

  const Bitmap* cells_ = nullptr;
  Units ceiling_ = 0;
  TileMap<Stored> tiles_;
};

}  // namespace cjps::detail

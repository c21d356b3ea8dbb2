#pragma once

// The ways to settle one tile of weights.

#include <array>
#include <bit>

#include "cjps/distance/weighted/scale.hpp"
#include "cjps/grid/direction.hpp"

namespace cjps::detail {

/// A tile's borders, one bit each, and the sweeps that lead away from them.
enum Side : unsigned { kNorth, kSouth, kWest, kEast, kSides };
inline constexpr unsigned kAllSides = (1U << kSides) - 1;
inline constexpr unsigned kSources = 1U << kSides;

constexpr bool is_in_a_tile(Point p) { return static_cast<unsigned>(p.x | p.y) < kTileSide; }

/// The index in a tile of the nth cell along a border.
constexpr int index_on(unsigned side, int n) {
  const int across = side % 2 == 0 ? 0 : kTilePitch;
  return side < kWest ? across * kTileSide + n : n * kTileSide + across;
}

template <class Distance>
struct WeightedTile {
  static constexpr std::uint64_t kNotWaiting = UINT64_MAX;

  std::uint64_t key = kNotWaiting;
  const TileOf<float>* weights = nullptr;  // null until it has cells
  unsigned lowered = 0;                    // sides, and kSources
  TileCells sources{};                     // where weights are 0, other cells have distance 0 too
  /// The least that this tile or its neighbour has found for each cell of a border. Both have
  /// settled the steps along it, except on the coarse map, where each tile has its own.
  alignas(kCacheLine) std::array<ByRow<Distance>, kSides> borders;
  TileOf<Distance> cells;
};

/// Sweeps down and up, each row lowering the next by three steps; then does so in the transposed
/// tile; and so on until nothing changes.
template <class Costs, class Vectors>
class Sweeps {
  using Distance = Costs::Distance;
  using Row = Costs::template Row<Vectors>;

 public:
  CJPS_FLATTENED Sweeps(WeightedTile<Distance>& tile, WeightTiles::Summary summary,
                        const Scale<Costs>& scale)
      : tile_(tile),
        scale_(scale),
        flat_((tile.lowered & kSources) == 0 ? summary.flat : 0),
        has_blocks_(summary.layout == WeightTiles::Layout::blocks) {}

  /// Returns the tile's columns, transposed, if it has them.
  CJPS_FLATTENED const TileOf<Distance>* run() {
    unsigned due = (tile_.lowered & kSources) != 0 ? kAllSides : tile_.lowered;
    unsigned unmerged = tile_.lowered;
    std::array<bool, 2> is_current{true, false};
    for (unsigned way = 0; due != 0; way = 1 - way) {
      if ((due >> 2 * way & 3) == 0) continue;
      if (!std::exchange(is_current[way], true)) transpose(1 - way);
      if (!std::exchange(has_steps_[way], true)) derive_steps(way);
      if (sweep_both_ways(way, due, unmerged)) is_current[1 - way] = false;
    }
    if (!is_current[0]) transpose(1);
    return is_current[1] ? &columns_ : nullptr;
  }

 private:
  // From each row to the next. A diagonal step has the place of its square's lower left cell.
  // Diagonal steps from the last column would wrap around, and are never taken.
  struct Steps {
    TileOf<Distance> straight;
    TileOf<Distance> falling;
    TileOf<Distance> rising;  // only if corners are cut; otherwise the two are alike
  };

  // Makes the sweeps that are due along rows, or columns. Returns whether the tile changed.
  CJPS_FLATTENED bool sweep_both_ways(unsigned way, unsigned& due, unsigned& unmerged) {
    bool changed = false;
    const unsigned first = 2 * way + ((unmerged >> 2 * way & 1) == 0 ? 1 : 0);
    CJPS_NO_UNROLL
    for (unsigned n = 0; n < 2; ++n) {
      const unsigned side = first ^ n;
      if ((due >> side & 1) == 0) continue;
      due &= ~(1U << side);
      const bool merges = (std::exchange(unmerged, unmerged & ~(1U << side)) >> side & 1) != 0;
      const bool lowers = side % 2 == 0 ? sweep<1>(side, merges) : sweep<-1>(side, merges);
      changed = changed || lowers || merges;
      // On flat ground a best path runs along a border, and then only away from it.
      if ((lowers && flat_ == 0) || (merges && has_blocks_)) due = kAllSides & ~(1U << side);
    }
    return changed;
  }

  CJPS_FLATTENED Distance* cells(unsigned way) { return &(way == 0 ? tile_.cells : columns_)[0]; }
  CJPS_FLATTENED void transpose(unsigned from) {
    Row::transpose(cells(from), kTileSide, cells(1 - from), kTileSide);
  }

  CJPS_FLATTENED void derive_steps(unsigned way) {
    constexpr int kDown = kTileSide;
    constexpr int kSteps = kTileCells - kTileSide;
    Steps& steps = steps_[way];
    if (flat_ > 0) {  // one row serves for all
      Row::all(scale_.straight(flat_, flat_)).store(&steps.straight[0]);
      Row::all(scale_.diagonal(flat_, flat_, flat_, flat_)).store(&steps.falling[kDown]);
      steps.falling[kTilePitch] = steps.falling[kDown + kTilePitch] = Costs::kNever;
      return;
    }
    alignas(kCacheLine) float padded[kDown + kTileCells + 1];
    float* const w = padded + kDown;
    w[-1] = w[kTileCells] = kWall;
    const auto* const from = reinterpret_cast<const std::uint32_t*>(tile_.weights);
    auto* const to = reinterpret_cast<std::uint32_t*>(w);
    if (way == 0) {
      for (int n = 0; n < kTileCells; n += kDown) Pack<Vectors>::load(from + n).store(to + n);
    } else {
      Pack<Vectors>::transpose(from, kTileSide, to, kTileSide);
    }
    const Scale<Costs> scale = scale_;
    if (has_blocks_) {
      for (int n = 0; n < kSteps; ++n) {
        const float beside = std::min(w[n - 1], w[n]);
        steps.straight[n] = scale.straight(beside, beside);
        steps.falling[n + kDown] = scale.diagonal(w[n], w[n], w[n], w[n]);
      }
    } else if (cuts()) {
      for (int n = 0; n < kSteps; ++n) {
        steps.straight[n] = scale.straight(w[n], w[n + kDown]);
        steps.falling[n + kDown] = scale.diagonal(w[n], w[n + kDown + 1], w[n], w[n + kDown + 1]);
        steps.rising[n + kDown] = scale.diagonal(w[n + 1], w[n + kDown], w[n + 1], w[n + kDown]);
      }
    } else {
      for (int n = 0; n < kSteps; ++n) {
        steps.straight[n] = scale.straight(w[n], w[n + kDown]);
        steps.falling[n + kDown] = scale.diagonal(w[n], w[n + kDown], w[n + 1], w[n + kDown + 1]);
      }
    }
    for (int n = kTilePitch; n < kTileCells; n += kDown)
      steps.falling[n] = steps.rising[n] = Costs::kNever;
  }

  bool cuts() const { return scale_.moves() == Moves::eight_cutting && flat_ == 0 && !has_blocks_; }

  // Down (1) or up (-1), from a side. Returns whether it lowered a cell.
  template <int kWay>
  CJPS_FLATTENED bool sweep(unsigned side, bool merges) {
    const Steps& steps = steps_[side / 2];
    const Distance* const falling = &steps.falling[kTileSide];
    const Distance* const rising = cuts() ? &steps.rising[kTileSide] : falling;
    const Distance* const to_the_right = kWay > 0 ? falling : rising;
    const Distance* const to_the_left = kWay > 0 ? rising : falling;
    const int pitch = flat_ > 0 ? 0 : kWay * kTileSide;
    int at = kWay > 0 || flat_ > 0 ? 0 : (kTilePitch - 1) * kTileSide;

    Distance* cell = cells(side / 2) + (kWay > 0 ? 0 : kTilePitch * kTileSide);
    Row row = Row::load(cell);
    if (merges) (row = lesser(row, Row::load(tile_.borders[side].data()))).store(cell);
    Row gain = Row::all(0);
    for (int y = 0; y < kTilePitch; ++y, at += pitch) {
      const Row old = Row::load(cell += kWay * kTileSide);
      const Row ahead = lesser(old, row + Row::load(&steps.straight[at]));
      const Row right = row.template rotated<1>() + Row::load(to_the_right + at - 1);
      const Row left = row.template rotated<-1>() + Row::load(to_the_left + at);
      (row = lesser(lesser(ahead, right), left)).store(cell);
      gain = greater(gain, old - row);
    }
    return gain.lanes_unlike(Row::all(0)) != 0;
  }

  TileOf<Distance> columns_;
  std::array<Steps, 2> steps_;  // for rows, and for columns
  WeightedTile<Distance>& tile_;
  const Scale<Costs>& scale_;
  float flat_;
  bool has_blocks_;
  std::array<bool, 2> has_steps_{};
};

/// Follows the lowered cells one by one. In corridors, sweeps would need a round for each turn.
template <class Costs>
CJPS_FLATTENED inline void follow_corridors(WeightedTile<typename Costs::Distance>& tile,
                                            const Scale<Costs>& scale) {
  using Distance = Costs::Distance;
  std::array<std::uint8_t, kTileCells> ring;
  std::array<bool, kTileCells> waits{};
  unsigned first = 0;
  unsigned last = 0;
  const auto set = [&](int cell, Distance distance) {
    tile.cells[cell] = distance;
    if (!std::exchange(waits[static_cast<unsigned>(cell)], true))
      ring[last++ % kTileCells] = static_cast<std::uint8_t>(cell);
  };
  const auto lower = [&](int cell, Distance distance) {
    if (distance < tile.cells[cell]) set(cell, distance);
  };
  for (int cell = 0; (tile.lowered & kSources) != 0 && cell < kTileCells; ++cell) {
    if (tile.cells[cell] == 0) set(cell, 0);
  }
  for (unsigned sides = tile.lowered & kAllSides; sides != 0; sides &= sides - 1) {
    const auto side = static_cast<unsigned>(std::countr_zero(sides));
    for (int n = 0; n < kTileSide; ++n) lower(index_on(side, n), tile.borders[side][n]);
  }

  const TileOf<float>& w = *tile.weights;
  const bool cuts = scale.moves() == Moves::eight_cutting;
  while (first != last) {
    const int a = ring[first++ % kTileCells];
    waits[static_cast<unsigned>(a)] = false;
    const Distance here = tile.cells[a];
    // By direction: the way to that neighbour, or 0 at the tile's edge.
    const std::array<int, kDirections> ways{
        a % kTileSide < kTilePitch ? 1 : 0, a / kTileSide < kTilePitch ? kTileSide : 0,
        a % kTileSide > 0 ? -1 : 0, a >= kTileSide ? -kTileSide : 0};
    CJPS_UNROLL
    for (Direction direction = 0; direction < kDirections; ++direction) {
      const int c = a + ways[direction];
      const int d = a + ways[turn(direction, 1)];
      const int b = c + d - a;
      if (c == a || (w[c] == kWall && !cuts)) continue;
      lower(c, here + scale.straight(w[a], w[c]));
      if (d != a) lower(b, here + scale.diagonal(w[a], w[b], w[cuts ? a : c], w[cuts ? b : d]));
    }
  }
}

}  // namespace cjps::detail

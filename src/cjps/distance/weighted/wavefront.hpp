#pragma once

#include <cstdlib>
#include <cstring>
#include <optional>
#include <type_traits>

#include "cjps/distance/tile_map.hpp"
#include "cjps/distance/tile_queue.hpp"
#include "cjps/distance/weighted/sweeps.hpp"

namespace cjps::detail {

/// Dijkstra's algorithm over tiles of weights or, with a goal, A*. It runs on a map or on its
/// coarse map, and a wave on the coarse map can guide one on the map.
template <class Costs>
class WeightedWavefront {
 public:
  using Distance = Costs::Distance;
  using Stored = WeightedTile<Distance>;

  explicit WeightedWavefront(InstructionSet set) : set_(set) {}

  /// No distance of `ceiling` or more spreads.
  void begin(const WeightTiles& weights, const Scale<Costs>& scale, Distance ceiling,
             std::optional<Point> goal) {
    queue_.heap.clear();
    tiles_.reset(weights.tiling);
    weights_ = &weights;
    scale_ = scale;
    at_goal_ = ceiling_ = ceiling;
    goal_ = goal;
    guide_ = nullptr;
    headroom_ = ceiling;
  }

  void add_source(Point cell) {
    const Point place = Tiling::place_of(cell);
    Stored& tile = with_cells(place, open(place));
    const auto [x, y] = Tiling::within(cell);
    tile.cells[y * kTileSide + x] = 0;
    tile.sources[y] |= static_cast<TileBits>(1U << x);
    tile.lowered |= kSources;
    queue_.lower(place, tile.key, key_of(place, h(cell)));
  }

  /// A wave on the coarse map, from the corners of the goal's block. It need not have finished.
  void follow(const WeightedWavefront& guide) { guide_ = &guide; }

  /// True if no tile is left to visit.
  bool is_spent() const { return queue_.empty(); }
  /// The least f of a tile that waits, or the ceiling.
  Distance floor() const {
    if (is_spent()) return ceiling_;
    const std::uint64_t bits = queue_.least() >> kTieBits << kTieBits;
    double f = 0;
    std::memcpy(&f, &bits, sizeof f);
    return static_cast<Distance>(f);
  }
  /// True if the goal is settled, or no tile is left to visit.
  bool done() const {
    return is_spent() || (goal_ && queue_.least() >= key_of(Tiling::place_of(*goal_), at_goal_));
  }

  /// The place of the tile that is visited next.
  Point next() const { return queue_.heap.front().place(); }

  /// Settles the next tile. The wavefront must not be spent.
  void visit() {
    const Point place = queue_.pop().place();
    Stored& tile = *tiles_.find(place);
    CJPS_ASSERT(tile.lowered != 0);  // the first entry of the queue is never stale
    tile.key = Stored::kNotWaiting;
    if (!is_spent()) {  // as a rule, that tile is next
      const TileOf<float>& weights = weights_->weights(next());
      for (int n = 0; n < kTileCells; n += kTileSide) prefetch(&weights[n]);
    }
    with_vectors(set_,
                 [&]<class Vectors>(Vectors) CJPS_FLATTENED { settle<Vectors>(place, tile); });
    if (goal_) {
      const Point within{goal_->x - Tiling::origin(place).x, goal_->y - Tiling::origin(place).y};
      if (is_in_a_tile(within))
        at_goal_ = std::min(at_goal_, tile.cells[within.y * kTileSide + within.x]);
    }
    while (!is_spent() && tiles_.find(next())->key != queue_.least()) queue_.pop();
  }

  /// The distance to the goal on open ground of the least weight.
  Distance h(Point cell) const { return goal_ ? octile(cell, *goal_) : 0; }
  /// The goal's distance so far.
  Distance at_goal() const { return at_goal_; }
  Distance ceiling() const { return ceiling_; }
  /// Every distance is farther than this below the ceiling.
  Distance headroom() const {
    // A search with a goal seldom asks, so it does not keep track of this.
    Distance least = headroom_;
    for (const Point place : goal_ ? tiles_.places() : std::span<const Point>()) {
      if (const Stored* const tile = visited(place)) least = std::min(least, headroom_in(*tile));
    }
    return least;
  }
  const Scale<Costs>& scale() const { return scale_; }

  const Stored* visited(Point place) const {
    const Stored* const tile = tiles_.find(place);
    return tile != nullptr && tile->weights != nullptr ? tile : nullptr;
  }

  /// The least distance that any tile has for a cell, or the ceiling.
  Distance distance_of(Point cell) const {
    Distance least = ceiling_;  // NOLINT(misc-const-correctness): some instances assign it
    Tiling::any_holder(cell, [&](Point place, int index) {
      if (const Stored* const tile = visited(place)) least = std::min(least, tile->cells[index]);
      return false;
    });
    return least;
  }

  bool is_source(Point cell) const {
    const Stored* const tile = visited(Tiling::place_of(cell));
    const auto [x, y] = Tiling::within(cell);
    return tile != nullptr && (tile->sources[y] >> x & 1) != 0;
  }

  Tiling tiling() const { return tiles_.tiling(); }

 private:
  static constexpr int kTieBits = 13;
  static constexpr std::array<Distance, kTileSide> kRamp{0, 1, 2,  3,  4,  5,  6,  7,
                                                         8, 9, 10, 11, 12, 13, 14, 15};
  // The share of each corner along a side in each cell's bound. Shares add up to a block's pitch.
  static constexpr std::array<ByRow<Distance>, kBlocksPerTile + 1> kShares{{
      {{5, 4, 3, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}},
      {{0, 1, 2, 3, 4, 5, 4, 3, 2, 1, 0, 0, 0, 0, 0, 0}},
      {{0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 4, 3, 2, 1, 0}},
      {{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 5}},
  }};

  CJPS_FLATTENED Distance headroom_in(const Stored& tile) const {
    Distance least = ceiling_;  // NOLINT(misc-const-correctness): some instances assign it
    if constexpr (std::is_unsigned_v<Distance>) {  // cells that are not reached wrap round
      for (const Distance distance : tile.cells.cells)
        least = std::min(least, ceiling_ - 1 - distance);
    }
    return least;
  }

  Stored& open(Point place) {
    Stored* const tile = tiles_.find(place);
    return tile != nullptr ? *tile : make(place);
  }

  CJPS_NOINLINE Stored& make(Point place) {
    Stored& tile = tiles_.make(place, goal_ ? 0 : sizeof(TileOf<float>));
    for (ByRow<Distance>& border : tile.borders) border.fill(ceiling_);
    return tile;
  }

  // Many tiles that are opened beside a search are never visited.
  CJPS_FLATTENED Stored& with_cells(Point place, Stored& tile) {
    if (tile.weights != nullptr) return tile;
    tile.weights = &weights_->weights(place);
    if (!goal_) {
      auto* const copy = new (&tile + 1) TileOf<float>;
      for (int n = 0; n < kTileCells; n += kTileSide)  // whole, it would be a slow string move
        std::memcpy(&(*copy)[n], &(*tile.weights)[n], sizeof(ByRow<float>));
      tile.weights = copy;
    }
    tile.cells.cells.fill(ceiling_);
    return tile;
  }

  CJPS_FLATTENED Distance octile(Point cell, Point goal) const {
    const auto dx = static_cast<Distance>(std::abs(cell.x - goal.x));
    const auto dy = static_cast<Distance>(std::abs(cell.y - goal.y));
    return (dx + dy) * scale_.least_straight() - std::min(dx, dy) * scale_.diagonal_saving();
  }

  // Orders by f, and then by nearness to the goal, which takes the last bits of a double.
  std::uint64_t key_of(Point place, double f) const {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &f, sizeof bits);
    const Point goal = goal_ ? Tiling::place_of(*goal_) : place;
    const auto away =
        static_cast<unsigned>(std::abs(place.x - goal.x) + std::abs(place.y - goal.y));
    return bits >> kTieBits << kTieBits | away;
  }

  template <class Vectors>
  CJPS_FLATTENED void settle(Point place, Stored& tile) {
    const WeightTiles::Summary summary = weights_->summary(place);
    with_cells(place, tile);
    Sweeps<Costs, Vectors> sweeps(tile, summary, scale_);
    const TileOf<Distance>* columns = nullptr;
    if (summary.layout == WeightTiles::Layout::corridors) {
      follow_corridors(tile, scale_);
    } else {
      columns = sweeps.run();
    }
    tile.lowered = 0;
    if (!goal_) headroom_ = std::min(headroom_, headroom_in(tile));
    CJPS_NO_UNROLL
    for (unsigned side = 0; side < kSides; ++side) {
      const Distance* border = &tile.cells[index_on(side, 0)];
      ByRow<Distance> gathered;
      if (side >= kWest && columns != nullptr) {
        border = &(*columns)[index_on(side - kWest, 0)];
      } else if (side >= kWest) {
        for (int n = 0; n < kTileSide; ++n) gathered[n] = border[n * kTileSide];
        border = gathered.data();
      }
      hand_over<Vectors>(place, tile, side, border);
    }
  }

  // Nothing is ever lowered beyond the map's east or south side.
  template <class Vectors>
  CJPS_FLATTENED void hand_over(Point place, Stored& tile, unsigned side, const Distance* cells) {
    constexpr std::array<Point, kSides> kBeyond{{{0, -1}, {0, 1}, {-1, 0}, {1, 0}}};
    using Row = Costs::template Row<Vectors>;
    ByRow<Distance>& known = tile.borders[side];
    const Row now = Row::load(cells);
    const Point beyond = place + kBeyond[side];
    const unsigned lowered = now.lanes_unlike(Row::load(known.data()));
    if (lowered == 0 || beyond.x < 0 || beyond.y < 0) return;

    Row h = goal_ ? octiles<Row>(place, side) : Row::all(0);
    if (guide_ != nullptr) h = greater(h, guide_->template bounds<Row>(place, side));
    const Distance f = (now + h).least_of(lowered);

    Stored& neighbour = open(beyond);
    now.store(known.data());
    now.store(neighbour.borders[side ^ 1].data());
    neighbour.lowered |= 1U << (side ^ 1);
    queue_.lower(beyond, neighbour.key, key_of(beyond, f));
  }

  // The octile distances along a side of a tile, which are the same with x and y exchanged.
  template <class Row>
  CJPS_FLATTENED Row octiles(Point place, unsigned side) const {
    const auto all = [](auto n) CJPS_FLATTENED { return Row::all(static_cast<Distance>(n)); };
    const auto seen = [&](Point p) { return side < kWest ? p : Point{p.y, p.x}; };
    const Point first = seen(Tiling::origin(place)) + Point{0, side % 2 == 0 ? 0 : kTilePitch};
    const Point goal = seen(*goal_);
    const Row x = all(first.x) + Row::load(kRamp.data());
    const Row dx = greater(x, all(goal.x)) - lesser(x, all(goal.x));
    const Row dy = all(std::abs(first.y - goal.y));
    return (dx + dy) * all(scale_.least_straight()) -
           lesser(dx, dy) * all(scale_.diagonal_saving());
  }

  // On the coarse map: lower bounds on the distances along a side of one of the map's tiles. From
  // corner to corner they lie on or above the straight line: see docs/weights.md.
  template <class Row>
  CJPS_FLATTENED Row bounds(Point place, unsigned side) const {
    const Point first{place.x * kBlocksPerTile, place.y * kBlocksPerTile};
    const Stored* const tile = visited(Tiling::place_of(first));
    const Point origin = Tiling::origin(Tiling::place_of(first));
    const Point along = side < kWest ? Point{1, 0} : Point{0, 1};
    const int across = side % 2 == 0 ? 0 : kBlocksPerTile;
    const Distance floor = std::min(this->floor(), Costs::kNever / kBlockPitch);
    Point corner = first + Point{along.y * across, along.x * across};
    Row sum = Row::all(0);
    CJPS_UNROLL
    for (const ByRow<Distance>& share : kShares) {
      Distance least = floor - std::min(floor, octile(corner, *goal_));  // if it is not settled
      if (tile != nullptr)
        least =
            std::min(least, tile->cells[(corner.y - origin.y) * kTileSide + corner.x - origin.x]);
      sum = sum + Row::all(least) * Row::load(share.data());
      corner = corner + along;
    }
    return sum;
  }

  InstructionSet set_;
  const WeightTiles* weights_ = nullptr;
  Scale<Costs> scale_{Moves::eight, 1};
  Distance ceiling_ = 0;  // of cells that are not reached
  std::optional<Point> goal_;
  const WeightedWavefront* guide_ = nullptr;
  Distance at_goal_ = 0;
  Distance headroom_ = 0;
  TileMap<Stored> tiles_;
  TileQueue<std::uint64_t> queue_;
};

}  // namespace cjps::detail

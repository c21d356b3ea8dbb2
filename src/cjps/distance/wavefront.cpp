#include "cjps/distance/wavefront.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <utility>

#include "cjps/platform/pack.hpp"

namespace cjps::detail {
namespace {

constexpr int kLast = kTileSide - 1;
constexpr Work kWorkPerVisit = 130;
constexpr Work kWorkPerRow = 7;
constexpr Work kWorkPerStaleEntry = 100;

void add(TileBits& bits, unsigned more) { bits = static_cast<TileBits>(bits | more); }

// The cells `lowered` of row y have to be passed on.
void note_ends(Tile::Pending& pending, int y, unsigned lowered) {
  add(pending.west, (lowered & 1) << y);
  add(pending.east, (lowered >> kLast) << y);
}
void note(Tile::Pending& pending, int y, unsigned lowered) {
  add(pending.down, 1U << y);
  add(pending.up, 1U << y);
  note_ends(pending, y, lowered);
}

// The free cells that are joined to cell x along a row.
unsigned run_through(unsigned free, int x) {
  const unsigned east_end = (free + (1U << x)) & ~free;  // a carry runs to the first wall
  const unsigned walls_before = ~free & ((1U << x) - 1);
  return (east_end - 1) & ~0U << std::bit_width(walls_before);
}

}  // namespace

/// Settles one tile, and hands its borders to its neighbours.
template <class Vectors>
class Wavefront::TileSweep {
 public:
  CJPS_FLATTENED TileSweep(Wavefront& front, Point place, TileStore::View view)
      : straight_(Row::all(front.steps_.straight)),
        diagonal_(Row::all(front.steps_.diagonal)),
        front_(front),
        place_(place),
        free_(view.tile->free),
        rows_(*view.distances),
        pending_(std::exchange(view.tile->pending, {})) {}

  CJPS_FLATTENED Work run() {
    constexpr unsigned kFirstRow = 1;
    constexpr unsigned kLastRow = 1U << kLast;
    while ((pending_.down & ~kLastRow) != 0 || (pending_.up & ~kFirstRow) != 0) {
      sweep<1>(pending_.down, pending_.up);
      sweep<-1>(pending_.up, pending_.down);
    }
    if (pending_.up != 0 && place_.y > 0) hand_over_row<-1>();
    if (pending_.down != 0) hand_over_row<1>();
    if (pending_.west != 0 && place_.x > 0) hand_over_column<-1>(pending_.west);
    if (pending_.east != 0) hand_over_column<1>(pending_.east);
    return kWorkPerVisit + kWorkPerRow * steps_;
  }

 private:
  using Row = Pack<Vectors>;

  // Each pending row lowers the next one down (1) or up (-1), by its three steps that way.
  template <int kWay>
  CJPS_FLATTENED void sweep(TileBits& onwards, TileBits& backwards) {
    constexpr int kEnd = kWay > 0 ? kLast : 0;
    unsigned waiting = onwards;
    while ((waiting & ~(1U << kEnd)) != 0) {
      int y = kWay > 0 ? std::countr_zero(waiting) : std::bit_width(waiting) - 1;
      Row from = Row::load(rows_[y].data());
      do {
        waiting &= ~(1U << y);
        const unsigned before = free_[y];
        y += kWay;
        const unsigned lowered = step(from, before, y, backwards);
        waiting |= (lowered != 0 ? 1U : 0U) << y;
        note_ends(pending_, y, lowered);
      } while ((waiting & ~(1U << kEnd)) >> y & 1);
    }
    onwards = static_cast<TileBits>(waiting);
  }

  // Lowers row y from `row`, which then becomes row y. Returns the cells that were lowered.
  CJPS_FLATTENED unsigned step(Row& row, unsigned free_before, int y, TileBits& backwards) {
    ++steps_;
    const unsigned free = free_[y];
    const unsigned pairs = free & free_before;
    const unsigned squares = pairs & pairs >> 1;  // a diagonal step needs all four cells
    const Row aslant = row + diagonal_;
    const Row ahead = row + straight_;
    const Row old = Row::load(rows_[y].data());
    row = old;
    row.lower(ahead, pairs);
    row.lower(aslant.template rotated<1>(), squares << 1);
    row.lower(aslant.template rotated<-1>(), squares);
    row.store(rows_[y].data());
    const unsigned lowered = row.lanes_unlike(old);

    // As in JPS, a path turns along the row only at a forced neighbour, and turns back only after.
    const unsigned forced = free & ~free_before;
    unsigned turns = lowered & (forced << 1 | forced >> 1);
    if (turns == 0) return lowered;
    const Row unturned = row;
    do {
      const int x = std::countr_zero(turns);
      row.lower(along(x, rows_[y][x]), run_through(free, x));
    } while ((turns &= turns - 1) != 0);
    row.store(rows_[y].data());
    const unsigned turned = row.lanes_unlike(unturned);
    add(backwards, (turned != 0 ? 1U : 0U) << y);
    return lowered | turned;
  }

  // The distances along a row with no wall, from its cell x.
  CJPS_FLATTENED Row along(int x, Units distance) const {
    return Row::all(distance) + Row::load(front_.ramp_.data() + kTileSide - x);
  }

  template <int kWay>
  CJPS_FLATTENED void hand_over_row() {
    constexpr int kMine = kWay > 0 ? kLast : 0;
    constexpr int kTheirs = kLast - kMine;
    const Point place{place_.x, place_.y + kWay};
    const auto [tile, rows] = front_.store_.open(place);
    const Row old = Row::load((*rows)[kTheirs].data());
    const Row row = lesser(old, Row::load(rows_[kMine].data()));
    const unsigned lowered = row.lanes_unlike(old);
    if (lowered == 0) return;
    row.store((*rows)[kTheirs].data());
    add(kWay > 0 ? tile->pending.down : tile->pending.up, 1U << kTheirs);
    note_ends(tile->pending, kTheirs, lowered);
    front_.largest_entry_ = std::max(front_.largest_entry_, row.largest_of(lowered));
    front_.enqueue(place, *tile, row.least_of(lowered));
  }

  template <int kWay>
  CJPS_FLATTENED void hand_over_column(unsigned cells) {
    constexpr int kMine = kWay > 0 ? kLast : 0;
    constexpr int kTheirs = kLast - kMine;
    const Point place{place_.x + kWay, place_.y};
    const TileStore::View view = front_.store_.open(place);
    Tile* const tile = view.tile;
    TileDistances* const rows = view.distances;
    Tile::Pending pending = tile->pending;
    const Units detour = front_.steps_.diagonal - front_.steps_.straight;
    Units least = kFar;
    Units largest = front_.largest_entry_;
    do {
      const int y = std::countr_zero(cells);
      const Units distance = rows_[y][kMine];
      if (distance >= (*rows)[y][kTheirs]) continue;
      ++steps_;
      least = std::min(least, distance);
      largest = std::max(largest, distance);
      const Row old = Row::load((*rows)[y].data());
      Row row = old;
      const unsigned run = run_through(tile->free[y], kTheirs);
      // During a repair, the neighbour may not know yet that the border cell is free.
      row.lower(along(kTheirs, distance), run | 1U << kTheirs);
      row.store((*rows)[y].data());
      note_ends(pending, y, row.lanes_unlike(old) & ~(1U << kTheirs));
      // A row gains nothing from this one if it is free alongside, and starts little higher.
      const auto may_lower = [&](int other) {
        if (other < 0 || other > kLast) return 1U;  // in another tile
        return static_cast<unsigned>((run & ~unsigned{tile->free[other]}) != 0) |
               static_cast<unsigned>(rows_[other][kMine] > distance + detour);
      };
      add(pending.down, may_lower(y + 1) << y);
      add(pending.up, may_lower(y - 1) << y);
    } while ((cells &= cells - 1) != 0);
    tile->pending = pending;
    front_.largest_entry_ = largest;
    front_.enqueue(place, *tile, least);
  }

  const Row straight_;
  const Row diagonal_;
  Wavefront& front_;
  const Point place_;
  const TileCells& free_;
  TileDistances& rows_;
  Tile::Pending pending_;
  int steps_ = 0;
};

void Wavefront::begin(StepUnits steps) {
  steps_ = steps;
  for (int x = 0; x < std::ssize(ramp_); ++x)
    ramp_[static_cast<unsigned>(x)] = static_cast<Units>(std::abs(x - kTileSide)) * steps.straight;
  queue_.heap.clear();
  largest_entry_ = 0;
}

void Wavefront::add_source(Point cell, Units distance) {
  const Point place = Tiling::place_of(cell);
  const TileStore::View view = store_.open(place);
  const auto [x, y] = Tiling::within(cell);
  CJPS_ASSERT((view.tile->free[y] >> x & 1) != 0);
  if (distance >= (*view.distances)[y][x]) return;
  (*view.distances)[y][x] = distance;
  enqueue(place, *view.tile, settle_row(view, y, 1U << x));
}

void Wavefront::add_cells(Point place, TileBits rows, TileBits columns) {
  const TileStore::View view = store_.open(place);
  Units key = kFar;
  for (unsigned rest = rows; rest != 0; rest &= rest - 1) {
    const int y = std::countr_zero(rest);
    key = std::min(key, settle_row(view, y, columns & view.tile->free[y]));
  }
  enqueue(place, *view.tile, key);
  add(view.tile->pending.down, unsigned{rows} >> 1);
  add(view.tile->pending.up, unsigned{rows} << 1);
}

// Takes the steps along a row, of which the cells `lowered` are new. Returns a key for its tile.
Units Wavefront::settle_row(TileStore::View view, int y, unsigned lowered) {
  ByRow<Units>& row = (*view.distances)[y];
  const unsigned free = view.tile->free[y];
  const auto step = [&](int from, int to) {
    if ((free >> from & free >> to & 1) == 0 || row[from] + steps_.straight >= row[to]) return;
    row[to] = row[from] + steps_.straight;
    lowered |= 1U << to;
  };
  for (int x = 0; x < kLast; ++x) step(x, x + 1);
  for (int x = kLast; x > 0; --x) step(x, x - 1);
  note(view.tile->pending, y, lowered);
  return std::min(*std::ranges::min_element(row), kFar - 1);
}

Work Wavefront::advance(Work most) {
  Work work = 0;
  with_vectors(set_, [&]<class Vectors>(Vectors) CJPS_FLATTENED {
    while (!done() && work < most) {
      const auto entry = queue_.pop();
      const Point place = entry.place();
      const TileStore::View view = store_.open(place);
      if (view.tile->key != entry.key) {
        work += kWorkPerStaleEntry;
        continue;
      }
      view.tile->key = kFar;
      work += TileSweep<Vectors>(*this, place, view).run();
    }
  });
  return work;
}

}  // namespace cjps::detail

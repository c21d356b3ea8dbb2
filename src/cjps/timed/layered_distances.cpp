#include "cjps/timed/layered_distances.hpp"

#include <algorithm>

namespace cjps::detail::timed {
namespace {

constexpr Work kWorkPerChunk = 30;

// The cells in the first columns, or rows, of a chunk. The count may be outside 0 to 8.
Word first_columns(int count) { return low_bits(std::clamp(count, 0, kChunkSide)) * kSide[kWest]; }

Word first_rows(int count) {
  const int half = std::clamp(count, 0, kChunkSide) * kChunkSide / 2;
  return (Word{1} << half << half) - 1;
}

// No cell of the bitboard is farther from this point, which is relative to the chunk's corner.
int greatest_manhattan(Word cells, Point p) {
  Word columns = cells | cells >> 32;
  columns |= columns >> 16;
  columns = (columns | columns >> 8) & kSide[kNorth];
  const auto last = [](Word bits) { return kWordBits - 1 - std::countl_zero(bits); };
  return std::max(p.x - std::countr_zero(columns), last(columns) - p.x) +
         std::max(p.y - std::countr_zero(cells) / kChunkSide, last(cells) / kChunkSide - p.y);
}

}  // namespace

LayeredDistances::LayeredDistances(const Grid& grid, const ReservationTable& table)
    : grid_(grid), table_(table), numbers_(table.chunks()), chunks_(numbers_.size()) {
  read_walls();
}

void LayeredDistances::read_walls() {
  const auto read = [&](Box box) {
    for (int y = box.first.y; y <= box.last.y; ++y) {
      const int shift = y % kChunkSide * kChunkSide;
      for (int x = box.first.x - box.first.x % kChunkSide; x <= box.last.x; x += kChunkSide) {
        Chunk& chunk = chunks_[numbers_.of({x, y})];
        const Word row = bits_from(grid_.cells().row(y), x) & kSide[kNorth];
        chunk.unreached = chunk.free = (chunk.free & ~(kSide[kNorth] << shift)) | row << shift;
        chunk.corner = {x, y - y % kChunkSide};
      }
    }
  };
  const Journal& changes = changes_of(grid_);
  if (changes_read_ && changes.holds(*changes_read_)) {
    for (std::uint64_t entry = *changes_read_; entry < changes.count(); ++entry)
      read(changes[entry]);
  } else {
    read({{0, 0}, {grid_.width() - 1, grid_.height() - 1}});
  }
  changes_read_ = changes.count();
}

void LayeredDistances::begin(Point source, Point target, IsWall is_wall) {
  for (Queue& queue : queues_) {
    for (; queue.size > 0; --queue.size) chunks_[queue.chunks[queue.size - 1]].seeds = {};
  }
  for (const unsigned number : touched_) {
    Chunk& chunk = chunks_[number];
    chunk = {.unreached = chunk.free, .free = chunk.free, .corner = chunk.corner};
  }
  touched_.clear();
  read_walls();

  next_index_ = 0;
  work_ = 0;
  target_ = target;
  is_wall_ = std::move(is_wall);
  next_f_ = manhattan(source, target);
  add_seeds(numbers_.of(source), bit_of(source), parity(next_f_));
}

bool LayeredDistances::search_target(int limit, InterruptPoller& poller, Work max_work) {
  while (next_index_ > 0 || (!is_reached(target_) && !is_complete() && next_f_ <= limit)) {
    if (!add_layer(poller, max_work)) return false;
  }
  return true;
}

bool LayeredDistances::extend_to(int f, InterruptPoller& poller, Work max_work) {
  while (next_index_ > 0 || (next_f_ <= f && !is_complete())) {
    if (!add_layer(poller, max_work)) return false;
  }
  return true;
}

std::int64_t LayeredDistances::count_reached_cells() const {
  std::int64_t count = 0;
  for (const unsigned chunk : touched_) count += std::popcount(reached(chunk));
  return count;
}

CJPS_INLINE inline void LayeredDistances::add_seeds(unsigned number, Word cells, unsigned layer) {
  Chunk& chunk = chunks_[number];
  Queue& queue = queues_[layer];
  const Word seeds = cells & chunk.unreached;
  queue.chunks[queue.size] = number;
  queue.size +=
      static_cast<std::size_t>(seeds != 0) & static_cast<std::size_t>(chunk.seeds[layer] == 0);
  chunk.seeds[layer] |= seeds;
}

// The seeds, and all that they lead to by steps towards the target.
CJPS_INLINE inline Word LayeredDistances::filled(const Chunk& chunk, Word seeds) const {
  const Point target{target_.x - chunk.corner.x, target_.y - chunk.corner.y};
  const Word east = chunk.unreached & first_columns(target.x + 1) & ~kSide[kWest];
  const Word west = chunk.unreached & ~first_columns(target.x) & ~kSide[kEast];
  const Word south = chunk.unreached & first_rows(target.y + 1);
  const Word north = chunk.unreached & ~first_rows(target.y);
  const auto spread = [&](Word cells) {
    return cells | (cells << 1 & east) | (cells >> 1 & west) | (cells << kChunkSide & south) |
           (cells >> kChunkSide & north);
  };
  for (Word cells = seeds;;) {
    const Word more = spread(spread(spread(cells)));
    cells = spread(more);
    if (cells == more) return cells;
  }
}

CJPS_INLINE inline void LayeredDistances::visit(unsigned number) {
  Chunk& chunk = chunks_[number];
  const unsigned layer = parity(next_f_);
  const Word seeds = std::exchange(chunk.seeds[layer], 0) & chunk.unreached;
  if (seeds == 0) return;
  if (!chunk.is_touched) touched_.push_back(number);
  chunk.is_touched = true;
  Word cells = filled(chunk, seeds);
  if (is_wall_ && remove_parked(chunk, cells & table_.parked(number)))
    cells = filled(chunk, seeds & chunk.unreached);

  const Point target{target_.x - chunk.corner.x, target_.y - chunk.corner.y};
  chunk.unreached &= ~cells;
  chunk.reached |= cells;
  chunk.in_odd_layer |= layer == 1 ? cells : 0;
  chunk.least = std::min(chunk.least, next_f_ - greatest_manhattan(seeds, target));

  const std::array<bool, kDirections> is_away{target.x < kChunkSide, target.y < kChunkSide,
                                              target.x >= 0, target.y >= 0};
  Word beside = 0;
  CJPS_UNROLL
  for (Direction direction = 0; direction < kDirections; ++direction) {
    beside |= moved_within(cells, direction);
    add_seeds(numbers_.next(number, direction), moved_across(cells, direction),
              layer ^ static_cast<unsigned>(is_away[direction]));
  }
  add_seeds(number, beside, layer ^ 1);
}

bool LayeredDistances::add_layer(InterruptPoller& poller, Work max_work) {
  Queue& queue = queues_[parity(next_f_)];
  Work work = work_;
  for (std::size_t next = next_index_; next < queue.size; ++next, work += kWorkPerChunk) {
    if (work >= max_work) {
      next_index_ = next;
      work_ = work;
      return false;
    }
    poller.add(kWorkPerChunk);
    // The second queue grows last, so its length holds for both even after a failed allocation.
    const std::size_t room = queues_[1].chunks.size();
    if (queues_[0].size + queues_[1].size + kDirections + 1 >= room) {
      for (Queue& each : queues_) each.chunks.resize(2 * room);
    }
    visit(queue.chunks[next]);
  }
  queue.size = next_index_ = 0;
  work_ = work;
  next_f_ += 2;
  return true;
}

// Returns true if any of these cells has become a wall.
bool LayeredDistances::remove_parked(Chunk& chunk, Word parked) {
  const Word before = chunk.unreached;
  for (; parked != 0; parked &= parked - 1) {
    const Point cell = first_cell(chunk.corner, parked);
    if (is_wall_(cell, next_f_ - manhattan(cell, target_))) chunk.unreached &= ~bit_of(cell);
  }
  return chunk.unreached != before;
}

}  // namespace cjps::detail::timed

#pragma once

#include <functional>
#include <vector>

#include "cjps/grid/grid.hpp"
#include "cjps/platform/work.hpp"
#include "cjps/timed/reservation_table.hpp"

namespace cjps::detail::timed {

/// True distances from a source, computed on bitboards, and only for cells on the way to a target.
///
/// A cell's *detour* is its distance from the source plus its Manhattan distance to the target,
/// less the Manhattan distance between those two. Layer k has the cells whose detour is 2k. A step
/// towards the target stays in its layer, and any other leads to the next. This is A*, in which a
/// layer has all nodes of one f.
class LayeredDistances {
 public:
  /// Says whether a cell with a parked obstacle counts as a wall, given its least possible
  /// distance.
  using IsWall = std::function<bool(Point cell, int distance)>;

  LayeredDistances(const Grid& grid, const ReservationTable& table);

  /// Forgets all layers. Without `is_wall`, obstacles are ignored.
  void begin(Point source, Point target, IsWall is_wall = nullptr);

  // Both return false if they pause because `get_work()` has reached `max_work`.

  /// Adds layers until the target is in one, or has no path of at most `limit`.
  bool search_target(int limit, InterruptPoller& poller, Work max_work = INT64_MAX);
  /// Adds the layers whose f is at most `f`.
  bool extend_to(int f, InterruptPoller& poller, Work max_work = INT64_MAX);

  /// The work since `begin`.
  Work get_work() const { return work_; }
  std::int64_t count_reached_cells() const;
  bool has_reached_target() const { return is_reached(target_); }

  /// The f of the last layer. Just after `search_target`, it is the distance of the target.
  int last_f() const { return next_f_ - 2; }

  /// True if no further cell can be reached.
  bool is_complete() const { return queues_[parity(next_f_)].size == 0; }

  /// The cells of a chunk that are in a layer.
  Word reached(unsigned chunk) const { return chunks_[chunk].reached; }
  bool is_reached(Point cell) const { return (reached(numbers_.of(cell)) & bit_of(cell)) != 0; }

  /// No cell of `reached(chunk)` has a lower distance.
  int least_distance(unsigned chunk) const { return chunks_[chunk].least; }

  /// For a reached cell whose distance differs from this one by 0 or 2: true if they are equal.
  bool has_distance(Point cell, int distance) const {
    const bool is_odd = (chunks_[numbers_.of(cell)].in_odd_layer & bit_of(cell)) != 0;
    return is_odd == (parity(distance + manhattan(cell, target_)) == 1);
  }

 private:
  struct alignas(64) Chunk {
    Word unreached = 0;              // the free cells that are in no layer yet
    std::array<Word, 2> seeds = {};  // by the parity of a layer: where it enters the chunk
    Word reached = 0;
    Word in_odd_layer = 0;
    Word free = 0;
    Point corner;
    int least = INT32_MAX;
    bool is_touched = false;
  };

  // The chunks that have seeds for one layer. A push always writes, so that it needs no branch.
  struct Queue {
    std::vector<unsigned> chunks = std::vector<unsigned>(64);
    std::size_t size = 0;
  };

  static unsigned parity(int f) { return static_cast<unsigned>(f) / 2 % 2; }

  void read_walls();
  bool add_layer(InterruptPoller& poller, Work max_work);
  void visit(unsigned number);
  Word filled(const Chunk& chunk, Word seeds) const;
  bool remove_parked(Chunk& chunk, Word parked);
  void add_seeds(unsigned number, Word cells, unsigned layer);

  const Grid& grid_;
  const ReservationTable& table_;
  Chunks numbers_;
  std::vector<Chunk> chunks_;
  std::optional<std::uint64_t> changes_read_;
  std::vector<unsigned> touched_;
  std::array<Queue, 2> queues_;

  Point target_;
  IsWall is_wall_;
  int next_f_ = 0;
  std::size_t next_index_ = 0;  // in the queue of that layer
  Work work_ = 0;
};

}  // namespace cjps::detail::timed

#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <span>
#include <vector>

#include "cjps/platform/work.hpp"
#include "cjps/timed/chunks.hpp"

namespace cjps::detail::timed {

/// An obstacle's stay on one cell, at the times from `begin` to `end` - 1.
struct Visit {
  Time begin;
  Time end;
  std::uint8_t origin;  // the direction in which its previous cell lies, or kNoDirection

  // Visits may overlap, so the table derives these from all the visits of the cell.
  std::uint8_t swaps = 0;  // a bit for the origin of each visit, from this one on, of equal `begin`
  Time taken_until = 0;    // the latest end of this visit and the earlier ones
};

/// The obstacles in a chunk, from `begin` until the beginning of the next snapshot.
struct Snapshot {
  Time begin = 0;
  Word taken = 0;
  /// By direction: the cells that cannot be entered that way, as that would swap with an obstacle.
  std::array<Word, kDirections> swaps = {};
};

/// How many of these visits or snapshots, which are in order, have begun by a time.
CJPS_INLINE inline std::size_t count_begun(const auto& all, Time time) {
  const auto has_begun = [time](const auto& each) { return each.begin <= time; };
  return static_cast<std::size_t>(std::partition_point(all.begin(), all.end(), has_begun) -
                                  all.begin());
}

/// An agent's arrival in a safe interval, which is a longest stretch of time in which a cell is
/// free.
struct State {
  Point cell;
  Time arrival;
  Time end;              // of the interval
  unsigned interval;     // its number, among those of the cell
  std::uint8_t swaps;    // the directions in which the cell cannot be left at the last moment
  bool is_first_chance;  // true if the agent arrives just as an obstacle leaves
};

/// The moving obstacles, indexed in two ways: as visits by cell, and as snapshots by chunk.
/// Memory is proportional to the number of visits. The table knows nothing of walls.
class ReservationTable {
 public:
  ReservationTable(int width, int height);

  /// Both return their work, which grows with the later visits and snapshots that they must move.
  Work add(Point cell, Visit visit);
  /// An equal visit must have been added.
  Work remove(Point cell, Visit visit);

  const Chunks& chunks() const { return chunks_; }
  std::int64_t visit_count() const { return visit_count_; }

  /// Has a set bit for each cell with a visit.
  const Bitmap& visited() const { return visited_; }

  /// In order of `begin`.
  CJPS_INLINE std::span<const Visit> visits(Point cell) const {
    const Chunk& chunk = contents_[chunks_.of(cell)];
    if ((chunk.visited & bit_of(cell)) == 0) return {};
    return chunk.cells->visits[place_in_chunk(cell)];
  }

  /// A quick test that misses some cases. If it is true, no obstacle is on the cell at this time or
  /// at the one before, so an agent may enter it from any side.
  CJPS_INLINE bool is_surely_clear(Point cell, Time time) const {
    const Cells* const cells = contents_[chunks_.of(cell)].cells.get();
    return cells == nullptr || (cells->periods[place_in_chunk(cell)] >> period_of(time) & 1) == 0;
  }

  /// The time from which no obstacle is on the cell, or kForever.
  Time free_from(Point cell) const {
    const std::span<const Visit> all = visits(cell);
    return all.empty() ? 0 : all.back().taken_until;
  }

  /// The cells of a chunk on which an obstacle stays for ever.
  Word parked(unsigned chunk) const { return contents_[chunk].parked; }

  /// The time from which such a cell is never free again.
  Time parked_since(Point cell) const;

  /// The snapshot that holds at a time. Later ones follow it, up to one that begins at kForever.
  const Snapshot* snapshot(unsigned chunk, Time time) const;

  /// True if an agent may step onto `cell` in this direction, and be there at `time`.
  bool allows_entry(Point cell, Direction direction, Time time) const {
    const Snapshot& now = *snapshot(chunks_.of(cell), time);
    return ((now.taken | now.swaps[direction]) & bit_of(cell)) == 0;
  }

  /// Calls `visit` with the earliest state in each safe interval of the cell that meets the times
  /// from `earliest` to `latest`, in order, until it returns true.
  CJPS_INLINE void for_each_state(Point cell, Time earliest, Time latest, auto visit) const {
    const std::span<const Visit> all = visits(cell);
    auto next = static_cast<unsigned>(count_begun(all, earliest));
    for (;; ++next) {
      const Time opening = next > 0 ? all[next - 1].taken_until : -1;
      const Time arrival = std::max(earliest, opening);
      if (arrival > latest) return;
      const bool is_last = next == all.size();
      const State state{cell,
                        arrival,
                        is_last ? kForever : all[next].begin,
                        next,
                        is_last ? std::uint8_t{0} : all[next].swaps,
                        arrival == opening};
      if ((arrival < state.end && visit(state)) || is_last) return;
    }
  }

  /// The same for the states that follow `from` after any wait and then one step.
  CJPS_INLINE void for_each_successor(const State& from, Direction direction, auto visit) const {
    const bool leaves_early = from.end == kForever || (from.swaps >> direction & 1) != 0;
    for_each_state(from.cell + kStep[direction], from.arrival + 1,
                   leaves_early ? from.end - 1 : from.end, visit);
  }

  /// The state of an agent that is on a cell at a time, unless the cell is taken then.
  std::optional<State> state_at(Point cell, Time time) const {
    std::optional<State> found;
    for_each_state(cell, time, time, [&](const State& state) {
      found = state;
      return true;
    });
    return found;
  }

 private:
  // Time is divided into periods of this length, whose numbers repeat after a word's bits.
  static constexpr Time kPeriod = 4;
  static int period_of(Time time) {
    return static_cast<int>(static_cast<unsigned>(time) / kPeriod % kWordBits);
  }

  // A cell with more visits than this counts as visited in every period.
  static constexpr std::size_t kMaxVisitsForPeriods = 256;

  struct Cells {
    std::array<Word, kChunkCells> periods = {};  // in which a visit is present or has just ended
    std::array<std::vector<Visit>, kChunkCells> visits;
  };
  struct Chunk {
    Word visited = 0;
    Word parked = 0;
    std::unique_ptr<Cells> cells;     // null if none is visited
    std::vector<Snapshot> snapshots;  // empty, or from time 0 to kForever
  };

  Work mark(Point cell, const Visit& visit, bool is_present);
  Work edit_snapshots(unsigned chunk, Time begin, Time end, auto edit);
  Work update_derived(Point cell, std::size_t changed_index);

  Chunks chunks_;
  std::vector<Chunk> contents_;
  Bitmap visited_;
  std::int64_t visit_count_ = 0;
};

}  // namespace cjps::detail::timed

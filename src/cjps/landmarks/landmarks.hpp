#pragma once

#include <chrono>
#include <cstddef>
#include <memory>

#include "cjps/grid/grid.hpp"
#include "cjps/grid/moves.hpp"

namespace cjps {

namespace detail {
class LandmarkIndex;
}

/// When an index is repaired. Paths are optimal with either choice; only the speed differs.
enum class Upkeep {
  /// Queries repair and rebuild it, as far as that pays, in slices of about a millisecond.
  automatic,
  /// Only `repair` and `rebuild` work on it. Queries do without it meanwhile.
  manual,
};

/// The index of "cjps-lm", for callers who share it or control its upkeep. The grid must outlive
/// it. Copies and searchers share the one index, from any number of threads.
class Landmarks {
 public:
  static constexpr std::size_t kDefaultBytes = std::size_t{1} << 31;

  /// Builds the index with as many landmarks as fit in `max_bytes`, from 16 down to none. The
  /// limit covers all of its memory, even during the build.
  explicit Landmarks(const Grid& grid, Upkeep upkeep = Upkeep::automatic,
                     std::size_t max_bytes = kDefaultBytes, Moves moves = Moves::eight);
  explicit Landmarks(const Grid&& grid, Upkeep upkeep = {}, std::size_t max_bytes = 0,
                     Moves moves = Moves::eight) = delete;
  /// Builds an index for a movement rule.
  Landmarks(const Grid& grid, Moves moves)
      : Landmarks(grid, Upkeep::automatic, kDefaultBytes, moves) {}
  Landmarks(const Grid&& grid, Moves moves) = delete;

  // A move is a copy, so that no Landmarks is ever without an index.
  Landmarks(const Landmarks& other) = default;
  Landmarks& operator=(const Landmarks& other) = default;
  ~Landmarks() = default;

  /// How many landmarks would guide a query now: 0 while it needs a repair or a rebuild. It
  /// looks at the grid, and so must not run while that changes.
  int count() const;
  /// The memory that the index holds.
  std::size_t bytes() const;

  /// Does the upkeep that is due, a rebuild included, and stops soon after `limit`. False if there
  /// is more to do. Like a search, this and `rebuild` must not run while the grid changes.
  bool repair(std::chrono::nanoseconds limit = (std::chrono::nanoseconds::max)());
  /// Starts afresh from the map as it is. Meanwhile other threads search without it.
  void rebuild();

 private:
  friend class Searcher;

  std::shared_ptr<detail::LandmarkIndex> index_;
};

}  // namespace cjps

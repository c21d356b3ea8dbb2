#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "cjps/grid/bitmap.hpp"
#include "cjps/grid/journal.hpp"
#include "cjps/grid/point.hpp"

namespace cjps {

namespace detail {
class Frame;
struct BitBlock;
}  // namespace detail

/// A grid of free and blocked cells. Diagonal moves do not cut corners.
///
/// Any number of threads may search one grid at once; none may search while a cell is changed.
class Grid {
 public:
  static constexpr int kMaxSide = 32'767;
  static constexpr std::int64_t kMaxCells = std::int64_t{1} << 28;

  /// A grid of free cells. Throws std::invalid_argument if it is empty or past the limits.
  Grid(int width, int height);
  /// The same, with cell (x, y) free where `free[y * width + x]` is true.
  Grid(int width, int height, const std::vector<bool>& free);
  explicit Grid(const Bitmap& cells);

  /// A failed assignment changes nothing. A grid that was moved from has no cells.
  Grid(const Grid& other);
  Grid(Grid&& other) noexcept;
  Grid& operator=(const Grid& other);
  Grid& operator=(Grid&& other) noexcept;
  ~Grid();

  int width() const { return cells_.width(); }
  int height() const { return cells_.height(); }
  bool contains(Point p) const { return cells_.contains(p); }

  /// False for a blocked cell, and for a point outside the grid.
  bool is_free(Point p) const { return cells_.is_free(p); }
  const Bitmap& cells() const { return cells_; }

  /// Frees or blocks one cell in constant time. Throws std::out_of_range outside the grid.
  void set_free(Point p, bool free);

  /// Overwrites the rectangle under `patch`, a word at a time. Throws std::out_of_range, and
  /// changes nothing, unless it lies on the grid.
  void write(Point top_left, const Bitmap& patch);

 private:
  friend const detail::Frame* frames_of(const Grid& grid);
  friend const detail::Journal& changes_of(const Grid& grid) { return grid.changes_; }
  friend const detail::Journal& freeings_of(const Grid& grid) { return grid.freeings_; }

  friend std::int64_t free_cells_of(const Grid& grid) { return grid.free_cells_; }

  void note(detail::Box box, bool freed);
  void write_strip(Point top_left, const Bitmap& patch, int top);
  void flip(Point top_left, detail::BitBlock& flips);

  Bitmap cells_;
  std::vector<detail::Frame> frames_;  // one per straight direction, derived from cells_
  detail::Journal changes_;
  detail::Journal freeings_;  // apart, so that an index need not read the rest
  std::int64_t free_cells_ = 0;
};

}  // namespace cjps

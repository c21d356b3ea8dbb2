#pragma once

// Finds the first step towards a source for all cells of a field, a row at a time.

#include <algorithm>
#include <array>
#include <cstring>
#include <span>
#include <utility>
#include <vector>

#include "cjps/distance/step.hpp"
#include "cjps/grid/direction.hpp"
#include "cjps/grid/tiling.hpp"
#include "cjps/platform/vectors.hpp"

namespace cjps::detail {

/// A row of a raster with the rows above and below it. Each has a margin at both ends.
template <class T>
struct ThreeRows {
  /// The value of the cell that is one step from column x of the middle row.
  CJPS_INLINE T operator()(int x, Point step = {}) const { return rows[step.y + 1][x + step.x]; }

  T* rows[3];
};

/// Holds three rows of a raster, and moves down it. It begins above the first row.
template <class T>
class RowWindow {
 public:
  RowWindow(int width, T outside)
      : pitch_(width + kTileSide + 1),
        outside_(outside),
        values_(3 * static_cast<std::size_t>(pitch_), outside),
        view_{{values_.data() + 1, values_.data() + 1 + pitch_, values_.data() + 1 + 2 * pitch_}} {}

  ThreeRows<T> view() const { return view_; }

  /// Returns the new bottom row, in which all cells have the outside value.
  T* advance() {
    view_ = {{view_.rows[1], view_.rows[2], view_.rows[0]}};
    std::fill_n(view_.rows[2], pitch_ - 1, outside_);
    return view_.rows[2];
  }

  /// Advances, and copies row y from the tiles. `row_of(place, y)` is a row of a tile, or null.
  void advance_over(Tiling tiling, int y, auto row_of) {
    T* const row = advance();
    // Only one of the tiles that hold a border may have been reached, so both are read.
    const int last = std::min(y / kTilePitch, tiling.rows() - 1);
    for (Point place{0, std::max(y - 1, 0) / kTilePitch}; place.y <= last; ++place.y) {
      const int y_in_tile = y - place.y * kTilePitch;
      for (place.x = 0; place.x < tiling.columns(); ++place.x) {
        const T* const cells = row_of(place, y_in_tile);
        if (cells == nullptr) continue;
        prefetch(cells + kTileSide);
        std::memcpy(row + place.x * kTilePitch, cells, kTileSide * sizeof(T));
      }
    }
  }

 private:
  int pitch_;
  T outside_;
  std::vector<T> values_;
  ThreeRows<T> view_;
};

// The code of a step has its x in the low byte, and its y in the high one. The loop over a row is
// vectorised only if this function has no loop of its own.
template <std::size_t... kSteps>
CJPS_INLINE inline int code_of_best_step(int x, auto least, const auto& through,
                                         std::index_sequence<kSteps...> /*steps*/) {
  int code = 0;
  const auto consider = [&](int step_x, int step_y) CJPS_INLINE_LAMBDA {
    const auto distance = through(x, Point{step_x, step_y});
    code = choose(distance < least, (step_x & 0xFF) + step_y * 0x100, code);
    least = std::min(least, distance);
  };
  (consider(kEightSteps[kSteps].x, kEightSteps[kSteps].y), ...);
  return code;
}

/// Gives each cell of a row the step with the least `through(x, step)`, if that is below
/// `bound(x)`. A bound of 0 means that the cell is not reached. Returns how many cells are reached
/// and have no step.
int choose_steps(InstructionSet set, std::span<Step> row, auto bound, auto through) {
  int without_step = 0;
  with_vectors<false>(set, [=, &without_step](auto /*vectors*/) CJPS_FLATTENED {
    // The compiler can see that this array does not overlap the distances.
    constexpr int kPart = 256;
    std::array<int, kPart> codes;
    int count = 0;
    for (int first = 0; first < std::ssize(row); first += kPart) {
      const int size = std::min(kPart, static_cast<int>(row.size()) - first);
      for (int n = 0; n < size; ++n) {
        const auto limit = bound(first + n);
        const int code = code_of_best_step(first + n, limit, through,
                                           std::make_index_sequence<kEightSteps.size()>());
        count += static_cast<int>(code == 0) & static_cast<int>(limit > 0);
        codes.data()[n] = code;
      }
      std::transform(codes.data(), codes.data() + size, row.data() + first, [](int code) {
        return Step{static_cast<std::int8_t>(code), static_cast<std::int8_t>(code >> 8)};
      });
    }
    without_step = count;
  });
  return without_step;
}

/// Row y of a raster.
template <class T>
std::span<T> raster_row(std::span<T> raster, int width, int y) {
  const auto size = static_cast<std::size_t>(width);
  return raster.subspan(static_cast<std::size_t>(y) * size, size);
}

}  // namespace cjps::detail

// Following each path in turn would miss the cache at every step, so the raster is swept twice:
// down and then up. A cell takes over the value of its next cell if the sweep has passed that. A
// cell whose source is still unknown holds a link, which refers to a later cell of its path.

#include "cjps/distance/nearest_source.hpp"

#include <algorithm>
#include <utility>

#include "cjps/platform/vectors.hpp"
#include "cjps/platform/work.hpp"

namespace cjps::detail {
namespace {

constexpr std::int32_t kNoSource = -1;

// A link is stored as a number below kNoSource. This function is its own inverse.
constexpr std::int32_t toggle_link(std::int32_t value) { return kNoSource - 1 - value; }

class SourceSweeps {
 public:
  SourceSweeps(const Step* steps, Point size, std::int32_t* values)
      : steps_(steps),
        width_(size.x),
        values_(values),
        passed_(static_cast<std::size_t>(size.x) + 2),
        with_links_(static_cast<std::size_t>(size.x)) {}

  CJPS_FLATTENED void sweep_down(int y) {
    const int width = width_;
    take_over(y, -1, [=](int cell, Step step) CJPS_INLINE_LAMBDA {
      const int offset = step.y * width + step.x;
      return choose(offset == 0, kNoSource, toggle_link(cell + offset));
    });
  }

  /// Labels a source, and the cells that lead to it along its row. On open ground, all the cells
  /// below then get their index without a link.
  void place(NumberedSource source) {
    const int first = source.cell.y * width_;
    values_[first + source.cell.x] = source.index;
    for (const int way : {-1, 1}) {
      const Step back{static_cast<std::int8_t>(-way), 0};
      for (int x = source.cell.x + way; x >= 0 && x < width_ && steps_[first + x] == back; x += way)
        values_[first + x] = source.index;
    }
  }

  CJPS_FLATTENED void sweep_up(int y) {
    std::int32_t* const values = values_;
    if (!take_over(y, 1, [=](int cell, Step /*step*/) CJPS_INLINE_LAMBDA { return values[cell]; }))
      return;
    // The links are listed first, because a branch on each cell could not be predicted.
    int* last = with_links_.data();
    for (int cell = y * width_, end = cell + width_; cell < end; ++cell) {
      *last = cell;
      last += static_cast<int>(values[cell] < kNoSource);
    }
    for (const int cell : std::span(with_links_.data(), last)) resolve(cell);
  }

  /// Keeps a copy of a finished row, with a margin, for the next row of the sweep.
  void pass(int y) { std::copy_n(values_ + y * width_, width_, passed_.data() + 1); }

 private:
  // Sets the cells of a row that step into the passed row, and gives the others `otherwise`.
  // Returns true if the row then has a link.
  CJPS_INLINE bool take_over(int y, int step_y, auto otherwise) {
    const int first = y * width_;
    const Step* const steps = steps_ + first;
    const std::int32_t* const passed = passed_.data() + 1;
    std::int32_t* const row = values_ + first;
    std::int32_t least = 0;
    for (int x = 0, width = width_; x < width; ++x) {
      const Step step{steps[x].x, steps[x].y};
      const std::int32_t next =
          choose(step.x < 0, passed[x - 1], choose(step.x > 0, passed[x + 1], passed[x]));
      const std::int32_t value = choose(step.y == step_y, next, otherwise(first + x, step));
      least = std::min(least, row[x] = value);
    }
    return least < kNoSource;
  }

  // Follows links from a cell to the index of a source, and writes that index along the way.
  CJPS_INLINE void resolve(std::int32_t cell) {
    std::int32_t index = values_[cell];
    while (index < kNoSource) index = values_[toggle_link(index)];
    while (values_[cell] < kNoSource) cell = toggle_link(std::exchange(values_[cell], index));
  }

  const Step* steps_;
  int width_;
  std::int32_t* values_;
  std::vector<std::int32_t> passed_;
  std::vector<int> with_links_;
};

}  // namespace

void find_nearest_sources(std::span<const Step> steps, Point size,
                          std::vector<NumberedSource> sources, std::span<std::int32_t> out) {
  constexpr Work kWorkPerCell = 4;
  // The sweep takes the sources from the back, and writes the least index of a cell last.
  std::ranges::sort(sources, [](NumberedSource a, NumberedSource b) {
    return a.cell.y != b.cell.y ? a.cell.y > b.cell.y : a.index < b.index;
  });
  SourceSweeps sweeps(steps.data(), size, out.data());
  InterruptPoller poller;
  with_vectors<false>(best_set(), [&](auto /*vectors*/) CJPS_FLATTENED {
    for (int y = 0; y < size.y; sweeps.pass(y++), poller.add(kWorkPerCell * size.x)) {
      sweeps.sweep_down(y);
      for (; !sources.empty() && sources.back().cell.y == y; sources.pop_back())
        sweeps.place(sources.back());
    }
    for (int y = size.y - 1; y >= 0; sweeps.pass(y--), poller.add(kWorkPerCell * size.x))
      sweeps.sweep_up(y);
  });
}

}  // namespace cjps::detail

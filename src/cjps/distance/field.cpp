#include "cjps/distance/field.hpp"

#include <algorithm>

#include "cjps/distance/descent.hpp"
#include "cjps/distance/directions.hpp"

namespace cjps::detail {
namespace {

// Just above the units of every path that costs at most so much, if those are exact.
Units ceiling_for(Cost max_cost) {
  const double units = to_length(max_cost) * kStraightUnits + 2;
  return static_cast<Units>(std::min<double>(units, kExactBelow));
}

}  // namespace

void Field::clear() {
  size_ = {};
  sources_.clear();
  long_.reset();
  front_.begin(StepUnits::of(moves_));
}

void Field::begin(std::span<const Point> sources, Cost max_cost) try {
  clear();
  max_cost_ = max_cost;
  tiles_.reset(grid_.cells(), ceiling_for(max_cost));
  constexpr Work kWorkPerSource = 300;  // with the tile that it may open
  sources_.reserve(sources.size());
  for (const Point source : sources) {
    if (grid_.is_free(source)) front_.add_source(sources_.emplace_back(source), 0);
    poller_.add(kWorkPerSource);
  }
  size_ = {grid_.width(), grid_.height()};
} catch (...) {
  clear();
  throw;
}

void Field::advance(Work work) try {
  for (Work slice = 0; work > 0 && !done(); work -= slice) {
    slice = std::min(work, kWorkPerCheck);
    poller_.add(slice = long_ ? long_->advance(slice) : front_.advance(slice));
    if (long_ || tiles_.ceiling() < kExactBelow || front_.upper_bound() < kExactBelow) continue;
    front_.begin(StepUnits::of(moves_));
    tiles_.release();
    long_.emplace(grid_.cells(), sources_, max_cost_, moves_);
  }
} catch (...) {
  clear();
  throw;
}

Cost Field::operator[](Point p) const {
  if (p.x < 0 || p.x >= size_.x || p.y < 0 || p.y >= size_.y) return kInfinity;
  return long_ ? (*long_)[p] : within_limit(tiles_[p]);
}

std::optional<Cost> Field::distance_to(Point p) {
  if (!grid_.is_free(p)) return std::nullopt;
  while (!is_final((*this)[p])) advance(kWorkOfFewTiles);
  const Cost cost = (*this)[p];
  return cost < kInfinity ? std::optional(cost) : std::nullopt;
}

Path Field::path_from(Point p) const {
  Path path;
  descend(*this, p, path);
  return path;
}

std::optional<Point> Field::next(Point p) const { return next_downhill(*this, p); }

void Field::lengths(int y, std::span<double> out) const {
  auto length = out.begin();
  for (int left = 0; left < size_.x; left += kTilePitch) {
    const Units* const row =
        long_ ? nullptr : tiles_.row(Tiling::place_of({left, y}), y % kTilePitch);
    for (int x = 0; x < std::min(kTilePitch, size_.x - left); ++x) {
      const Cost cost = row != nullptr ? within_limit(row[x])
                        : long_        ? (*long_)[{left + x, y}]
                                       : kInfinity;
      *length++ = length_of(cost);
    }
  }
}

void Field::directions(std::span<Step> out) const {
  constexpr Work kWorkPerCell = 2;
  // The ceiling may be a few units above the limit.
  Units beyond_limit = tiles_.ceiling();
  while (beyond_limit > 0 && within_limit(beyond_limit - 1) == kInfinity) --beyond_limit;
  const Units diagonal = moves_ == Moves::four ? kExactBelow : kDiagonalUnits;

  InterruptPoller poller;
  if (long_) {
    for (Point p; p.y < size_.y; ++p.y, poller.add(20 * kWorkPerCell * size_.x)) {
      for (p.x = 0; Step& step : raster_row(out, size_.x, p.y)) {
        const Point to = next(p).value_or(p);
        step = {static_cast<std::int8_t>(to.x - p.x), static_cast<std::int8_t>(to.y - p.y)};
        ++p.x;
      }
    }
    return;
  }
  RowWindow<Units> window(size_.x, tiles_.ceiling());
  for (int y = -1; y < size_.y; ++y, poller.add(kWorkPerCell * size_.x)) {
    window.advance_over(tiles_.tiling(), y + 1,
                        [&](Point place, int row) { return tiles_.row(place, row); });
    if (y < 0) continue;
    const ThreeRows<Units> distance = window.view();
    const auto bound = [=](int x) CJPS_INLINE_LAMBDA {
      return choose(distance(x) < beyond_limit, distance(x) + 1, 0);
    };
    // The free cells beside an optimal diagonal step are below the bound, and walls are not.
    const auto through = [=](int x, Point step) CJPS_INLINE_LAMBDA {
      if (step.x == 0 || step.y == 0) return distance(x, step) + kStraightUnits;
      return std::max(distance(x, step) + diagonal,
                      std::max(distance(x, {step.x, 0}), distance(x, {0, step.y})));
    };
    choose_steps(set_, raster_row(out, size_.x, y), bound, through);
  }
}

}  // namespace cjps::detail

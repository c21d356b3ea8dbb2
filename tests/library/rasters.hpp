#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "cjps/cjps.hpp"

namespace test {

/// Follows a field's directions from every cell. They must end at the cell's nearest source, at the
/// stated length. `step_length(from, to)` is infinite for an illegal step.
void expect_rasters(const cjps::DistanceField& field, const cjps::Grid& grid,
                    std::span<const cjps::Point> sources, double accuracy, auto step_length) {
  const auto index = [&](cjps::Point p) {
    return static_cast<std::size_t>(std::int64_t{p.y} * grid.width() + p.x);
  };
  std::vector<double> lengths(index({0, grid.height()}));
  std::vector<cjps::Step> steps(lengths.size());
  std::vector<std::int32_t> nearest(lengths.size());
  field.lengths(lengths);
  field.directions(steps);
  field.nearest_source(nearest);
  const auto next = [&](cjps::Point p) {
    return cjps::Point{p.x + steps[index(p)].x, p.y + steps[index(p)].y};
  };

  std::vector<double> walked(lengths.size(), -1);
  for (int cell = 0; cell < grid.width() * grid.height(); ++cell) {
    std::vector<cjps::Point> trail{{cell % grid.width(), cell / grid.width()}};
    while (walked[index(trail.back())] < 0 && next(trail.back()) != trail.back()) {
      trail.push_back(next(trail.back()));
      ASSERT_TRUE(grid.contains(trail.back()) && trail.size() <= lengths.size());
    }
    if (const cjps::Point end = trail.back(); walked[index(end)] < 0) {
      const auto source = std::ranges::find(sources, end);
      const bool is_source = source != sources.end() && grid.is_free(end);
      ASSERT_EQ(nearest[index(end)], is_source ? source - sources.begin() : -1);
      ASSERT_EQ(lengths[index(end)], walked[index(end)] = is_source ? 0 : HUGE_VAL);
    }
    for (trail.pop_back(); !trail.empty(); trail.pop_back()) {
      const cjps::Point p = trail.back();
      walked[index(p)] = step_length(p, next(p)) + walked[index(next(p))];
      ASSERT_NEAR(walked[index(p)], lengths[index(p)], accuracy * lengths[index(p)]);
      ASSERT_LT(lengths[index(p)], HUGE_VAL);
      ASSERT_EQ(nearest[index(p)], nearest[index(next(p))]);
    }
  }
}

}  // namespace test

// ErodedGrid and nearest_free, against checks that go cell by cell.

#include <gtest/gtest.h>

#include <climits>
#include <cmath>
#include <optional>

#include "cjps/cjps.hpp"
#include "random_maps.hpp"

namespace {

using cjps::ErodedGrid;
using cjps::Footprint;
using cjps::Grid;
using cjps::Point;

struct Body {
  Footprint footprint() const {
    return is_disc ? Footprint::disc(radius) : Footprint::rectangle(size.x, size.y);
  }

  bool fits(const Grid& grid, Point at) const {
    const int reach = is_disc ? static_cast<int>(radius) : 0;
    for (int y = -reach; y < (is_disc ? reach + 1 : size.y); ++y) {
      for (int x = -reach; x < (is_disc ? reach + 1 : size.x); ++x) {
        if (!grid.is_free({at.x + x, at.y + y}) && (!is_disc || std::sqrt(x * x + y * y) <= radius))
          return false;
      }
    }
    return true;
  }

  bool agrees(const Grid& grid, const Grid& eroded) const {
    cjps::Bitmap cells(grid.width(), grid.height(), false);
    for (Point p; p.y < grid.height(); ++p.y) {
      for (p.x = 0; p.x < grid.width(); ++p.x) cells.set_free(p, fits(grid, p));
    }
    return cells == eroded.cells();
  }

  bool is_disc;
  double radius;
  Point size;
};

TEST(Erosion, FollowsEveryKindOfChange) {
  test::RandomMaps maps(1);
  for (int round = 0; round < 120; ++round) {
    Grid grid = maps.next();
    const Body body{round % 2 == 0,
                    std::sqrt(maps.below(60) / 2.0),
                    {1 + maps.below(round % 8 == 1 ? 140 : 6), 1 + maps.below(4)}};
    ErodedGrid fits(grid, body.footprint());
    for (int step = 0; step < 6; ++step) {
      ASSERT_TRUE(body.agrees(grid, fits.grid())) << round << ", " << step;
      const int kind = maps.below(8);
      const Point at = maps.point(grid);
      if (kind == 0) grid = maps.next();
      if (kind == 1) grid = Grid(grid.width(), grid.height());
      if (kind == 2)
        grid.write(at, {1 + maps.below(grid.width() - at.x), 1 + maps.below(grid.height() - at.y),
                        maps.below(3) > 0});
      for (int n = maps.below(4); n > 0; --n) grid.set_free(maps.point(grid), maps.below(2) == 0);
      // More than the journal holds, which leaves the changes above out of it.
      for (int n = 0; kind == 3 && n < 2000; ++n) grid.set_free(at, n % 2 == 1);
      fits.update();
    }
  }
}

TEST(Erosion, ADiscWiderThanAWord) {
  Grid grid(200, 90);
  const Body body{true, 40.5, {}};
  ErodedGrid fits(grid, body.footprint());
  grid.set_free({100, 8}, false);
  fits.update();
  EXPECT_TRUE(body.agrees(grid, fits.grid()));
  EXPECT_TRUE(fits.grid().is_free({100, 49}));
  EXPECT_FALSE(fits.grid().is_free({100, 48}));
}

TEST(Erosion, AnIndexKeepsItsTable) {
  Grid grid(256, 256);
  for (int x = 16; x < 256; x += 32) grid.write({x, x % 64}, {1, 200, false});
  ErodedGrid fits(grid, Footprint::disc(2));
  const cjps::Landmarks landmarks(fits.grid(), cjps::Upkeep::manual);
  const int count = landmarks.count();
  ASSERT_GT(count, 0);
  for (const bool free : {false, true}) {
    grid.set_free({100, 100}, free);
    fits.update();
    EXPECT_EQ(cjps::Searcher(landmarks).find({4, 4}, {101, 101}).found(), free);
    EXPECT_EQ(landmarks.count(), count);
  }
}

TEST(Erosion, SizesThatMakeNoSense) {
  const Grid grid(7, 5);
  for (const Footprint large :
       {Footprint::disc(3), Footprint::disc(1e300), Footprint::disc(INFINITY),
        Footprint::rectangle(8, 1), Footprint::rectangle(INT_MAX, INT_MAX)})
    EXPECT_EQ(cjps::nearest_free(ErodedGrid(grid, large).grid(), {1, 1}), std::nullopt);
  EXPECT_EQ(cjps::nearest_free(ErodedGrid(grid, Footprint::disc(2.9)).grid(), {1, 1}),
            (Point{2, 2}));
  EXPECT_THROW(Footprint::disc(-0.1), std::invalid_argument);
  EXPECT_THROW(Footprint::disc(NAN), std::invalid_argument);
  EXPECT_THROW(Footprint::rectangle(1, 0), std::invalid_argument);
}

TEST(NearestFree, IsTheFirstOfTheNearest) {
  test::RandomMaps maps(2);
  for (int round = 0; round < 200; ++round) {
    const Grid source = maps.next();
    const Grid grid = ErodedGrid(source, Footprint::disc(maps.below(5))).grid();
    const int spread = round % 4 == 0 ? 1'000'000'000 : 30;
    const Point near = maps.point(grid);
    const Point to{near.x + maps.below(spread) - spread / 2,
                   near.y + maps.below(spread) - spread / 2};
    const auto squared = [&](Point p) {
      return std::int64_t{p.x - to.x} * (p.x - to.x) + std::int64_t{p.y - to.y} * (p.y - to.y);
    };
    std::optional<Point> best;
    for (Point p; p.y < grid.height(); ++p.y) {
      for (p.x = 0; p.x < grid.width(); ++p.x) {
        if (grid.is_free(p) && (!best || squared(p) < squared(*best))) best = p;
      }
    }
    ASSERT_EQ(cjps::nearest_free(grid, to), best) << round;
  }
}

}  // namespace

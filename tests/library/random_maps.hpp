#pragma once

#include <array>
#include <cstdint>

#include "bench/support/random.hpp"
#include "cjps/grid/grid.hpp"

namespace test {

/// Seeded maps of the kinds on which jump point searches go wrong.
class RandomMaps {
 public:
  explicit RandomMaps(std::uint64_t seed) : random_(seed, bench::Random::Stream::obstacles) {}

  int below(int bound) { return static_cast<int>(random_.below(static_cast<unsigned>(bound))); }

  cjps::Point point(const cjps::Grid& grid) { return {below(grid.width()), below(grid.height())}; }

  /// Free but for the odd one, so that blocked endpoints occur too.
  cjps::Point endpoint(const cjps::Grid& grid) {
    cjps::Point p = point(grid);
    for (int tries = 0; tries < 6 && !grid.is_free(p); ++tries) p = point(grid);
    return p;
  }

  cjps::Grid next() {
    const int width = side();
    cjps::Grid grid(width, side());
    constexpr std::array kPerMille{0, 1, 3, 10, 20, 40, 70, 100, 150, 200, 300, 420};
    const int per_mille = pick(kPerMille);
    // Obstacles on a lattice, or mirrored, make many routes tie.
    const int pitch = below(4) == 0 ? 2 + below(3) : 1;
    const bool mirrored = below(6) == 0;
    for (int y = 0; y < grid.height(); y += pitch) {
      for (int x = 0; x < grid.width(); x += pitch) {
        if (below(1000) >= per_mille * pitch) continue;
        grid.set_free({x, y}, false);
        if (mirrored && grid.contains({y, x})) grid.set_free({y, x}, false);
      }
    }
    for (int walls = below(2) * below(9); walls > 0; --walls) add_wall(grid);
    return grid;
  }

 private:
  template <class Array>
  Array::value_type pick(const Array& choices) {
    return choices[random_.below(choices.size())];
  }

  int side() {
    constexpr std::array kEdges{1, 1, 2, 7, 8, 9, 62, 63, 64, 65, 66, 127, 128, 129, 193};
    return below(3) == 0 ? pick(kEdges) : 3 + below(40);
  }

  void add_wall(cjps::Grid& grid) {
    const cjps::Point step = pick(std::array<cjps::Point, 4>{{{1, 0}, {0, 1}, {1, 1}, {1, -1}}});
    cjps::Point p = point(grid);
    for (int left = below(grid.width() + grid.height()); left > 0 && grid.contains(p); --left) {
      grid.set_free(p, false);
      p = {p.x + step.x, p.y + step.y};
    }
  }

  bench::Random random_;
};

}  // namespace test

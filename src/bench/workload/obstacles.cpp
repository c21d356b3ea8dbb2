#include "bench/workload/obstacles.hpp"

#include <cstddef>
#include <format>
#include <stdexcept>
#include <vector>

#include "bench/support/random.hpp"
#include "bench/support/shares.hpp"
#include "bench/workload/cells.hpp"

namespace bench {
namespace {

// Selection sampling: each free cell in turn is taken with chance (still wanted) / (still left).
void block_in_order(auto& cells, std::int64_t count, std::int64_t free_cells, Random& random) {
  auto wanted = static_cast<std::uint64_t>(count);
  auto left = static_cast<std::uint64_t>(free_cells);
  for_each_free_run(cells, [&](Place p, int length) {
    for (; length > 0; --length, ++p.x) {
      if (random.below(left--) >= wanted) continue;
      set_free(cells, p, false);
      --wanted;
    }
  });
}

// Rejection sampling, whose time follows the number of obstacles where most cells are free.
void block_at_random(auto& cells, std::int64_t count, Random& random) {
  const Place size = size_of(cells);
  const auto below = [&](int side) {
    return static_cast<int>(random.below(static_cast<unsigned>(side)));
  };
  while (count > 0) {
    const Place p{below(size.x), below(size.y),
                  below(size.z)};  // braces fix the order of the draws
    if (!is_free(cells, p)) continue;
    set_free(cells, p, false);
    --count;
  }
}

}  // namespace

template <class Cells>
std::int64_t add_obstacles(Cells& grid, std::span<const Query> queries, double density,
                           std::uint64_t seed) {
  if (density == 0) return 0;
  const std::int64_t free_cells = count_free_cells(grid);
  const std::int64_t obstacles = share_of(density, free_cells);

  // Endpoints are blocked meanwhile, so that none is drawn.
  std::vector<Place> endpoints;
  for (const Query& query : queries) {
    for (const Place p : {query.start, query.goal}) {
      if (is_free(grid, p)) set_free(grid, endpoints.emplace_back(p), false);
    }
  }
  const std::int64_t candidates = free_cells - std::ssize(endpoints);
  Random random(seed, Random::Stream::obstacles);
  // A draw for every cell takes too long on the largest voxel maps. No map in the plane is so
  // large.
  if (candidates > cjps::Grid::kMaxCells && obstacles <= candidates / 2) {
    block_at_random(grid, obstacles, random);
  } else if (obstacles <= candidates) {
    block_in_order(grid, obstacles, candidates, random);
  }
  for (const Place p : endpoints) set_free(grid, p, true);
  if (obstacles <= candidates) return obstacles;
  throw std::invalid_argument(std::format(
      "too few free cells: a density of {} needs {} obstacles, and only {} free cells are no "
      "query's start or goal",
      as_percent(density), obstacles, candidates));
}

template std::int64_t add_obstacles(Bitmap&, std::span<const Query>, double, std::uint64_t);
template std::int64_t add_obstacles(VoxelGrid&, std::span<const Query>, double, std::uint64_t);

}  // namespace bench

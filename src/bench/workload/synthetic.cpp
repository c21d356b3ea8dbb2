#include "bench/workload/synthetic.hpp"

#include "bench/support/random.hpp"
#include "bench/support/shares.hpp"
#include "bench/workload/obstacles.hpp"

namespace bench {

Instance synthesise(const SyntheticMap& spec) {
  const auto size = static_cast<int>(spec.size);
  const auto seed = static_cast<std::uint64_t>(spec.seed);
  Instance instance{Bitmap(size, size, true), {}, spec.moves};
  Bitmap& grid = instance.grid;

  const int edge = size - 1;
  for (int i = 0; i < size; ++i) {
    for (const cjps::Point p : {cjps::Point{i, 0}, {i, edge}, {0, i}, {edge, i}}) {
      grid.set_free(p, false);
    }
  }
  const auto wall = static_cast<int>(share_of(spec.blockage, size));
  const int left = (size - wall) / 2;
  for (int x = left; x < left + wall; ++x) grid.set_free({x, edge - x}, false);

  Random random(seed, Random::Stream::endpoints);
  const auto inset = [&] {
    return 1 + static_cast<int>(random.below(static_cast<std::uint64_t>(size / 8)));
  };
  for (std::int64_t i = 0; i < spec.queries; ++i) {
    auto& query = instance.queries.emplace_back();
    query.start = {inset(), inset()};  // braces fix the order of the draws
    query.goal = {edge - inset(), edge - inset()};
  }
  add_obstacles(grid, instance.queries, spec.density, seed);
  return instance;
}

}  // namespace bench

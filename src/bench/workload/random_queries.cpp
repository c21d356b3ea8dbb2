#include "bench/workload/random_queries.hpp"

#include <algorithm>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "bench/support/random.hpp"
#include "bench/workload/cells.hpp"

namespace bench {
namespace {

// Free cells side by side in a row.
struct FreeRun {
  Place first;
  int length;
  std::size_t component;    // the least stretch known to be connected to it
  std::int64_t before = 0;  // cells, in the stretches before it
};

std::size_t root_of(std::vector<FreeRun>& runs, std::size_t n) {
  while (runs[n].component != n) n = runs[n].component = runs[runs[n].component].component;
  return n;
}

// No move cuts a corner, so stretches are connected only where one lies right beside another.
std::vector<FreeRun> runs_of(const auto& cells) {
  std::vector<FreeRun> runs;
  // Joins the last stretch to those beside it in an earlier row. `next` is the first stretch that
  // may still be beside any, and only moves forwards.
  const auto join = [&](std::size_t& next, int dy, int dz) {
    const FreeRun last = runs.back();
    const auto order = [](Place p, int x) { return std::tuple(p.z, p.y, p.x + x); };
    const Place first(last.first.x, last.first.y + dy, last.first.z + dz);
    while (order(runs[next].first, runs[next].length) <= order(first, 0)) ++next;
    for (std::size_t n = next; order(runs[n].first, 0) < order(first, last.length); ++n) {
      const std::size_t a = root_of(runs, n);
      const std::size_t b = root_of(runs, runs.size() - 1);
      runs[std::max(a, b)].component = std::min(a, b);
    }
  };
  std::size_t above = 0;
  std::size_t behind = 0;
  for_each_free_run(cells, [&](Place first, int length) {
    runs.push_back({first, length, runs.size()});
    join(above, -1, 0);
    join(behind, 0, -1);
  });
  for (std::size_t n = 0; n < runs.size(); ++n) runs[n].component = root_of(runs, n);
  return runs;
}

}  // namespace

template <class Cells>
std::vector<Query> random_queries(const Cells& cells, std::int64_t count, std::uint64_t seed) {
  std::vector<FreeRun> runs = runs_of(cells);
  std::erase_if(runs, [&](const FreeRun& s) {
    const auto is_open = [&](int y, int z) {
      return is_free(cells, {s.first.x, s.first.y + y, s.first.z + z});
    };
    return s.length == 1 && !is_open(-1, 0) && !is_open(1, 0) && !is_open(0, -1) && !is_open(0, 1);
  });
  if (runs.empty()) throw std::invalid_argument("no two free cells are connected");

  // Cells are numbered component by component.
  const auto by_component = [](const FreeRun& a, const FreeRun& b) {
    return a.component < b.component;
  };
  std::ranges::stable_sort(runs, by_component);
  std::int64_t total = 0;
  for (FreeRun& run : runs) run.before = std::exchange(total, total + run.length);
  const auto run_of = [&](std::int64_t cell) -> const FreeRun& {
    return *(std::partition_point(runs.begin(), runs.end(),
                                  [&](const FreeRun& s) { return s.before <= cell; }) -
             1);
  };
  const auto point_of = [&](std::int64_t cell) {
    const FreeRun& run = run_of(cell);
    return Place(run.first.x + static_cast<int>(cell - run.before), run.first.y, run.first.z);
  };

  Random random(seed, Random::Stream::endpoints);
  const auto below = [&](std::int64_t bound) {
    return static_cast<std::int64_t>(random.below(static_cast<std::uint64_t>(bound)));
  };
  std::vector<Query> queries(static_cast<std::size_t>(count));
  for (Query& query : queries) {
    const std::int64_t start = below(total);
    const auto [first, end] =
        std::equal_range(runs.begin(), runs.end(), run_of(start), by_component);
    const std::int64_t other =
        first->before + below((end == runs.end() ? total : end->before) - first->before - 1);
    query.start = point_of(start);
    query.goal = point_of(other < start ? other : other + 1);
  }
  return queries;
}

template std::vector<Query> random_queries(const Bitmap&, std::int64_t, std::uint64_t);
template std::vector<Query> random_queries(const VoxelGrid&, std::int64_t, std::uint64_t);

}  // namespace bench

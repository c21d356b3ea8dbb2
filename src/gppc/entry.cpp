// cjps-lm as an entry in the competition's dynamic track.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "cjps/cjps.hpp"

#pragma GCC visibility push(default)
#include "gppc/interface.h"
#pragma GCC visibility pop

namespace {

// The competition's rows are not padded, so they are copied in pieces of up to a byte.
cjps::Bitmap bitmap_of(const gppc_patch& patch) {
  const std::size_t stride = (patch.width + 63U) / 64;
  std::vector<std::uint64_t> words(stride * patch.height);
  for (std::size_t y = 0; y < patch.height; ++y) {
    for (std::size_t x = 0; x < patch.width;) {
      const std::size_t bit = y * patch.width + x;
      words[y * stride + x / 64] |= std::uint64_t{patch.bitarray[bit / 8]} >> bit % 8 << x % 64;
      x += std::min(8 - bit % 8, 64 - x % 64);
    }
  }
  return {patch.width, patch.height, std::move(words)};
}

struct Entry {
  explicit Entry(const gppc_patch& map) : grid(bitmap_of(map)), searcher(grid, "cjps-lm") {}

  cjps::Grid grid;
  cjps::Searcher searcher;
  cjps::Path path;
  std::vector<gppc_point> points;
};

}  // namespace

void gppc_preprocess_init_map(gppc_patch /*map*/, const char* /*file*/) {}

void* gppc_search_init(gppc_patch map, const char* /*file*/) { return new Entry(map); }

void gppc_map_change(void* data, const gppc_patch* patches, uint32_t count) {
  for (uint32_t n = 0; n < count; ++n) {
    static_cast<Entry*>(data)->grid.write({patches[n].pos.x, patches[n].pos.y},
                                          bitmap_of(patches[n]));
  }
}

gppc_path gppc_get_path(void* data, gppc_point start, gppc_point goal) {
  Entry& entry = *static_cast<Entry*>(data);
  entry.searcher.find({start.x, start.y}, {goal.x, goal.y}, entry.path);
  entry.points.clear();
  for (const cjps::Point p : entry.path.waypoints) {
    entry.points.push_back({static_cast<uint16_t>(p.x), static_cast<uint16_t>(p.y)});
  }
  if (entry.points.size() == 1) entry.points.push_back(goal);  // the kit refuses a lone point
  return {entry.points.data(), static_cast<uint32_t>(entry.points.size()), 0};
}

void gppc_free_data(void* data) { delete static_cast<Entry*>(data); }

const char* gppc_get_name() { return "cjps-lm"; }

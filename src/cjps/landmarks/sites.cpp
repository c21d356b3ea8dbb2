#include "cjps/landmarks/sites.hpp"

#include <algorithm>
#include <bit>

#include "cjps/grid/direction.hpp"

namespace cjps::detail {

void Sites::reset(std::size_t tiles) {
  make_room(sites_, tiles);
  largest_ = 0;
}

void Sites::add(Point place, const TileCells& free) {
  for (int y = 0; y < kTilePitch; ++y) {
    const int x = std::countr_zero(free[y]);
    if (x < kTilePitch) return sites_.push_back({Tiling::origin(place) + Point{x, y}});
  }
}

void Sites::set_component(std::uint32_t site, std::uint32_t first) {
  sites_[site].component = sites_[first].farthest = first;
  if (++sites_[first].members > sites_[largest_].members) largest_ = first;
}

void Sites::set_distance(std::uint32_t site, Units distance) {
  Site& here = sites_[site];
  here.nearest = std::min(here.nearest, distance);
  std::uint32_t& farthest = sites_[here.component].farthest;
  if (site == here.component || here.nearest > sites_[farthest].nearest) farthest = site;
}

}  // namespace cjps::detail

#include "bench/workload/map_type.hpp"

#include <format>
#include <stdexcept>

#include "bench/support/join.hpp"

namespace bench {

namespace {

std::vector<int> first_coordinates(std::size_t axes, Place place) {
  std::vector<int> all{place.x, place.y, place.z};
  all.resize(axes);
  return all;
}

}  // namespace

std::vector<int> MapType::coordinates(Place place) const {
  return first_coordinates(waypoint_axes, place);
}

std::string MapType::point_text(Place place) const {
  return std::format("({})", join(first_coordinates(axes, place), ", "));
}

std::string MapType::size_text(Place size) const {
  return join(first_coordinates(axes, size), " x ");
}

void MapType::require_uniform(const std::string& what) const {
  if (grid_type == GridType::uniform) return;
  throw std::invalid_argument(
      std::format("{} cannot run on {}. What can: a run, alone or in a suite, with {}", what, name,
                  algorithm_list(grid_type)));
}

}  // namespace bench

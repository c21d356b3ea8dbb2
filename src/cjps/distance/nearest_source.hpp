#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "cjps/distance/step.hpp"
#include "cjps/grid/point.hpp"

namespace cjps::detail {

/// A cell at which a field begins, and its index among the sources that the caller gave.
struct NumberedSource {
  Point cell;
  std::int32_t index;
};

/// Writes for each cell the index of the source that its steps lead to, or -1. Both rasters are in
/// reading order, and the steps have no cycle. If a cell is a source twice, the first index counts.
void find_nearest_sources(std::span<const Step> steps, Point size,
                          std::vector<NumberedSource> sources, std::span<std::int32_t> out);

}  // namespace cjps::detail

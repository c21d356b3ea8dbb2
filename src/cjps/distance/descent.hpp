#pragma once

#include <optional>

#include "cjps/distance/field.hpp"
#include "cjps/grid/path.hpp"

namespace cjps::detail {

// Both take a cell whose cost is final, and read nothing but the field's costs.

/// The first step of an optimal path to a source, unless the cell is one or is not reached.
std::optional<Point> next_downhill(const Field& field, Point from);

/// Sets an optimal path to a source, from a cell that is reached.
void descend(const Field& field, Point from, Path& path);

}  // namespace cjps::detail

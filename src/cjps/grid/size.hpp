#pragma once

#include <cstdint>
#include <string>

#include "cjps/grid/grid.hpp"
#include "cjps/grid/validation.hpp"

namespace cjps::detail {

/// Checks that a grid can have this size.
inline Validation validate_size(std::int64_t width, std::int64_t height) {
  const auto make_error = [&](const std::string& message) {
    return std::unexpected("a map of " + std::to_string(width) + " x " + std::to_string(height) +
                           " cells " + message);
  };
  if (width < 1 || height < 1) return make_error("is empty");
  if (width > Grid::kMaxSide || height > Grid::kMaxSide) {
    return make_error("is past the limit of " + std::to_string(Grid::kMaxSide) + " cells a side");
  }
  if (width * height > Grid::kMaxCells) {
    return make_error("is past the limit of " + std::to_string(Grid::kMaxCells) + " cells");
  }
  return {};
}

}  // namespace cjps::detail

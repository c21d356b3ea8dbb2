#pragma once

#include <filesystem>

#include "cjps/grid/grid.hpp"

namespace cjps {

/// Writes a MovingAI map of '.' and '@', whole or not at all. Throws
/// std::filesystem::filesystem_error.
void save_map(const Grid& grid, const std::filesystem::path& file);

}  // namespace cjps

#pragma once

#include <filesystem>
#include <string_view>

#include "cjps/grid/grid.hpp"

namespace cjps {

inline constexpr std::string_view kDefaultFreeChars = ".GSE";

/// Reads a MovingAI map. The characters in `free_chars` are free, the rest of ".GSE@OTW" are
/// blocked, and any other is an error. Throws InputError.
Grid load_map(const std::filesystem::path& file, std::string_view free_chars = kDefaultFreeChars);

}  // namespace cjps

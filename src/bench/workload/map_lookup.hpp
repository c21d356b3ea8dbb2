#pragma once

#include <cstddef>
#include <filesystem>

#include "bench/workload/scenario.hpp"

namespace bench {

/// The file of one of the maps that a scenario names: in the folder `maps` or, if that is
/// empty, in the standard places. Throws InputError with the places tried.
std::filesystem::path find_map(const Scenario& scenario, std::size_t map,
                               const std::filesystem::path& maps);

}  // namespace bench

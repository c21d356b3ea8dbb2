#pragma once

#include <span>
#include <string>
#include <vector>

#include "bench/workload/map_type.hpp"

namespace bench {

const MapType& uniform_maps();
const MapType& weighted_maps();
const MapType& voxel_maps();
const MapType& timed_maps();

/// The table of types. The last is the default.
std::vector<const MapType*> map_types();

/// The type that the options select, with each of these scenarios if there are any.
/// Throws std::invalid_argument if those differ, or if an option cannot apply.
const MapType& map_type_of(const InputOptions& inputs, std::span<const std::string> scenarios = {});

}  // namespace bench

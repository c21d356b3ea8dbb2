#pragma once

// The parts of the library's map reader that scenarios, patches and generators share.

#include "cjps/grid/free_cells.hpp"
#include "cjps/grid/moves.hpp"
#include "cjps/grid/size.hpp"
#include "cjps/io/load_map.hpp"
#include "cjps/io/map_file.hpp"
#include "cjps/voxel/volume.hpp"
#include "cjps/voxel/voxel_file.hpp"

namespace bench {

using cjps::Bitmap;
using cjps::Moves;
using cjps::Point;
using cjps::detail::count_free_cells;
using cjps::detail::map_row;
using cjps::detail::MapCharacters;
using cjps::detail::move_rule;
using cjps::detail::RowLayout;
using cjps::detail::validate_size;
using cjps::detail::write_map;

using cjps::VoxelGrid;
using cjps::detail::voxel::take_field;
using cjps::detail::voxel::take_voxel;

}  // namespace bench

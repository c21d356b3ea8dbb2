#include <algorithm>

#include "cjps/platform/interrupt.hpp"
#include "cjps/voxel/voxel_file.hpp"
#include "fuzz.hpp"

void read_and_check(cjps::detail::TextReader& reader) {
  // A short header may rightly ask for 400 MB, which would take all the time.
  struct Large {};
  const cjps::InterruptCheck check([] { throw Large(); });
  try {
    const cjps::VoxelGrid grid = cjps::detail::voxel::read_voxels(reader);
    const std::int64_t volume = std::int64_t{grid.width()} * grid.height() * grid.depth();
    require(std::min({grid.width(), grid.height(), grid.depth()}) > 0);
    require(count_free_cells(grid) >= 0 && count_free_cells(grid) <= volume);
  } catch (const Large&) {
  }
}

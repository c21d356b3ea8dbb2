// Usage: speed-voxels
// Measures on voxels what should not depend on the size of the map, and what a change costs.

#include "speed.hpp"

int main() try {
  using namespace speed;
  using cjps::Voxel;
  Table table("Size", {"bytes a voxel", "a change, ns", "a near goal, us", "one walled in, us",
                       "a new searcher for both, us", "its KB"});
  for (const Voxel size : {Voxel{128, 128, 128}, {1024, 1024, 1024}, {4096, 4096, 16}}) {
    std::optional<cjps::VoxelGrid> grid;
    const double bytes = peak_growth([&] { grid.emplace(size.x, size.y, size.z); });
    // The shell of a cube of 5 a side.
    const auto set_shell = [&](bool free) {
      for (int n = 0; n < 125; ++n) {
        const Voxel v{n % 5 - 2, n / 5 % 5 - 2, n / 25 - 2};
        if (std::max({std::abs(v.x), std::abs(v.y), std::abs(v.z)}) == 2)
          grid->set_free({64 + v.x, 64 + v.y, 8 + v.z}, free);
      }
    };
    const double changes = least_nanoseconds([&] { set_shell(true), set_shell(false); });

    std::optional<cjps::VoxelSearcher> searcher;
    const auto near = [&] { searcher->find({58, 64, 8}, {70, 65, 8}); };
    const auto walled_in = [&] { searcher->find({58, 64, 8}, {64, 64, 8}); };
    const auto afresh = [&] { searcher.emplace(*grid), near(), walled_in(); };
    const double searchers_bytes = peak_growth(afresh);
    const double first = least_nanoseconds(afresh, 9);
    table.row(
        fmt::format("{} x {} x {}", size.x, size.y, size.z),
        {bytes / size.x / size.y / size.z, changes / (2 * 98), least_nanoseconds(near, 99) / 1e3,
         least_nanoseconds(walled_in, 99) / 1e3, first / 1e3, searchers_bytes / 1e3});
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}

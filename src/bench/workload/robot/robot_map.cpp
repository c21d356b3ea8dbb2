#include "bench/workload/robot/robot_map.hpp"

#include "bench/support/log.hpp"
#include "bench/support/text.hpp"
#include "bench/workload/robot/metadata.hpp"
#include "bench/workload/robot/png.hpp"

namespace bench {
namespace {

namespace fs = std::filesystem;

std::string extension_of(const fs::path& file) { return lower_case(file.extension().string()); }

bool is_yaml(const fs::path& file) {
  return extension_of(file) == ".yaml" || extension_of(file) == ".yml";
}

fs::path find_image(const fs::path& file, const robot::Metadata& metadata) {
  fs::path image = file.parent_path() / metadata.image;
  std::error_code ignored;
  if (!fs::exists(image, ignored))
    fail_at(file.string(), metadata.image_line, "cannot find the image " + image.string());
  return image;
}

Bitmap free_cells(const fs::path& image_file, const robot::Metadata& metadata) {
  const robot::Image image = load_image(image_file, robot::Samples::as_in_pillow);
  const robot::Occupancy occupancy = robot::occupancy_of(image, metadata);
  if (!occupancy.warning.empty()) warn(occupancy.warning);
  Bitmap cells(image.width, image.height, false);
  auto value = occupancy.values.begin();
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) cells.set_free({x, y}, *value++ == robot::kFree);
  }
  return cells;
}

}  // namespace

robot::Image load_image(const fs::path& file, robot::Samples samples) {
  return robot::read_image(*open_file(file), file.string(),
                           [&](std::istream& in) { return read_png(in, samples); });
}

bool is_robot_map(const fs::path& file) {
  const std::string extension = extension_of(file);
  return is_yaml(file) || extension == ".png" || extension == ".pgm" || extension == ".ppm" ||
         extension == ".pbm" || extension == ".pnm" || extension == ".bmp";
}

RobotMap load_robot_map(const fs::path& file) {
  if (!is_yaml(file)) return {free_cells(file, {}), {}};
  TextReader reader(file);
  const robot::Metadata metadata = read_metadata(reader);
  const fs::path image = find_image(file, metadata);
  Bitmap cells = free_cells(image, metadata);
  return {std::move(cells), image};
}

}  // namespace bench

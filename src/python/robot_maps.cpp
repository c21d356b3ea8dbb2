// Robots' maps. The Python half parses YAML and decodes PNG; the rest is shared with the program.

#include <map>
#include <string>
#include <utility>

#include "python/bindings.hpp"
#include "robot/library.hpp"
#include "robot/occupancy.hpp"

namespace python {
namespace {

// From rows, columns and channels: grey or RGB, then alpha.
robot::Image image_of(const Array<std::uint16_t>& array, std::uint32_t white) {
  robot::Image image(array.shape(1), array.shape(0), white);
  const int alpha = array.shape(2) - 1;
  const std::uint16_t* samples = array.values().data();
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x, samples += alpha + 1) {
      const auto colour = [&](int n) {
        return std::min<std::uint32_t>(samples[n < alpha ? n : 0], white);
      };
      image.set(x, y, {colour(0), colour(1), colour(2), samples[alpha] == white});
    }
  }
  return image;
}

py::tuple arrays_of(const robot::Image& image, const robot::Metadata& metadata) {
  const robot::Occupancy occupancy = robot::occupancy_of(image, metadata);
  const auto values = Array<std::int8_t>::with_shape(image.height, image.width);
  std::ranges::copy(occupancy.values, values.values().begin());
  return py::make_tuple(values, text_of(occupancy.warning));
}

}  // namespace

void bind_robot_maps(py::module_& module) {
  using robot::Metadata;
  using Entries = std::map<std::string, std::pair<std::string, std::int64_t>>;
  py::class_<Metadata, std::shared_ptr<Metadata>>(module, "Metadata")
      .def(py::init())
      .def(py::init([](const py::bytes& file, const Entries& given) {
        robot::Entries entries;
        for (const auto& [key, entry] : given) entries[key] = {entry.first, entry.second};
        return robot::interpret(file, std::move(entries));
      }))
      .def("read",
           [](Held<Metadata> self, const py::bytes& file) {
             const std::string name = file;
             const auto no_png = [](std::istream& /*in*/) -> robot::Image {
               throw std::runtime_error("has changed while it was read");
             };
             return arrays_of(robot::read_image(*robot::open_file(name), name, no_png),
                              deref(self));
           })
      .def("apply",
           [](Held<Metadata> self, const Array<std::uint16_t>& samples, std::uint16_t white) {
             return arrays_of(image_of(samples, std::max<std::uint32_t>(white, 1)), deref(self));
           });
}

}  // namespace python

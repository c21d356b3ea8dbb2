// Grid, WeightedGrid and ErodedGrid.

#include <string>

#include "python/indexing.hpp"

namespace python {
namespace {

// Each row is whole words, lowest bit first.
cjps::Bitmap bitmap_of(int width, const Array<std::uint64_t>& rows) {
  return {width, rows.shape(0), {rows.values().begin(), rows.values().end()}};
}

struct Erosion {
  Erosion(SharedGrid from, cjps::Footprint footprint)
      : source(std::move(from)), fits(source.get(), footprint) {}

  const cjps::Grid& grid() const { return fits.grid(); }

  SharedGrid source;
  cjps::ErodedGrid fits;
};
using SharedErosion = Shared<Erosion>;

std::shared_ptr<SharedErosion> erode(const SharedGrid& source, cjps::Footprint footprint) {
  const Use reading(source.readers());
  return interruptibly([&] { return std::make_shared<SharedErosion>(Erosion(source, footprint)); });
}

void update(Held<SharedErosion> self) {
  Erosion& erosion = deref(self).to_change();
  const Use reading(erosion.source.readers());
  interruptibly([&] { erosion.fits.update(); }, [&] { self->to_change(); });
}

}  // namespace

void bind_grids(py::module_& module) {
  using cjps::Grid;
  using cjps::WeightedGrid;
  bind_cells<WeightedGrid, 2, float, &WeightedGrid::weight, &WeightedGrid::set_weight>(
      module, "WeightedGrid")
      .def(py::init([](const Array<float>& weights, bool zero_is_free) {
        return interruptibly([&] {
          return std::make_shared<SharedWeights>(
              WeightedGrid(weights.shape(1), weights.shape(0), weights.values(),
                           zero_is_free ? cjps::ZeroWeight::free : cjps::ZeroWeight::wall));
        });
      }))
      .def("_write", [](Held<SharedWeights> self, int top, int left, const Array<float>& weights) {
        WeightedGrid& grid = deref(self).to_change();
        interruptibly(
            [&] { grid.write({left, top}, weights.shape(1), weights.shape(0), weights.values()); },
            [&] { self->to_change(); });
      });

  py::class_<SharedErosion, std::shared_ptr<SharedErosion>>(module, "ErodedGrid")
      .def(py::init([](Held<SharedGrid> source, double radius) {
        return erode(deref(source), cjps::Footprint::disc(radius));
      }))
      .def(py::init([](Held<SharedGrid> source, int rows, int columns) {
        return erode(deref(source), cjps::Footprint::rectangle(columns, rows));
      }))
      .def("update", update, "Catches up with the changes of its source.");

  bind_cells<Grid, 2, bool, &Grid::is_free, &Grid::set_free>(module, "Grid")
      .def(py::init([](int width, const Array<std::uint64_t>& rows) {
        return interruptibly(
            [&] { return std::make_shared<SharedGrid>(Grid(bitmap_of(width, rows))); });
      }))
      .def(py::init([](const py::bytes& file, const std::string& free_chars) {
        return interruptibly([&] {
          return std::make_shared<SharedGrid>(cjps::load_map(std::string(file), free_chars));
        });
      }))
      .def(py::init([](Held<SharedWeights> owner) {
        return std::make_shared<SharedGrid>(walls_of(deref(owner)));
      }))
      .def(py::init([](Held<SharedErosion> owner) {
        return std::make_shared<SharedGrid>(
            deref(owner), "this grid is eroded from another; change that, and call update()");
      }))
      .def("_write",
           [](Held<SharedGrid> self, int top, int left, int width,
              const Array<std::uint64_t>& rows) {
             deref(self).to_change().write({left, top}, bitmap_of(width, rows));
           })
      .def("_nearest_free",
           [](Held<SharedGrid> self, Indices<2> p) {
             return pair_of(cjps::nearest_free(deref(self).get(), place_of(p)));
           })
      .def("_save", [](Held<SharedGrid> self, const py::bytes& file) {
        const Use reading(deref(self).readers());
        interruptibly([&] { cjps::save_map(self->get(), std::string(file)); });
      });
}

}  // namespace python

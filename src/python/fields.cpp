#include "python/bindings.hpp"
#include "python/exclusive.hpp"
#include "python/library.hpp"
#include "python/shared_grid.hpp"

namespace python {
namespace {

struct SharedField : Exclusive<cjps::DistanceField> {
  SharedField(const AnyGrid& grid, cjps::Moves moves)
      : Exclusive([=] { return grid.make<cjps::DistanceField>(moves); }, grid.readers(),
                  "the field is being computed"),
        grid(grid.grid()) {}

  const cjps::DistanceField& computed() {
    if (const cjps::DistanceField* const field = existing()) return *field;
    throw std::runtime_error("a fork interrupted the field's computation; compute it again");
  }

  const cjps::Grid& grid;
};

// The nearest sources need the directions, so one call makes both.
py::tuple directions_and_nearest_source(Held<SharedField> self) {
  const cjps::Grid& grid = deref(self).grid;
  const auto directions = Array<std::int8_t>::with_shape(grid.height(), grid.width(), 2);
  const auto nearest = Array<std::int32_t>::with_shape(grid.height(), grid.width());
  const std::span steps(reinterpret_cast<cjps::Step*>(directions.values().data()),
                        nearest.values().size());
  self->computed().nearest_source(nearest.values(), steps);
  for (cjps::Step& step : steps) step = {step.y, step.x};  // the row comes first
  return py::make_tuple(directions.object(), nearest.object());
}

}  // namespace

void bind_field(py::module_& module) {
  py::class_<SharedField, std::shared_ptr<SharedField>>(module, "DistanceField")
      .def(py::init([](py::handle grid, int moves, bool cut_corners) {
        return std::make_shared<SharedField>(any_grid_of(grid), move_rule(moves, cut_corners));
      }))
      .def("_compute",
           [](Held<SharedField> self, const Array<std::int32_t>& sources, double max_length) {
             const std::vector<cjps::Point> points = points_of(sources);
             deref(self).run([&](cjps::DistanceField& field, SignalCheck& /*check*/) {
               field.compute(points, max_length);
             });
           })
      .def("_lengths",
           [](Held<SharedField> self) {
             const cjps::Grid& grid = deref(self).grid;
             auto lengths = Array<double>::with_shape(grid.height(), grid.width());
             self->computed().lengths(lengths.values());
             return lengths;
           })
      .def("_directions_and_nearest_source", directions_and_nearest_source)
      .def("_length", [](Held<SharedField> self,
                         Indices<2> p) { return deref(self).computed().length(place_of(p)); })
      .def("_length_of_each",
           [](Held<SharedField> self, const Array<std::int32_t>& points) {
             auto lengths = Array<double>::with_shape(points.shape(0));
             deref(self).computed().length(points_of(points), lengths.values());
             return lengths;
           })
      .def("_path_from",
           [](Held<SharedField> self, Indices<2> p) {
             return shared(deref(self).computed().path_from(place_of(p)));
           })
      .def("_next", [](Held<SharedField> self, Indices<2> p) {
        return pair_of(deref(self).computed().next(place_of(p)));
      });
}

}  // namespace python

#include <filesystem>

#include "python/bindings.hpp"
#include "python/library.hpp"
#include "python/shared_searcher.hpp"

namespace python {
namespace {

// A pair of plain ints is the common case, and has to be quick.
std::optional<cjps::Point> plain_point(py::handle point) {
  const auto coordinate = [&](Py_ssize_t n, int& value) {
    PyObject* const item = PyTuple_GET_ITEM(point.ptr(), n);
    if (!PyLong_CheckExact(item)) return false;
    int overflow = 0;
    const long number = PyLong_AsLongAndOverflow(item, &overflow);
    value = static_cast<int>(number);
    return overflow == 0 && value == number;
  };
  cjps::Point p;
  const bool plain = PyTuple_CheckExact(point.ptr()) && PyTuple_GET_SIZE(point.ptr()) == 2 &&
                     coordinate(0, p.y) && coordinate(1, p.x);
  return plain ? std::optional(p) : std::nullopt;
}

template <class Grid>
Array<py::ssize_t> smooth(Held<Shared<Grid>> grid, Held<cjps::Path> path) {
  const Use reading(deref(grid).readers());
  return array_of(interruptibly([&] { return cjps::smooth(grid->get(), deref(path)); }));
}

py::list find_many(Held<SharedSearcher> self, const Array<std::int32_t>& ends,
                   std::size_t threads) {
  if (ends.shape(1) != 4) throw py::value_error("expected a start and a goal in each row");
  const std::vector<cjps::Point> points = points_of(ends);
  std::vector<SharedSearcher::Query> queries;
  for (std::size_t n = 0; n < points.size(); n += 2) queries.emplace_back(points[n], points[n + 1]);
  py::list list;
  for (cjps::Path& path : deref(self).find_many(queries, threads))
    list.append(shared(std::move(path)));
  return list;
}

void bind_searcher(py::module_& module) {
  py::class_<SharedSearcher, std::shared_ptr<SharedSearcher>>(module, "Searcher")
      .def(py::init([](py::handle map, const std::optional<std::string>& algorithm, int moves,
                       bool cut_corners) {
        const AnyGrid grid = any_grid_of(map);
        const GridType type = grid.is_weighted() ? GridType::weighted : GridType::uniform;
        return std::make_shared<SharedSearcher>(
            grid, algorithm.value_or(std::string(default_algorithm(type).name)),
            move_rule(moves, cut_corners));
      }))
      .def_property_readonly(
          "algorithm", [](Held<SharedSearcher> self) { return deref(self).algorithm(); },
          "The name of the algorithm.")
      .def_property_readonly(
          "moves",
          [](Held<SharedSearcher> self) {
            return deref(self).moves() == cjps::Moves::four ? 4 : 8;
          },
          "4 or 8.")
      .def_property_readonly(
          "cut_corners",
          [](Held<SharedSearcher> self) {
            return deref(self).moves() == cjps::Moves::eight_cutting;
          },
          "Whether a diagonal step may pass walls.")
      .def("_find",
           [](Held<SharedSearcher> self, py::handle start,
              py::handle goal) -> std::shared_ptr<cjps::Path> {
             const auto from = plain_point(start);
             const auto to = plain_point(goal);
             if (!from || !to) return nullptr;
             return shared(deref(self).find(
                 [&](cjps::Searcher& searcher) { return searcher.find(*from, *to); }));
           })
      .def("_find_nearest",
           [](Held<SharedSearcher> self, Indices<2> start, Indices<2> goal) {
             return shared(deref(self).find([&](cjps::Searcher& searcher) {
               return searcher.find_nearest(place_of(start), place_of(goal));
             }));
           })
      .def("_find_within",
           [](Held<SharedSearcher> self, Indices<2> start, Indices<2> goal, double max_length,
              std::int64_t max_expansions) {
             return shared(deref(self).find([&](cjps::Searcher& searcher) {
               return searcher.find(place_of(start), place_of(goal),
                                    cjps::Limits{max_length, max_expansions});
             }));
           })
      .def("_find_any",
           [](Held<SharedSearcher> self, Indices<2> start, const Array<std::int32_t>& goals,
              double max_length, std::int64_t max_expansions) {
             const std::vector<cjps::Point> points = points_of(goals);
             return shared(deref(self).find([&](cjps::Searcher& searcher) {
               return searcher.find_any(place_of(start), points, {max_length, max_expansions});
             }));
           })
      .def("_find_many", find_many);
}

PyObject* input_error = nullptr;  // the class, which lives as long as the process

void translate(std::exception_ptr failure) {
  try {
    std::rethrow_exception(std::move(failure));
  } catch (const cjps::InputError& error) {
    PyErr_SetObject(input_error, text_of(error.what()).ptr());
  } catch (const std::filesystem::filesystem_error& error) {
    PyErr_SetObject(PyExc_OSError, py::make_tuple(error.code().value(), error.code().message(),
                                                  text_of(error.path1().string()))
                                       .ptr());
  }
}

}  // namespace
}  // namespace python

PYBIND11_MODULE(_core, module) {
  pybind11::register_local_exception_translator(python::translate);
  python::input_error = PyErr_NewExceptionWithDoc(
      "cjps.InputError", "A file cannot be used. The message is 'file:line: cause'.",
      PyExc_ValueError, nullptr);
  module.attr("InputError") = pybind11::handle(python::input_error);
  module.def("note_fork", [] { ++python::forks; });
  python::numpy_empty = python::numpy_function("empty");
  python::numpy_asarray = python::numpy_function("asarray");
  python::bind_paths(module);
  python::bind_grids(module);
  module.def("smooth", python::smooth<cjps::Grid>)
      .def("smooth", python::smooth<cjps::WeightedGrid>);
  python::bind_searcher(module);
  python::bind_field(module);
  python::bind_voxels(module);
  python::bind_timed(module);
  python::bind_robot_maps(module);
  module.attr("ALGORITHMS") = pybind11::tuple(pybind11::cast(cjps::algorithm_names()));
  module.attr("FREE_CHARS") = cjps::kDefaultFreeChars;
  module.attr("MAX_CELLS") = cjps::Grid::kMaxCells;
  module.attr("MAX_SIDE") = cjps::Grid::kMaxSide;
  module.attr("MAX_VOXELS") = cjps::VoxelGrid::kMaxVoxels;
  module.attr("MAX_WEIGHT") = cjps::WeightedGrid::kMaxWeight;
  module.attr("MIN_WEIGHT") = cjps::WeightedGrid::kMinWeight;
}

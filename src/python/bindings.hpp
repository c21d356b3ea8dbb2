#pragma once

// The compiled half of the package. Its Python half checks arrays and indices first.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <array>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "cjps/cjps.hpp"
#include "python/array.hpp"

namespace python {

using namespace py::literals;

// Objects come by their holder: pybind11 then refuses one whose __init__ never ran.
template <class T>
using Held = const std::shared_ptr<T>&;

template <class T>
T& deref(const std::shared_ptr<T>& held) {
  if (!held) throw py::type_error("expected an object of cjps, found None");
  return *held;
}

// File names and the contents of bad files need not be UTF-8.
inline py::object text_of(std::string_view bytes) {
  return py::bytes(bytes).attr("decode")("utf-8", "backslashreplace");
}

/// An array's indices run the other way round from a point's coordinates.
template <std::size_t kAxes>
using Indices = std::array<int, kAxes>;
inline cjps::Point place_of(Indices<2> at) { return {at[1], at[0]}; }
inline cjps::Voxel place_of(Indices<3> at) { return {at[2], at[1], at[0]}; }
inline Indices<2> indices_of(cjps::Point p) { return {p.y, p.x}; }
inline Indices<3> indices_of(cjps::Voxel v) { return {v.z, v.y, v.x}; }

/// A row, a column and a time.
using TimedIndices = std::array<std::int64_t, 3>;

inline TimedIndices indices_of(cjps::TimedPoint p) { return {p.cell.y, p.cell.x, p.time}; }
inline cjps::TimedPoint place_of(TimedIndices at) {
  return {{static_cast<int>(at[1]), static_cast<int>(at[0])}, at[2]};
}

/// An array of the shape (n, axes), with a point in each row.
template <class Place>
Array<py::ssize_t> array_of(const std::vector<Place>& places) {
  auto array = Array<py::ssize_t>::with_shape(places.size(), indices_of(Place()).size());
  auto out = array.values().begin();
  for (const Place place : places) {
    for (const auto index : indices_of(place)) *out++ = static_cast<py::ssize_t>(index);
  }
  return array;
}

inline std::vector<cjps::Point> points_of(const Array<std::int32_t>& array) {
  std::vector<cjps::Point> points;
  const std::span<const std::int32_t> values = array.values();
  for (std::size_t n = 0; n + 1 < values.size(); n += 2)
    points.push_back({values[n + 1], values[n]});
  return points;
}

inline std::optional<std::pair<int, int>> pair_of(std::optional<cjps::Point> p) {
  return p ? std::optional(std::pair(p->y, p->x)) : std::nullopt;
}

inline std::shared_ptr<cjps::Path> shared(cjps::Path path) {
  return std::make_shared<cjps::Path>(std::move(path));
}

void bind_field(py::module_& module);
void bind_grids(py::module_& module);
void bind_paths(py::module_& module);
void bind_voxels(py::module_& module);
void bind_timed(py::module_& module);
void bind_robot_maps(py::module_& module);

}  // namespace python

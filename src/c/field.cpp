#include "c/grid.hpp"

using namespace c;

struct cjps_field {  // NOLINT(readability-identifier-naming): the name is public in C
  cjps_grid grid;
  cjps::DistanceField field;
  cjps::Path path = {};
};

namespace {

const cjps::DistanceField& field_of(const cjps_field* field) {
  return required(field, "field").field;
}

}  // namespace

int cjps_field_create(const cjps_grid* grid, int moves, cjps_field** field) {
  return create(field, [&] {
    const cjps_grid& map = required(grid, "grid");
    return cjps_field{map, map.make<cjps::DistanceField>(static_cast<cjps::Moves>(moves))};
  });
}

void cjps_field_destroy(cjps_field* field) { delete field; }

int cjps_field_compute(cjps_field* field, const cjps_point* sources, size_t count,
                       double max_length) {
  return guarded([&] {
    required(field, "field")
        .field.compute(array_of<const cjps::Point>(sources, count, "sources"), max_length);
  });
}

int cjps_field_length(const cjps_field* field, const cjps_point* points, size_t count,
                      double* lengths) {
  return guarded([&] {
    field_of(field).length(array_of<const cjps::Point>(points, count, "points"),
                           array_of<double>(lengths, count, "lengths"));
  });
}

int cjps_field_next(const cjps_field* field, cjps_point point, cjps_point* next) {
  return guarded([&] {
    const auto [x, y] = field_of(field).next(point_of(point)).value_or(point_of(point));
    required(next, "next") = {x, y};
  });
}

int cjps_field_path_from(cjps_field* field, cjps_point point, cjps_path* path) {
  return guarded([&] {
    required(path, "path") = view_of({});
    field->path = field_of(field).path_from(point_of(point));
    *path = view_of(field->path);
  });
}

int cjps_field_lengths(const cjps_field* field, double* lengths, size_t count) {
  return guarded([&] { field_of(field).lengths(array_of<double>(lengths, count, "lengths")); });
}

int cjps_field_directions(const cjps_field* field, cjps_step* steps, size_t count) {
  return guarded([&] { field_of(field).directions(array_of<cjps::Step>(steps, count, "steps")); });
}

int cjps_field_nearest_source(const cjps_field* field, int32_t* indices, size_t count) {
  return guarded(
      [&] { field_of(field).nearest_source(array_of<int32_t>(indices, count, "indices")); });
}

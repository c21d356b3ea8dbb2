#include <optional>
#include <vector>

#include "c/grid.hpp"

using namespace c;

// NOLINTBEGIN(readability-identifier-naming): the names are public in C.
struct cjps_reservations {
  cjps_grid grid;
  std::shared_ptr<cjps::Reservations> reservations;
};

struct cjps_timed_searcher {
  cjps_reservations obstacles;
  cjps::TimedSearcher searcher;
  cjps::TimedPath path = {};
};
// NOLINTEND(readability-identifier-naming)

namespace {

cjps::Reservations& reservations_of(const cjps_reservations* reservations) {
  return *required(reservations, "reservations").reservations;
}

// Calls `add(reservations)`, and gives the new id to a caller who wants it.
int add_obstacle(cjps_reservations* reservations, int64_t* id, auto add) {
  return guarded([&] {
    const cjps::Reservations::Id added = add(reservations_of(reservations));
    if (id != nullptr) *id = added;
  });
}

cjps_timed_path timed_view_of(const cjps::TimedPath& path) {
  return {static_cast<int32_t>(path.status), path.arrival, path.waypoints.size(),
          get_c_waypoints<cjps_timed_point>(path.waypoints)};
}

int add_cells(cjps_reservations* reservations, const cjps_point* cells, size_t count,
              int64_t start_time, bool stays, int64_t* id) {
  return add_obstacle(reservations, id, [&](cjps::Reservations& all) {
    return all.add(array_of<const cjps::Point>(cells, count, "cells"), start_time, stays);
  });
}

int add_path(cjps_reservations* reservations, const cjps_timed_path* path, bool stays,
             int64_t* id) {
  return add_obstacle(reservations, id, [&](cjps::Reservations& all) {
    const auto [status, arrival, count, waypoints] = required(path, "path");
    const auto points = array_of<const cjps::TimedPoint>(waypoints, count, "waypoints");
    return all.add(cjps::TimedPath{static_cast<cjps::Status>(status), arrival,
                                   std::vector(points.begin(), points.end())},
                   stays);
  });
}

}  // namespace

int cjps_reservations_create(const cjps_grid* grid, cjps_reservations** reservations) {
  return create(reservations, [&] {
    if (required(grid, "grid").weighted != nullptr)
      refuse("moving obstacles", " have no weights; pass a view of this grid");
    return cjps_reservations{*grid, std::make_shared<cjps::Reservations>(*grid->walls)};
  });
}

void cjps_reservations_destroy(cjps_reservations* reservations) { delete reservations; }

int cjps_reservations_add(cjps_reservations* reservations, const cjps_point* cells, size_t count,
                          int64_t start_time, int64_t* id) {
  return add_cells(reservations, cells, count, start_time, true, id);
}

int cjps_reservations_add_path(cjps_reservations* reservations, const cjps_timed_path* path,
                               int64_t* id) {
  return add_path(reservations, path, true, id);
}

int cjps_reservations_add_transient(cjps_reservations* reservations, const cjps_point* cells,
                                    size_t count, int64_t start_time, int64_t* id) {
  return add_cells(reservations, cells, count, start_time, false, id);
}

int cjps_reservations_add_transient_path(cjps_reservations* reservations,
                                         const cjps_timed_path* path, int64_t* id) {
  return add_path(reservations, path, false, id);
}

int cjps_reservations_block(cjps_reservations* reservations, cjps_point cell, int64_t begin,
                            int64_t end, int64_t* id) {
  return add_obstacle(reservations, id, [&](cjps::Reservations& all) {
    return all.block(point_of(cell), begin,
                     end == CJPS_FOREVER ? std::nullopt : std::optional(end));
  });
}

int cjps_reservations_remove(cjps_reservations* reservations, int64_t id) {
  return guarded([&] { reservations_of(reservations).remove(id); });
}

int cjps_reservations_is_free(const cjps_reservations* reservations, cjps_point cell, int64_t time,
                              int* is_free) {
  return guarded([&] {
    required(is_free, "is_free") =
        reservations_of(reservations).is_free({point_of(cell), time}) ? 1 : 0;
  });
}

int cjps_timed_searcher_create(const cjps_reservations* reservations, const char* algorithm,
                               cjps_timed_searcher** searcher) {
  return create(searcher, [&] {
    const cjps::Reservations& all = reservations_of(reservations);
    return cjps_timed_searcher{*reservations, algorithm != nullptr
                                                  ? cjps::TimedSearcher(all, algorithm)
                                                  : cjps::TimedSearcher(all)};
  });
}

void cjps_timed_searcher_destroy(cjps_timed_searcher* searcher) { delete searcher; }

int cjps_timed_find(cjps_timed_searcher* searcher, cjps_point start, cjps_point goal,
                    int64_t start_time, const cjps_limits* limits, cjps_timed_path* path) {
  return guarded([&] {
    required(path, "path") = timed_view_of({});
    cjps_timed_searcher& self = required(searcher, "searcher");
    self.searcher.find(point_of(start), point_of(goal), start_time, limits_of(limits), self.path);
    *path = timed_view_of(self.path);
  });
}

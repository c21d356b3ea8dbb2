// Reservations, TimedSearcher and load_plan.

#include "python/bindings.hpp"
#include "python/exclusive.hpp"
#include "python/library.hpp"
#include "python/shared_grid.hpp"

namespace python {
namespace {

using cjps::Reservations;
using cjps::TimedSearcher;
using TimedWaypoints = std::vector<TimedIndices>;

// A search counts as a reader of both the grid and the reservations.
struct SharedReservations {
  explicit SharedReservations(SharedGrid map) : grid(std::move(map)), value(grid.get()) {}

  Reservations& to_read() {
    if (writers.any()) throw std::runtime_error("the reservations are being changed");
    return value;
  }

  Reservations& to_change() {
    if (readers.any())
      throw std::runtime_error("the reservations cannot change while they are being searched");
    return to_read();
  }

  // Ctrl-C ends `edit(reservations)`, which then changes nothing.
  auto change(auto edit) {
    Reservations& reservations = to_change();
    const Use writing(writers);
    return interruptibly([&] { return edit(reservations); });
  }

  Reservations::Id add_agent(const auto&... arguments) {
    return change([&](Reservations& reservations) {
      const Reservations::Id id = reservations.add(arguments...);
      if (PyErr_CheckSignals() == 0) return id;
      // The caller will not receive the id, so the agent must not remain.
      const py::error_already_set error;
      const cjps::InterruptCheck no_check(nullptr);
      reservations.remove(id);
      throw py::error_already_set(error);
    });
  }

  SharedGrid grid;
  Reservations value;
  Users readers;
  Users writers;
};

struct SharedTimedSearcher : Exclusive<TimedSearcher> {
  SharedTimedSearcher(Held<SharedReservations> shared, const std::string& algorithm)
      : Exclusive([=] { return TimedSearcher(shared->to_read(), algorithm); },
                  deref(shared).grid.readers(), "the searcher is in use; give each thread its own"),
        reservations(*shared) {
    get();  // refuses an unknown algorithm now
  }

  SharedReservations& reservations;
};

// For a pickle: the next id, and each obstacle's id, waypoints and end.
using Obstacle = std::tuple<Reservations::Id, TimedWaypoints, timed::Time>;

std::pair<Reservations::Id, std::vector<Obstacle>> contents_of(Held<SharedReservations> self) {
  const timed::Obstacles& obstacles = obstacles_of(deref(self).to_read());
  std::vector<Obstacle> all;
  for (const auto& [id, each] : obstacles.all()) {
    TimedWaypoints waypoints;
    for (const cjps::TimedPoint point : each.waypoints) waypoints.push_back(indices_of(point));
    all.emplace_back(id, std::move(waypoints), each.end);
  }
  return {obstacles.next_id(), all};
}

// A wall may have been put on an agent's path since it was added, so the check uses an open grid.
void restore(Held<SharedReservations> self, Reservations::Id next_id,
             const std::vector<Obstacle>& all) {
  const cjps::Grid open(deref(self).grid.get().width(), self->grid.get().height());
  Reservations checked(open);
  timed::Obstacles& obstacles = obstacles_of(self->to_change());
  for (const auto& [id, waypoints, end] : all) {
    cjps::TimedPath path{cjps::Status::found, 0, {}};
    for (const TimedIndices& at : waypoints) path.waypoints.push_back(place_of(at));
    checked.remove(checked.add(path));
    obstacles.skip_to(id);
    obstacles.add({std::move(path.waypoints), end});
  }
  obstacles.skip_to(next_id);
}

py::list load_plan(const py::bytes& name, const std::shared_ptr<SharedGrid>& grid) {
  const std::string file = name;
  py::list agents;
  const cjps::Bitmap* const map = grid ? &grid->get().cells() : nullptr;
  for (const auto& cells : interruptibly([&] { return cjps::load_plan(file, map); }))
    agents.append(array_of(cells));
  return agents;
}

}  // namespace

void bind_timed(py::module_& module) {
  using Self = Held<SharedReservations>;
  py::class_<SharedReservations, std::shared_ptr<SharedReservations>>(module, "Reservations")
      .def(py::init(
          [](Held<SharedGrid> grid) { return std::make_shared<SharedReservations>(deref(grid)); }))
      .def("_add",
           [](Self self, const Array<std::int32_t>& cells, std::int64_t start_time, bool stays) {
             return deref(self).add_agent(points_of(cells), start_time, stays);
           })
      .def("_add_path", [](Self self, Held<cjps::TimedPath> path,
                           bool stays) { return deref(self).add_agent(deref(path), stays); })
      .def("_block",
           [](Self self, Indices<2> cell, std::int64_t begin, std::optional<std::int64_t> end) {
             return deref(self).to_change().block(place_of(cell), begin, end);
           })
      .def("_remove",
           [](Self self, Reservations::Id id) {
             deref(self).change([&](Reservations& all) { all.remove(id); });
           })
      .def("_is_free",
           [](Self self, Indices<2> cell, std::int64_t time) {
             return deref(self).to_read().is_free({place_of(cell), time});
           })
      .def("_contents", contents_of)
      .def("_restore", restore);

  py::class_<SharedTimedSearcher, std::shared_ptr<SharedTimedSearcher>>(module, "TimedSearcher")
      .def(py::init([](Self shared, const std::string& algorithm) {
        return std::make_shared<SharedTimedSearcher>(shared, algorithm);
      }))
      .def("_find", [](Held<SharedTimedSearcher> self, Indices<2> start, Indices<2> goal,
                       std::int64_t time, double max_length, std::int64_t max_expansions) {
        auto path = std::make_shared<cjps::TimedPath>();
        deref(self).reservations.to_read();
        const Use reading(self->reservations.readers);
        self->run([&](TimedSearcher& searcher, SignalCheck& /*check*/) {
          *path =
              searcher.find(place_of(start), place_of(goal), time, {max_length, max_expansions});
        });
        return path;
      });

  module.def("load_plan", load_plan);
}

}  // namespace python

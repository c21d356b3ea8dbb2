// The page's scene and its two searches as functions that return the error codes of cjps.h.
// worker.ts declares them.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "c/errors.hpp"
#include "web/history.hpp"
#include "web/picture.hpp"
#include "web/scene.hpp"

namespace web {
namespace {

struct Side {
  Side(const char* algorithm, const cjps::Grid& grid, bench::TrueDistances& truth)
      : engine(bench::algorithm_named(algorithm).make(grid, bench::best_set())),
        picture(grid, truth) {}

  std::unique_ptr<bench::Engine> engine;
  Picture picture;
  cjps::Path path;
};

struct Page {
  explicit Page(Scene made) : scene(std::move(made)) {}

  Scene& change() {
    truth.forget();
    backdrop.reset();
    return scene;
  }

  Scene scene;
  bench::TrueDistances truth{scene.grid(), cjps::Moves::eight};
  std::array<Side, 2> sides{Side("jps", scene.grid(), truth), Side("cjps", scene.grid(), truth)};
  std::optional<Backdrop> backdrop;
};

// A call that fails leaves the previous state in place.
std::unique_ptr<Page> page;
History history;
std::optional<Scene::State> reported_state;

void restore(const Scene::State* state) {
  if (state == nullptr) return;
  page = std::make_unique<Page>(Scene(*state));
  history.forget_from(state);
}

int show(auto make_scene) {
  return c::guarded([&] {
    auto next = std::make_unique<Page>(make_scene());
    if (page) history.remember(page->scene.state());
    page = std::move(next);
  });
}

// JavaScript reads an answer as doubles, which hold counts and addresses alike.
void write(double* answer, auto... values) {
  std::copy_n(std::array{static_cast<double>(values)...}.begin(), sizeof...(values), answer);
}

std::uintptr_t address_of(const auto& vector) {
  return reinterpret_cast<std::uintptr_t>(vector.data());
}

}  // namespace

extern "C" {

int cjps_show_synthetic(int side, double density, int seed) {
  return show([&] { return Scene::synthetic(side, density, seed); });
}

int cjps_show_file(const char* name, const char* bytes, std::size_t count, int file) {
  return show([&] { return Scene::read(name, {bytes, count}, file); });
}

int cjps_set_density(double density) {
  return c::guarded([&] { page->change().set_density(density); });
}

int cjps_paint(int x, int y, int to_x, int to_y, int brush, bool free) {
  return c::guarded([&] { page->change().paint({x, y}, {to_x, to_y}, brush, free); });
}

int cjps_clear() {
  return c::guarded([] { page->change().clear(); });
}

int cjps_remember() {
  return c::guarded([] { history.remember(page->scene.state()); });
}

int cjps_undo() {
  return c::guarded([] { restore(history.before(page->scene.state())); });
}

int cjps_cancel_edit() {
  return c::guarded([] { restore(history.get_latest()); });
}

/// Writes whether the scene differs from the one at the previous call.
int cjps_poll_change(double* answer) {
  return c::guarded([&] {
    const auto previous = std::exchange(reported_state, page->scene.state());
    write(answer, previous != reported_state);
  });
}

int cjps_has_path_at(double density, double* answer) {
  return c::guarded([&] { write(answer, page->scene.has_path_at(density)); });
}

int cjps_move_end(bool goal, int x, int y, double* answer) {
  return c::guarded([&] { write(answer, page->scene.move_end(goal, {x, y})); });
}

int cjps_is_open(int x, int y, double* answer) {
  return c::guarded([&] { write(answer, page->scene.grid().is_free({x, y})); });
}

int cjps_scene(double* answer) {
  return c::guarded([&] {
    const Scene& scene = page->scene;
    write(answer, scene.grid().width(), scene.grid().height(), scene.start().x, scene.start().y,
          scene.goal().x, scene.goal().y, scene.density(), scene.file(),
          history.before(scene.state()) != nullptr);
  });
}

/// Runs one side's search from its beginning, for at most so many expansions.
int cjps_search(std::size_t side, int expansions, double* answer) {
  return c::guarded([&] {
    if (!page->backdrop) page->backdrop.emplace(page->scene);
    const Backdrop& backdrop = *page->backdrop;
    auto& [engine, picture, path] = page->sides.at(side);
    bench::SearchBudget budget{.expansions = expansions};
    picture.begin(backdrop, expansions);
    engine->find({page->scene.start(), page->scene.goal(), budget, path}, &picture);
    picture.end(backdrop);
    write(answer, path.status, path.length(), picture.counts.expanded,
          picture.counts.subopt_expanded, picture.counts.scanned, backdrop.width, backdrop.height,
          address_of(picture.pixels), address_of(picture.optimal), picture.optimal.size(),
          address_of(picture.suboptimal), picture.suboptimal.size(), address_of(picture.latest),
          picture.latest.size(), address_of(path.waypoints), path.waypoints.size());
  });
}
}

}  // namespace web

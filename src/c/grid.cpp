#include "c/grid.hpp"

#include <algorithm>
#include <utility>

using namespace c;

namespace {

cjps::Grid& plain_grid(cjps_grid* grid) {
  if (required(grid, "grid").plain != nullptr) return *grid->plain;
  throw std::runtime_error(grid->weighted != nullptr
                               ? "this grid has weights; change those"
                               : "this grid follows another; change that one");
}

cjps::WeightedGrid& weighted_grid(const cjps_grid* grid) {
  if (required(grid, "grid").weighted != nullptr) return *grid->weighted;
  throw std::runtime_error("this grid has no weights");
}

const cjps::Grid& walls_of(const cjps_grid* grid) { return *required(grid, "grid").walls; }

// A wrong size gives an empty span, and the library then reports the size.
std::span<const float> weights_of(int width, int height, const float* weights) {
  const std::int64_t count = std::int64_t{std::max(width, 0)} * std::max(height, 0);
  return {&required(weights, "weights"),
          static_cast<std::size_t>(count > cjps::Grid::kMaxCells ? 0 : count)};
}

cjps::Bitmap bitmap_of(int width, int height, const std::uint8_t* cells) {
  required(cells, "cells");
  cjps::Bitmap bitmap(width, height, true);
  for (cjps::Point p; p.y < height; ++p.y) {
    for (p.x = 0; p.x < width; ++p.x) {
      if (*cells++ == 0) bitmap.set_free(p, false);
    }
  }
  return bitmap;
}

cjps_grid grid_of(const cjps::Bitmap& cells) {
  const auto grid = std::make_shared<cjps::Grid>(cells);
  return {.walls = grid, .plain = grid.get()};
}

struct Erosion {
  Erosion(cjps_grid source, cjps::Footprint footprint)
      : source(std::move(source)), eroded(*this->source.walls, footprint) {}

  cjps_grid source;
  cjps::ErodedGrid eroded;
};

cjps_grid erode(const cjps_grid* source, cjps::Footprint footprint) {
  const auto erosion = std::make_shared<Erosion>(required(source, "source"), footprint);
  return {.walls = {erosion, &erosion->eroded.grid()}, .eroded = &erosion->eroded};
}

}  // namespace

int cjps_grid_create(int32_t width, int32_t height, const uint8_t* cells, cjps_grid** grid) {
  return create(grid, [&] { return grid_of(bitmap_of(width, height, cells)); });
}

int cjps_grid_create_empty(int32_t width, int32_t height, cjps_grid** grid) {
  return create(grid, [&] { return grid_of({width, height, true}); });
}

void cjps_grid_destroy(cjps_grid* grid) { delete grid; }

int cjps_grid_is_free(const cjps_grid* grid, cjps_point point, int* is_free) {
  return guarded(
      [&] { required(is_free, "is_free") = walls_of(grid).is_free(point_of(point)) ? 1 : 0; });
}

int cjps_grid_set_free(cjps_grid* grid, cjps_point point, int is_free) {
  return guarded([&] { plain_grid(grid).set_free(point_of(point), is_free != 0); });
}

int cjps_grid_read(const cjps_grid* grid, uint8_t* cells, size_t count) {
  return guarded([&] {
    const cjps::Grid& walls = walls_of(grid);
    if (std::cmp_not_equal(count, walls.width() * walls.height()))
      refuse("count", " must be width x height");
    uint8_t* cell = &required(cells, "cells");
    for (cjps::Point p; p.y < walls.height(); ++p.y) {
      for (p.x = 0; p.x < walls.width(); ++p.x) *cell++ = walls.is_free(p) ? 1 : 0;
    }
  });
}

int cjps_grid_write(cjps_grid* grid, cjps_point top_left, int32_t width, int32_t height,
                    const uint8_t* cells) {
  return guarded(
      [&] { plain_grid(grid).write(point_of(top_left), bitmap_of(width, height, cells)); });
}

int cjps_grid_nearest_free(const cjps_grid* grid, cjps_point point, cjps_point* nearest) {
  return guarded([&] {
    const auto [x, y] =
        cjps::nearest_free(walls_of(grid), point_of(point)).value_or(cjps::Point{-1, -1});
    required(nearest, "nearest") = {x, y};
  });
}

int cjps_grid_create_view(const cjps_grid* source, cjps_grid** view) {
  return create(view, [&] { return cjps_grid{required(source, "source").walls}; });
}

int cjps_grid_create_weighted(int32_t width, int32_t height, const float* weights, int zero_is_free,
                              cjps_grid** grid) {
  return create(grid, [&] {
    const auto made = std::make_shared<cjps::WeightedGrid>(
        width, height, weights_of(width, height, weights),
        zero_is_free != 0 ? cjps::ZeroWeight::free : cjps::ZeroWeight::wall);
    return cjps_grid{.walls = {made, &made->grid()}, .weighted = made.get()};
  });
}

int cjps_grid_weight(const cjps_grid* grid, cjps_point point, float* weight) {
  return guarded([&] { required(weight, "weight") = weighted_grid(grid).weight(point_of(point)); });
}

int cjps_grid_set_weight(cjps_grid* grid, cjps_point point, float weight) {
  return guarded([&] { weighted_grid(grid).set_weight(point_of(point), weight); });
}

int cjps_grid_write_weights(cjps_grid* grid, cjps_point top_left, int32_t width, int32_t height,
                            const float* weights) {
  return guarded([&] {
    weighted_grid(grid).write(point_of(top_left), width, height,
                              weights_of(width, height, weights));
  });
}

int cjps_grid_erode_disc(const cjps_grid* source, double radius, cjps_grid** eroded) {
  return create(eroded, [&] { return erode(source, cjps::Footprint::disc(radius)); });
}

int cjps_grid_erode_rectangle(const cjps_grid* source, int32_t width, int32_t height,
                              cjps_grid** eroded) {
  return create(eroded, [&] { return erode(source, cjps::Footprint::rectangle(width, height)); });
}

int cjps_grid_update(cjps_grid* eroded) {
  return guarded([&] {
    if (required(eroded, "eroded").eroded == nullptr)
      throw std::runtime_error("only an eroded grid can be updated");
    eroded->eroded->update();
  });
}

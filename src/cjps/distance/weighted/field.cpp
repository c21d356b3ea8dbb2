#include <cmath>

#include "cjps/distance/any_field.hpp"
#include "cjps/distance/weighted/tile_search.hpp"
#include "cjps/grid/max_cost.hpp"

namespace cjps::detail {
namespace {

class WeightedField final : public AnyField {
 public:
  WeightedField(const WeightedGrid& grid, Moves moves, InstructionSet set)
      : grid_(grid), search_(grid, checked(moves, true), set) {}

  void compute(std::span<const Point> sources, LengthLimit limit) override {
    size_ = {};
    is_limited_ = limit.weighted_length < HUGE_VAL;
    if (grid_.width() == 0) return;  // it was moved from
    distances_ = search_.run({sources, limit.weighted_length, std::nullopt, nullptr});
    size_ = {grid_.width(), grid_.height()};
  }

  double length(Point p) const override {
    const bool inside = p.x >= 0 && p.x < size_.x && p.y >= 0 && p.y < size_.y;
    return inside ? distances_->length(p) : HUGE_VAL;
  }

  Cost cost(Point p) const override { return cost_of_length(length(p)); }

  Path path_from(Point p) const override {
    Path path;
    set_found(path, distances_->descend(p, path.waypoints));
    return path;
  }

  std::optional<Point> next(Point p) const override {
    std::vector<Point> step;
    distances_->descend(p, step, 1);
    return step.back() != p ? std::optional(step.back()) : std::nullopt;
  }

  void lengths(int y, std::span<double> out) const override { distances_->lengths({0, y}, out); }
  void directions(std::span<Step> out) const override { distances_->directions(size_, out); }

  const Grid& grid() const override { return grid_.grid(); }
  Point size() const override { return size_; }
  bool is_limited() const override { return is_limited_; }

 private:
  const WeightedGrid& grid_;
  TileSearch search_;
  const TileSearch::Distances* distances_ = nullptr;
  Point size_;
  bool is_limited_ = false;
};

}  // namespace

std::unique_ptr<AnyField> weighted_field(const WeightedGrid& grid, Moves moves,
                                         InstructionSet set) {
  return std::make_unique<WeightedField>(grid, moves, set);
}

}  // namespace cjps::detail

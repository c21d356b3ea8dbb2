#include "cjps/grid/weighted_grid.hpp"

#include <array>
#include <cstdio>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "cjps/grid/size.hpp"
#include "cjps/grid/weights.hpp"

namespace cjps {
namespace {

using detail::kWall;

float checked(float weight, ZeroWeight zero, Point p) {
  weight = detail::normalised(weight, zero);
  if (weight == kWall || weight == 0) return weight;
  if (weight >= WeightedGrid::kMinWeight && weight <= WeightedGrid::kMaxWeight) return weight;
  std::array<char, 128> text{};
  std::snprintf(text.data(), text.size(), "the weight %g at x %d, y %d is not from %g to %g",
                weight, p.x, p.y, WeightedGrid::kMinWeight, WeightedGrid::kMaxWeight);
  throw std::invalid_argument(text.data());
}

// Checks the size, and every weight.
Bitmap free_cells(Point top_left, int width, int height, std::span<const float> weights,
                  ZeroWeight zero) {
  detail::throw_on_error<std::invalid_argument>(detail::validate_size(width, height));
  if (std::ssize(weights) != std::int64_t{width} * height)
    throw std::invalid_argument("there must be width x height weights");
  std::vector<detail::Word> words;
  detail::InterruptPoller poller;
  auto weight = weights.begin();
  for (int y = 0; y < height; ++y, poller.add(2 * width)) {
    for (int left = 0; left < width; left += detail::kWordBits) {
      detail::Word word = 0;
      for (int x = 0; x < std::min(width - left, detail::kWordBits); ++x) {
        const bool free =
            checked(*weight++, zero, {top_left.x + left + x, top_left.y + y}) != kWall;
        word |= static_cast<detail::Word>(free) << x;
      }
      words.push_back(word);
    }
  }
  return {width, height, std::move(words)};
}

}  // namespace

WeightedGrid::WeightedGrid(int width, int height, std::span<const float> weights, ZeroWeight zero)
    : grid_(free_cells({0, 0}, width, height, weights, zero)),
      weights_(std::make_unique<detail::Weights>(grid_.cells(), weights, zero)) {}

WeightedGrid::WeightedGrid(const Grid& grid)
    : grid_(grid),
      weights_(std::make_unique<detail::Weights>(grid_.cells(), std::span<const float>(),
                                                 ZeroWeight::wall)) {}

WeightedGrid::WeightedGrid(const WeightedGrid& other)
    : grid_(other.grid_),
      weights_(other.weights_ ? std::make_unique<detail::Weights>(*other.weights_) : nullptr) {}
WeightedGrid::WeightedGrid(WeightedGrid&& other) noexcept = default;
WeightedGrid& WeightedGrid::operator=(const WeightedGrid& other) {
  return *this = WeightedGrid(other);
}
WeightedGrid& WeightedGrid::operator=(WeightedGrid&& other) noexcept = default;
WeightedGrid::~WeightedGrid() = default;

float WeightedGrid::weight(Point p) const { return grid_.contains(p) ? (*weights_)[p] : kWall; }

void WeightedGrid::set_weight(Point p, float weight) {
  if (!grid_.contains(p)) grid_.set_free(p, false);  // throws
  grid_.set_free(p, checked(weight, weights_->zero(), p) != kWall);
  weights_->write({p, p}, {&weight, 1});
}

void WeightedGrid::write(Point top_left, int width, int height, std::span<const float> weights) {
  if (!grid_.contains(top_left)) grid_.write(top_left, Bitmap(width, height, true));  // throws
  grid_.write(top_left, free_cells(top_left, width, height, weights, weights_->zero()));
  weights_->write({top_left, {top_left.x + width - 1, top_left.y + height - 1}}, weights);
}

}  // namespace cjps

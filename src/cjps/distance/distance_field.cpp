#include "cjps/distance/distance_field.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "cjps/distance/directions.hpp"
#include "cjps/distance/field.hpp"
#include "cjps/distance/nearest_source.hpp"

namespace cjps {

DistanceField::DistanceField(const Grid& grid, Moves moves)
    : field_(std::make_unique<detail::Field>(grid, detail::best_set(), moves)) {}

DistanceField::DistanceField(const WeightedGrid& grid, Moves moves)
    : field_(detail::weighted_field(grid, moves, detail::best_set())) {}

DistanceField::DistanceField(DistanceField&& other) noexcept = default;
DistanceField& DistanceField::operator=(DistanceField&& other) noexcept = default;
DistanceField::~DistanceField() = default;

void DistanceField::compute(std::span<const Point> sources, double max_length) {
  const auto limit = detail::LengthLimit::of(max_length);  // may throw while the field is whole
  is_unfinished_ = true;
  field_->compute(sources, limit);
  sources_.clear();
  for (std::int32_t index = 0; const Point source : sources) {
    if (field_->grid().is_free(source)) sources_.push_back({source, index});
    ++index;
  }
  is_unfinished_ = false;
}

const detail::AnyField& DistanceField::finished() const {
  if (!is_unfinished_) return *field_;
  throw std::runtime_error("the field's last computation did not finish; compute it again");
}

double DistanceField::length(Point p) const { return finished().length(p); }

void DistanceField::length(std::span<const Point> points, std::span<double> out) const {
  if (out.size() != points.size()) throw std::invalid_argument("each point needs one place");
  const detail::AnyField& field = finished();
  detail::in_slices(points.size(), [&](std::size_t first, std::size_t last) {
    for (std::size_t n = first; n < last; ++n) out[n] = field.length(points[n]);
  });
}

std::optional<Cost> DistanceField::cost(Point p) const {
  if (std::isinf(length(p))) return std::nullopt;
  if (const Cost cost = field_->cost(p); cost < detail::kInfinity) return cost;
  throw std::overflow_error("the length is over 3.5e9, the most that a cost holds; use length()");
}

Path DistanceField::path_from(Point p) const {
  if (!std::isinf(length(p))) return field_->path_from(p);
  if (!field_->grid().is_free(p)) return {Status::blocked_endpoint, 0, {}};
  return {field_->is_limited() ? Status::over_limit : Status::no_path, 0, {}};
}

std::optional<Point> DistanceField::next(Point p) const {
  return std::isinf(length(p)) ? std::nullopt : field_->next(p);
}

// Checks the size of a raster. If nothing has been computed yet, fills it and returns true.
bool DistanceField::fill_if_empty(auto out, auto value) const {
  const bool is_empty = finished().size() == Point();
  const Point size =
      is_empty ? Point{field_->grid().width(), field_->grid().height()} : field_->size();
  if (std::ssize(out) != size.x * size.y)
    throw std::invalid_argument("a field's raster needs width x height places");
  if (is_empty) std::ranges::fill(out, value);
  return is_empty;
}

void DistanceField::lengths(std::span<double> out) const {
  constexpr detail::Work kWorkPerCell = 8;  // with its share of a page fault
  if (fill_if_empty(out, std::numeric_limits<double>::infinity())) return;
  const Point size = field_->size();
  detail::InterruptPoller poller;
  for (int y = 0; y < size.y; ++y, poller.add(kWorkPerCell * size.x))
    field_->lengths(y, detail::raster_row(out, size.x, y));
}

void DistanceField::directions(std::span<Step> out) const {
  if (!fill_if_empty(out, Step())) field_->directions(out);
}

void DistanceField::nearest_source(std::span<std::int32_t> out) const {
  if (fill_if_empty(out, -1)) return;
  const std::size_t bytes = out.size() * sizeof(Step);
  const detail::Block memory(detail::allocate_pages(bytes), {bytes});
  nearest_source(out, {static_cast<Step*>(memory.get()), out.size()});
}

void DistanceField::nearest_source(std::span<std::int32_t> out, std::span<Step> directions) const {
  this->directions(directions);
  if (!fill_if_empty(out, -1))
    detail::find_nearest_sources(directions, field_->size(), sources_, out);
}

}  // namespace cjps

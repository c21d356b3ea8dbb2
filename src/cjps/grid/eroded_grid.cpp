#include "cjps/grid/eroded_grid.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "cjps/grid/bit_block.hpp"
#include "cjps/platform/work.hpp"

namespace cjps {
namespace {

using detail::Box;
using detail::kWordBits;
using detail::Word;
using detail::words_for;

// The 64 bits from any column, with 0 outside the row.
Word bits_at(std::span<const Word> row, int x) {
  if (x < 0) return x > -kWordBits ? row[0] << -x : 0;
  return x / kWordBits < std::ssize(row) ? detail::bits_from(row, x) : 0;
}

// Keeps the bits that are followed by `more` ones.
void keep_runs(std::span<Word> row, int more) {
  for (int kept = 0; kept < more;) {
    const int shift = std::min(kept + 1, more - kept);
    for (std::size_t n = 0; n < row.size(); ++n)
      row[n] &= bits_at(row, static_cast<int>(n) * kWordBits + shift);
    kept += shift;
  }
}

}  // namespace

Footprint Footprint::disc(double radius) {
  if (!(radius >= 0)) throw std::invalid_argument("the radius must not be negative or NaN");
  return {radius, 1, 1};
}

Footprint Footprint::rectangle(int width, int height) {
  if (width < 1 || height < 1)
    throw std::invalid_argument("each side of a rectangle must be at least 1");
  return {0, width, height};
}

std::vector<Footprint::Span> Footprint::spans_on(const Grid& map) const {
  if (2 * std::floor(radius_) > std::min(map.width() - width_, map.height() - height_)) return {};
  std::vector<Span> spans;
  const auto reach = static_cast<int>(radius_);
  spans.reserve(static_cast<unsigned>(height_ + 2 * reach));
  for (int y = 0; y < height_; ++y) spans.push_back({{-reach, y}, width_ + 2 * reach});
  for (int y = 1, x = reach; y <= reach; ++y) {
    while (std::sqrt(x * x + y * y) > radius_) --x;
    for (const int row : {-y, height_ - 1 + y}) spans.push_back({{-x, row}, width_ + 2 * x});
  }
  return spans;
}

ErodedGrid::ErodedGrid(const Grid& source, Footprint footprint)
    : source_(&source),
      footprint_(footprint),
      spans_(footprint.spans_on(source)),
      seen_(changes_of(source).count()),
      grid_(erode(whole())) {}

void ErodedGrid::update() {
  const detail::Journal& changes = changes_of(*source_);
  if (source_->width() != grid_.width() || source_->height() != grid_.height()) {
    *this = ErodedGrid(*source_, footprint_);
  } else if (spans_.empty()) {
    seen_ = changes.count();
  } else if (is_quicker_whole()) {
    grid_.write({0, 0}, erode(whole()));  // which tells an index only of what differs
    seen_ = changes.count();
  }
  for (detail::InterruptPoller poller; seen_ < changes.count(); ++seen_) {
    const Box box = affected_by(changes[seen_]);
    grid_.write(box.first, erode(box));
    poller.add((box.last.y - box.first.y + 1) * kWordBits * std::ssize(spans_));
  }
}

Box ErodedGrid::affected_by(Box change) const {
  const auto reach = static_cast<int>(footprint_.radius_);
  return {{std::max(change.first.x - reach - footprint_.width_ + 1, 0),
           std::max(change.first.y - reach - footprint_.height_ + 1, 0)},
          {std::min(change.last.x + reach, whole().last.x),
           std::min(change.last.y + reach, whole().last.y)}};
}

bool ErodedGrid::is_quicker_whole() const {
  const detail::Journal& changes = changes_of(*source_);
  if (!changes.holds(seen_)) return true;
  const auto work_of = [&](Box box) {
    return std::int64_t{box.last.x - box.first.x + spans_.front().length + kWordBits} *
           (box.last.y - box.first.y + 1);
  };
  std::int64_t spare = work_of(whole());
  for (std::uint64_t n = seen_; n < changes.count() && spare > 0; ++n)
    spare -= work_of(affected_by(changes[n]));
  return spare <= 0;
}

// As in Horner's rule, the spans share their work: a row that has taken in the longer ones is
// eroded by as much as the next is shorter.
Bitmap ErodedGrid::erode(Box box) const {
  const int width = box.last.x - box.first.x + 1;
  const int height = box.last.y - box.first.y + 1;
  if (spans_.empty()) return {width, height, false};
  const auto reach = static_cast<int>(footprint_.radius_);
  const std::size_t stride = words_for(width);
  std::vector<Word> words(stride * static_cast<std::size_t>(height));
  std::vector<Word> fits(words_for(width + spans_.front().length - 1));
  detail::InterruptPoller poller;
  const int last = std::min(box.last.y, source_->height() - footprint_.height_ - reach);
  for (int y = std::max(box.first.y, reach); y <= last; ++y) {
    std::ranges::fill(fits, ~Word{0});
    int length = spans_.front().length;
    for (const Footprint::Span& span : spans_) {
      keep_runs(fits, std::exchange(length, span.length) - span.length);
      const std::span<const Word> row = source_->cells().row(y + span.first.y);
      for (std::size_t n = 0; n < fits.size(); ++n)
        fits[n] &= bits_at(row, box.first.x + span.first.x + static_cast<int>(n) * kWordBits);
      poller.add(2 * std::ssize(fits));
    }
    keep_runs(fits, length - 1);
    std::copy_n(fits.begin(), stride, &words[static_cast<std::size_t>(y - box.first.y) * stride]);
  }
  return {width, height, std::move(words)};
}

}  // namespace cjps

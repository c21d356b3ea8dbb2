#include "cjps/grid/grid.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

#include "cjps/grid/cell.hpp"
#include "cjps/grid/direction.hpp"
#include "cjps/grid/frame.hpp"
#include "cjps/grid/size.hpp"
#include "cjps/platform/work.hpp"

namespace cjps {
namespace {

using detail::BitBlock;
using detail::kWordBits;
using detail::Word;

Bitmap packed(int width, int height, const std::vector<bool>& free) {
  detail::throw_on_error<std::invalid_argument>(detail::validate_size(width, height));
  if (std::ssize(free) != std::int64_t{width} * height) {
    throw std::invalid_argument("a grid needs width x height cells");
  }
  std::vector<Word> words;
  auto cell = free.begin();
  for (int y = 0; y < height; ++y) {
    for (int left = 0; left < width; left += kWordBits) {
      Word word = 0;
      for (int x = 0; x < std::min(width - left, kWordBits); ++x)
        word |= static_cast<Word>(*cell++) << x;
      words.push_back(word);
    }
  }
  return {width, height, std::move(words)};
}

}  // namespace

Grid::Grid(int width, int height) : Grid(Bitmap(width, height, true)) {}

Grid::Grid(int width, int height, const std::vector<bool>& free)
    : Grid(packed(width, height, free)) {}

Grid::Grid(const Bitmap& cells)
    : cells_(cells.width(), cells.height(), false),
      changes_(std::int64_t{width()} * height()),
      freeings_(changes_) {
  detail::InterruptPoller poller;  // a cell is about a unit of work
  for (int turn = 0; turn < 4; ++turn, poller.add(width() * height()))
    frames_.emplace_back(turn % 2 == 0 ? width() : height(), turn % 2 == 0 ? height() : width());
  for (int top = 0; top < height(); top += BitBlock::kMaxSide) {
    write_strip({0, 0}, cells, top);
    poller.add(width() * BitBlock::kMaxSide);
  }
}

Grid::Grid(const Grid& other) = default;
Grid::Grid(Grid&& other) noexcept = default;
Grid::~Grid() = default;

Grid& Grid::operator=(const Grid& other) { return *this = Grid(other); }

Grid& Grid::operator=(Grid&& other) noexcept {
  if (this == &other) return *this;
  cells_ = std::move(other.cells_);
  frames_ = std::move(other.frames_);
  changes_ = std::move(other.changes_);
  freeings_ = std::move(other.freeings_);
  free_cells_ = other.free_cells_;
  return *this;
}

void Grid::set_free(Point p, bool free) {
  if (contains(p) && is_free(p) == free) return;
  cells_.set_free(p, free);
  note({p, p}, free);
  free_cells_ += free ? 1 : -1;
  for (detail::Direction direction = 0; direction < detail::kDirections; ++direction) {
    const detail::Cell cell = detail::Cell(p, width(), height()).facing(direction);
    frames_[direction].set_free(cell.x(), cell.y(), free);
  }
}

void Grid::write(Point top_left, const Bitmap& patch) {
  if (!contains(top_left) || patch.width() > width() - top_left.x ||
      patch.height() > height() - top_left.y) {
    throw std::out_of_range("a patch of " + std::to_string(patch.width()) + " x " +
                            std::to_string(patch.height()) + " at (" + std::to_string(top_left.x) +
                            ", " + std::to_string(top_left.y) + ") is not inside the grid");
  }
  for (int top = 0; top < patch.height(); top += BitBlock::kMaxSide)
    write_strip(top_left, patch, top);
}

void Grid::note(detail::Box box, bool freed) {
  changes_.note(box);
  if (freed) freeings_.note(box);
}

// The pieces of a patch that begin in its row `top`.
void Grid::write_strip(Point top_left, const Bitmap& patch, int top) {
  BitBlock flips;
  for (int left = 0; left < patch.width(); left += BitBlock::kMaxSide) {
    const Point at{top_left.x + left, top_left.y + top};
    flips.width = std::min(patch.width() - left, BitBlock::kMaxSide);
    flips.height = std::min(patch.height() - top, BitBlock::kMaxSide);
    Word changed = 0;
    Word freed = 0;
    for (int y = 0; y < flips.height; ++y) {
      const Word now = detail::bits_from(patch.row(top + y), left);
      const Word row =
          (now ^ detail::bits_from(cells_.row(at.y + y), at.x)) & detail::low_bits(flips.width);
      flips.rows[static_cast<unsigned>(y)] = row;
      changed |= row;
      freed |= row & now;
      if (row != 0) free_cells_ += 2 * std::popcount(row & now) - std::popcount(row);
    }
    if (changed == 0) continue;
    note({at, {at.x + flips.width - 1, at.y + flips.height - 1}}, freed != 0);
    flip(at, flips);
  }
}

void Grid::flip(Point top_left, BitBlock& flips) {
  const int shift = top_left.x % kWordBits;
  for (int y = 0; y < flips.height; ++y) {
    Word* const word = &cells_.words_[cells_.index({top_left.x, top_left.y + y})];
    const Word row = flips.rows[static_cast<unsigned>(y)];
    word[0] ^= row << shift;
    if (shift + flips.width > kWordBits) word[1] ^= row >> (kWordBits - shift);
  }
  const detail::Cell first(top_left, width(), height());
  const detail::Cell last({top_left.x + flips.width - 1, top_left.y + flips.height - 1}, width(),
                          height());
  for (detail::Direction direction = 0; direction < detail::kDirections; ++direction) {
    if (direction > 0) flips.turn();
    const detail::Cell a = first.facing(direction);
    const detail::Cell b = last.facing(direction);
    frames_[direction].flip(std::min(a.x(), b.x()), std::min(a.y(), b.y()), flips);
  }
}

const detail::Frame* frames_of(const Grid& grid) { return grid.frames_.data(); }

}  // namespace cjps

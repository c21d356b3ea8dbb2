#include "cjps/grid/bitmap.hpp"

#include <stdexcept>
#include <string>
#include <utility>

#include "cjps/grid/bit_block.hpp"
#include "cjps/grid/size.hpp"

namespace cjps {
namespace {

using detail::kWordBits;
using detail::Word;

std::size_t checked_words(int width, int height) {
  detail::throw_on_error<std::invalid_argument>(detail::validate_size(width, height));
  return detail::words_for(width) * static_cast<std::size_t>(height);
}

}  // namespace

Bitmap::Bitmap(int width, int height, bool free)
    : Bitmap(width, height, std::vector<Word>(checked_words(width, height), free ? ~Word{0} : 0)) {}

Bitmap::Bitmap(int width, int height, std::vector<std::uint64_t> words)
    : width_(width), height_(height), words_(std::move(words)) {
  if (words_.size() != checked_words(width, height)) {
    throw std::invalid_argument("a bitmap needs (width + 63) / 64 words for each row");
  }
  stride_ = checked_words(width, 1);
  for (int y = 0; y < height; ++y) {
    const Point last{width - 1, y};
    words_[index(last)] &= mask(last) | (mask(last) - 1);
  }
}

Bitmap& Bitmap::operator=(Bitmap&& other) noexcept {
  width_ = std::exchange(other.width_, 0);
  height_ = std::exchange(other.height_, 0);
  stride_ = std::exchange(other.stride_, 0);
  words_ = std::exchange(other.words_, {});
  return *this;
}

void Bitmap::throw_outside(Point p) {
  throw std::out_of_range("cell (" + std::to_string(p.x) + ", " + std::to_string(p.y) +
                          ") is outside the grid");
}

}  // namespace cjps

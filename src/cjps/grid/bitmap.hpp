#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "cjps/grid/point.hpp"

namespace cjps {

/// A rectangle of free and blocked cells, one bit each: a patch, or a whole map.
class Bitmap {
 public:
  /// All free or all blocked. Throws std::invalid_argument for a size that no Grid can have.
  Bitmap(int width, int height, bool free);
  /// From rows that each begin a new word, lowest bit first, 1 for free. Spare bits are ignored.
  Bitmap(int width, int height, std::vector<std::uint64_t> words);

  /// A failed assignment changes nothing. A bitmap that was moved from has no cells.
  Bitmap(const Bitmap& other) = default;
  Bitmap(Bitmap&& other) noexcept { *this = std::move(other); }
  Bitmap& operator=(const Bitmap& other) { return *this = Bitmap(other); }
  Bitmap& operator=(Bitmap&& other) noexcept;
  ~Bitmap() = default;

  int width() const { return width_; }
  int height() const { return height_; }
  bool contains(Point p) const { return p.x >= 0 && p.x < width_ && p.y >= 0 && p.y < height_; }

  /// False for a blocked cell, and for a point outside.
  bool is_free(Point p) const { return contains(p) && (words_[index(p)] & mask(p)) != 0; }

  /// Throws std::out_of_range outside.
  void set_free(Point p, bool free) {
    if (!contains(p)) throw_outside(p);
    words_[index(p)] = (words_[index(p)] & ~mask(p)) | (free ? mask(p) : 0);
  }

  /// The words of a row, from 0 to below the height. Spare bits are 0.
  std::span<const std::uint64_t> row(int y) const { return {&words_[index({0, y})], stride_}; }

  friend bool operator==(const Bitmap&, const Bitmap&) = default;

 private:
  friend class Grid;

  [[noreturn]] static void throw_outside(Point p);
  static std::uint64_t mask(Point p) { return std::uint64_t{1} << (p.x & 63); }
  std::size_t index(Point p) const {
    return static_cast<std::size_t>(p.y) * stride_ + static_cast<std::size_t>(p.x >> 6);
  }

  int width_ = 0;
  int height_ = 0;
  std::size_t stride_ = 0;
  std::vector<std::uint64_t> words_;
};

}  // namespace cjps

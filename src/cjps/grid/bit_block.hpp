#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

namespace cjps::detail {

using Word = std::uint64_t;
inline constexpr int kWordBits = 64;

constexpr Word low_bits(int count) { return (Word{1} << count) - 1; }

constexpr std::size_t words_for(int bits) {
  return static_cast<std::size_t>((bits + kWordBits - 1) / kWordBits);
}

inline std::int64_t count_bits(std::span<const Word> words) {
  std::int64_t count = 0;
  for (const Word word : words) count += std::popcount(word);
  return count;
}

/// The 64 bits of a row from column x on, with 0 past its end.
inline Word bits_from(std::span<const Word> row, int x) {
  const auto word = static_cast<std::size_t>(x / kWordBits);
  const Word beyond = word + 1 < row.size() ? row[word + 1] : 0;
  return row[word] >> x % kWordBits | beyond << 1 << (kWordBits - 1 - x % kWordBits);
}

/// A small rectangle of bits, a word to a row. Large changes of a grid are cut into these.
struct BitBlock {
  /// Leaves room in a word for the columns on either side, which a change also affects.
  static constexpr int kMaxSide = 62;

  int width;
  int height;
  std::array<Word, kWordBits> rows;  // the first `height` are set

  /// A quarter turn, after which what was south is east.
  void turn() {
    // Transposes the least square that holds the piece, by swapping ever smaller blocks.
    const auto side = std::bit_ceil(static_cast<unsigned>(std::max(width, height)));
    std::fill(rows.data() + height, rows.data() + side, 0);
    for (unsigned half = side / 2; half > 0; half /= 2) {
      const Word left = ~columns_with(half);
      for (unsigned top = 0; top < side; top += 2 * half) {
        for (unsigned y = top; y < top + half; ++y) {
          const Word differ = (rows[y] >> half ^ rows[y + half]) & left;
          rows[y] ^= differ << half;
          rows[y + half] ^= differ;
        }
      }
    }
    std::swap(width, height);
    std::reverse(rows.begin(), rows.begin() + height);
  }

  /// The columns whose number has this bit.
  static Word columns_with(unsigned bit) {
    static constexpr std::array<Word, 6> kColumns{0xAAAAAAAAAAAAAAAA, 0xCCCCCCCCCCCCCCCC,
                                                  0xF0F0F0F0F0F0F0F0, 0xFF00FF00FF00FF00,
                                                  0xFFFF0000FFFF0000, 0xFFFFFFFF00000000};
    return kColumns[static_cast<unsigned>(std::countr_zero(bit))];
  }
};

}  // namespace cjps::detail

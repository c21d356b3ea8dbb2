#include "cjps/grid/frame.hpp"

#include <algorithm>
#include <array>

namespace cjps::detail {
namespace {

// The block that holds the east border, and one that reads ahead of it may touch.
constexpr int kBorderBlocks = 2;

void assign_bit(Word& word, int x, bool value) {
  const Word mask = Word{1} << Frame::offset(x);
  word = value ? word | mask : word & ~mask;
}

}  // namespace

Frame::Frame(int width, int height)
    : stride_(height + 2 * kMargin),
      diagonal_stride_(height + 2 * kWordBits),
      forced_(static_cast<std::size_t>((block(width) + kBorderBlocks) * stride_)),
      diagonals_(2 * forced_),
      in_use_(diagonals_ +
              static_cast<std::size_t>((block(width) + kBorderBlocks) * diagonal_stride_)) {
  const std::size_t size = use_index(width + kBorderBlocks * kWordBits, height + kMargin - 1) + 1;
  // Over half of a huge page is worth a whole one.
  constexpr std::size_t kPage = kHugePage / sizeof(Word);
  words_.reserve((size + kPage / 2) / kPage * kPage);
  words_.assign(size, ~Word{0});
  std::fill_n(&words_[forced_], forced_, 0);
}

// Works in a window of one word that begins a column before the piece. What depends on the walls is
// derived from the old and the new, and the difference applied.
void Frame::flip(int x, int y, const BitBlock& flips) {
  CJPS_ASSERT(flips.width <= BitBlock::kMaxSide && flips.height <= BitBlock::kMaxSide);
  const int left = std::max(x - 1, 0);
  const unsigned shift = offset(left);
  const auto rows = static_cast<std::size_t>(flips.height);
  const auto apply = [&](Word* word, Word bits) {
    word[0] ^= bits << shift;
    word[stride_] ^= bits >> 1 >> (kWordBits - 1 - shift);
  };

  // From two rows above the piece to two below it.
  std::array<Word, BitBlock::kMaxSide + 4> before;
  std::array<Word, BitBlock::kMaxSide + 4> after;
  Word* const walls = &words_[index(left, y - 2)];
  for (std::size_t r = 0; r < rows + 4; ++r) {
    after[r] = before[r] = walls[r] >> shift | (walls + stride_)[r] << 1 << (kWordBits - 1 - shift);
  }
  for (std::size_t r = 0; r < rows; ++r) {
    after[r + 2] ^= flips.rows[r] << (x - left);
    apply(walls + r + 2, flips.rows[r] << (x - left));
  }

  const auto forced = [](Word above, Word below) {
    return (above << 1 & ~above) | (below << 1 & ~below);
  };
  Word* const forced_rows = &words_[forced_ + index(left, y - 1)];
  for (std::size_t r = 0; r < rows + 2; ++r) {
    apply(forced_rows + r, forced(before[r], before[r + 2]) ^ forced(after[r], after[r + 2]));
  }
  derive_use(left, y - 1, flips.height + 2);
  derive_use(left + kWordBits, y - 1, flips.height + 2);

  const auto illegal = [](Word either_row) { return either_row | either_row >> 1; };
  std::array<Word, BitBlock::kMaxSide + 1> squares;
  for (std::size_t r = 0; r < rows + 1; ++r) {
    squares[r] = illegal(before[r + 1] | before[r + 2]) ^ illegal(after[r + 1] | after[r + 2]);
  }
  flip_diagonals(left, y - 1, x - left + flips.width, {squares.data(), rows + 1});
}

// `squares` has the diagonal steps that change, by row. Column j is shifted up by j, a power of two
// at a time, which leaves one diagonal in each word.
void Frame::flip_diagonals(int left, int top, int columns, std::span<const Word> squares) {
  const int rows = static_cast<int>(squares.size());
  std::array<Word, 3 * kWordBits> buffer;
  Word* const diagonal = &buffer[kWordBits];  // by its row in column 0, which may be negative
  std::fill(diagonal - columns, diagonal + rows + columns, 0);
  std::ranges::copy(squares, diagonal);
  for (int step = 1; step < columns; step *= 2) {
    const Word moved = BitBlock::columns_with(static_cast<unsigned>(step));
    for (int r = 1 - std::min(2 * step, columns); r < rows; ++r) {
      diagonal[r] ^= (diagonal[r] ^ diagonal[r + step]) & moved;
    }
  }

  const int shift = static_cast<int>(offset(left));
  const int in_first_block = std::min(columns, kWordBits - shift);
  Word* const first = &words_[diagonal_index(left, top)];
  for (int r = 1 - in_first_block; r < rows; ++r) first[r] ^= diagonal[r] << shift;
  if (in_first_block == columns) return;
  Word* const second = first + diagonal_stride_ + kWordBits;
  for (int r = 1 - columns; r < rows - in_first_block; ++r)
    second[r] ^= diagonal[r] >> in_first_block;
}

void Frame::set_free(int x, int y, bool free) {
  assign_bit(words_[index(x, y)], x, !free);
  for (const int row : {y - 1, y + 1}) {
    derive_forced(x, row);
    derive_forced(x + 1, row);
  }
  for (const int row : {y - 1, y}) {
    if (x > 0) derive_diagonal(x - 1, row);
    derive_diagonal(x, row);
  }
  derive_use(x, y - 1, 3);
  if (offset(x + 1) == 0) derive_use(x + 1, y - 1, 3);
}

void Frame::derive_use(int x, int top, int rows) {
  for (int y = top; y < top + rows; ++y)
    assign_bit(words_[use_index(x, y)], x / kWordBits, (*walls(x, y) | *forced(x, y)) != 0);
}

// A neighbour above or below is forced when it is free and the cell behind it is a wall.
void Frame::derive_forced(int x, int y) {
  Word forced = 0;
  for (const int row : {y - 1, y + 1}) {
    const Word carry = x < kWordBits ? 0 : *walls(x - kWordBits, row) >> (kWordBits - 1);
    forced |= (*walls(x, row) << 1 | carry) & ~*walls(x, row);
  }
  words_[forced_ + index(x, y)] = forced;
}

void Frame::derive_diagonal(int x, int y) {
  assign_bit(words_[diagonal_index(x, y)], x,
             is_wall(x, y) || is_wall(x + 1, y) || is_wall(x, y + 1) || is_wall(x + 1, y + 1));
}

}  // namespace cjps::detail

#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "cjps/platform/vectors.hpp"

namespace cjps::detail {

inline constexpr unsigned kPackLanes = 16;
inline constexpr unsigned kAllLanes = 0xFFFF;

/// Sixteen unsigned 32-bit lanes, which is a cache line, in as many vectors as that takes. A set of
/// lanes has a bit for each.
template <class Vectors>
class Pack {
 public:
  CJPS_INLINE static Pack load(const std::uint32_t* from) {
    Pack pack;
    CJPS_UNROLL
    for (unsigned i = 0; i < kParts; ++i)
      std::memcpy(&pack.parts_[i], from + i * kWidth, sizeof(Vector));
    return pack;
  }

  CJPS_INLINE static Pack all(std::uint32_t value) {
    Pack pack;
    CJPS_UNROLL
    for (unsigned i = 0; i < kParts; ++i) Vectors::fill(pack.parts_[i], value);
    return pack;
  }

  CJPS_INLINE void store(std::uint32_t* to) const {
    CJPS_UNROLL
    for (unsigned i = 0; i < kParts; ++i) std::memcpy(to + i * kWidth, &parts_[i], sizeof(Vector));
  }

// Lane by lane. A macro, as a function may not take a vector that its instruction set lacks.
#define CJPS_LANEWISE(name, expression)                        \
  CJPS_INLINE friend Pack name(const Pack& p, const Pack& q) { \
    Pack pack;                                                 \
    CJPS_UNROLL                                                \
    for (unsigned i = 0; i < kParts; ++i) {                    \
      const Vector a = p.parts_[i];                            \
      const Vector b = q.parts_[i];                            \
      pack.parts_[i] = (expression);                           \
    }                                                          \
    return pack;                                               \
  }
  CJPS_LANEWISE(operator+, a + b)
  CJPS_LANEWISE(operator-, a - b)
  CJPS_LANEWISE(operator*, a* b)
  CJPS_LANEWISE(operator&, a& b)
  CJPS_LANEWISE(lesser, a < b ? a : b)
  CJPS_LANEWISE(greater, a > b ? a : b)
#undef CJPS_LANEWISE

  /// In these lanes, takes the other's value if that is less.
  CJPS_INLINE void lower(const Pack& other, unsigned lanes) {
    CJPS_UNROLL
    for (unsigned i = 0; i < kParts; ++i)
      Vectors::lower(parts_[i], other.parts_[i], lanes >> i * kWidth);
  }

  CJPS_INLINE unsigned lanes_unlike(const Pack& other) const {
    unsigned lanes = 0;
    CJPS_UNROLL
    for (unsigned i = 0; i < kParts; ++i)
      lanes |= Vectors::equal_lanes(parts_[i], other.parts_[i]) << i * kWidth;
    return lanes ^ kAllLanes;
  }

  /// Each value one lane higher (1) or lower (-1), round the ends.
  template <int kBy>
  CJPS_INLINE Pack rotated() const {
    Pack pack;
    CJPS_UNROLL
    for (unsigned i = 0; i < kParts; ++i) {
      const unsigned low = kBy > 0 ? i + kParts - 1 : i;
      Vectors::template slide<(kBy > 0 ? kWidth - 1 : 1)>(pack.parts_[i], parts_[low % kParts],
                                                          parts_[(low + 1) % kParts]);
    }
    return pack;
  }

  CJPS_INLINE std::uint32_t largest() const {
    Vector most = parts_[0];
    CJPS_UNROLL
    for (unsigned i = 1; i < kParts; ++i) most = most > parts_[i] ? most : parts_[i];
    if constexpr (requires { &Vectors::largest; }) {
      return Vectors::largest(most);
    } else {
      return fold_largest<kWidth / 2>(most);
    }
  }

  /// The least value in a set of lanes, which must not be empty.
  CJPS_INLINE std::uint32_t least_of(unsigned lanes) const {
    Pack chosen = all(~0U);
    chosen.lower(*this, lanes);
    return ~(all(~0U) - chosen).largest();
  }
  CJPS_INLINE std::uint32_t largest_of(unsigned lanes) const {
    return ~(all(~0U) - *this).least_of(lanes);
  }

  /// Transposes 16 x 16 values of 32 bits, whatever their type. Rows are so many values apart.
  CJPS_INLINE static void transpose(const std::uint32_t* from, std::size_t from_stride,
                                    std::uint32_t* to, std::size_t to_stride) {
    for (std::size_t row = 0; row < kPackLanes; row += kWidth) {
      for (std::size_t column = 0; column < kPackLanes; column += kWidth) {
        const std::uint32_t* const square = from + row * from_stride + column;
        if constexpr (requires { &Vectors::transpose; }) {
          Vectors::transpose(square, from_stride, to + column * to_stride + row, to_stride);
        } else {
          transpose_square(square, from_stride, to + column * to_stride + row, to_stride);
        }
      }
    }
  }

 private:
  using Vector = Vectors::Vector;
  static constexpr unsigned kWidth = Vectors::kLanes;
  static constexpr unsigned kParts = kPackLanes / kWidth;

  // Zipping the upper rows with the lower ones moves one bit of a row's number to the column's.
  CJPS_INLINE static void transpose_square(const std::uint32_t* from, std::size_t from_stride,
                                           std::uint32_t* to, std::size_t to_stride) {
    Vector rows[2][kWidth];
    CJPS_UNROLL
    for (unsigned i = 0; i < kWidth; ++i)
      std::memcpy(&rows[0][i], from + i * from_stride, sizeof(Vector));
    constexpr unsigned kRounds = std::countr_zero(kWidth);
    CJPS_UNROLL
    for (unsigned round = 0; round != kRounds; ++round) {
      const Vector* const before = rows[round % 2];
      Vector* const after = rows[1 - round % 2];
      CJPS_UNROLL
      for (unsigned i = 0; i != kWidth / 2; ++i)
        Vectors::zip(after[2 * i], after[2 * i + 1], before[i], before[i + kWidth / 2]);
    }
    CJPS_UNROLL
    for (unsigned i = 0; i < kWidth; ++i)
      std::memcpy(to + i * to_stride, &rows[kRounds % 2][i], sizeof(Vector));
  }

  template <unsigned kHalf>
  CJPS_INLINE static std::uint32_t fold_largest(const Vector& lanes) {
    if constexpr (kHalf == 0) {
      std::uint32_t first = 0;
      std::memcpy(&first, &lanes, sizeof first);
      return first;
    } else {
      Vector upper;
      Vectors::template slide<kHalf>(upper, lanes, lanes);
      upper = upper > lanes ? upper : lanes;
      return fold_largest<kHalf / 2>(upper);
    }
  }

  Vector parts_[kParts];
};

}  // namespace cjps::detail

#pragma once

// A type for each instruction set, with its vector of 32-bit lanes and the few operations on it
// that operators cannot spell. Vectors go by reference, as a caller may lack their registers.

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "cjps/platform/compiler.hpp"
#include "cjps/platform/instruction_set.hpp"

#ifdef CJPS_X86
#include <immintrin.h>
#endif

namespace cjps::detail {

/// For each set of lanes, one bit each: a vector that is 0 in those, and all ones in the others.
template <unsigned kLanes>
alignas(64) inline constexpr auto kLanesOutside = [] {
  std::array<std::array<std::uint32_t, kLanes>, 1U << kLanes> masks{};
  for (unsigned bits = 0; bits < masks.size(); ++bits) {
    for (unsigned lane = 0; lane < kLanes; ++lane) masks[bits][lane] = (bits >> lane & 1) - 1;
  }
  return masks;
}();

#ifndef CJPS_GNU

/// One lane, in standard C++. It also says what the others do.
struct PortableVectors {
  static constexpr unsigned kLanes = 1;
  using Vector = std::uint32_t;

  static void fill(Vector& out, std::uint32_t value) { out = value; }
  /// Lowers `a` to `b` in some lanes, one bit each. Higher bits are ignored.
  static void lower(Vector& a, const Vector& b, unsigned lanes) {
    if ((lanes & 1) != 0 && b < a) a = b;
  }
  static unsigned equal_lanes(const Vector& a, const Vector& b) { return a == b ? 1 : 0; }
  /// A vector from the lanes of `low` and `high` in a row, starting at lane `kFirst`.
  template <unsigned kFirst>
  static void slide(Vector& out, const Vector& low, const Vector& high) {
    out = kFirst == 0 ? low : high;
  }
  /// The lanes of `a` and `b` in turns: the first half of them, and the second.
  static void zip(Vector& first, Vector& second, const Vector& a, const Vector& b) {
    first = a;
    second = b;
  }
};

#else

/// 128 bits: SSE2, NEON or WebAssembly's SIMD.
struct PortableVectors {
  static constexpr unsigned kLanes = 4;
  using Vector = std::uint32_t __attribute__((vector_size(16)));

  CJPS_INLINE static void fill(Vector& out, std::uint32_t value) { out = Vector{} + value; }
  CJPS_INLINE static void lower(Vector& a, const Vector& b, unsigned lanes) {
    Vector offer;
    std::memcpy(&offer, &kLanesOutside<kLanes>[lanes % 16], sizeof offer);
    offer |= b;
    a = offer < a ? offer : a;
  }
  CJPS_INLINE static unsigned equal_lanes(const Vector& a, const Vector& b) {
#ifdef CJPS_X86
    return static_cast<unsigned>(_mm_movemask_ps(reinterpret_cast<__m128>(a == b)));
#else
    Vector bits = reinterpret_cast<Vector>(a == b) & Vector{1, 2, 4, 8};
    bits |= __builtin_shufflevector(bits, bits, 2, 3, 0, 1);
    return bits[0] | bits[1];
#endif
  }
  template <unsigned kFirst>
  CJPS_INLINE static void slide(Vector& out, const Vector& low, const Vector& high) {
#ifdef CJPS_X86  // GCC would take the lanes apart, for want of SSSE3
    out =
        reinterpret_cast<Vector>(_mm_srli_si128(reinterpret_cast<__m128i>(low), 4 * kFirst) |
                                 _mm_slli_si128(reinterpret_cast<__m128i>(high), 16 - 4 * kFirst));
#else
    out = __builtin_shufflevector(low, high, kFirst, kFirst + 1, kFirst + 2, kFirst + 3);
#endif
  }
  CJPS_INLINE static void zip(Vector& first, Vector& second, const Vector& a, const Vector& b) {
    first = __builtin_shufflevector(a, b, 0, 4, 1, 5);
    second = __builtin_shufflevector(a, b, 2, 6, 3, 7);
  }
};

#endif
#ifdef CJPS_X86

struct Avx2Vectors {
  static constexpr unsigned kLanes = 8;
  using Vector = std::uint32_t __attribute__((vector_size(32)));

  [[CJPS_AVX2]] static void fill(Vector& out, std::uint32_t value) { out = Vector{} + value; }
  [[CJPS_AVX2]] static void lower(Vector& a, const Vector& b, unsigned lanes) {
    Vector offer;
    std::memcpy(&offer, &kLanesOutside<kLanes>[lanes % 256], sizeof offer);
    offer |= b;
    a = offer < a ? offer : a;
  }
  [[CJPS_AVX2]] static unsigned equal_lanes(const Vector& a, const Vector& b) {
    return static_cast<unsigned>(_mm256_movemask_ps(reinterpret_cast<__m256>(a == b)));
  }
  template <unsigned kFirst>
  [[CJPS_AVX2]] static void slide(Vector& out, const Vector& low, const Vector& high) {
    const auto a = reinterpret_cast<__m256i>(low);
    const auto b = reinterpret_cast<__m256i>(high);
    const __m256i middle = _mm256_permute2x128_si256(a, b, 0x21);
    out = reinterpret_cast<Vector>(kFirst < 4 ? _mm256_alignr_epi8(middle, a, kFirst % 4 * 4)
                                              : _mm256_alignr_epi8(b, middle, kFirst % 4 * 4));
  }
  /// Quicker than by `slide`, as only the first step crosses the halves of a register.
  [[CJPS_AVX2]] static std::uint32_t largest(const Vector& lanes) {
    const auto all = reinterpret_cast<__m256i>(lanes);
    __m128i most = _mm_max_epu32(_mm256_castsi256_si128(all), _mm256_extracti128_si256(all, 1));
    most = _mm_max_epu32(most, _mm_shuffle_epi32(most, 0b01'00'11'10));
    most = _mm_max_epu32(most, _mm_shuffle_epi32(most, 0b10'11'00'01));
    return static_cast<std::uint32_t>(_mm_cvtsi128_si32(most));
  }
  /// Quicker than by `zip`, as only the loads cross the halves of a register.
  [[CJPS_AVX2]] static void transpose(const std::uint32_t* from, std::size_t from_stride,
                                      std::uint32_t* to, std::size_t to_stride) {
    CJPS_UNROLL
    for (std::size_t left = 0; left < kLanes; left += 4) {
      __m256i rows[4];
      CJPS_UNROLL
      for (std::size_t y = 0; y < 4; ++y) {
        const auto* const upper = reinterpret_cast<const __m128i*>(from + y * from_stride + left);
        rows[y] = _mm256_loadu2_m128i(upper + from_stride, upper);  // four rows on, and this one
      }
      const __m256i pairs[4]{
          _mm256_unpacklo_epi32(rows[0], rows[1]), _mm256_unpacklo_epi32(rows[2], rows[3]),
          _mm256_unpackhi_epi32(rows[0], rows[1]), _mm256_unpackhi_epi32(rows[2], rows[3])};
      CJPS_UNROLL
      for (std::size_t x = 0; x < 4; ++x) {
        _mm256_storeu_si256(reinterpret_cast<__m256i*>(to + (left + x) * to_stride),
                            x % 2 == 0 ? _mm256_unpacklo_epi64(pairs[x], pairs[x + 1])
                                       : _mm256_unpackhi_epi64(pairs[x - 1], pairs[x]));
      }
    }
  }
};

struct Avx512Vectors {
  static constexpr unsigned kLanes = 16;
  using Vector = std::uint32_t __attribute__((vector_size(64)));

  [[CJPS_AVX512]] static void fill(Vector& out, std::uint32_t value) { out = Vector{} + value; }
  [[CJPS_AVX512]] static void lower(Vector& a, const Vector& b, unsigned lanes) {
    const auto old = reinterpret_cast<__m512i>(a);
    a = reinterpret_cast<Vector>(_mm512_mask_min_epu32(old, static_cast<__mmask16>(lanes), old,
                                                       reinterpret_cast<__m512i>(b)));
  }
  [[CJPS_AVX512]] static unsigned equal_lanes(const Vector& a, const Vector& b) {
    return _mm512_cmpeq_epi32_mask(reinterpret_cast<__m512i>(a), reinterpret_cast<__m512i>(b));
  }
  template <unsigned kFirst>
  [[CJPS_AVX512]] static void slide(Vector& out, const Vector& low, const Vector& high) {
    out = reinterpret_cast<Vector>(_mm512_alignr_epi32(reinterpret_cast<__m512i>(high),
                                                       reinterpret_cast<__m512i>(low), kFirst));
  }
  [[CJPS_AVX512]] static void zip(Vector& first, Vector& second, const Vector& a, const Vector& b) {
    first = __builtin_shufflevector(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    second =
        __builtin_shufflevector(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
  }
};

// Each of these compiles `work`, which must always be inlined, for one instruction set.
[[CJPS_AVX2]] CJPS_FLATTEN void run_avx2(auto work) { work(Avx2Vectors()); }
[[CJPS_AVX512]] CJPS_FLATTEN void run_avx512(auto work) { work(Avx512Vectors()); }

#endif

CJPS_FLATTEN void run_portable(auto work) { work(PortableVectors()); }

/// Calls `work` with the type for an instruction set.
template <bool kUsesAvx512 = true>
void with_vectors([[maybe_unused]] InstructionSet set, auto work) {
#ifdef CJPS_X86
  if constexpr (kUsesAvx512) {
    if (set == InstructionSet::avx512) return run_avx512(work);
  }
  if (set >= InstructionSet::avx2) return run_avx2(work);
#endif
  run_portable(work);
}

}  // namespace cjps::detail

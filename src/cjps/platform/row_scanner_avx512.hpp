#pragma once

#include "cjps/platform/row_scanner.hpp"

#ifdef CJPS_X86

namespace cjps::detail {

/// The eight rows of a side in one register.
template <>
class RowScanner<Avx512Vectors> {
 public:
  [[CJPS_AVX512]] static unsigned scan(const EightRows& down, const EightRows& up, int steps,
                                       void* codes, auto empty_blocks) {
    const __m512i row = _mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7);
    const __m512i side_0 =
        scan_rows(down, row, static_cast<__mmask8>((1U << steps) - 1), 0, empty_blocks);
    const __m512i side_1 =
        scan_rows(up, 7 - row, static_cast<__mmask8>(0xFF00U >> steps), 1, empty_blocks);
    const __m512i stops = _mm512_permutex2var_epi32(
        side_0, _mm512_setr_epi32(0, 30, 2, 28, 4, 26, 6, 24, 8, 22, 10, 20, 12, 18, 14, 16),
        side_1);
    _mm512_store_si512(codes, stops);
    return _mm512_test_epi32_mask(stops, _mm512_set1_epi32(1));
  }

  [[CJPS_AVX512]] static unsigned below(const void* codes, int limit) {
    return _mm512_cmplt_epi32_mask(_mm512_load_si512(codes), _mm512_set1_epi32(limit));
  }

 private:
  [[CJPS_AVX512]] static __m512i scan_rows(const EightRows& from, __m512i step, __mmask8 wanted,
                                           unsigned side, auto empty_blocks) {
    auto [walls, forced, stride, left, offset] = from;
    const __m512i all = _mm512_set1_epi64(-1);
    const __m512i width = _mm512_set1_epi64(EightRows::kBlockBits);

    __m512i right = _mm512_set1_epi64(left + EightRows::kBlockBits - 1);  // the block's last column
    __m512i wall = _mm512_loadu_si512(walls);
    __m512i stops = (wall | _mm512_loadu_si512(forced)) & _mm512_sllv_epi64(all, step + offset);
    __mmask8 running = _mm512_mask_testn_epi64_mask(wanted, stops, stops);
    // A row's first cell may lie in the second block. Reading that block always saves a branch.
    __m512i ahead = _mm512_sllv_epi64(all, _mm512_subs_epu16(step + offset, width));
    int blocks = 0;
    do {
      if (++blocks > kBlocksBeforeSkipping) [[unlikely]] {
        const int empty = empty_blocks(side, left + blocks * EightRows::kBlockBits, running);
        blocks += empty;
        walls += empty * stride;
        forced += empty * stride;
        right = _mm512_mask_add_epi64(right, running, right,
                                      _mm512_set1_epi64(empty * EightRows::kBlockBits));
      }
      walls += stride;
      forced += stride;
      const __m512i next_wall = _mm512_loadu_si512(walls);
      const __m512i next_stops = (next_wall | _mm512_loadu_si512(forced)) & ahead;
      wall = _mm512_mask_mov_epi64(wall, running, next_wall);
      stops = _mm512_mask_mov_epi64(stops, running, next_stops);
      right = _mm512_mask_add_epi64(right, running, right, width);
      running = _mm512_mask_testn_epi64_mask(running, next_stops, next_stops);
      ahead = all;
    } while (running != 0);

    const __m512i stop = stops & _mm512_sub_epi64(_mm512_setzero_si512(), stops);
    const __m512i column = right - _mm512_lzcnt_epi64(stop);
    const __m512i code = column + column + 1;
    return _mm512_mask_sub_epi64(code, _mm512_test_epi64_mask(stop, wall), code,
                                 _mm512_set1_epi64(3));
  }
};

}  // namespace cjps::detail

#endif

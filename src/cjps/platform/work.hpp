#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "cjps/platform/compiler.hpp"
#include "cjps/platform/interrupt.hpp"

namespace cjps::detail {

/// Effort that is counted, never timed, so that the same calls always lead to the same decisions.
/// A unit takes about a nanosecond on a current processor.
using Work = std::int64_t;

/// Work may take twenty times as long where it misses every cache.
inline constexpr Work kWorkPerCheck = 200'000;

/// Checks for an interrupt as work is done.
class InterruptPoller {
 public:
  CJPS_INLINE void add(Work work) {
    if ((left_ -= work) < 0) [[unlikely]] {
      left_ = kWorkPerCheck;
      check_for_interrupt();
    }
  }

 private:
  Work left_ = kWorkPerCheck;
};

/// Calls `work(first, last)` on parts of the range from 0 to `count`, with checks in between.
void in_slices(std::size_t count, auto work) {
  constexpr std::size_t kSlice = 1 << 15;  // of 32 bytes each, that is 256 page faults
  for (std::size_t first = 0; first < count; first += kSlice) {
    if (first > 0) check_for_interrupt();
    work(first, std::min(first + kSlice, count));
  }
}

/// Calls `take` on each value, and removes it.
void drain(auto& values, auto take) {
  in_slices(values.size(), [&](std::size_t first, std::size_t last) {
    const auto kept = values.end() - static_cast<std::ptrdiff_t>(last - first);
    std::for_each(kept, values.end(), take);
    values.erase(kept, values.end());
  });
}

/// A copy of a vector, with room for at least twice as many values.
template <class Vector>
CJPS_NOINLINE Vector with_more_capacity(const Vector& old, std::size_t room = 16) {
  Vector copy;
  copy.reserve(std::max(room, 2 * old.size()));
  in_slices(old.size(), [&](std::size_t first, std::size_t last) {
    copy.insert(copy.end(), old.data() + first, old.data() + last);
  });
  return copy;
}

/// A copy that is filled up to at least twice as many values.
template <class Vector>
Vector enlarged(const Vector& old, std::size_t size,
                const typename Vector::value_type& value = {}) {
  Vector copy = with_more_capacity(old, size);
  in_slices(size - old.size(), [&](std::size_t /*first*/, std::size_t last) {
    copy.resize(old.size() + last, value);
  });
  return copy;
}

}  // namespace cjps::detail

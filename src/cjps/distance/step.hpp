#pragma once

#include <cstdint>

namespace cjps {

/// The offset from a cell to one of its neighbours, or (0, 0) for no step.
struct Step {
  std::int8_t x = 0;
  std::int8_t y = 0;

  friend constexpr bool operator==(Step, Step) = default;
};

}  // namespace cjps

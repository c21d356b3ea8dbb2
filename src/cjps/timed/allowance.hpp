#pragma once

#include <algorithm>
#include <cstdint>

#include "cjps/platform/work.hpp"

namespace cjps::detail::timed {

/// The work that a query may still do before it is handed to SIPP: a low estimate of what SIPP
/// would need, less the work done. The estimate grows with the states that SIPP is found to have to
/// expand.
struct Allowance {
  Work get_remaining() const { return work + work_per_state * state_count; }
  void record_states(std::int64_t count) {
    if (counts_states) state_count = std::max(state_count, count);
  }

  Work work = INT64_MAX / 2;
  Work work_per_state = 0;
  std::int64_t state_count = 0;
  bool counts_states = true;
};

}  // namespace cjps::detail::timed

#pragma once

#include <cstdint>

#include "bench/support/numbers.hpp"
#include "bench/workload/instance.hpp"

namespace bench {

struct SyntheticMap {
  static constexpr Range kSizes{8, 16'384};

  std::int64_t size = 512;  // the paper's s
  double blockage = 0.75;   // b
  double density = 0;       // r
  std::int64_t queries = 100;
  std::int64_t seed = 1;
  Moves moves = Moves::eight;
};

/// The paper's pathological case: a square with a wall across the way from the starts, at the top
/// left, to the goals. Maps that differ only in blockage or density share their queries.
Instance synthesise(const SyntheticMap& spec);

}  // namespace bench

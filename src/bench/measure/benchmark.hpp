#pragma once

#include "bench/measure/results.hpp"

namespace bench {

/// Times, counts and checks every algorithm on every query, a map at a time.
Run run_benchmark(const Options& options, const std::deque<Inputs>& scenarios);

}  // namespace bench

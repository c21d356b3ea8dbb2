#pragma once

#include <type_traits>

#include "cjps/platform/compiler.hpp"
#include "cjps/search/jps/recursion.hpp"
#include "cjps/search/jps/recursion_batched.hpp"
#include "cjps/search/scan/scanner_paper.hpp"
#include "cjps/search/scan/scanner_vectors.hpp"

namespace cjps::detail {

template <class Search>
CJPS_COLD CJPS_NOINLINE void run_observed(Search& search, Observer& observer) {
  search(StepByStep<scan_east>(), PortableVectors(), observer);
}

/// Calls `search(recursion, vectors, observer)`, where the types of the first two are those that
/// go with `set`. An observed search goes step by step. Only the paper's algorithms are compiled
/// for the paper's scanner; for others, `paper` means `portable`.
template <bool kIsInThePaper, class Search>
void with_recursion(InstructionSet set, Observer* observer, Search search) {
  // WebAssembly must be small, and only the page, which shows the paper's algorithms, observes.
  if constexpr (kIsInThePaper || !kIsWebAssembly) {
    if (observer != nullptr) return run_observed(search, *observer);
  }
  CJPS_ASSERT(observer == nullptr);
  Unobserved unobserved;
  if constexpr (kIsInThePaper && !kIsWebAssembly) {
    if (set == InstructionSet::paper) {
      return run_portable([&](PortableVectors vectors) CJPS_FLATTENED {
        search(StepByStep<scan_east_by_rows>(), vectors, unobserved);
      });
    }
  }
  with_vectors(set, [&]<class Vectors>(Vectors vectors) CJPS_FLATTENED {
    search(InBatches<ScannerFor<Vectors>>(), vectors, unobserved);
  });
}

}  // namespace cjps::detail

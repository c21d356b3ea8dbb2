#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "bench/support/text.hpp"
#include "bench/workload/route.hpp"

namespace bench {

/// The true answer to a query.
struct Optimum {
  bool is_blocked;  // at either end
  std::optional<double> length;
  double accuracy = 0;  // the share by which a cost may differ from it
  std::string_view oracle = "Dijkstra";
};

/// For a path that is known to be legal: its status and its cost.
Validation compare(const Route& path, const Optimum& optimum, double max_ratio = 1);

/// The same, after `walk` has gone along the path and added up its cost.
Validation verify(const Route& path, const std::function<WalkResult()>& walk,
                  const Optimum& optimum);

}  // namespace bench

#include "bench/measure/verify.hpp"

#include <algorithm>
#include <cmath>
#include <format>

namespace bench {

Validation compare(const Route& path, const Optimum& optimum, double max_ratio) {
  if (optimum.is_blocked != (path.status == cjps::Status::blocked_endpoint)) {
    return std::unexpected(optimum.is_blocked ? "a blocked endpoint was not reported"
                                              : "no endpoint is blocked");
  }
  if (optimum.is_blocked || (!path.found() && !optimum.length)) return {};
  if (!optimum.length) return std::unexpected(std::format("{} finds no path", optimum.oracle));
  const double truth = *optimum.length;
  if (!path.found())
    return std::unexpected(
        std::format("no path was found, but {} has one of {:.12g}", optimum.oracle, truth));
  if (std::abs(path.length - truth) <= optimum.accuracy * truth) return {};
  if (path.length > truth && path.length <= max_ratio * truth) return {};
  return std::unexpected(
      std::format("the cost is {:.12g}, but {}'s is {:.12g}", path.length, optimum.oracle, truth));
}

Validation verify(const Route& path, const std::function<WalkResult()>& walk,
                  const Optimum& optimum) {
  if (path.found()) {
    const WalkResult walked = walk();
    if (!walked) return std::unexpected(walked.error());
    const double length = *walked;
    // On weights, a sum depends on its order, and a length is rounded to a whole cost.
    const double rounding =
        optimum.accuracy > 0 ? 1e-9 * (std::min(1e4 * length, 1.0) + length) : 0;
    if (std::abs(length - path.length) > rounding) {
      return std::unexpected(std::format(
          "the cost is {:.12g}, but the path's steps add up to {:.12g}", path.length, length));
    }
  }
  return compare(path, optimum);
}

}  // namespace bench

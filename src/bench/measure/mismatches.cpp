#include "bench/measure/mismatches.hpp"

#include <cmath>
#include <format>

namespace bench {
namespace {

// A sum of floats drifts by less than this share of it. A cut corner saves far more.
constexpr double kRounding = 1e-4;

std::string cause_of(const Workload& map, std::size_t query, double stated, const Route& path) {
  if (const auto letter = map.blocked_letters.find(query); letter != map.blocked_letters.end()) {
    return std::format("an endpoint on '{}', which is blocked here (see --free-chars)",
                       letter->second);
  }
  if (!path.found()) return "a cost where there is no path, as if other terrain were free";
  if (stated < 0) return "no cost where there is a path, as if other terrain were blocked";
  if (std::abs(stated - path.length) <= kRounding * stated) {
    return "rounding, as when costs are summed in single precision";
  }
  return stated < path.length
             ? "a cost below the optimum, as when paths cut corners or cross blocked terrain"
             : "a cost above the optimum, as for another map or other moves";
}

}  // namespace

void Mismatches::add(const Inputs& inputs, std::size_t query, const Route& path, bool plugged_in) {
  const Query& row = inputs.scenario().queries[query];
  const double stated = row.cost.value();
  const bool worse =
      path.found() ? stated > 0 && path.length > stated : path.status == cjps::Status::no_path;
  ++causes_[plugged_in && worse ? "a plug-in that is not optimal (see --max-ratio)"
                                : cause_of(inputs.workloads()[row.map], query, stated, path)];
  if (!path.found() || stated < 0 || std::abs(stated - path.length) <= largest_) return;
  largest_ = std::abs(stated - path.length);
  place_of_largest_ = inputs.scenario().place(query);
}

std::string Mismatches::explanation() const {
  std::string text;
  if (largest_ > 0)
    text = std::format("; the largest difference is {:.3g}, at {}", largest_, place_of_largest_);
  for (const auto& [cause, count] : causes_)
    text += std::format("; likely cause of {}: {}", count, cause);
  return text;
}

}  // namespace bench

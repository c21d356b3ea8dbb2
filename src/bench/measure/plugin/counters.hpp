#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bench/support/text.hpp"

namespace bench {

/// A number that a plug-in reports for a query.
struct PluginCounter {
  std::string name;
  std::uint64_t value;
};
using PluginCounters = std::vector<PluginCounter>;

std::optional<std::uint64_t> value_of(const PluginCounters& counters, std::string_view name);

/// True if a counter of this name fills one of the harness's own columns.
bool is_standard_counter(std::string_view name);

/// Why a counter cannot have this name, if it cannot.
Validation validate_counter_name(const std::string& name);

}  // namespace bench

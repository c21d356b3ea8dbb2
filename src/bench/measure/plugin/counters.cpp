#include "bench/measure/plugin/counters.hpp"

#include "bench/support/printable.hpp"
#include "bench/support/text.hpp"

namespace bench {
namespace {

constexpr std::string_view kStandardCounters = "expanded inserted scanned diagonal_steps";

// All other columns that a result on a uniform map may have.
constexpr std::string_view kReservedColumns =
    "map query alg density seed start_x start_y goal_x goal_y status cost time_ns update_ns "
    "subopt_expanded subopt_inserted subopt_propagated path scen moves rescanned costs cut_corners "
    "agents agents_requested inputs plan start_z goal_z cost_ratio domain first_steps_ns "
    "max_step_ns times_ns updates_ns";

bool is_word_of(std::string_view words, std::string_view name) {
  while (!words.empty()) {
    if (take_word(words) == name) return true;
  }
  return false;
}

}  // namespace

std::optional<std::uint64_t> value_of(const PluginCounters& counters, std::string_view name) {
  for (const PluginCounter& counter : counters) {
    if (counter.name == name) return counter.value;
  }
  return std::nullopt;
}

bool is_standard_counter(std::string_view name) { return is_word_of(kStandardCounters, name); }

Validation validate_counter_name(const std::string& name) {
  if (name.empty()) return std::unexpected("a counter has no name");
  const std::string counter = "the counter " + in_quotes(name);
  if (printable(name) != name || trim(name) != name)
    return std::unexpected(counter + " has a control character, or a blank at one end");
  // Spreadsheets and the report ignore the case of a heading.
  const std::string lower = lower_case(name);
  if (is_word_of(kReservedColumns, lower) || (lower != name && is_standard_counter(lower)))
    return std::unexpected(counter + " clashes with the column " + in_quotes(lower) +
                           "; give it another name");
  return {};
}

}  // namespace bench

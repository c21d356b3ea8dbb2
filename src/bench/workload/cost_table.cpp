#include "bench/workload/cost_table.hpp"

#include <algorithm>
#include <cmath>
#include <format>

#include "bench/support/numbers.hpp"
#include "cjps/grid/weighted_grid.hpp"

namespace bench {
namespace {

constexpr std::string_view kBetween = " \t,;:=\"";  // as spreadsheets and people separate the two

// With a decimal point or a decimal comma. Infinity is a wall, and so reads as 0.
std::optional<double> cost_of(std::string number) {
  if (lower_case(number) == "inf" || lower_case(number) == "infinity") return 0;
  std::ranges::replace(number, ',', '.');
  return to_real(number);
}

// A number such as 1,000 means one in some countries and a thousand in others.
bool is_ambiguous(std::string_view number) {
  const std::size_t comma = number.find(',');
  return comma >= 1 && comma <= 3 && number.size() == comma + 4 && number.front() != '0' &&
         to_integer(number.substr(comma + 1));
}

float weight_of(const TextReader& reader, const std::string& number, double cost) {
  constexpr float kLeast = cjps::WeightedGrid::kMinWeight;
  constexpr float kMost = cjps::WeightedGrid::kMaxWeight;
  if (is_ambiguous(number)) {
    reader.fail(std::format("the cost {} may mean {} or {:g}; write it with no comma", number,
                            std::llround(1000 * cost), cost));
  }
  const auto weight = static_cast<float>(std::clamp(cost, -1.0, 2.0 * kMost));
  if (cost == 0 || (weight >= kLeast && weight <= kMost)) return weight;
  reader.fail(
      std::format("the cost is {}; expected 0 for a wall, or {:g} to {:g}", number, kLeast, kMost));
}

}  // namespace

CostTable read_cost_table(TextReader& reader) {
  CostTable table;
  while (!reader.at_end()) {
    const std::string_view line = reader.take_line();
    if (line.find_first_not_of(kBetween) == std::string_view::npos) continue;  // an empty row
    const std::size_t at = line.size() > 2 && line[0] == '"' && line[2] == '"' ? 1 : 0;
    const std::string_view rest = without_comment(line.substr(at + 1));
    const std::size_t first = std::min(rest.find_first_not_of(kBetween), rest.size());
    const std::string number(rest.substr(first, rest.find_last_not_of(kBetween) + 1 - first));
    const std::optional<double> cost = cost_of(number);
    if (!cost || !kBetween.contains(line[at + 1])) {
      if (line[at] == '#') continue;  // a comment, as it gives '#' no cost
      reader.fail("expected a character and its cost, such as 'T 1.5', found " + in_quotes(line));
    }
    if (!table.emplace(line[at], weight_of(reader, number, *cost)).second)
      reader.fail(in_quotes(line.substr(at, 1)) + " is named twice");
  }
  if (table.empty()) reader.fail("the table of costs is empty");
  return table;
}

}  // namespace bench

#include "bench/workload/voxel_files.hpp"

#include <algorithm>
#include <filesystem>
#include <format>
#include <string>

#include "bench/support/numbers.hpp"
#include "bench/workload/cells.hpp"

namespace bench {
namespace {

// A spreadsheet pads and quotes the first lines as it does the rows.
std::string_view unpadded(std::string_view line) {
  line = line.substr(0, line.find_last_not_of(",; \t") + 1);
  const bool quoted = line.size() > 1 && line.front() == '"' && line.back() == '"';
  return quoted ? line.substr(1, line.size() - 2) : line;
}

void read_version(TextReader& reader) {
  std::string_view line = unpadded(reader.take_line());
  const std::string_view word = take_field(line);
  if (lower_case(word) != "version") reader.fail("expected 'version 1', found " + in_quotes(word));
  const std::string_view number = take_field(line);
  if (to_real(number) == 2)
    reader.fail(
        "voxel scenarios of version 2, as in Monash's set, are not supported; use --queries");
  if (to_real(number) != 1)
    reader.fail("unknown version " + in_quotes(number) + " of a voxel scenario; known: 1");
  if (!line.empty()) reader.fail("expected nothing after the version");
}

// Returns the number of columns.
int read_row(const TextReader& reader, std::string_view row, Scenario& scenario) {
  Query& query = scenario.queries.emplace_back();
  query.line = reader.line();
  query.start = take_voxel(reader, row, {"the start's x", "the start's y", "the start's z"});
  query.goal = take_voxel(reader, row, {"the goal's x", "the goal's y", "the goal's z"});
  std::string text(row);
  if (!row.starts_with(',')) std::ranges::replace(text, ',', '.');  // decimal commas
  row = text;

  const std::string_view cost = take_field(row);
  if (cost.empty()) return 6;
  query.cost = scenario.costs.read(reader, cost);
  const std::string_view ratio = take_field(row);
  if (ratio.empty()) return 7;
  // The last column is not used, and is 0 over 0 from a voxel to itself.
  if (!to_real(ratio) && query.start != query.goal)
    reader.fail("the ratio is " + in_quotes(ratio) + ", which is not a number");
  if (!take_field(row).empty())
    reader.fail("the row has over 8 columns: start x, y and z, goal x, y and z, cost, ratio");
  return 8;
}

}  // namespace

bool is_voxel_file(std::string_view file) {
  const std::string name = lower_case(std::filesystem::path(file).filename().string());
  return name.contains(".3dmap") || name.contains(".3dscen");
}

Scenario read_voxel_scenario(TextReader& reader) {
  reader.skip_comments();
  refuse_other_kinds(reader, FileKind::scenario);
  read_version(reader);
  Scenario scenario;
  scenario.file = reader.name();
  const std::string_view map = scenario.maps.emplace_back(unpadded(reader.take_line()));
  if (map.find_first_not_of("0123456789 \t,;.-") == std::string_view::npos)
    reader.fail("expected the name of the map, on a line of its own");
  if (map.contains(".map\t") || map.contains(".map "))
    reader.fail("looks like a scenario in two dimensions, and the map is of voxels");

  for (int first_columns = 0; !reader.at_end();) {
    const std::string_view row = unpadded(reader.take_line());
    if (row.empty()) continue;
    // Rows must be alike: one that lost a value would otherwise read as one without a cost.
    const int columns = read_row(reader, row, scenario);
    if (first_columns == 0) first_columns = columns;
    if (columns == first_columns) continue;
    reader.fail(std::format("the row has {} columns, where line {} has {}", columns,
                            scenario.queries.front().line, first_columns));
  }
  if (scenario.queries.empty()) reader.fail("the scenario has no queries");
  return scenario;
}

}  // namespace bench

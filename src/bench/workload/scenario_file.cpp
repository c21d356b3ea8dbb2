#include "bench/workload/scenario_file.hpp"

#include <algorithm>
#include <system_error>

#include "bench/support/numbers.hpp"
#include "bench/support/text.hpp"
#include "bench/workload/dynamic_commands.hpp"
#include "bench/workload/patch_file.hpp"
#include "bench/workload/scenario_rows.hpp"

namespace bench {
namespace {

// A spreadsheet pads and quotes the first line as it does the rows.
std::string without_punctuation(std::string_view line) {
  std::string plain = lower_case(line);
  std::replace_if(
      plain.begin(), plain.end(), [](char c) { return c == ',' || c == ';' || c == '"'; }, ' ');
  return plain;
}

// From what follows the version.
Moves marked_rule(TextReader& reader, std::string_view mark) {
  if (mark == "4c") return Moves::four;
  if (mark == "8c-cc") return Moves::eight_cutting;
  if (!mark.empty() && mark != "0") reader.fail("expected nothing after the version");
  return Moves::eight;
}

}  // namespace

Scenario read_scenario(TextReader& reader, const PatchLoader& load_patches, Moves moves) {
  refuse_other_kinds(reader, FileKind::scenario);
  Scenario scenario;
  scenario.file = reader.name();
  scenario.moves = moves;
  Moves stated_for = Moves::eight;

  const std::string first_line = without_punctuation(reader.peek_line());
  std::string_view rest = first_line;
  const std::string_view first_word = take_word(rest);
  if (first_word == "version") {
    const std::string_view number = take_word(rest);
    const double version = to_real(number).value_or(-1);
    if (version == 2) {
      reader.take_word("'version'");
      reader.take_word("the version");
      read_dynamic_commands(reader, load_patches, scenario);
      stated_for = moves;  // it has picked its column
    } else if (version == 0 || version == 1) {
      stated_for = marked_rule(reader, rest);
      reader.take_line();
      read_rows(reader, version == 1 ? RowForm::with_size : RowForm::without_size, scenario);
    } else {
      reader.fail("unknown scenario version " + in_quotes(number) + "; known: 0, 1 and 2");
    }
  } else if (first_word == "2" && rest.empty()) {
    reader.fail("the old scenario form '2' (eight columns, no path cost) is not supported");
  } else if (first_word == "3" && rest.empty()) {
    reader.take_line();
    scenario.costs_cut_corners = true;
    if (moves == Moves::eight_cutting) stated_for = moves;
    read_rows(reader, RowForm::without_bucket, scenario);
  } else {
    read_rows(reader, RowForm::unstated, scenario);
  }
  if (scenario.queries.empty()) reader.fail("the scenario has no queries");
  if (stated_for != moves) {
    for (Query& query : scenario.queries) query.cost.reset();
  }
  return scenario;
}

Scenario load_scenario(const std::filesystem::path& file, const MapCharacters& terrain, Moves moves,
                       bool with_letters) {
  TextReader reader(file);
  return read_scenario(
      reader,
      [&](Changes& changes) {
        std::ranges::replace(changes.patch_file, '\\', '/');
        changes.patch_file = (file.parent_path() / changes.patch_file).string();
        std::error_code ignored;
        if (!std::filesystem::exists(changes.patch_file, ignored)) {
          reader.fail("cannot find the patch file " + changes.patch_file);
        }
        TextReader patch_reader(changes.patch_file);
        changes.patches =
            read_patches(patch_reader, terrain, with_letters ? &changes.letters : nullptr);
      },
      moves);
}

void write_scenario(std::ostream& out, const std::string& map, Point map_size,
                    std::span<const Query> queries, Moves moves) {
  out << (moves == Moves::four ? "version 1 4c\n" : "version 1\n");
  for (const Query& query : queries) {
    out << query.bucket << '\t' << as_field(map) << '\t' << map_size.x << '\t' << map_size.y << '\t'
        << query.start.x << '\t' << query.start.y << '\t' << query.goal.x << '\t' << query.goal.y
        << '\t' << length_text(query.cost.value()) << '\n';
  }
}

}  // namespace bench

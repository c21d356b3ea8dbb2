#include "bench/workload/scenario_rows.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <vector>

#include "bench/support/text.hpp"
#include "bench/workload/voxel_files.hpp"

namespace bench {
namespace {

using Fields = std::vector<std::string>;

constexpr std::size_t kMostColumns = 9;

// Spreadsheets separate by commas or semicolons. A row that has blanks between numbers does not.
char separator_of(std::string_view line) {
  const auto count = [&](char c) { return std::ranges::count(line, c); };
  if (count('\t') >= 4) return '\t';
  if (count(';') >= 4) return ';';
  return count(',') >= 4 ? ',' : '\t';
}

// Splits at the separator, outside quotes. Empty fields are kept, except at the end.
void split_at(char separator, std::string_view line, Fields& fields) {
  fields.assign(1, {});
  bool in_quotes = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '"' && in_quotes && line.substr(i + 1).starts_with('"')) {
      fields.back() += line[i++];
    } else if (line[i] == '"' && (in_quotes || trim(fields.back()).empty())) {
      in_quotes = !in_quotes;
    } else if (line[i] == separator && !in_quotes) {
      fields.emplace_back();
    } else {
      fields.back() += line[i];
    }
  }
  for (std::string& field : fields) field = std::string(trim(field));
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
}

// Splits at blanks. The map's name may have some: it runs to the last word that ends in ".map".
void split_at_blanks(std::string_view line, std::size_t name_column, Fields& fields) {
  fields.clear();
  while (!line.empty()) {
    const std::size_t suffix =
        fields.size() == name_column ? lower_case(line).rfind(".map") : std::string::npos;
    const char* begin = line.data();
    if (suffix != std::string::npos) line.remove_prefix(suffix);
    const std::string_view word = take_word(line);
    std::string_view field(begin, word.data() + word.size());
    if (field.size() > 1 && field.front() == '"' && field.back() == '"') {
      field = field.substr(1, field.size() - 2);
    }
    fields.emplace_back(field);
  }
}

void split(std::string_view line, std::size_t name_column, Fields& fields) {
  const char separator = separator_of(line);
  split_at(separator, line, fields);
  if (separator != '\t') return;
  // Tabs alone separate the fields if no number shares one. In a row that has as many as it should,
  // an empty field is a lost value; in a longer one, tabs line up the columns.
  if (fields.size() > kMostColumns) std::erase(fields, "");
  bool tabs_alone = fields.size() > name_column + 1;
  for (std::size_t column = 0; column < fields.size() && tabs_alone; ++column) {
    tabs_alone = fields[column].find(column == name_column ? ".map " : " ") == std::string::npos;
  }
  if (!tabs_alone && !fields.empty()) split_at_blanks(line, name_column, fields);
}

std::string_view columns_of(RowForm form) {
  switch (form) {
    case RowForm::without_size:
      return "bucket, map, start x, start y, goal x, goal y, cost";
    case RowForm::without_bucket:
      return "map, start x, start y, goal x, goal y, cost";
    default:
      return "bucket, map, width, height, start x, start y, goal x, goal y, cost";
  }
}

class RowParser {
 public:
  RowParser(const TextReader& reader, RowForm form, Scenario& scenario)
      : reader_(reader), form_(form), scenario_(scenario) {}

  void parse(std::string_view line) {
    split(line, form_ == RowForm::without_bucket ? 0 : 1, fields_);
    if (fields_.empty()) return;  // a spreadsheet's empty row
    check_columns();
    next_ = 0;
    Query query;
    query.line = reader_.line();
    if (form_ != RowForm::without_bucket) query.bucket = reader_.integer(take(), "the bucket");
    const auto [map, is_new] = maps_.try_emplace(take(), scenario_.maps.size());
    if (is_new) scenario_.maps.push_back(map->first);
    query.map = map->second;
    if (form_ == RowForm::with_size) query.map_size = {number("the width"), number("the height")};
    if (query.map_size == Point{0, 0}) query.map_size.reset();  // as some solvers write no size
    query.start = {number("start x"), number("start y")};
    query.goal = {number("goal x"), number("goal y")};
    if (next_ < fields_.size()) query.cost = scenario_.costs.read(reader_, take());
    scenario_.queries.push_back(query);
  }

 private:
  // Rows must be alike: one that lost a value would otherwise read as a row without a cost.
  void check_columns() {
    const std::size_t found = fields_.size();
    if (found == columns_) return;
    if (found == 1 && is_voxel_file(fields_[0]))
      reader_.fail("looks like a voxel scenario, whose name must end in .3dscen");
    const std::string has = "the row has " + std::to_string(found) + " columns";
    if (columns_ != 0) {
      reader_.fail(has + ", where line " + std::to_string(scenario_.queries.front().line) +
                   " has " + std::to_string(columns_));
    }
    if (form_ == RowForm::unstated) {
      form_ = found == 6 || found == 7 ? RowForm::without_size : RowForm::with_size;
    }
    const std::string_view names = columns_of(form_);
    const auto most = static_cast<std::size_t>(std::ranges::count(names, ',')) + 1;
    if (found != most && found != most - 1) {
      reader_.fail(has + "; expected " + std::to_string(most) + ": " + std::string(names));
    }
    columns_ = found;
  }

  const std::string& take() { return fields_[next_++]; }

  int number(std::string_view what) { return reader_.coordinate(take(), what); }

  const TextReader& reader_;
  RowForm form_;
  Scenario& scenario_;
  std::map<std::string, std::size_t> maps_;
  Fields fields_;
  std::size_t next_ = 0;
  std::size_t columns_ = 0;  // of the first row
};

}  // namespace

void read_rows(TextReader& reader, RowForm form, Scenario& scenario) {
  RowParser parser(reader, form, scenario);
  while (!reader.at_end()) parser.parse(reader.take_line());
}

std::string as_field(std::string_view name) {
  if (name.find_first_of("\"\t") == std::string_view::npos) return std::string(name);
  std::string field = "\"";
  for (const char c : name) field.append(c == '"' ? 2 : 1, c);
  return field + '"';
}

}  // namespace bench


#include <format>

#include "bench/output/columns.hpp"
#include "bench/output/writers.hpp"
#include "bench/support/join.hpp"

namespace bench {
namespace {

struct Appender {
  std::string& line;

  void operator()(std::monostate /*empty*/) const {}
  void operator()(std::int64_t number) const { line += std::to_string(number); }
  void operator()(std::uint64_t number) const { line += std::to_string(number); }
  void operator()(double number) const { line += std::format("{}", number); }
  void operator()(Length length) const { line += length_text(length.cells); }

  void operator()(const std::string& text) const {
    // A spreadsheet takes text that begins with one of these for a formula, even in quotes. A
    // leading apostrophe is doubled, so that a reader can always drop one.
    const std::size_t first = text.find_first_not_of(' ');
    const bool guard = first != std::string::npos &&
                       std::string_view("=+-@'").find(text[first]) != std::string::npos;
    if (!guard && text.find_first_of(",;\" ") == std::string::npos) {
      line += text;
      return;
    }
    line += guard ? "\"'" : "\"";
    for (const char c : text) line.append(c == '"' ? 2 : 1, c);
    line += '"';
  }

  void operator()(Waypoints path) const {
    for (const Place& p : path.places) {
      line += std::format("{}{}", &p == path.places.data() ? "" : ";",
                          join(path.type->coordinates(p), " "));
    }
  }
};

}  // namespace

void write_csv(std::ostream& out, const Run& run) {
  std::string line;
  const auto end_line = [&] {
    line.back() = '\n';
    out << line;
    line.clear();
  };
  const std::vector<std::string> counters = counter_columns(run);
  for (const auto& column : columns(run.front(), 0, counters)) {
    Appender{line}(std::string(column.first));
    line += ',';
  }
  end_line();
  for (const Results& results : run) {
    for (std::size_t row = 0; row < results.size() && out; ++row) {
      if (results[row].reps == 0) continue;
      for (const auto& column : columns(results, row, counters)) {
        std::visit(Appender{line}, column.second);
        line += ',';
      }
      end_line();
    }
  }
}

}  // namespace bench

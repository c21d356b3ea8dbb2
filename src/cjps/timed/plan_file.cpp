#include "cjps/timed/plan_file.hpp"

#include <algorithm>

#include "cjps/io/file_kind.hpp"
#include "cjps/io/text.hpp"
#include "cjps/platform/work.hpp"
#include "cjps/timed/steps.hpp"

namespace cjps::detail::timed {
namespace {

class PlanReader {
 public:
  PlanReader(TextReader& reader, const Bitmap* map) : reader_(reader), map_(map) {}

  Plan read() {
    reader_.skip_comments();
    if (!is_at_time_step()) refuse_other_kinds(reader_, FileKind::plan);
    const std::string_view first = reader_.peek_line();
    if (first.contains('=') || is_at_time_step()) {
      read_by_time();
    } else {
      while (!reader_.at_end()) read_agent();
    }
    return std::move(plan_);
  }

 private:
  static constexpr Work kWorkPerPoint = 50;

  bool is_at_time_step() { return reader_.peek_line().starts_with("0:"); }

  // Agent 0: (row,column)->(row,column)->
  void read_agent() {
    rest_ = reader_.take_line();
    std::string_view words = rest_;
    if (lower_case(take_word(words)) != "agent") {
      reader_.fail(
          "expected a line of a plan, such as 'Agent 0:(1,2)->(1,3)' or 'solution='; found " +
          in_quotes(rest_));
    }
    rest_ = words;
    take_number_of("agent", plan_.size());
    plan_.emplace_back();
    third_fields_.clear();
    do {
      const Point p = take_pair("the row", "the column");
      add(plan_.size() - 1, {p.y, p.x});
    } while (take_separator("->"));
    validate_third_fields();
  }

  // A third field is the time step or a heading, and is ignored. That would misread a line whose
  // times skip steps or do not begin at 0.
  void validate_third_fields() const {
    const auto is_heading = [](std::int64_t degrees) { return degrees % 90 == 0; };
    if (std::ranges::all_of(third_fields_, is_heading) ||
        std::ranges::adjacent_find(third_fields_, std::greater_equal()) != third_fields_.end() ||
        (third_fields_.front() == 0 && third_fields_.back() + 1 == std::ssize(third_fields_)))
      return;
    reader_.fail("the third fields look like times from " + std::to_string(third_fields_.front()) +
                 " to " + std::to_string(third_fields_.back()) +
                 ", and a plan needs one point for each time step from 0");
  }

  // Lines of key=value, and then a line for each time step. 0:(x,y),(x,y),
  void read_by_time() {
    std::optional<std::int64_t> agents;
    while (!reader_.at_end() && !is_at_time_step()) {
      rest_ = reader_.take_line();
      const std::string key = lower_case(take_until('=', "a key and '=', or time step 0"));
      if (key == "agents") agents = reader_.integer(rest_, "the number of agents");
      if (key == "solved" && rest_ == "0") reader_.fail("the solver found no solution");
    }
    if (reader_.at_end()) reader_.fail_at_end("the plan has no time steps");
    for (std::size_t time = 0; !reader_.at_end(); ++time) {
      rest_ = reader_.take_line();
      take_number_of("time step", time);
      third_fields_.clear();
      std::vector<Point> cells;
      do cells.push_back(take_pair("x", "y"));
      while (take_separator(","));
      if (!agents) agents = std::ssize(cells);
      if (std::ssize(cells) != *agents) {
        reader_.fail("time step " + std::to_string(time) + " has " + std::to_string(cells.size()) +
                     " agents, and the plan has " + std::to_string(*agents));
      }
      plan_.resize(cells.size());
      for (std::size_t agent = 0; agent < cells.size(); ++agent) add(agent, cells[agent]);
    }
  }

  void add(std::size_t agent, Point cell) {
    std::vector<Point>& cells = plan_[agent];
    if (const auto step = validate_step(cells.empty() ? cell : cells.back(), cell, map_); !step) {
      reader_.fail("agent " + std::to_string(agent) + ", time " + std::to_string(cells.size()) +
                   ": " + step.error());
    }
    cells.push_back(cell);
    poller_.add(kWorkPerPoint);
  }

  std::string_view take_until(char end, const std::string& expected) {
    const std::size_t length = rest_.find(end);
    if (length == std::string_view::npos) fail_here(expected);
    const std::string_view text = trim(rest_.substr(0, length));
    rest_ = trim(rest_.substr(length + 1));
    return text;
  }

  void take_number_of(const std::string& what, std::size_t expected) {
    const std::string_view number = take_until(':', "the number of the " + what + ", and ':'");
    if (reader_.integer(number, "the " + what) != static_cast<std::int64_t>(expected))
      reader_.fail("expected " + what + " " + std::to_string(expected) + ", found " +
                   in_quotes(number));
  }

  Point take_pair(const char* first, const char* second) {
    if (!rest_.starts_with('(')) fail_here("'('");
    rest_.remove_prefix(1);
    const int first_value = reader_.coordinate(take_until(',', "','"), first);
    const std::vector<std::string_view> fields = comma_separated(take_until(')', "')'"));
    if (fields.size() > 2)
      reader_.fail("a point has " + std::to_string(fields.size() + 1) + " fields; expected 2 or 3");
    if (const auto third = fields.size() > 1 ? to_integer(fields[1]) : std::nullopt)
      third_fields_.push_back(*third);
    return {first_value, reader_.coordinate(fields[0], second)};
  }

  // Returns true if another pair follows. A line may end with a separator or without.
  bool take_separator(std::string_view separator) {
    if (rest_.empty()) return false;
    if (!rest_.starts_with(separator)) fail_here(in_quotes(separator));
    rest_ = trim(rest_.substr(separator.size()));
    return !rest_.empty();
  }

  [[noreturn]] void fail_here(const std::string& expected) const {
    if (rest_.empty()) reader_.fail("the line ends before " + expected);
    reader_.fail(rest_.data(), "expected " + expected + ", found " + in_quotes(rest_));
  }

  TextReader& reader_;
  const Bitmap* map_;
  std::string_view rest_;                   // of the line
  std::vector<std::int64_t> third_fields_;  // of the line, where they are integers
  InterruptPoller poller_;
  Plan plan_;
};

}  // namespace

Plan read_plan(TextReader& reader, const Bitmap* map) { return PlanReader(reader, map).read(); }

}  // namespace cjps::detail::timed

std::vector<std::vector<cjps::Point>> cjps::load_plan(const std::filesystem::path& file,
                                                      const Bitmap* map) {
  detail::TextReader reader(file);
  return detail::timed::read_plan(reader, map);
}

#include "bench/workload/dynamic_commands.hpp"

#include <cstdint>
#include <format>
#include <string>

#include "bench/support/text.hpp"

namespace bench {
namespace {

struct CostColumns {
  std::int64_t count = 0;
  std::int64_t in_use = -1;
};

std::string pair(std::int64_t a, std::string_view between, std::int64_t b) {
  return std::to_string(a).append(between).append(std::to_string(b));
}

std::string_view cost_name(Moves rule) {
  return rule == Moves::four ? "4c" : rule == Moves::eight ? "octile" : "8c-cc";
}

CostColumns read_cost_names(TextReader& reader, Moves moves) {
  CostColumns columns{reader.take_integer("the number of costs")};
  if (columns.count < 0) reader.fail("the number of costs is negative");
  for (std::int64_t i = 0; i < columns.count; ++i) {
    const std::string name = lower_case(reader.take_word("the name of a cost"));
    if (name == "patch") reader.fail("fewer costs are named than 'cost' promises");
    if ((name == "8c-ncc" ? "octile" : name) == cost_name(moves)) columns.in_use = i;
  }
  return columns;
}

std::string read_patch_name(TextReader& reader) {
  reader.take_keyword("patch");
  std::string name(reader.take_word("the patch file's name"));
  while (!reader.at_line_end() &&
         !lower_case(reader.peek_line().substr(0, 8)).starts_with("commands")) {
    name.append(" ").append(reader.take_word("'commands'"));
  }
  return name;
}

// The top left of a rectangle that must lie on the map.
Point read_place(TextReader& reader, const Changes& map, const std::string& what, int width,
                 int height) {
  const std::int64_t x = reader.take_integer("x of " + what);
  const std::int64_t y = reader.take_integer("y of " + what);
  if (x < 0 || y < 0 || x > map.width - width || y > map.height - height) {
    reader.fail(what + " at (" + pair(x, ", ", y) + ") is not inside the map of " +
                pair(map.width, " x ", map.height));
  }
  return {static_cast<int>(x), static_cast<int>(y)};
}

Update read_update(TextReader& reader, const Changes& changes, std::size_t before_query) {
  const std::int64_t id = reader.take_integer("the patch's id");
  if (id < 0 || id >= std::ssize(changes.patches)) {
    reader.fail("there is no patch " + std::to_string(id) + ": " + changes.patch_file + " has " +
                std::to_string(changes.patches.size()));
  }
  const Bitmap& patch = changes.patches[static_cast<std::size_t>(id)];
  const std::string what = "the patch of " + pair(patch.width(), " x ", patch.height());
  return {before_query, static_cast<std::size_t>(id),
          read_place(reader, changes, what, patch.width(), patch.height())};
}

}  // namespace

void read_dynamic_commands(TextReader& reader, const PatchLoader& load_patches,
                           Scenario& scenario) {
  Changes& changes = scenario.changes.emplace();
  const Point size = read_size(reader, "cost");
  changes.width = size.x;
  changes.height = size.y;
  const CostColumns columns = read_cost_names(reader, scenario.moves);
  changes.patch_file = read_patch_name(reader);
  load_patches(changes);
  reader.take_keyword("commands");

  while (!reader.at_end()) {
    const std::string_view word = reader.take_word("a command");
    const std::string command = lower_case(word);
    if (command != "p" && command != "q") {
      reader.fail(word.data(), "expected the command 'P' or 'Q', found " + in_quotes(word));
    }
    Query query;
    query.line = reader.line();
    query.bucket = reader.take_integer("the bucket");
    if (command == "p") {
      changes.updates.push_back(read_update(reader, changes, scenario.queries.size()));
      continue;
    }
    query.start = read_place(reader, changes, "the start", 1, 1);
    query.goal = read_place(reader, changes, "the goal", 1, 1);
    for (std::int64_t i = 0; i < columns.count; ++i) {
      const std::string_view cost = reader.take_word("the query's cost");
      if (i == columns.in_use) {
        query.cost = scenario.costs.read(reader, cost);
      } else {
        StatedCosts().read(reader, cost);
      }
    }
    scenario.queries.push_back(query);
  }
}

void write_dynamic_commands(std::ostream& out, const Scenario& scenario,
                            std::string_view patch_name) {
  const Changes& changes = scenario.changes.value();
  out << std::format("version 2\nheight {}\nwidth {}\ncost 1 {}\npatch {}\ncommands\n",
                     changes.height, changes.width, cost_name(scenario.moves), patch_name);
  auto update = changes.updates.begin();
  for (std::size_t number = 0; number < scenario.queries.size(); ++number) {
    const Query& query = scenario.queries[number];
    for (; update != changes.updates.end() && update->before_query == number; ++update) {
      out << std::format("P {} {} {} {}\n", query.bucket, update->patch, update->top_left.x,
                         update->top_left.y);
    }
    out << std::format("Q {} {} {} {} {} {}\n", query.bucket, query.start.x, query.start.y,
                       query.goal.x, query.goal.y, length_text(query.cost.value()));
  }
}

}  // namespace bench

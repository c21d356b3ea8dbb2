// Seeded write-then-read properties, through the forms that editors leave files in.

#include <gtest/gtest.h>

#include <sstream>

#include "../library/random_maps.hpp"
#include "bench/workload/patch_file.hpp"
#include "bench/workload/scenario_file.hpp"
#include "cjps/grid/cost.hpp"
#include "cjps/io/load_map.hpp"

namespace {

using namespace bench;
using namespace cjps;
using namespace cjps::detail;

TextReader edited(const std::string& clean, test::RandomMaps& random) {
  const std::array<std::string, 5> ends{"\n", "\r\n", "\r", " \t\n", "\r\n\r\n"};
  const std::string& end = ends.at(static_cast<unsigned>(random.below(5)));
  std::string text;
  for (const char c : clean) text += c == '\n' ? end : std::string(1, c);
  if (random.below(2) == 0) text.resize(text.size() - end.size());

  const std::string bytes = (random.below(2) == 0 ? "" : "\xEF\xBB\xBF") + text;
  return {std::make_unique<std::istringstream>(bytes), "file"};
}

std::string text_of(const Grid& grid) {
  std::ostringstream out;
  write_map(out, grid.cells());
  return out.str();
}

TEST(RoundTrip, Maps) {
  test::RandomMaps random(5);
  for (int round = 0; round < 300; ++round) {
    // The large ones span several pieces of the reader's buffer.
    const std::string text =
        text_of(round % 30 == 0 ? Grid(1 + round / 30, 30'000) : random.next());
    TextReader reader = edited(text, random);
    ASSERT_EQ(text_of(Grid(read_map(reader, MapCharacters()))), text);
  }
}

TEST(RoundTrip, Scenarios) {
  test::RandomMaps random(6);
  const std::array<std::string, 7> names{"a.map",     "my map 2",       "a.map copy.map", "7",
                                         "a,b;c.map", "say \"hi\".map", "tab\there.map"};
  for (unsigned round = 0; round < 300; ++round) {
    std::vector<Query> queries(1 + static_cast<unsigned>(random.below(50)));
    for (Query& query : queries) {
      query.start = {random.below(32'767), random.below(32'767)};
      query.goal = {random.below(32'767), random.below(32'767)};
      query.cost = random.below(9) == 0 ? kNoPathCost : to_length(octile(query.start, query.goal));
      query.bucket = random.below(1000);
    }
    const std::string& name = names.at(round % names.size());
    std::ostringstream out;
    write_scenario(out, name, {640, 480}, queries);
    TextReader reader = edited(out.str(), random);
    const Scenario scenario = read_scenario(reader, {});

    ASSERT_EQ(scenario.maps, std::vector{name});
    ASSERT_EQ(scenario.queries.size(), queries.size());
    for (std::size_t i = 0; i < queries.size(); ++i) {
      const Query& read = scenario.queries[i];
      ASSERT_TRUE(read.start == queries[i].start && read.goal == queries[i].goal &&
                  read.bucket == queries[i].bucket && read.map_size == Point({640, 480}));
      ASSERT_TRUE(scenario.costs.agree(*read.cost, *queries[i].cost));
      ASSERT_FALSE(scenario.costs.agree(*read.cost, *queries[i].cost + 1e-3));
    }
  }
}

TEST(RoundTrip, Patches) {
  test::RandomMaps random(7);
  for (int round = 0; round < 100; ++round) {
    std::vector<Grid> grids;
    std::ostringstream out;
    out << "type patch\npatches " << round % 5 << '\n';
    for (int id = 0; id < round % 5; ++id) {
      const std::string map = text_of(grids.emplace_back(random.next()));
      out << "patch " << id << map.substr(map.find('\n'));
    }
    TextReader reader = edited(out.str(), random);
    const std::vector<Bitmap> patches = read_patches(reader, MapCharacters());

    ASSERT_EQ(patches.size(), grids.size());
    for (std::size_t id = 0; id < grids.size(); ++id) {
      ASSERT_EQ(patches[id], grids[id].cells());
    }
  }
}

}  // namespace

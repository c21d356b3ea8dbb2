#pragma once

#include <gtest/gtest.h>

#include <cstdint>
#include <cstdlib>
#include <sstream>
#include <string>
#include <vector>

#include "cjps/io/map_file.hpp"
#include "cjps/search/algorithms.hpp"

namespace test {

using cjps::detail::InstructionSet;

/// Reads an environment variable that `make differential` sets. That target selects the suites
/// whose names begin with Differential, so a call from any other suite fails the test.
inline std::int64_t get_setting(const char* name, std::int64_t default_value) {
  const std::string_view suite = testing::UnitTest::GetInstance()->current_test_suite()->name();
  EXPECT_TRUE(suite.starts_with("Differential")) << suite << " reads " << name;
  const char* text = std::getenv(name);
  return text == nullptr ? default_value : std::stoll(text);
}

inline std::uint64_t get_seed() { return static_cast<std::uint64_t>(get_setting("CJPS_SEED", 1)); }

inline std::int64_t get_query_count(std::int64_t default_count = 20'000) {
  return get_setting("CJPS_QUERIES", default_count);
}

inline std::vector<InstructionSet> every_scanner() {
  std::vector<InstructionSet> sets = cjps::detail::instruction_sets();
  sets.push_back(InstructionSet::paper);
  return sets;
}

inline std::vector<cjps::detail::Algorithm> algorithms_on(
    cjps::detail::GridType type = cjps::detail::GridType::uniform) {
  std::vector<cjps::detail::Algorithm> rows;
  for (const cjps::detail::Algorithm& row : cjps::detail::algorithms()) {
    if (row.grid_type() == type) rows.push_back(row);
  }
  return rows;
}

inline std::string describe(const cjps::Grid& grid, cjps::Point start, cjps::Point goal) {
  std::ostringstream text;
  text << " from " << start.x << ' ' << start.y << " to " << goal.x << ' ' << goal.y << " on\n";
  cjps::detail::write_map(text, grid.cells());
  return text.str();
}

}  // namespace test

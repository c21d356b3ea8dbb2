#include "bench/workload/scenario_file.hpp"
#include "fuzz.hpp"

void read_and_check(cjps::detail::TextReader& reader) {
  const auto scenario = bench::read_scenario(reader, [](bench::Changes& changes) {
    changes.patches = {cjps::Bitmap(1, 2, false), cjps::Bitmap(1, 1, true)};
  });
  require(!scenario.queries.empty());
  for (const auto& query : scenario.queries) {
    require(scenario.changes || query.map < scenario.maps.size());
    require(!query.cost || scenario.costs.agree(*query.cost, *query.cost));
  }
  if (!scenario.changes) return;
  for (const auto& update : scenario.changes->updates) {
    const auto& patch = scenario.changes->patches.at(update.patch);
    require(update.top_left.x >= 0 && update.top_left.x + patch.width() <= scenario.changes->width);
    require(update.top_left.y >= 0 &&
            update.top_left.y + patch.height() <= scenario.changes->height);
  }
}

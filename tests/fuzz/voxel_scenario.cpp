#include "bench/workload/voxel_files.hpp"
#include "fuzz.hpp"

void read_and_check(cjps::detail::TextReader& reader) {
  const auto scenario = bench::read_voxel_scenario(reader);
  require(!scenario.queries.empty() && scenario.maps.size() == 1);
  for (const auto& query : scenario.queries)
    require(!query.cost || scenario.costs.agree(*query.cost, *query.cost));
}

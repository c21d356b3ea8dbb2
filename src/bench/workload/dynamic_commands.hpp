#pragma once

#include "bench/workload/scenario_file.hpp"

namespace bench {

/// Reads what follows `version 2` in a GPPC dynamic scenario.
void read_dynamic_commands(TextReader& reader, const PatchLoader& load_patches, Scenario& scenario);

/// Writes the whole file. Every query must have a cost.
void write_dynamic_commands(std::ostream& out, const Scenario& scenario,
                            std::string_view patch_name);

}  // namespace bench

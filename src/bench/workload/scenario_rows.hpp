#pragma once

#include <string>
#include <string_view>

#include "bench/support/text.hpp"
#include "bench/workload/scenario.hpp"

namespace bench {

/// The columns before the start, the goal and the cost, which any form may leave out.
enum class RowForm {
  with_size,       // bucket, map, width, height
  without_size,    // bucket, map
  without_bucket,  // map
  unstated,        // one of the first two, by the number of columns
};

/// Reads the rest of the file as the rows of a MovingAI scenario.
void read_rows(TextReader& reader, RowForm form, Scenario& scenario);

/// A map's name as a field of a tab-separated row, in quotes if it needs them.
std::string as_field(std::string_view name);

}  // namespace bench

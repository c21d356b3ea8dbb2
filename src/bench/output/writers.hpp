#pragma once

#include <ostream>

#include "bench/measure/checks.hpp"
#include "bench/measure/results.hpp"

namespace bench {

void write_csv(std::ostream& out, const Run& run);
void write_json(std::ostream& out, const Run& run, const Checks& checks);
/// The summary, for people.
void write_table(std::ostream& out, const Run& run, const Checks& checks);

}  // namespace bench

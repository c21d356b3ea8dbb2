#pragma once

#include <string>

#include "bench/measure/options.hpp"
#include "cli/command.hpp"

namespace cli {

/// The main job. An empty `out` is stdout; an empty `format` follows from where the output goes.
ExitStatus run(const bench::Options& options, const std::string& out, std::string format);

}  // namespace cli

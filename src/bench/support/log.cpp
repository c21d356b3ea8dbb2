#include "bench/support/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_color_sinks.h>

#include <memory>

#include "bench/support/printable.hpp"

namespace bench {
namespace {

void log(spdlog::level::level_enum level, const std::string& message) {
  spdlog::logger logger("cjps-bench", std::make_shared<spdlog::sinks::stderr_color_sink_mt>());
  logger.set_pattern("%n: %^%l%$: %v");
  logger.log(level, spdlog::string_view_t(printable(message)));
}

}  // namespace

void warn(const std::string& message) { log(spdlog::level::warn, message); }

void error(const std::string& message) { log(spdlog::level::err, message); }

}  // namespace bench

#include <nlohmann/json.hpp>

#include <format>
#include <set>

#include "bench/measure/summary.hpp"
#include "bench/output/columns.hpp"
#include "bench/output/writers.hpp"
#include "bench/support/build_info.hpp"
#include "bench/support/join.hpp"
#include "bench/support/machine.hpp"
#include "bench/support/printable.hpp"
#include "bench/support/sha256.hpp"

namespace bench {
namespace {

using Json = nlohmann::ordered_json;

// Raised, with a migration in the report's reader, when a field is removed or changes its meaning.
constexpr int kFormatVersion = 1;

std::string json_string(std::string_view text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (!std::ranges::all_of(text, is_plain)) return Json(text).dump();
  return std::string("\"").append(text) += '"';
}

struct ToText {
  std::string operator()(std::monostate /*empty*/) const { return "null"; }
  std::string operator()(std::integral auto number) const { return std::to_string(number); }
  std::string operator()(double number) const { return Json(number).dump(); }
  std::string operator()(Length length) const { return (*this)(length.cells); }
  std::string operator()(const std::string& text) const { return json_string(text); }
  std::string operator()(Waypoints path) const {
    Json pairs = Json::array();
    for (const Place p : path.places) pairs.push_back(path.type->coordinates(p));
    return pairs.dump();
  }
};

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

Json interval_json(const Ratio& ratio) {
  return ratio.interval ? Json{ratio.interval->low, ratio.interval->high} : Json();
}

Json options_json(const Options& options, const MapType& type) {
  Json algorithms = Json::array();
  Json plugins = Json::object();
  Json parameters = Json::object();
  for (const Method& method : options.algorithms) {
    algorithms.push_back(method.name);
    if (!method.built_in) plugins[method.name] = printable(method.plugin.file);
    for (const auto& [name, value] : method.parameters) parameters[method.name][name] = value;
  }
  Json scenarios = Json::array();
  for (const std::string& file : options.scenarios) scenarios.push_back(printable(file));
  const MapOptions& maps = options.inputs.maps;
  Json tags = Json::object();
  for (const auto& [key, value] : options.tags) tags[printable(key)] = printable(value);
  return {{"map", options.inputs.map.empty() ? Json() : Json(printable(options.inputs.map))},
          {"scen", scenarios.empty() ? Json() : scenarios.front()},
          {"scens", scenarios},
          {"queries", or_null(options.inputs.queries)},
          {"maps", maps.folder.empty() ? Json() : Json(printable(maps.folder))},
          {"free_chars", printable(maps.free_chars.value_or(std::string(cjps::kDefaultFreeChars)))},
          {"blocked_chars", printable(maps.blocked_chars)},
          {"alg", algorithms},
          {"plugins", plugins},
          {"parameters", parameters},
          {"domain", options.domain.empty() ? Json() : Json(printable(options.domain))},
          {"scanner", name_of(options.scanner)},
          {"moves", type.moves(options.inputs)},
          {"costs", maps.costs.empty() ? Json() : Json(printable(maps.costs))},
          {"cut_corners", options.inputs.cut_corners},
          {"agents", or_null(options.inputs.agents)},
          {"plan", options.inputs.plan.empty() ? Json() : Json(printable(options.inputs.plan))},
          {"density", options.inputs.density},
          {"seed", options.inputs.seed},
          {"reps", options.reps},
          {"warmup", !options.no_warmup},
          {"last", or_null(options.last)},
          {"every", options.every},
          {"verify", options.verify},
          {"max_ratio", options.max_ratio},
          {"time_limit", or_null(options.time_limit)},
          {"query_limit", or_null(options.query_limit)},
          {"checkopt", options.checkopt},
          {"subopt", options.subopt},
          {"paths", options.paths},
          {"jobs", options.jobs},
          {"tags", tags}};
}

Json manifest_json(const Run& run) {
  const Options& options = run.front().options();
  Json inputs = Json::array();
  std::set<std::filesystem::path> listed;
  const auto list = [&](const std::filesystem::path& file, auto hash) {
    if (listed.insert(file).second)
      inputs.push_back({{"file", printable(file.string())}, {"sha256", or_null(hash())}});
  };
  for (const Results& results : run) {
    for (const auto& file : results.inputs().files()) list(file, [&] { return sha256_of(file); });
  }
  for (const Method& method : options.algorithms) {
    if (!method.built_in) list(method.plugin.file, [&] { return method.plugin.sha256; });
  }
  return {{"version", kBuild.version},
          {"commit", kBuild.commit},
          {"compiler", kBuild.compiler},
          {"flags", kBuild.flags},
          {"sha256", or_null(sha256_of("/proc/self/exe"))},
          {"cpu", printable(cpu_name())},
          {"system", printable(system_name())},
          {"options", options_json(options, run.front().inputs().type())},
          {"seed", options.inputs.seed},
          {"inputs", inputs}};
}

Json algorithms_json(const MapSummary& map) {
  Json algorithms = Json::array();
  for (const Summary& summary : map.algorithms) {
    algorithms.push_back({{"alg", summary.algorithm},
                          {"solved", summary.solved},
                          {"time_ns", summary.time_ns},
                          {"update_ns", summary.update_ns},
                          {"expanded", or_null(summary.expanded)},
                          {"speedup", summary.speedup.value},
                          {"speedup_interval", interval_json(summary.speedup)},
                          {"setup_ns", summary.setup_ns},
                          {"index_bytes", or_null(summary.index_bytes)},
                          {"peak_bytes", or_null(summary.peak_bytes)},
                          {"stored_bytes", or_null(summary.stored_bytes)},
                          {"slowest_ns", or_null(summary.slowest_ns)},
                          {"p99_ns", or_null(summary.p99_ns)},
                          {"total_ns", summary.total_ns},
                          {"overall_speedup", summary.overall_speedup.value},
                          {"overall_speedup_interval", interval_json(summary.overall_speedup)},
                          {"break_even_queries", or_null(summary.break_even)},
                          {"mean_ratio", or_null(summary.mean_ratio)},
                          {"worst_ratio", or_null(summary.worst_ratio)}});
  }
  return algorithms;
}

Json summary_json(const RunSummary& summary, const Checks& checks, const MapType& type) {
  Json maps = Json::array();
  for (const MapSummary& each : summary.maps) {
    const Workload& map = *each.map;
    maps.push_back({{"map", printable(map.name)},
                    {"width", map.size.x},
                    {"height", map.size.y},
                    {"free_cells", map.free_cells},
                    {"obstacles_added", map.obstacles}});
    if (type.axes > 2) maps.back()["depth"] = map.size.z;
    if (summary.maps.size() == 1) break;
    maps.back()["queries"] = each.queries;
    maps.back()["compared"] = each.compared;
    maps.back()["algorithms"] = algorithms_json(each);
  }
  return {{"queries", summary.total.queries},
          {"compared", summary.total.compared},
          {"maps", maps},
          {"algorithms", algorithms_json(summary.total)},
          {"checks",
           {{"passed", checks.passed},
            {"verified", checks.verified},
            {"wrong_answers", checks.faults.count},
            {"time_limits_passed", checks.overdue.size()},
            {"timeouts", checks.timeouts.count},
            {"costs_compared", checks.compared},
            {"cost_mismatches", checks.mismatches.count},
            {"blocked_endpoints", checks.blocked.count}}}};
}

// Building an object for each row would take several times as long as appending its text.
std::string row_json(const Results& results, std::size_t index,
                     const std::vector<std::string>& counters) {
  std::string row;
  for (const auto& [name, value] : columns(results, index, counters)) {
    row.append(row.empty() ? "{" : ",").append(json_string(name)).append(":");
    row += std::visit(ToText(), value);
  }
  const auto add_times = [&](const char* name, auto clock) {
    row += std::format(",\"{}\":[{}]", name, join(results.times(index, clock), ","));
  };
  add_times("times_ns", &Times::query);
  if (results.inputs().scenario().changes) add_times("updates_ns", &Times::update);
  return row + "}";
}

}  // namespace

// Row by row, so that a large run is never in memory twice.
void write_json(std::ostream& out, const Run& run, const Checks& checks) {
  out << "{\n\"format_version\": " << kFormatVersion
      << ",\n\"manifest\": " << manifest_json(run).dump(2) << ",\n\"summary\": "
      << summary_json(summarise(run), checks, run.front().inputs().type()).dump(2)
      << ",\n\"rows\": [";
  const std::vector<std::string> counters = counter_columns(run);
  const char* separator = "\n";
  for (const Results& results : run) {
    for (std::size_t row = 0; row < results.size() && out; ++row) {
      if (results[row].reps == 0) continue;
      out << std::exchange(separator, ",\n") << row_json(results, row, counters);
    }
  }
  out << "\n]\n}\n";
}

}  // namespace bench

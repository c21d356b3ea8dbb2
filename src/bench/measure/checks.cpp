#include "bench/measure/checks.hpp"

#include <algorithm>
#include <format>
#include <map>
#include <stdexcept>
#include <utility>

#include "bench/measure/mismatches.hpp"
#include "bench/support/log.hpp"

namespace bench {
namespace {

// A cost of 0 between two cells stands for "no path" in some files and "unknown" in others.
bool states_a_cost(const Query& query) {
  return query.cost && (*query.cost != 0 || query.start == query.goal);
}

bool agrees(const StatedCosts& costs, double stated, const Route& path, double max_ratio,
            double accuracy) {
  if (!path.found()) return stated <= 0;
  return costs.agree(stated, std::clamp(stated, path.length / (max_ratio + accuracy),
                                        path.length * (1 + accuracy)));
}

std::string cost_text(double cost) {
  return cost == kNoPathCost ? "no path" : std::format("{:.12g}", cost);
}

void check_rows(const Results& results, Checks& checks, Mismatches& mismatches,
                std::map<std::string, std::int64_t>& timeouts) {
  const Options& options = results.options();
  const Scenario& scenario = results.inputs().scenario();
  bool mismatched = false;
  const Query* previous = nullptr;
  for (std::size_t index = 0; index < results.size(); ++index) {
    const Row& row = results[index];
    if (row.reps == 0) continue;
    const Query& query = results.query(index);
    const Method& method = options.algorithms[results.algorithm(index)];
    const std::string_view algorithm = method.name;
    const bool plugged_in = !method.built_in;
    const double max_ratio = plugged_in ? options.max_ratio : 1;
    const auto note = [&](Finding& finding, const std::string& cause) {
      if (finding.count++ > 0) return;
      finding.first = std::format("{}: {}", scenario.place(results.query_number(index)), cause);
    };

    if (row.is_timeout()) {
      note(checks.timeouts, std::format("{} passed the query limit", algorithm));
      ++timeouts[method.name];
      continue;
    }
    if (options.verify) ++checks.verified;
    if (!row.fault.empty()) note(checks.faults, std::format("{}: {}", algorithm, row.fault));

    const bool comparable = options.inputs.density == 0 && states_a_cost(query);
    if (std::exchange(previous, &query) != &query) {
      mismatched = false;
      checks.compared += static_cast<int>(comparable);
      if (row.path.status == cjps::Status::blocked_endpoint) {
        note(checks.blocked, std::string(results.inputs().type().blocked_endpoint_message));
      }
    }
    if (comparable && !mismatched &&
        !agrees(scenario.costs, *query.cost, row.path, max_ratio,
                results.inputs().type().accuracy)) {
      mismatched = true;
      mismatches.add(results.inputs(), results.query_number(index), row.path, plugged_in);
      note(checks.mismatches,
           std::format("the scenario states {}, and {} finds {}", cost_text(*query.cost), algorithm,
                       cost_text(stated_cost(row.path))));
    }
  }
}

}  // namespace

void require_fit(const Options& options, const Inputs& inputs) {
  if (options.every > 1 && inputs.scenario().changes) {
    throw std::invalid_argument("--every: the map of " + inputs.scenario().file +
                                " changes, so no query may be left out");
  }
  if (options.subopt && !inputs.type().has_subopt) {
    throw std::invalid_argument(
        std::format("--subopt cannot run on {}; --verify and --checkopt can", inputs.type().name));
  }
  if (!options.checkopt) return;
  if (!inputs.type().has_stated_costs) {
    throw std::invalid_argument(std::format(
        "--checkopt: the stated costs do not hold with {}; use --verify", inputs.type().name));
  }
  if (options.inputs.density > 0) {
    throw std::invalid_argument(
        "--checkopt: the stated costs do not hold once --density adds obstacles; use --verify");
  }
  const Query& first = inputs.scenario().queries.front();
  if (!first.cost) {
    const bool four = options.inputs.moves == Moves::four;
    const char* const lacks = four                         ? "no cost for four moves, '4c',"
                              : options.inputs.cut_corners ? "no cost for cut corners, '8c-cc',"
                              : inputs.scenario().changes  ? "no cost named 'octile' or '8c-ncc'"
                                                           : "no cost column for eight moves";
    throw cjps::InputError(std::format("{}: there is {} for --checkopt to check; use --verify",
                                       inputs.scenario().place(0), lacks));
  }
}

Checks check(const Run& run) {
  const Options& options = run.front().options();
  Checks checks;
  Mismatches mismatches;
  std::map<std::string, std::int64_t> timeouts;  // by algorithm
  for (const Results& results : run) {
    check_rows(results, checks, mismatches, timeouts);
    for (const auto& [algorithm, message] : results.overdue) checks.overdue.push_back(message);
  }
  for (const auto& [algorithm, count] : timeouts) {
    if (timeouts.size() > 1)
      checks.timeouts.explanation += std::format("; {}: {}", algorithm, count);
  }
  checks.mismatches.explanation = mismatches.explanation();
  checks.passed = checks.faults.count == 0 && checks.overdue.empty() &&
                  (!options.checkopt || checks.mismatches.count == 0);
  return checks;
}

void log_findings(const Checks& checks, const Options& options) {
  const auto log = [](auto* level, const Finding& finding, std::string_view what) {
    if (finding.count == 0) return;
    level(std::format("{} ({}: {}){}", finding.first, what, finding.count, finding.explanation));
  };
  log(warn, checks.blocked, "rows with a blocked endpoint");
  log(warn, checks.timeouts, "timeouts");
  log(options.checkopt ? error : warn, checks.mismatches, "stated costs that differ");
  log(error, checks.faults, "wrong answers");
  for (const std::string& message : checks.overdue)
    error(message +
          "; the results have what was measured, and the rest of the run went on without it");
  if (options.checkopt && checks.compared == 0 && checks.overdue.empty() &&
      checks.timeouts.count == 0) {
    warn("--checkopt compared nothing: every stated cost is 0, which stands for unknown");
  }
}

}  // namespace bench

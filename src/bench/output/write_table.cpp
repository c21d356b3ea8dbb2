
#include <algorithm>
#include <cmath>
#include <format>
#include <functional>

#include "bench/measure/summary.hpp"
#include "bench/output/writers.hpp"
#include "bench/support/join.hpp"
#include "bench/support/printable.hpp"
#include "bench/support/shares.hpp"

namespace bench {
namespace {

using Line = std::vector<std::string>;

std::string microseconds(double nanoseconds) {
  return std::isnan(nanoseconds) ? "-" : std::format("{:.2f} us", nanoseconds / 1e3);
}

std::string megabytes(std::optional<std::int64_t> bytes) {
  return bytes ? std::format("{:.2f} MB", static_cast<double>(*bytes) / 1e6) : "-";
}

std::string decimals(std::optional<double> value, int places) {
  return value ? std::format("{:.{}f}", *value, places) : "-";
}

std::string counted(std::integral auto count, std::string_view one, std::string_view many) {
  return std::format("{} {}", count, count == 1 ? one : many);
}

std::string speedup_text(const Ratio& ratio) {
  if (std::isnan(ratio.value)) return "-";
  const auto format_ratio = [](double value) {  // with at least two significant digits
    return decimals(
        value, value > 0 && value < 0.1 ? 1 - static_cast<int>(std::floor(std::log10(value))) : 2);
  };
  if (!ratio.interval) return format_ratio(ratio.value) + "x";
  return std::format("{}x ({} to {})", format_ratio(ratio.value), format_ratio(ratio.interval->low),
                     format_ratio(ratio.interval->high));
}

std::string heading(const RunSummary& summary, const Options& options, const MapType& type) {
  const std::vector<MapSummary>& maps = summary.maps;
  const Workload& first = *maps.front().map;
  std::int64_t obstacles = 0;
  for (const MapSummary& each : maps) obstacles += each.map->obstacles;
  std::string text = std::format(
      "{}: {}, {}\nobstacles added: {} ({})",
      maps.size() == 1 ? std::format("{} ({})", printable(first.name), type.size_text(first.size))
                       : std::format("{} maps", maps.size()),
      counted(summary.total.queries, "query", "queries"),
      counted(options.reps, "repetition", "repetitions"), as_percent(options.inputs.density),
      counted(obstacles, "cell", "cells"));
  if (obstacles > 0) text += std::format(", seed {}", options.inputs.seed);
  if (options.inputs.moves == Moves::four) text += "\nfour moves";
  std::vector<std::string> headings;
  for (const MapSummary& each : maps) {
    for (const MapSetting& setting : type.settings(options.inputs, *each.map)) {
      if (!setting.heading.empty() && !std::ranges::contains(headings, setting.heading))
        text += "\n" + headings.emplace_back(setting.heading);
    }
  }
  return text;
}

// Built a column at a time. It has a line for each algorithm on each map, then on all of them.
class Table {
 public:
  explicit Table(const RunSummary& run) {
    if (run.maps.size() > 1) {
      for (const MapSummary& map : run.maps) add_lines(map, printable(map.map->name));
    }
    add_lines(run.total, "total");
    lines_.resize(summaries_.size() + 1);
    if (run.maps.size() > 1) add(maps_, true);
    add(cells("algorithm", [](const Summary& s) { return std::string(s.algorithm); }), true);
  }

  using Text = std::function<std::string(const Summary&)>;
  void operator()(const std::string& title, const Text& text) { add(cells(title, text), false); }

  std::string text() const { return join(lines_, "\n") + "\n\n"; }

 private:
  void add_lines(const MapSummary& map, const std::string& name) {
    for (const Summary& summary : map.algorithms) {
      summaries_.push_back(&summary);
      maps_.push_back(name);
    }
  }

  Line cells(const std::string& title, const Text& text) const {
    Line column{title};
    for (const Summary* summary : summaries_) column.push_back(text(*summary));
    return column;
  }

  void add(const Line& column, bool to_the_left) {
    std::size_t width = 0;
    for (const std::string& cell : column) width = std::max(width, cell.size());
    for (std::size_t i = 0; i < column.size(); ++i) {
      if (!lines_[i].empty()) lines_[i] += "   ";
      lines_[i] += to_the_left ? std::format("{:<{}}", column[i], width)
                               : std::format("{:>{}}", column[i], width);
    }
  }

  std::vector<const Summary*> summaries_;
  Line maps_{"map"};
  Line lines_;
};

std::string per_query(const RunSummary& run, const Options& options) {
  Table column(run);
  if (run.total.compared < run.total.queries)
    column("solved", [](const Summary& s) { return std::to_string(s.solved); });
  column("time/query", [](const Summary& s) { return microseconds(s.time_ns); });
  if (run.has_changes) {
    column("update/query", [](const Summary& s) { return microseconds(s.update_ns); });
  }
  column("expansions/query", [](const Summary& s) { return decimals(s.expanded, 1); });
  if (options.subopt) {
    column("suboptimal", [](const Summary& s) {
      return s.expanded && !std::isnan(s.subopt_expanded)
                 ? std::format("{:.1f}%",
                               s.expanded > 0 ? 100 * s.subopt_expanded / *s.expanded : 0)
                 : "-";
    });
  }
  if (options.verify && !plugin_files(options.algorithms).empty()) {
    column("mean ratio", [](const Summary& s) { return decimals(s.mean_ratio, 4); });
    column("worst ratio", [](const Summary& s) { return decimals(s.worst_ratio, 4); });
  }
  if (options.algorithms.size() > 1) {
    column(options.reps > 1 ? "speed-up (95% CI)" : "speed-up",
           [&](const Summary& s) { return s.is_baseline ? "baseline" : speedup_text(s.speedup); });
  }
  return column.text();
}

std::string overall(const RunSummary& run, const Options& options) {
  const auto milliseconds = [](auto ns) {
    return std::format("{:.2f} ms", static_cast<double>(ns) / 1e6);
  };
  Table column(run);
  column("set-up", [&](const Summary& s) { return milliseconds(s.setup_ns); });
  column("index", [](const Summary& s) { return megabytes(s.index_bytes); });
  if (!plugin_files(options.algorithms).empty()) {
    column("peak memory", [](const Summary& s) { return megabytes(s.peak_bytes); });
    column("stored", [](const Summary& s) { return megabytes(s.stored_bytes); });
  }
  column("99th percentile", [](const Summary& s) {
    return s.p99_ns ? microseconds(static_cast<double>(*s.p99_ns)) : "-";
  });
  column("slowest call",
         [&](const Summary& s) { return s.slowest_ns ? milliseconds(*s.slowest_ns) : "-"; });
  column("all time", [&](const Summary& s) { return milliseconds(s.total_ns); });
  if (options.algorithms.size() == 1) return column.text();
  column("overall speed-up", [&](const Summary& s) {
    return s.is_baseline ? "baseline" : speedup_text(s.overall_speedup);
  });
  column("pays after", [&](const Summary& s) -> std::string {
    if (s.is_baseline) return "-";
    return s.break_even ? counted(*s.break_even, "query", "queries") : "never";
  });
  return column.text();
}

std::string checked(const Checks& checks, const MapType& type) {
  std::string text;
  if (checks.verified > 0) {
    text = std::format("{} of {} answers verified against {}",
                       checks.verified - checks.faults.count, checks.verified, type.oracle);
  }
  if (checks.compared > 0) {
    text += std::format("{}{} of {} stated costs match", text.empty() ? "" : "; ",
                        checks.compared - checks.mismatches.count, checks.compared);
  }
  if (text.empty()) text = "nothing (see --verify)";
  return checks.passed ? text : text + ": FAILED";
}

}  // namespace

void write_table(std::ostream& out, const Run& run, const Checks& checks) {
  const Options& options = run.front().options();
  const RunSummary summary = summarise(run);
  const std::vector<Summary>& summaries = summary.total.algorithms;
  out << heading(summary, options, run.front().inputs().type()) << "\n\n"
      << per_query(summary, options);
  if (std::ranges::any_of(summaries, [](const Summary& s) { return s.setup_ns > 0; }))
    out << overall(summary, options);
  if (!summaries.empty() && summary.total.compared < summary.total.queries) {
    out << std::format("times and counts are for the {} that all algorithms solved\n",
                       counted(summary.total.compared, "query", "queries"));
  }
  out << "checked: " << checked(checks, run.front().inputs().type()) << '\n';
}

}  // namespace bench

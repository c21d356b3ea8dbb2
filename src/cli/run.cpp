#include "cli/run.hpp"

#include <unistd.h>

#include <format>
#include <stdexcept>

#include "bench/measure/benchmark.hpp"
#include "bench/output/writers.hpp"
#include "bench/support/output_file.hpp"
#include "bench/support/text.hpp"

namespace cli {
namespace {

bool on_terminal() { return isatty(STDOUT_FILENO) != 0; }

std::string default_format(const std::filesystem::path& out) {
  if (out.empty()) return on_terminal() ? "table" : "csv";
  const std::string extension = bench::lower_case(out.extension().string());
  return extension == ".json" ? "json" : extension == ".txt" ? "table" : "csv";
}

std::string algorithms_help() {
  std::string help =
      "The algorithms to run. Speed-ups are relative to the first\n"
      "(default: the one in parentheses, and any plug-ins)";
  std::vector<const bench::MapType*> types = bench::map_types();
  std::ranges::reverse(types);
  for (const bench::MapType* const type : types) {
    help += std::format("\nOn {} ({}): {}", type->name, type->default_algorithm,
                        bench::algorithm_list(type->grid_type));
  }
  return help;
}

// Says which option is missing, if the algorithm is only for another type of map.
void require_type(std::string_view name, const bench::MapType& chosen) {
  const auto has_it = [&](const bench::MapType& type) {
    return std::ranges::any_of(bench::algorithms(), [&](const bench::Algorithm& row) {
      return row.name == name && row.grid_type() == type.grid_type;
    });
  };
  for (const bench::MapType* const type : bench::map_types()) {
    if (&chosen == &bench::uniform_maps() && !has_it(chosen) && has_it(*type))
      throw std::invalid_argument(std::format("'{}' needs {}", name, type->chosen_by));
  }
}

class Run final : public Command {
  Help help() const override {
    return {"", "Times and checks optimal pathfinding on grids.",
            "  cjps-bench --map x.map --scen x.scen --alg cjps\n"
            "  cjps-bench --scen x.scen --alg jps,cjps --density 0.1% --verify\n"
            "  cjps-bench --map x.map --queries 1000 --alg cjps,cjps-lm\n"
            "  cjps-bench --scen *.scen --alg jps,cjps --subopt --out results.json\n"};
  }

  void declare(Arguments& arguments) override {
    using Text = const std::string&;
    arguments.files(options_.inputs, &options_.scenarios);
    arguments.option("--alg", "A[,B...]", algorithms_help(),
                     [&](Text text) { algorithms_ = text; });
    arguments.repeated("--plugin", "NAME=FILE",
                       "Load your own algorithm from a shared library with the GPPC interface.\n"
                       "Its code runs with your permissions",
                       [&](Text text) { names_.add_plugin(text); });
    arguments.repeated("--param", "PLUGIN.NAME=V[,V...]",
                       "Run a plug-in once with each of these values of a parameter",
                       [&](Text text) { names_.add_sweep(text); });
    arguments.text(
        "--domain", "NAME", options_.domain,
        "The group of maps to name in the results\n(default: the name of the scenario's folder)");
    arguments.obstacles(options_.inputs.density, options_.inputs.seed);
    arguments.option("--agents", "N",
                     "Plan the first N queries in order, and make them moving obstacles",
                     [&](Text text) {
                       options_.inputs.agents = bench::parse_integer(text, bench::Options::kAgents);
                     });
    arguments.text("--plan", "FILE", options_.inputs.plan,
                   "Take the moving obstacles from a multi-agent solver's plan");
    arguments.integer("--reps", options_.reps, bench::Options::kReps,
                      "Time each query N times, and report the median");
    arguments.flag("--no-warmup", options_.no_warmup, "Skip the warm-up run of the queries");
    arguments.option("--last", "N", "Run only the last N queries of each scenario",
                     [&](Text text) { options_.last = bench::parse_integer(text, {1}); });
    arguments.integer("--every", options_.every, {1}, "Run only every Nth query");
    arguments.flag("--verify", options_.verify,
                   "Check that each path is legal, and as short as Dijkstra's");
    arguments.option("--max-ratio", "R",
                     "Accept a plug-in's paths of up to R times the optimum (default 1)",
                     [&](Text text) { options_.max_ratio = bench::parse_max_ratio(text); });
    arguments.option("--time-limit", "SECONDS",
                     "Stop a plug-in if one of its calls takes longer (default: no limit)",
                     [&](Text text) { options_.time_limit = bench::parse_time_limit(text); });
    arguments.option("--query-limit", "SECONDS",
                     "Record a slower query as a timeout, and continue (default: no limit)",
                     [&](Text text) { options_.query_limit = bench::parse_time_limit(text); });
    arguments.flag("--checkopt", options_.checkopt, "Fail if a cost differs from the scenario's");
    arguments.flag("--subopt", options_.subopt, "Count suboptimal expansions and insertions");
    arguments.flag("--paths", options_.paths, "Add each path's waypoints to the results");
    arguments.integer("--jobs", options_.jobs, {1, 4096},
                      "The number of threads that count and verify");
    arguments.option("--scanner", "NAME",
                     "How JPS scans the map: portable, avx2, avx512, or paper, which makes\n"
                     "one scan at a time (default: the fastest that this CPU supports)",
                     [&](Text text) {
                       options_.scanner = bench::parse_scanner(text);
                       options_.inputs.planar_options.insert("scanner");
                     });
    arguments.repeated("--tag", "KEY=VALUE", "Add a label to the JSON output", [&](Text text) {
      const std::size_t equals = text.find('=');
      if (equals == std::string::npos) throw std::invalid_argument("expected KEY=VALUE");
      options_.tags[text.substr(0, equals)] = text.substr(equals + 1);
    });
    arguments.option("--format", "NAME",
                     "table, csv or json (default: by the extension of --out;\n"
                     "without it, a table on a terminal and CSV in a pipe)",
                     [&](Text text) {
                       if (text != "table" && text != "csv" && text != "json") {
                         throw std::invalid_argument("expected table, csv or json, found " +
                                                     bench::in_quotes(text));
                       }
                       format_ = text;
                     });
    arguments.text("--out", "FILE", out_,
                   "Write the results to this file, or with - to standard output");
  }

  ExitStatus run() override {
    const bench::MapType& type = bench::map_type_of(options_.inputs, options_.scenarios);
    if (algorithms_.empty()) {
      algorithms_ = type.default_algorithm;
      for (const std::string& name : names_.plugins()) algorithms_.append(",").append(name);
    }
    try {
      const std::vector<std::string_view> parts = bench::comma_separated(algorithms_);
      const std::vector<std::string> names = names_.rejoined({parts.begin(), parts.end()});
      for (const std::string& name : names) {
        if (!names_.is_plugin(name)) require_type(name, type);
        names_.add_to(options_.algorithms, name, type, options_.inputs.rule());
      }
      names_.require_used(names);
    } catch (const std::invalid_argument& error) {
      throw std::invalid_argument(std::string("--alg: ") + error.what());
    }
    return cli::run(options_, out_, format_);
  }

  bench::Options options_;
  std::string algorithms_;
  bench::MethodNames names_;
  std::string out_;
  std::string format_;
};

}  // namespace

ExitStatus run(const bench::Options& options, const std::string& out, std::string format) {
  const auto scenarios = bench::Inputs::load_all(
      bench::map_type_of(options.inputs, options.scenarios), options.inputs, options.scenarios);
  std::vector<std::filesystem::path> read = bench::plugin_files(options.algorithms);
  for (const bench::Inputs& inputs : scenarios) {
    bench::require_fit(options, inputs);
    for (const auto& input : inputs.files()) read.push_back(input);
  }
  bench::OutputFile file(out, read);
  if (format.empty()) format = default_format(file.is_stdout() ? "" : out);

  const bench::Run results = bench::run_benchmark(options, scenarios);
  const bench::Checks checks = bench::check(results);
  bench::log_findings(checks, options);

  const auto write_summary = [&](std::ostream& to) { bench::write_table(to, results, checks); };
  file.save([&](std::ostream& to) {
    if (format == "csv") return bench::write_csv(to, results);
    if (format == "json") return bench::write_json(to, results, checks);
    write_summary(to);
  });
  if (!file.is_stdout() && on_terminal()) bench::OutputFile().save(write_summary);
  if (!checks.overdue.empty()) return kBadInput;
  return checks.passed ? kDone : kCheckFailed;
}

std::unique_ptr<Command> run_command() { return std::make_unique<Run>(); }

}  // namespace cli

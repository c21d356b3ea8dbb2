#include "bench/batch/suite.hpp"

#include <glob.h>

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <map>
#include <stdexcept>

#include "bench/batch/setting.hpp"
#include "bench/map_types/map_types.hpp"
#include "bench/measure/options.hpp"
#include "bench/support/text.hpp"
#include "bench/workload/random_queries.hpp"
#include "bench/workload/synthetic.hpp"

namespace bench {
namespace {

namespace po = boost::program_options;

using Texts = std::vector<std::string>;
using Text = const std::string&;

std::vector<std::string> files_matching(Text pattern) {
  std::error_code ignored;
  if (std::filesystem::exists(pattern, ignored)) return {pattern};
  glob_t found{};
  std::vector<std::string> files;
  if (glob(pattern.c_str(), GLOB_NOSORT, nullptr, &found) == 0) {
    files.assign(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  }
  globfree(&found);
  if (files.empty()) {
    throw std::invalid_argument("no file matches '" + pattern + "' from the working directory");
  }
  std::ranges::sort(files);
  return files;
}

auto integer(Range range) {
  return [range](Text text) { return parse_integer(text, range); };
}

class SuiteParser {
 public:
  SuiteParser(const TextReader& reader, Suite& suite) : reader_(reader), suite_(suite) {
    declare_lists();
    declare_single_keys();
  }

  /// A line at a time, and not through `store`, so that every error has its line.
  void parse(const Setting& setting) try {
    const po::value_semantic& type = *keys_.find(setting.key, false).semantic();
    boost::any& value = values_[setting.key];
    type.parse(value, type.max_tokens() > 1 ? setting.items() : Texts{setting.value}, false);
    type.notify(value);
    suite_.maps.terrain();  // refuses a character that is both free and blocked
  } catch (po::error_with_option_name& error) {
    error.set_option_name(setting.key);
    error.set_original_token(setting.key);
    throw;
  }

  /// After the last line, as a plug-in may be declared after its name is used.
  void look_up_algorithms() {
    for (const Line& line : sweeps_) at(line, [&](Text sweep) { names_.add_sweep(sweep); });
    InputOptions inputs;
    inputs.maps = suite_.maps;
    inputs.cut_corners = suite_.cut_corners;
    inputs.agents = suite_.agents.front();
    inputs.plan = suite_.plan;
    for (const char* const key : {"moves", "scanner", "change"}) {
      if (has(key)) inputs.planar_options.insert(key);
    }
    Texts files = suite_.scenarios;
    files.insert(files.end(), suite_.bare_maps.begin(), suite_.bare_maps.end());
    if (files.empty() || !suite_.sizes.empty()) files.emplace_back();
    // Each must run on every type of map, and under every rule.
    for (Text file : files) {
      for (const Moves moves : suite_.moves) {
        inputs.scenario = file;
        inputs.moves = moves;
        suite_.algorithms.clear();
        for (const Line& line : algorithms_) {
          at(line, [&](Text name) {
            names_.add_to(suite_.algorithms, name, map_type_of(inputs), inputs.rule());
          });
        }
      }
    }
    Texts all;
    for (const Line& line : algorithms_) at(line, [&](Text name) { all.push_back(name); });
    try {
      names_.require_used(all);
    } catch (const std::invalid_argument& error) {
      fail_at(reader_.name(), sweeps_.front().number, error.what());
    }
  }

  bool has(const char* key) const { return values_.contains(key); }

  /// Checks the combination of keys.
  Validation validate() const {
    if (suite_.algorithms.empty()) return std::unexpected("the suite has no 'alg'");
    if (suite_.scenarios.empty() && suite_.bare_maps.empty() && suite_.sizes.empty()) {
      return std::unexpected("the suite has no 'scen', 'map' or 'size'");
    }
    if (has("queries") && suite_.bare_maps.empty() && suite_.sizes.empty() &&
        suite_.changes.empty()) {
      return std::unexpected(
          "'queries' is for a 'map' or a 'change', or for synthetic maps, which need a 'size'");
    }
    if (auto valid = validate_moving_obstacles(); !valid) return valid;
    if (!suite_.sizes.empty() && (has("costs") || suite_.cut_corners))
      return std::unexpected("'size' goes with neither 'costs' nor 'cut-corners'");
    if (has("rate") && suite_.changes.empty()) return std::unexpected("'rate' needs a 'change'");
    for (const char* key : {"blockage", "scale"}) {
      if (suite_.sizes.empty() && has(key)) {
        return std::unexpected(in_quotes(key) + " is for synthetic maps, which need a 'size'");
      }
    }
    if (!suite_.changes.empty()) {  // whose scenarios have true costs
      if (suite_.sizes.empty() && !suite_.every) return {};
      return std::unexpected("'change' goes with neither 'size' nor 'every'");
    }
    if (suite_.checkopt && !suite_.bare_maps.empty())
      return std::unexpected("a 'map' states no costs; use 'verify', not 'checkopt'");
    if (suite_.checkopt && !suite_.scenarios.empty() &&
        *std::ranges::max_element(suite_.densities) > 0) {
      return std::unexpected(
          "stated costs do not hold once 'density' adds obstacles; use 'verify', not 'checkopt'");
    }
    return {};
  }

 private:
  struct Line {
    std::int64_t number;
    Texts items;
  };

  Validation validate_moving_obstacles() const {
    if ((has("agents") || has("plan")) && (!suite_.sizes.empty() || suite_.checkopt))
      return std::unexpected("moving obstacles go with neither 'size' nor 'checkopt'");
    if (has("plan") && has("density")) return std::unexpected("'plan' does not go with 'density'");
    return {};
  }

  // Calls `take` with each item of an earlier line, and gives its errors that line's number.
  void at(const Line& line, auto take) const try {
    for (Text item : names_.rejoined(line.items)) take(item);
  } catch (const std::invalid_argument& error) {
    fail_at(reader_.name(), line.number, error.what());
  }

  void declare_lists() {
    // Values come on several lines, or separated by commas. They replace the default.
    const auto list = [&](const char* key, auto& values, auto parse) {
      keys_.add_options()(
          key, po::value<Texts>()->multitoken()->notifier([&values, parse](const Texts& items) {
            values.clear();
            for (Text item : items) add(values, parse(item), item);
          }));
    };
    list("density", suite_.densities, parse_fraction);
    list("blockage", suite_.blockages, parse_fraction);
    list("change", suite_.changes, parse_churn_kind);
    list("rate", suite_.rates, parse_rate);
    list("moves", suite_.moves, parse_moves);
    list("agents", suite_.agents,
         [](Text text) { return std::optional(parse_integer(text, Options::kAgents)); });
    list("seed", suite_.seeds, integer({0}));
    list("size", suite_.sizes, integer(SyntheticMap::kSizes));
    list("scale", suite_.scales, integer({1, cjps::Grid::kMaxSide}));
    keys_.add_options()("alg", po::value<Texts>()->multitoken()->notifier([this](const Texts& all) {
      auto first = all.begin();
      for (const Line& line : algorithms_) first += std::ssize(line.items);
      algorithms_.push_back({reader_.line(), {first, all.end()}});
    }));

    // A file's name may have a comma, so these take a line each.
    const auto repeated = [&](const char* key, auto take) {
      keys_.add_options()(
          key, po::value<Texts>()->notifier([take](const Texts& lines) { take(lines.back()); }));
    };
    const auto files_of = [](Texts& files) {
      return [&files](Text pattern) {
        for (Text file : files_matching(pattern)) add(files, file, file);
      };
    };
    repeated("scen", files_of(suite_.scenarios));
    repeated("map", files_of(suite_.bare_maps));
    repeated("plugin", [this](Text plugin) { names_.add_plugin(plugin); });
    repeated("param", [this](Text sweep) { sweeps_.push_back({reader_.line(), {sweep}}); });
  }

  void declare_single_keys() {
    const auto single = [&](const char* key, auto& value, auto parse) {
      keys_.add_options()(key, po::value<std::string>()->notifier(
                                   [&value, parse](Text text) { value = parse(text); }));
    };
    const auto as_written = [](Text text) { return text; };
    single("name", suite_.name, as_written);
    single("domain", suite_.domain, as_written);
    single("maps", suite_.maps.folder, as_written);
    single("free-chars", suite_.maps.free_chars, as_written);
    single("blocked-chars", suite_.maps.blocked_chars, as_written);
    single("costs", suite_.maps.costs, as_written);
    single("plan", suite_.plan, as_written);
    single("queries", suite_.queries, integer(kQueryCounts));
    single("reps", suite_.reps, integer(Options::kReps));
    single("last", suite_.last, integer({1}));
    single("every", suite_.every, integer({1}));
    single("max-ratio", suite_.max_ratio, parse_max_ratio);
    single("time-limit", suite_.time_limit, parse_time_limit);
    single("query-limit", suite_.query_limit, parse_time_limit);
    single("scanner", suite_.scanner, [](Text name) {
      if (name != "avx2" && name != "avx512") parse_scanner(name);  // jobs may run on another CPU
      return name;
    });
    keys_.add_options()("cut-corners", po::value(&suite_.cut_corners));
    keys_.add_options()("timed", po::value(&suite_.timed));
    keys_.add_options()("verify", po::value(&suite_.verify));
    keys_.add_options()("checkopt", po::value(&suite_.checkopt));
    keys_.add_options()("subopt", po::value(&suite_.subopt));
    keys_.add_options()("version", po::value<std::string>()->notifier([](Text version) {
      if (version != "1") throw std::invalid_argument("only version 1 is known");
    }));
  }

  template <class T>
  static void add(std::vector<T>& values, const T& value, Text text) {
    if (std::ranges::contains(values, value)) {
      throw std::invalid_argument(in_quotes(text) + " is listed twice");
    }
    values.push_back(value);
  }

  const TextReader& reader_;
  Suite& suite_;
  MethodNames names_;
  std::vector<Line> algorithms_;
  std::vector<Line> sweeps_;
  po::options_description keys_;
  std::map<std::string, boost::any> values_;  // of the keys so far
};

}  // namespace

Suite load_suite(const std::filesystem::path& file) {
  TextReader reader(file);
  Suite suite;
  suite.name = file.stem().string();
  SuiteParser parser(reader, suite);
  while (!reader.at_end()) {
    try {
      if (const auto setting = parse_setting(reader.take_line())) parser.parse(*setting);
    } catch (const std::logic_error& error) {
      reader.fail(error.what());
    }
  }
  parser.look_up_algorithms();
  if (!suite.changes.empty() && !parser.has("density")) suite.densities = {Churn().density};
  reader.require(parser.validate());
  return suite;
}

}  // namespace bench

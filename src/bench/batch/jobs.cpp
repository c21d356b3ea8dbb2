#include "bench/batch/jobs.hpp"

#include <algorithm>
#include <cctype>
#include <format>
#include <set>
#include <stdexcept>
#include <utility>

#include "bench/map_types/map_types.hpp"
#include "bench/support/sha256.hpp"
#include "bench/workload/inputs.hpp"
#include "bench/workload/maps.hpp"
#include "bench/workload/synthetic.hpp"

namespace bench {
namespace {

std::string hash_of(const std::filesystem::path& file) {
  const auto hash = sha256_of(file);
  if (!hash) throw std::runtime_error(file.string() + ": cannot be read as an ordinary file");
  return *hash;
}

class JobList {
 public:
  explicit JobList(const Suite& suite) : suite_(suite), stem_(suite.name) {
    std::replace_if(
        stem_.begin(), stem_.end(),
        [](unsigned char c) { return std::isalnum(c) == 0 && c != '-'; }, '_');
    if (stem_.starts_with('-')) stem_.front() = '_';  // an id must not read as an option
  }

  /// For the jobs that follow.
  void use(Moves moves) { moves_ = moves; }

  // `options` has a scenario, or a map and a number of queries.
  void add_files(const InputOptions& options) {
    const Inputs inputs(map_type_of(options), options);
    if (suite_.subopt && !inputs.type().has_subopt)
      throw std::invalid_argument(
          std::format("suite {}: 'subopt' cannot run on {}", suite_.name, inputs.type().name));
    Job common = job_in(inputs.domain());
    for (const std::filesystem::path& file : inputs.files())
      common.contents += common.inputs[file] = hash_of(file);
    for (const double density : suite_.densities) {
      for (const std::int64_t seed : suite_.seeds) {
        if (!suite_.changes.empty()) {
          add_changing(common, options, density, seed);
          continue;
        }
        Job& job = add(common, seed);
        file_option(job, options.queries ? "--map=" : "--scen=", inputs.scenario().file);
        if (options.queries) option(job, "--queries", *options.queries);
        option(job, "--density", density);
        if (options.agents) option(job, "--agents", *options.agents);
        if (!options.plan.empty()) file_option(job, "--plan=", options.plan);
        if (!options.maps.folder.empty()) job.options.push_back("--maps=" + options.maps.folder);
        add_terrain(job);
      }
    }
  }

  // Obstacles come before scaling, so they are in the map and not in the job's options.
  void add_synthetic(const SyntheticMap& spec, std::int64_t scale) {
    if (const auto size = validate_size(spec.size * scale, spec.size * scale); !size) {
      throw std::invalid_argument("suite " + suite_.name + ": " + size.error());
    }
    Job& job = add(job_in("synthetic"), spec.seed);
    job.generated = {
        std::format("s{}-b{}-r{}-x{}-q{}-seed{}{}", spec.size, spec.blockage, spec.density, scale,
                    spec.queries, spec.seed, spec.moves == Moves::four ? "-4c" : ""),
        [=](const std::string& prefix) {
          save(scaled(synthesise(spec), static_cast<int>(scale)), prefix, {});
        }};
    option(job, "--scen", std::format("{}/maps/{}.map.scen", kBatchFolder, job.generated->name));
    option(job, "--tag", std::format("size={}", spec.size));
    option(job, "--tag", std::format("blockage={}", spec.blockage));
    option(job, "--tag", std::format("density={}", spec.density));
    option(job, "--tag", std::format("scale={}", scale));
  }

  std::vector<Job> take() { return std::move(jobs_); }

 private:
  static void flag(Job& job, const std::string& text) {
    job.settings += job.options.emplace_back(text) + '\0';
  }
  static void option(Job& job, std::string_view name, const auto& value) {
    flag(job, std::format("{}={}", name, value));
  }
  static void file_option(Job& job, const std::string& start, const std::filesystem::path& file) {
    job.options.push_back(start + file.string());
    job.settings += start + file.filename().string() + '\0';
  }

  void add_terrain(Job& job) const {
    const MapOptions& maps = suite_.maps;
    if (maps.free_chars) option(job, "--free-chars", *maps.free_chars);
    if (!maps.blocked_chars.empty()) option(job, "--blocked-chars", maps.blocked_chars);
    if (!maps.costs.empty()) option(job, "--costs", maps.costs);
    if (suite_.cut_corners) flag(job, "--cut-corners");
  }

  void add_changing(const Job& common, InputOptions options, double density, std::int64_t seed) {
    options.seed = seed;
    for (const Churn::Kind kind : suite_.changes) {
      for (const double rate : suite_.rates) {
        const Churn churn{kind, rate, density, std::nullopt, suite_.queries, seed};
        Job& job = add(common, seed);
        if (&map_type_of(options) != &uniform_maps())
          add_terrain(job);  // its patches keep their letters
        job.settings += suite_.maps.free_chars.value_or("") + '\0' + suite_.maps.blocked_chars;
        file_option(job, "--tag=source=", options.queries ? options.map : options.scenario);
        option(job, "--tag", std::format("change={}", name_of(kind)));
        option(job, "--tag", std::format("rate={}", rate));
        option(job, "--tag", std::format("density={}", density));
        option(job, "--tag", std::format("queries={}", suite_.queries));
        job.generated = {
            std::format("{}-{}-{}", stem_, name_of(kind),
                        short_digest(job.settings + job.contents)),
            [=](const std::string& prefix) {
              save_dynamic([&] { return make_churn(Inputs(map_type_of(options), options), churn); },
                           prefix, {});
            }};
        job.options.push_back(
            std::format("--scen={}/maps/{}.scen", kBatchFolder, job.generated->name));
      }
    }
  }

  Job job_in(const std::string& default_domain) const {
    Job job{.stem = stem_, .timed = suite_.timed, .methods = suite_.algorithms};
    option(job, "--domain", suite_.domain.value_or(default_domain));
    if (suite_.max_ratio) option(job, "--max-ratio", *suite_.max_ratio);
    if (suite_.time_limit) option(job, "--time-limit", *suite_.time_limit);
    if (suite_.query_limit) option(job, "--query-limit", *suite_.query_limit);
    if (moves_ == Moves::four) option(job, "--moves", 4);
    option(job, "--reps", suite_.reps);
    option(job, "--tag", "suite=" + suite_.name);
    if (suite_.scanner) option(job, "--scanner", *suite_.scanner);
    if (suite_.every) option(job, "--every", *suite_.every);
    if (suite_.last) option(job, "--last", *suite_.last);
    if (!suite_.timed) flag(job, "--no-warmup");
    if (suite_.verify) flag(job, "--verify");
    if (suite_.checkopt) flag(job, "--checkopt");
    if (suite_.subopt) flag(job, "--subopt");
    return job;
  }

  Job& add(const Job& common, std::int64_t seed) {
    Job& job = jobs_.emplace_back(common);
    option(job, "--seed", seed);
    return job;
  }

  const Suite& suite_;
  std::string stem_;
  Moves moves_ = Moves::eight;
  std::vector<Job> jobs_;
};

void add_jobs(JobList& jobs, const Suite& suite, Moves moves, std::optional<std::int64_t> agents) {
  jobs.use(moves);
  InputOptions options;
  options.moves = moves;
  options.cut_corners = suite.cut_corners;
  options.maps = suite.maps;
  options.agents = agents;
  options.plan = suite.plan;
  for (const std::string& scenario : suite.scenarios) {
    options.scenario = scenario;
    jobs.add_files(options);
  }
  options.scenario.clear();
  options.queries = suite.queries;
  for (const std::string& map : suite.bare_maps) {
    options.map = map;
    jobs.add_files(options);
  }
  for (const std::int64_t size : suite.sizes) {
    for (const double blockage : suite.blockages) {
      for (const double density : suite.densities) {
        for (const std::int64_t scale : suite.scales) {
          for (const std::int64_t seed : suite.seeds) {
            jobs.add_synthetic({size, blockage, density, suite.queries, seed, moves}, scale);
          }
        }
      }
    }
  }
}

}  // namespace

std::vector<std::string> Job::arguments() const {
  std::vector<std::string> all = options;
  std::string names;
  std::set<std::string> plugins;
  for (const Method& method : methods) {
    names.append(",").append(method.name);
    if (!method.built_in && plugins.insert(method.plugin.name).second)
      all.push_back("--plugin=" + method.plugin.name + "=" + method.plugin.file);
  }
  all.push_back("--alg=" + names.substr(1));
  return all;
}

std::vector<Job> jobs_of(const Suite& suite) {
  for (const Method& method : suite.algorithms) {
    if (!method.built_in && !method.plugin.sha256) hash_of(method.plugin.file);  // throws
  }
  JobList jobs(suite);
  for (const Moves moves : suite.moves) {
    for (const auto& agents : suite.agents) add_jobs(jobs, suite, moves, agents);
  }
  return jobs.take();
}

}  // namespace bench

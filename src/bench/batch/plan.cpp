#include "bench/batch/plan.hpp"

#include <format>
#include <fstream>
#include <set>
#include <sstream>
#include <stdexcept>

#include "bench/support/log.hpp"
#include "bench/support/output_file.hpp"
#include "bench/support/printable.hpp"
#include "bench/support/sha256.hpp"
#include "bench/support/text.hpp"

namespace bench {
namespace {

namespace fs = std::filesystem;

// What a plan records of a job, so that it can be recognised after its files have moved.
struct JobRecord {
  std::int64_t line;
  std::string id;
  std::string settings;
  std::string contents;
  std::vector<std::string> methods;
};

// The digest of a method's name, and for a plug-in a colon and the hash of its library.
std::string identity_of(const Method& method) {
  return short_digest(method.name) + (method.built_in ? "" : ":" + *method.plugin.sha256);
}

void write_file(const fs::path& file, const std::string& text) {
  std::ostringstream old;
  old << std::ifstream(file).rdbuf();
  if (!fs::exists(file) || old.str() != text)
    OutputFile(file).save([&](std::ostream& out) { out << text; });
}

class Planner {
 public:
  Planner(const std::vector<Suite>& suites, fs::path folder) : folder_(std::move(folder)) {
    std::set<std::string> stems;
    for (const Suite& suite : suites) {
      const std::vector<Job> jobs = jobs_of(suite);
      if (!stems.insert(jobs.front().stem).second)
        throw std::invalid_argument("two suites are named " + suite.name + "; set 'name' in one");
      for (const Job& job : jobs) want(job);
    }
  }

  std::vector<Job> write() {
    const bool has_results = fs::exists(folder_ / "results") && !fs::is_empty(folder_ / "results");
    if (fs::exists(folder_ / "plan.txt") && (has_results || !has_failed())) {
      for (const JobRecord& record : read_records()) keep(record);
    } else if (has_results) {
      throw std::runtime_error((folder_ / "results").string() +
                               " holds files of no known plan; use another folder");
    }
    for (const Wanted& wanted : wanted_) add_what_is_missing(wanted);

    fs::create_directories(folder_ / "jobs");
    std::string plan = build_ + '\n';
    for (const Job& job : jobs_) plan += write_job(job);
    write_file(folder_ / "plan.txt", plan);  // last, as it says that the rest is there
    return jobs_;
  }

 private:
  struct Wanted {
    Job job;
    std::set<std::string> covered = {};  // the names of the methods that earlier jobs run
  };

  void want(const Job& job) {
    // Two copies of a scenario, with one name and in one domain, are the same job.
    auto& by_contents = places_[short_digest(job.settings)];
    if (by_contents.emplace(short_digest(job.contents), wanted_.size()).second) {
      wanted_.push_back({job});
    } else {
      warn(std::format("{} repeats another job's input and settings, so it is left out",
                       job.inputs.empty() ? job.stem : job.inputs.begin()->first));
    }
  }

  // If all jobs have failed there is nothing to mix, so the cause can be fixed in the same folder.
  bool has_failed() const {
    for (TextReader reader(folder_ / "plan.txt"); !reader.at_end();) {
      std::string_view line = reader.take_line();
      if (take_word(line) == "job" &&
          !fs::exists(folder_ / "logs" / (std::string(take_word(line)) + ".failed")))
        return false;
    }
    return true;
  }

  [[noreturn]] void refuse(std::int64_t line, const std::string& cause) const {
    fail_at(folder_ / "plan.txt", line,
            "this batch was planned with " + cause +
                "; results are never mixed, so use another folder or delete this one");
  }

  std::vector<JobRecord> read_records() const {
    TextReader reader(folder_ / "plan.txt");
    if (reader.take_line() != build_) refuse(1, "another build of cjps-bench");
    std::vector<JobRecord> records;
    while (!reader.at_end()) {
      std::string_view rest = reader.take_line();
      const auto word = [&] { return std::string(take_word(rest)); };
      if (word() != "identity") continue;
      records.push_back({reader.line(), word(), word(), word(), {}});
      while (!rest.empty()) records.back().methods.push_back(word());
    }
    return records;
  }

  void keep(const JobRecord& record) {
    if (!places_.contains(record.settings) || record.methods.empty())
      refuse(record.line, "other settings");
    const auto& by_contents = places_.at(record.settings);
    if (!by_contents.contains(record.contents)) refuse(record.line, "other input files");
    Wanted& wanted = wanted_[by_contents.at(record.contents)];
    const std::vector<Method>& methods = wanted.job.methods;
    Job& job = add(wanted.job);
    if (job.id != record.id) refuse(record.line, "other settings");
    if (job.generated) generated_.insert(job.generated->name);
    for (const std::string& identity : record.methods) {
      const auto method = std::ranges::find_if(methods, [&](const Method& each) {
        return identity.starts_with(short_digest(each.name));
      });
      if (method == methods.end()) refuse(record.line, "an algorithm that is no longer named");
      if (job.methods.empty() && method != methods.begin())
        refuse(record.line, "another algorithm as the baseline");
      if (identity != identity_of(*method))
        refuse(record.line, "another build of the plug-in " + in_quotes(method->plugin.name));
      job.methods.push_back(*method);
      wanted.covered.insert(method->name);
    }
  }

  // The baseline runs again beside new algorithms, so that each ratio comes from one job.
  void add_what_is_missing(const Wanted& wanted) {
    if (wanted.covered.size() == wanted.job.methods.size()) return;
    Job& job = add(wanted.job);
    for (const Method& method : wanted.job.methods) {
      if (job.methods.empty() || !wanted.covered.contains(method.name))
        job.methods.push_back(method);
    }
  }

  // Adds a copy of a job, with the next id and no methods yet.
  Job& add(const Job& model) {
    Job& job = jobs_.emplace_back(model);
    job.id = std::format("{}-{:04}", job.stem, ++counts_[job.stem]);
    job.methods.clear();
    return job;
  }

  // Writes a job's files, and returns its lines of the plan.
  std::string write_job(const Job& job) {
    std::string lines = std::format("job {} {}", job.id, job.timed ? "timed" : "untimed");
    std::string arguments;
    for (const std::string& argument : job.arguments()) {
      lines += ' ' + printable(argument);
      arguments += argument + '\0';
    }
    lines += std::format("\nidentity {} {} {}", job.id, short_digest(job.settings),
                         short_digest(job.contents));
    std::map<std::string, std::string> hashes = job.inputs;
    for (const Method& method : job.methods) {
      lines += ' ' + identity_of(method);
      if (!method.built_in) hashes[method.plugin.file] = *method.plugin.sha256;
    }
    std::string inputs;
    for (const auto& [file, hash] : hashes) inputs += std::format("{} {}{}", hash, file, '\0');
    write_file(folder_ / "jobs" / (job.id + ".args"), arguments);
    write_file(folder_ / "jobs" / (job.id + ".inputs"), inputs);

    if (job.generated && generated_.insert(job.generated->name).second) {
      fs::create_directories(folder_ / "maps");
      job.generated->write(folder_ / "maps" / job.generated->name);
    }
    return lines + '\n';
  }

  fs::path folder_;
  std::string build_ = "build " + sha256_of("/proc/self/exe").value();
  std::vector<Wanted> wanted_;
  std::map<std::string, std::map<std::string, std::size_t>> places_;  // by settings, then contents
  std::map<std::string, int> counts_;                                 // of jobs, by stem
  std::set<std::string> generated_;  // the names of the maps that are there
  std::vector<Job> jobs_;
};

}  // namespace

std::vector<Job> write_plan(const std::vector<Suite>& suites, const fs::path& folder) {
  return Planner(suites, folder).write();
}

}  // namespace bench

#include "bench/batch/plan.hpp"

#include "bench/support/output_file.hpp"
#include "cli/command.hpp"

namespace cli {
namespace {

class Plan final : public Command {
  Help help() const override {
    return {"plan", "Turns suite files into independent jobs, and lists them.",
            "  cjps-bench plan my-suite.ini --out runs/mine\n"};
  }

  void declare(Arguments& arguments) override {
    arguments.repeated("suites", "FILE", "The suite files to read",
                       [&](const std::string& file) { files_.push_back(file); });
    arguments.outputs("FOLDER", folder_, "The folder for the jobs and their results");
    arguments.require("suites");
  }

  ExitStatus run() override {
    std::vector<bench::Suite> suites;
    for (const std::string& file : files_) suites.push_back(bench::load_suite(file));
    const std::vector<bench::Job> jobs = bench::write_plan(suites, folder_);
    bench::OutputFile().save([&](std::ostream& out) {
      for (const auto& job : jobs) out << job.id << (job.timed ? " timed\n" : " untimed\n");
    });
    return kDone;
  }

  std::vector<std::string> files_;
  std::string folder_;
};

}  // namespace

std::unique_ptr<Command> plan_command() { return std::make_unique<Plan>(); }

}  // namespace cli

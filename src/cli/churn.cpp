#include "bench/workload/churn.hpp"

#include <utility>

#include "cli/command.hpp"

namespace cli {
namespace {

class Churn final : public Command {
  Help help() const override {
    return {
        "churn", "Writes a changing map as a GPPC dynamic scenario, with optimal costs.",
        "  cjps-bench churn --scen x.scen --change obstacles --rate 10 --out crowd\n"
        "  cjps-bench churn --scen x.scen --change holes --rate 0.01 --queries 20000 --out dug\n"};
  }

  void declare(Arguments& arguments) override {
    using Text = const std::string&;
    arguments.files(options_);
    arguments.option("--change", "KIND",
                     "What changes: obstacles (default) or blocks move, or holes open in walls",
                     [&](Text text) { churn_.kind = bench::parse_churn_kind(text); });
    arguments.option("--rate", "R",
                     "The number of changes per query, such as 10 or 0.01 (default 1)",
                     [&](Text text) { churn_.rate = bench::parse_rate(text); });
    arguments.option(
        "--size", "N", "The side of a block (default 8) or a hole (default 4)",
        [&](Text text) { churn_.size = bench::parse_integer(text, {1, cjps::Grid::kMaxSide}); });
    arguments.obstacles(churn_.density, churn_.seed);
    arguments.outputs("PREFIX", prefix_, "Writes PREFIX.scen and PREFIX.patch");
  }

  ExitStatus run() override {
    // With a scenario, --queries says how many to write.
    if (!options_.scenario.empty()) churn_.queries = std::exchange(options_.queries, std::nullopt);
    options_.seed = churn_.seed;
    const bench::Inputs inputs(bench::map_type_of(options_), options_);
    bench::save_dynamic([&] { return bench::make_churn(inputs, churn_); }, prefix_, inputs.files());
    return kDone;
  }

  bench::InputOptions options_;
  bench::Churn churn_;
  std::string prefix_;
};

}  // namespace

std::unique_ptr<Command> churn_command() { return std::make_unique<Churn>(); }

}  // namespace cli

#include "bench/workload/random_queries.hpp"
#include "bench/workload/synthetic.hpp"
#include "cli/command.hpp"

namespace cli {
namespace {

class Synth final : public Command {
  Help help() const override {
    return {"synth", "Writes one of the paper's synthetic maps, and its scenario.",
            "  cjps-bench synth --size 512 --blockage 75% --density 0.1% --out wall\n"};
  }

  void declare(Arguments& arguments) override {
    using bench::SyntheticMap;
    arguments.integer("--size", spec_.size, SyntheticMap::kSizes,
                      "The width and height of the map");
    arguments.fraction("--blockage", spec_.blockage, "The share of the diagonal that is a wall");
    arguments.obstacles(spec_.density, spec_.seed);
    arguments.integer("--queries", spec_.queries, bench::kQueryCounts, "The number of queries");
    arguments.moves(spec_.moves);
    arguments.prefix(prefix_);
  }

  ExitStatus run() override {
    bench::save(bench::synthesise(spec_), prefix_, {});
    return kDone;
  }

  bench::SyntheticMap spec_;
  std::string prefix_;
};

}  // namespace

std::unique_ptr<Command> synth_command() { return std::make_unique<Synth>(); }

}  // namespace cli

#include "bench/output/trace.hpp"

#include <format>
#include <stdexcept>

#include "bench/support/output_file.hpp"
#include "cli/command.hpp"

namespace cli {
namespace {

class Trace final : public Command {
  Help help() const override {
    return {"trace", "Records one search for the Posthoc visualiser.",
            "  cjps-bench trace --scen x.scen --query 12 --alg jps --out jps.trace.json\n"};
  }

  void declare(Arguments& arguments) override {
    arguments.files(options_);
    arguments.integer("--query", query_, {0}, "The number of the query, counted from 0");
    arguments.text("--alg", "NAME", algorithm_, "The algorithm to record");
    arguments.obstacles(options_.density, options_.seed);
    arguments.text("--out", "FILE", out_,
                   "The file to write; Posthoc needs a name that ends in .trace.json");
  }

  ExitStatus run() override {
    bench::map_type_of(options_).require_uniform("a trace");
    const bench::Algorithm& algorithm = bench::algorithm_named(algorithm_);
    algorithm.require(options_.moves);
    const bench::Inputs inputs(bench::map_type_of(options_), options_);
    bench::OutputFile file(out_, inputs.files());
    const auto& queries = inputs.scenario().queries;
    const auto number = static_cast<std::size_t>(query_);
    if (number >= queries.size()) {
      throw std::invalid_argument(std::format("--query: {} has queries 0 to {}",
                                              inputs.scenario().file, queries.size() - 1));
    }
    file.save([&](std::ostream& out) { bench::write_trace(out, inputs, number, algorithm); });
    return kDone;
  }

  bench::InputOptions options_;
  std::int64_t query_ = 0;
  std::string algorithm_ = "cjps";
  std::string out_;
};

}  // namespace

std::unique_ptr<Command> trace_command() { return std::make_unique<Trace>(); }

}  // namespace cli

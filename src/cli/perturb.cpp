#include "cli/command.hpp"

namespace cli {
namespace {

class Perturb final : public Command {
  Help help() const override {
    return {"perturb", "Adds random obstacles to a map, and writes it with its scenario.",
            "  cjps-bench perturb --map x.map --scen x.scen --density 0.1% --seed 7 --out y\n"};
  }

  void declare(Arguments& arguments) override {
    arguments.files(options_);
    arguments.obstacles(options_.density, options_.seed);
    arguments.prefix(prefix_);
  }

  ExitStatus run() override {
    const bench::MapType& type = bench::map_type_of(options_);
    type.require_uniform("perturb");
    const bench::Inputs inputs(type, options_);
    bench::save(inputs.instance(), prefix_, inputs.files());
    return kDone;
  }

  bench::InputOptions options_;
  std::string prefix_;
};

}  // namespace

std::unique_ptr<Command> perturb_command() { return std::make_unique<Perturb>(); }

}  // namespace cli

#include "cli/command.hpp"

namespace cli {
namespace {

class Scale final : public Command {
  Help help() const override {
    return {"scale", "Writes a map and its scenario at a higher resolution.",
            "  cjps-bench scale --map x.map --scen x.scen --factor 4 --out x4\n"};
  }

  void declare(Arguments& arguments) override {
    arguments.files(options_);
    arguments.integer("--factor", factor_, {1, cjps::Grid::kMaxSide},
                      "Replace each cell by N x N cells");
    arguments.prefix(prefix_);
  }

  ExitStatus run() override {
    const bench::MapType& type = bench::map_type_of(options_);
    type.require_uniform("scale");
    const bench::Inputs inputs(type, options_);
    bench::save(bench::scaled(inputs.instance(), static_cast<int>(factor_)), prefix_,
                inputs.files());
    return kDone;
  }

  bench::InputOptions options_;
  std::int64_t factor_ = 2;
  std::string prefix_;
};

}  // namespace

std::unique_ptr<Command> scale_command() { return std::make_unique<Scale>(); }

}  // namespace cli

#include "cli/command.hpp"

#include <CLI/CLI.hpp>
#include <format>
#include <stdexcept>

#include "bench/measure/options.hpp"
#include "bench/support/build_info.hpp"
#include "bench/support/output_file.hpp"
#include "bench/support/shares.hpp"
#include "bench/workload/random_queries.hpp"

namespace cli {
namespace {

void set_or_explain(const std::string& name, const Arguments::Setter& set,
                    const std::string& text) {
  try {
    if (text.empty()) throw std::invalid_argument("the value is empty");
    set(text);
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(name + ": " + error.what());
  }
}

}  // namespace

void Arguments::option(const std::string& name, const std::string& kind, const std::string& help,
                       const Setter& set) {
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): CLI11's std::function frees its copy
  app_.add_option_function<std::string>(
          name, [name, set](const std::string& text) { set_or_explain(name, set, text); }, help)
      ->type_name(kind);
}

void Arguments::repeated(const std::string& name, const std::string& kind, const std::string& help,
                         const Setter& set) {
  CLI::Option* option = app_.add_option_function<std::vector<std::string>>(
      name,
      [name, set](const std::vector<std::string>& texts) {
        for (const std::string& text : texts) set_or_explain(name, set, text);
      },
      help);
  option->type_name(kind);
}

void Arguments::text(const std::string& name, const std::string& kind, std::string& value,
                     const std::string& help) {
  option(name, kind, value.empty() ? help : std::format("{} (default {})", help, value),
         [&value](const std::string& text) { value = text; });
}

void Arguments::integer(const std::string& name, std::int64_t& value, bench::Range range,
                        const std::string& help) {
  option(name, "N", std::format("{} (default {})", help, value),
         [&value, range](const std::string& text) { value = bench::parse_integer(text, range); });
}

void Arguments::fraction(const std::string& name, double& value, const std::string& help) {
  option(name, "SHARE", std::format("{} (default {})", help, bench::as_percent(value)),
         [&value](const std::string& text) { value = bench::parse_fraction(text); });
}

void Arguments::flag(const std::string& name, bool& value, const std::string& help) {
  app_.add_flag(name, value, help);
}

void Arguments::require(const std::string& name) { app_.get_option(name)->required(); }

void Arguments::files(bench::InputOptions& inputs, std::vector<std::string>* scenarios) {
  text("--map", "FILE", inputs.map,
       "The map: a .map or .3dmap file, a ROS YAML file, or an image\n"
       "(default: the map that the scenario names)");
  if (scenarios == nullptr) {
    text("--scen", "FILE", inputs.scenario, "The queries: a MovingAI or GPPC dynamic scenario");
  } else {
    repeated("--scen", "FILE", "The queries: MovingAI, .3dscen or GPPC dynamic scenarios",
             [scenarios](const std::string& file) { scenarios->push_back(file); });
  }
  option("--queries", "N", "Draw N random queries on the map, instead of reading a scenario",
         [&inputs](const std::string& text) {
           inputs.queries = bench::parse_integer(text, bench::kQueryCounts);
         });
  text("--maps", "FOLDER", inputs.maps.folder, "Look for the scenario's maps in this folder");
  option("--free-chars", "CHARS",
         std::format("The map characters that are free (default {})", cjps::kDefaultFreeChars),
         [&inputs](const std::string& text) { inputs.maps.free_chars = text; });
  text("--blocked-chars", "CHARS", inputs.maps.blocked_chars,
       "Further map characters that are blocked");
  text("--costs", "FILE|grey", inputs.maps.costs,
       "Use weights, from a table of costs for the map's characters,\n"
       "or with 'grey' from the pixels of an image");
  moves(inputs.moves);
  app_.get_option("--moves")->each(
      [&inputs](const auto& /*text*/) { inputs.planar_options.insert("moves"); });
  flag("--cut-corners", inputs.cut_corners, "Allow diagonal steps past the corners of walls");
}

void Arguments::moves(bench::Moves& moves) {
  option("--moves", "4|8", "Allow 8 directions, or only the 4 straight ones (default 8)",
         [&moves](const std::string& text) { moves = bench::parse_moves(text); });
}

void Arguments::obstacles(double& density, std::int64_t& seed) {
  fraction("--density", density, "Block this share of the free cells at random, as 0.1% or 0.001");
  integer("--seed", seed, {0}, "The seed for all random choices");
}

void Arguments::outputs(const std::string& kind, std::string& value, const std::string& help) {
  option("--out", kind, help, [&value, kind](const std::string& text) {
    if (text == "-" || text == "/dev/stdout") {
      throw std::invalid_argument("this command writes several files, so it needs a " + kind);
    }
    value = text;
  });
  require("--out");
}

ExitStatus dispatch(const std::vector<std::unique_ptr<Command>>& commands, int argc, char** argv) {
  // Each command has a parser to itself, so the main job's options neither bind nor leak into it.
  Command* command = commands.front().get();
  std::string others;
  for (const auto& other : commands) {
    const Command::Help help = other->help();
    if (help.name.empty()) continue;
    others += std::format("  {:<9} {}\n", help.name, help.purpose);
    if (argc > 1 && help.name == argv[1]) command = other.get();
  }
  const Command::Help help = command->help();
  const int skipped = help.name.empty() ? 0 : 1;

  CLI::App app(help.purpose, help.name.empty() ? "cjps-bench" : "cjps-bench " + help.name);
  // This is printed here, because CLI11 2.5 would reflow it as a footer.
  const std::string footer =
      (help.name.empty() ? "Other commands (each has its own --help):\n" + others + "\n" : "") +
      "Examples:\n" + help.examples +
      "\nExit status: 0 for success, 1 if a check failed, 2 for a usage, input or output "
      "error.\n";
  app.set_version_flag(
      "--version", std::format("cjps-bench {} ({})", bench::kBuild.version, bench::kBuild.commit));
  app.allow_extras();  // reported below, ahead of what is missing
  Arguments arguments(app);
  command->declare(arguments);
  std::string fault;
  try {
    app.parse(argc - skipped, argv + skipped);
  } catch (const CLI::CallForHelp&) {
    bench::OutputFile().save([&](std::ostream& out) { out << app.help() << footer; });
    return kDone;
  } catch (const CLI::Success& request) {
    bench::OutputFile().save([&](std::ostream& out) { app.exit(request, out); });
    return kDone;
  } catch (const CLI::ParseError& error) {
    fault = error.what();
  }
  std::vector<std::string> extras = app.remaining();
  std::erase(extras, "--");
  if (!extras.empty()) fault = "unexpected argument '" + extras.front() + "'";
  if (!fault.empty()) throw std::invalid_argument(fault + "; see " + app.get_name() + " --help");
  return command->run();
}

}  // namespace cli

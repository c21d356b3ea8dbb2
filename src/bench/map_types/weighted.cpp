// Maps whose cells have weights, or on which corners are cut.

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

#include "bench/map_types/map_types.hpp"
#include "bench/map_types/planar.hpp"
#include "bench/support/printable.hpp"
#include "bench/workload/cost_table.hpp"
#include "bench/workload/replay.hpp"
#include "bench/workload/robot/robot_map.hpp"
#include "bench/workload/scenario_file.hpp"

namespace bench {
namespace {

constexpr std::string_view kGrey = "grey";

using Weights = std::vector<float>;

// What a map's characters mean.
class Legend {
 public:
  explicit Legend(const MapOptions& options) : terrain_(options.terrain()) {
    if (options.costs.empty() || options.costs == kGrey) return;
    TextReader reader(options.costs);
    table_ = read_cost_table(reader);
    // A letter that neither the table nor an option names reads as its other case.
    const std::string named = options.free_chars.value_or("");
    for (const auto& [letter, weight] : CostTable(table_)) {
      if (named.find(other_case(letter)) == std::string::npos)
        table_.emplace(other_case(letter), weight);
    }
    for (const auto& [letter, weight] : table_) {
      if ((weight > 0 ? options.blocked_chars : named).find(letter) != std::string::npos)
        throw std::invalid_argument(in_quotes({&letter, 1}) + " is named as both free and blocked");
      terrain_.set(letter, weight > 0);
    }
  }

  const MapCharacters& terrain() const { return terrain_; }

  Weights weights_of(std::string_view letters) const {
    std::array<float, 256> by_letter{};
    for (std::size_t code = 0; code < by_letter.size(); ++code) {
      const auto letter = static_cast<char>(code);
      by_letter[code] = table_.contains(letter)            ? table_.at(letter)
                        : terrain_.is_free(letter) == true ? 1
                                                           : 0;
    }
    Weights weights;
    weights.reserve(letters.size());
    for (const char letter : letters)
      weights.push_back(by_letter[static_cast<unsigned char>(letter)]);
    return weights;
  }

  char letter_for(bool free) const {
    for (const char letter : std::string_view(".@GSEOTW")) {
      if (terrain_.is_free(letter) == free) return letter;
    }
    throw std::invalid_argument(std::string("none of '.GSE@OTW' is left to write ") +
                                (free ? "a hole" : "a wall"));
  }

 private:
  MapCharacters terrain_;
  CostTable table_;
};

class WeightedValidator final : public PlanarValidator {
 public:
  WeightedValidator(const cjps::WeightedGrid& weights, Moves rule)
      : PlanarValidator(weights.grid(), rule, false), weights_(weights) {}

  std::optional<double> optimum(const Query& query) override {
    if (!oracle_)
      oracle_ = algorithm_named("dijkstra", GridType::weighted).make(weights_, {}, walker().moves);
    cjps::Path path;
    oracle_->find(query.start, query.goal, path);
    return path.found() ? std::optional(path.length()) : std::nullopt;
  }

  WalkResult walk(const Query& query, std::span<const Place> waypoints) const override {
    const auto weight = [&](Point p) { return double{weights_.weight(p)}; };
    Walker weighing = walker();
    double length = 0;
    weighing.on_step = [&](Point a, Point b) {
      const double ends = weight(a) + weight(b);
      // Beside a straight step lie its ends again.
      const double beside =
          weighing.moves == Moves::eight ? weight({a.x, b.y}) + weight({b.x, a.y}) : ends;
      length += std::hypot(b.x - a.x, b.y - a.y) * (ends + beside) / 4;
    };
    return weighing.walk(query, waypoints).transform([&](double /*unweighted*/) { return length; });
  }

 private:
  const cjps::WeightedGrid& weights_;
  std::unique_ptr<Engine> oracle_;
};

class WeightedSpace final : public PlanarSpace {
 public:
  WeightedSpace(cjps::WeightedGrid weights, const std::vector<Weights>& patches, Moves rule)
      : PlanarSpace(rule), weights_(std::move(weights)), patches_(patches) {}

  std::unique_ptr<EngineAdapter> engine(const Algorithm& algorithm,
                                        InstructionSet scanner) const override {
    return adapt(algorithm.make(weights_, scanner, rule()));
  }
  std::unique_ptr<Validator> validator(bool /*subopt*/) const override {
    return std::make_unique<WeightedValidator>(weights_, rule());
  }
  void apply(const Changes& changes, const Update& update) override {
    const Bitmap& patch = changes.patches[update.patch];
    weights_.write(update.top_left, patch.width(), patch.height(), patches_[update.patch]);
  }
  const cjps::Grid* walls() const override { return &weights_.grid(); }

 private:
  cjps::WeightedGrid weights_;
  const std::vector<Weights>& patches_;
};

class WeightedMap final : public PlanarMap {
 public:
  // Weights come from `letters` or from `grey`. If both are empty, each free cell weighs 1.
  WeightedMap(Bitmap cells, Legend legend, std::string letters, Weights grey,
              const std::optional<Changes>& changes)
      : PlanarMap(std::move(cells)),
        legend_(std::move(legend)),
        letters_(std::move(letters)),
        grey_(std::move(grey)) {
    for (std::size_t n = 0; changes && n < changes->letters.size(); ++n)
      patches_.push_back(legend_.weights_of(changes->letters[n]));
  }

  std::unique_ptr<SearchSpace> space(const Scenario& scenario) const override {
    Weights weights = letters_.empty() ? grey_ : legend_.weights_of(letters_);
    weights.resize(index({0, size().y}), 1);
    for (Point p; p.y < size().y; ++p.y) {
      for (p.x = 0; p.x < size().x; ++p.x) weights[index(p)] *= cells()->is_free(p) ? 1.0F : 0.0F;
    }
    return std::make_unique<WeightedSpace>(cjps::WeightedGrid(size().x, size().y, weights),
                                           patches_, scenario.moves);
  }

  // Patches get the letters of the map beneath them, and queries their costs on those.
  void complete(Scenario& changing) const override {
    if (!grey_.empty())
      throw std::invalid_argument(
          "a changing map is written in characters, so it needs a table of costs, not 'grey'");
    Changes& changes = *changing.changes;
    const std::vector<Bitmap> plain = std::exchange(changes.patches, {});
    std::map<std::pair<std::size_t, std::string>, std::size_t> ids;
    for (Update& update : changes.updates) {
      const Bitmap& patch = plain[update.patch];
      const auto [known, is_new] =
          ids.try_emplace({update.patch, letters_under(patch, update.top_left)}, ids.size());
      update.patch = known->second;
      if (!is_new) continue;
      changes.patches.push_back(patch);
      changes.letters.push_back(known->first.second);
    }

    const WeightedMap blank(Bitmap(size().x, size().y, true), legend_, {}, {}, changing.changes);
    const MapRun map_run{changing, 0, blank, {}};
    Replay replay(map_run);
    const auto astar = replay.space().engine(algorithm_named("astar", GridType::weighted), {});
    for (std::size_t number = 0; number < changing.queries.size(); ++number) {
      replay.advance_to(number);
      astar->find(changing.queries[number]);
      changing.queries[number].cost = stated_cost(astar->route(false));
    }
  }

 private:
  std::size_t index(Point p) const {
    return static_cast<std::size_t>(std::int64_t{p.y} * size().x + p.x);
  }

  std::string letters_under(const Bitmap& patch, Point top_left) const {
    std::string letters;
    for (Point p; p.y < patch.height(); ++p.y) {
      for (p.x = 0; p.x < patch.width(); ++p.x) {
        const Point cell{top_left.x + p.x, top_left.y + p.y};
        const bool stays = !letters_.empty() && cells()->is_free(cell) == patch.is_free(p);
        letters += stays ? letters_[index(cell)] : legend_.letter_for(patch.is_free(p));
      }
    }
    return letters;
  }

  Legend legend_;
  std::string letters_;
  Weights grey_;
  std::vector<Weights> patches_;
};

Bitmap read_grey(const std::filesystem::path& file, Weights& weights) {
  const robot::Image image = load_image(file, robot::Samples::as_stored);
  if (image.coloured)
    throw cjps::InputError(file.string() + ": has colours, and --costs grey needs a grey image");
  Bitmap cells(image.width, image.height, false);
  if (image.largest_stored == 0)
    throw cjps::InputError(file.string() +
                           ": has no grey samples of 8 bits; save it as PGM or PNG");
  for (std::size_t pixel = 0; pixel < image.grey.size(); ++pixel) {
    const float weight = weights.emplace_back(static_cast<float>(image.stored(pixel)));
    const auto n = static_cast<int>(pixel);
    cells.set_free({n % image.width, n / image.width}, weight > 0 && image.opaque[pixel]);
  }
  return cells;
}

bool is_weighted(const InputOptions& options) {
  if (options.maps.costs == kGrey && options.maps.names_characters())
    throw std::invalid_argument("a grey image has no characters to name as free or blocked");
  return options.rule() == Moves::eight_cutting || !options.maps.costs.empty();
}

Scenario read_weighted_scenario(const InputOptions& options) {
  return load_scenario(options.scenario, Legend(options.maps).terrain(), options.rule(), true);
}

void load_weighted(Workload& workload, const Scenario& scenario, const InputOptions& options) {
  const bool is_grey = options.maps.costs == kGrey;
  const bool has_table = !is_grey && !options.maps.costs.empty();
  if (is_grey ? scenario.changes.has_value() : has_table && is_robot_map(workload.file)) {
    throw cjps::InputError(
        workload.file.string() +
        (is_grey ? ": has characters, so --costs needs a table of them"
                 : ": has no characters for a table of costs; for an image there is --costs grey"));
  }
  if (has_table) workload.other_files.emplace_back(options.maps.costs);
  Legend legend(options.maps);
  std::string letters;
  Weights grey;
  Bitmap cells = is_grey ? read_grey(workload.file, grey)
                         : read_cells(workload, scenario, options.maps, legend.terrain(), &letters);
  workload.map = std::make_unique<WeightedMap>(
      std::move(cells), std::move(legend), std::move(letters), std::move(grey), scenario.changes);
}

std::vector<MapSetting> weighted_settings(const InputOptions& options,
                                          const Workload& /*workload*/) {
  const std::string costs = printable(options.maps.costs);
  return {{"costs", costs, costs.empty() ? "" : "costs: " + costs},
          {"cut_corners", options.cut_corners ? 1 : 0, options.cut_corners ? "corners cut" : ""}};
}

}  // namespace

const MapType& weighted_maps() {
  static const MapType type{.name = "weights, or with corners cut",
                            .chosen_by = "--costs or --cut-corners",
                            .grid_type = GridType::weighted,
                            .accuracy = kAccuracy,
                            .has_subopt = false,
                            .is_chosen = is_weighted,
                            .read_scenario = read_weighted_scenario,
                            .load = load_weighted,
                            .settings = weighted_settings};
  return type;
}

}  // namespace bench

#include "cjps/distance/weighted/tile_search.hpp"

#include <cmath>
#include <limits>

#include "cjps/distance/weighted/descent.hpp"
#include "cjps/distance/weighted/directions.hpp"

namespace cjps::detail {
namespace {

// A search that ends within this many visits would not repay the coarse search that guides it.
constexpr int kUnguidedVisits = 8;
// This limit bounds the time that the guide wastes if the start is walled in.
constexpr int kCoarseVisitsPerVisit = 6;
// The guide's lead, as a fraction of the rise in f. A smaller lead gives weak bounds off its path.
constexpr double kGuidesLead = 0.25;

enum class Outcome { done, ended, out_of_range };

template <class Costs>
class GuidedSearch final : public TileSearch::Distances {
  using Distance = Costs::Distance;
  using Stored = WeightedTile<Distance>;

 public:
  GuidedSearch(const WeightedGrid& grid, Moves moves, InstructionSet set)
      : grid_(grid), moves_(moves), set_(set), fine_(set), coarse_(set) {}

  Outcome run(const TileSearch::Query& query) {
    begin(query.max_length, query.goal);
    if (!goal_ && may_fall_short()) return Outcome::out_of_range;  // by a single step
    for (const Point source : query.sources) {
      if (grid_.grid().is_free(source)) add_source(source);
      poller_.add(TileSearch::kWorkPerVisit);
    }
    for (; !fine_.done(); poller_.add(TileSearch::kWorkPerVisit)) {
      if (goal_ && fine_.floor() > fine_.h(*start_) && ++guided_visits_ > 0) advance_the_guide();
      if (query.may_visit && !query.may_visit(Tiling::origin(fine_.next()))) return Outcome::ended;
      fine_.visit();
    }
    const bool is_reached = goal_ && length(*goal_) < HUGE_VAL;
    return !is_reached && may_fall_short() ? Outcome::out_of_range : Outcome::done;
  }

  void lengths(Point first, std::span<double> out) const override {
    const auto length_of = [ceiling = fine_.ceiling(),
                            unit = 1 / fine_.scale().units()](Distance distance) {
      // Vectors convert only signed numbers.
      const double length = static_cast<Costs::Signed>(distance) * unit;
      return length + (distance < ceiling ? 0 : std::numeric_limits<double>::infinity());
    };
    if (goal_) {  // the copies of a border need not agree yet
      for (double& length : out) length = length_of(fine_.distance_of({first.x++, first.y}));
      return;
    }
    while (!out.empty()) {
      const auto [x, y] = Tiling::within(first);
      const auto count = std::min(out.size(), static_cast<std::size_t>(kTilePitch - x));
      if (const Stored* const tile = fine_.visited(Tiling::place_of(first))) {
        const Distance* const row = &tile->cells[y * kTileSide + x];
        if (y < kTilePitch) prefetch(row + kTileSide);
        std::transform(row, row + count, out.begin(), length_of);
      } else {
        std::fill_n(out.begin(), count, length_of(fine_.ceiling()));
      }
      first.x += kTilePitch - x;
      out = out.subspan(count);
    }
  }

  double descend(Point from, std::vector<Point>& waypoints,
                 std::int64_t most_steps) const override {
    return Descent<Costs>(fine_, from, waypoints).run(most_steps);
  }

  void directions(Point size, std::span<Step> out) const override {
    CJPS_ASSERT(!goal_);
    WeightedDirections<Costs>(fine_, size, out).run(set_);
  }

 private:
  void begin(double max_length, std::optional<Point> goal) {
    const Weights& weights = weights_of(grid_);
    const Scale<Costs> scale(moves_, weights.least_positive(), weights.least() == 0);
    // The margin is less than any step that costs something, and lets a limit of 0 reach a source.
    const double ceiling =
        std::min<double>(max_length * scale.units() + Costs::kMargin, Costs::kNever);
    fine_.begin(weights.fine(), scale, static_cast<Distance>(ceiling), goal);
    goal_ = goal;
    start_.reset();
    guided_visits_ = -kUnguidedVisits;
  }

  void add_source(Point cell) {
    fine_.add_source(cell);
    if (!start_ || fine_.h(cell) < fine_.h(*start_)) start_ = cell;
  }

  // True if a cell within the limit may be beyond the range of these costs.
  bool may_fall_short() const {
    if (fine_.ceiling() < Costs::kNever) return false;
    const double longest_step = 2 * fine_.scale().units() * weights_of(grid_).most();
    return !fine_.is_spent() || fine_.headroom() <= longest_step;
  }

  // The coarse wave runs from the goal to the start, and then keeps a lead over the search's f.
  void advance_the_guide() {
    if (guided_visits_ == 1) {
      const auto block_of = [](Point cell) {
        return Point{cell.x / kBlockPitch, cell.y / kBlockPitch};
      };
      coarse_.begin(weights_of(grid_).coarse(), fine_.scale(), Costs::kNever, block_of(*start_));
      for (int n = 0; n < 4; ++n) coarse_.add_source(block_of(*goal_) + Point{n % 2, n / 2});
      fine_.follow(coarse_);
    }
    for (int n = 0; n < kCoarseVisitsPerVisit && !coarse_.is_spent(); ++n) {
      const double f = std::max<double>(fine_.floor(), double{kBlockPitch} * coarse_.at_goal());
      if (double{kBlockPitch} * coarse_.floor() >= f + kGuidesLead * (f - fine_.h(*start_))) break;
      coarse_.visit();
      poller_.add(TileSearch::kWorkPerVisit);
    }
  }

  const WeightedGrid& grid_;
  Moves moves_;
  InstructionSet set_;
  std::optional<Point> goal_;
  std::optional<Point> start_;  // the source that is nearest to it
  std::int64_t guided_visits_ = 0;
  WeightedWavefront<Costs> fine_;
  WeightedWavefront<Costs> coarse_;
  InterruptPoller poller_;
};

}  // namespace

struct TileSearch::Precisions {
  GuidedSearch<IntegerCosts> integers;
  GuidedSearch<DoubleCosts> doubles;
};

TileSearch::TileSearch(const WeightedGrid& grid, Moves moves, InstructionSet set)
    : precisions_(new Precisions{{grid, moves, set}, {grid, moves, set}}) {}

TileSearch::~TileSearch() = default;

const TileSearch::Distances* TileSearch::run(const Query& query) {
  auto& [integers, doubles] = *precisions_;
  if (const Outcome outcome = integers.run(query); outcome != Outcome::out_of_range)
    return outcome == Outcome::done ? &integers : nullptr;
  return doubles.run(query) == Outcome::ended ? nullptr : &doubles;
}

}  // namespace cjps::detail

#include "bench/workload/churn.hpp"

#include <algorithm>
#include <array>
#include <format>
#include <map>
#include <stdexcept>

#include "bench/support/numbers.hpp"
#include "bench/support/random.hpp"
#include "bench/support/shares.hpp"
#include "bench/workload/obstacles.hpp"
#include "cjps/search/searcher.hpp"

namespace bench {
namespace {

constexpr std::array<std::string_view, 3> kKinds{"obstacles", "blocks", "holes"};

class Churner {
 public:
  Churner(const Instance& instance, const Churn& churn)
      : churn_(churn),
        base_(instance.grid),
        taken_(base_.width(), base_.height(), false),
        grid_(base_),
        random_(static_cast<std::uint64_t>(churn.seed), Random::Stream::churn),
        size_(static_cast<int>(
            churn.size.value_or(std::array{1, 8, 4}.at(static_cast<std::size_t>(churn.kind))))) {
    if (size_ > std::min(base_.width(), base_.height())) {
      throw std::invalid_argument(
          std::format("a square of side {} does not fit on the map", size_));
    }
    for (const Query& query : instance.queries) {
      taken_.set_free(query.start, true);
      taken_.set_free(query.goal, true);
    }
    if (churn.kind != Churn::Kind::holes) place_all();
    scenario_.moves = instance.moves;
    Changes& changes = scenario_.changes.emplace();
    changes.width = base_.width();
    changes.height = base_.height();
    changes.patches.push_back(grid_.cells());
    changes.updates.emplace_back();
  }

  Scenario run(std::vector<Query> queries) {
    cjps::Searcher searcher(grid_, "cjps",
                            scenario_.moves == Moves::four ? Moves::four : Moves::eight);
    const std::int64_t count = churn_.queries.value_or(std::ssize(queries));
    std::int64_t snapshot = 0;
    for (std::int64_t number = 0, made = 0; number < count; ++number) {
      const std::int64_t due = share_of(churn_.rate, number);
      if (made < due) ++snapshot;
      for (; made < due; ++made) churn_.kind == Churn::Kind::holes ? dig() : move();
      // Scenarios are sorted by length, which would make the workload drift.
      const std::size_t row = static_cast<std::size_t>(number) % queries.size();
      if (row == 0) random_.shuffle(queries);
      Query& query = scenario_.queries.emplace_back(queries[row]);
      query.bucket = snapshot;
      query.cost = stated_cost(route_of(searcher.find(query.start, query.goal), false));
    }
    return std::move(scenario_);
  }

 private:
  // The top left of a random square that passes the test.
  std::optional<Point> pick(auto test) {
    const auto below = [&](int side) {
      return static_cast<int>(random_.below(static_cast<unsigned>(side - size_ + 1)));
    };
    for (std::int64_t tries = std::int64_t{20} * base_.width() * base_.height(); tries > 0;
         --tries) {
      const Point at{below(base_.width()), below(base_.height())};
      if (test(at)) return at;
    }
    return std::nullopt;
  }

  Bitmap square(const Bitmap& cells, Point at) const {
    Bitmap part(size_, size_, false);
    for (int y = 0; y < size_; ++y) {
      for (int x = 0; x < size_; ++x) part.set_free({x, y}, cells.is_free({at.x + x, at.y + y}));
    }
    return part;
  }

  // A new block's centre is free, and it overlaps no other and no endpoint.
  Point place() {
    const Bitmap blocked(size_, size_, false);
    const auto at = pick([&](Point p) {
      return base_.is_free({p.x + size_ / 2, p.y + size_ / 2}) && square(taken_, p) == blocked;
    });
    if (!at)
      throw std::invalid_argument("too few free cells for so many obstacles between the endpoints");
    mark(*at, true);
    write(*at, blocked);
    return *at;
  }

  void place_all() {
    const std::int64_t count =
        share_of(churn_.density, count_free_cells(base_)) / (std::int64_t{size_} * size_);
    while (std::ssize(blocks_) < std::max<std::int64_t>(count, 1)) blocks_.push_back(place());
  }

  void move() {
    Point& at = blocks_[random_.below(blocks_.size())];
    mark(at, false);
    write(at, square(base_, at));
    at = place();
  }

  // A hole's centre is a wall beside a free cell.
  void dig() {
    if (dug_out_) return;
    const auto at = pick([&](Point p) {
      const auto is_free = [&](int dx, int dy) {
        return grid_.is_free({p.x + size_ / 2 + dx, p.y + size_ / 2 + dy});
      };
      return !is_free(0, 0) && (is_free(-1, 0) || is_free(1, 0) || is_free(0, -1) || is_free(0, 1));
    });
    if (!at && grid_.cells() == base_) throw std::invalid_argument("the map has no wall to dig in");
    dug_out_ = !at;
    if (at) write(*at, Bitmap(size_, size_, true));
  }

  void mark(Point at, bool taken) {
    for (int y = 0; y < size_; ++y) {
      for (int x = 0; x < size_; ++x) taken_.set_free({at.x + x, at.y + y}, taken);
    }
  }

  void write(Point at, const Bitmap& patch) {
    grid_.write(at, patch);
    if (!scenario_.changes) return;  // it is part of the first patch
    std::vector<Bitmap>& patches = scenario_.changes->patches;
    std::string rows;
    for (int y = 0; y < size_; ++y) rows += map_row(patch, y);
    const auto [known, is_new] = ids_.try_emplace(rows, patches.size());
    if (is_new) patches.push_back(patch);
    scenario_.changes->updates.push_back({scenario_.queries.size(), known->second, at});
  }

  const Churn& churn_;
  const Bitmap& base_;
  Bitmap taken_;  // set at endpoints and under blocks
  cjps::Grid grid_;
  Random random_;
  int size_;
  std::vector<Point> blocks_;  // an obstacle is a block of one cell
  bool dug_out_ = false;
  std::map<std::string, std::size_t> ids_;  // of patches, by their cells
  Scenario scenario_;
};

}  // namespace

Churn::Kind parse_churn_kind(std::string_view name) {
  const auto* const found = std::ranges::find(kKinds, name);
  if (found == kKinds.end())
    throw std::invalid_argument("expected obstacles, blocks or holes, found " + in_quotes(name));
  return static_cast<Churn::Kind>(found - kKinds.begin());
}

double parse_rate(std::string_view text) {
  const double rate = to_real(text).value_or(-1);
  if (rate < 0 || rate > 1e6) {
    throw std::invalid_argument("expected changes per query, such as 10 or 0.01, found " +
                                in_quotes(text));
  }
  return rate;
}

std::string_view name_of(Churn::Kind kind) { return kKinds.at(static_cast<std::size_t>(kind)); }

Scenario make_churn(const Inputs& inputs, const Churn& churn) {
  const Instance instance = inputs.instance();
  Scenario scenario = Churner(instance, churn).run(instance.queries);
  inputs.workloads().front().map->complete(scenario);
  return scenario;
}

}  // namespace bench

#include "cjps/search/searcher.hpp"

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

#include "cjps/search/algorithms.hpp"
#include "cjps/search/lazy/lazy_engine.hpp"
#include "cjps/search/queries/cheapest.hpp"
#include "cjps/search/queries/nearest.hpp"

namespace cjps {

using detail::GridType;

struct Searcher::State {
  using Make = std::function<std::unique_ptr<detail::Engine>()>;

  State(const Grid& grid, const WeightedGrid* weights, Moves moves, Make make)
      : grid(grid), weights(weights), moves(moves), make(std::move(make)) {
    fit();
  }

  // An engine is sized for its grid, and a caller may assign a grid of another size.
  void fit() {
    const Point now{grid.width(), grid.height()};
    if (engine && now == size) return;
    nearest.reset();
    cheapest.reset();
    helper.reset();
    // An index follows its grid by itself, so it is kept.
    std::unique_ptr<detail::Engine> successor = engine ? engine->share_index() : nullptr;
    engine = successor ? std::move(successor) : make();
    size = now;
  }

  // The default algorithms support several starts, and step in for an engine that does not.
  detail::MultiStartEngine& multi_start_engine() {
    if (auto* const own = dynamic_cast<detail::MultiStartEngine*>(engine.get())) return *own;
    helper = weights != nullptr
                 ? default_algorithm(GridType::weighted).make(*weights, detail::best_set(), moves)
                 : default_algorithm(GridType::uniform).make(grid, detail::best_set(), moves);
    return dynamic_cast<detail::MultiStartEngine&>(*helper);
  }

  detail::CheapestSearch& cheapest_search() {
    if (!cheapest) cheapest.emplace(grid, weights != nullptr, moves, multi_start_engine());
    return *cheapest;
  }

  const Grid& grid;
  const WeightedGrid* weights;
  Moves moves;
  Make make;
  Point size;
  std::unique_ptr<detail::Engine> engine;
  std::unique_ptr<detail::Engine> helper;
  std::optional<detail::CheapestSearch> cheapest;
  std::optional<detail::NearestSearch> nearest;
};

Searcher::Searcher(const Grid& grid, std::string_view algorithm, Moves moves)
    : state_(
          std::make_unique<State>(grid, nullptr, moves,
                                  [&grid, &row = algorithm_named(algorithm, GridType::uniform),
                                   moves] { return row.make(grid, detail::best_set(), moves); })) {}

Searcher::Searcher(const WeightedGrid& grid, std::string_view algorithm, Moves moves)
    : state_(
          std::make_unique<State>(grid.grid(), &grid, moves,
                                  [&grid, &row = algorithm_named(algorithm, GridType::weighted),
                                   moves] { return row.make(grid, detail::best_set(), moves); })) {}

Searcher::Searcher(const Landmarks& landmarks, Moves moves) : Searcher(landmarks) {
  if (detail::checked(moves) == landmarks.index_->moves()) return;
  throw std::invalid_argument(moves == Moves::four
                                  ? "the index is for eight moves, and not for four"
                                  : "the index is for four moves, and not for eight");
}

Searcher::Searcher(const Landmarks& landmarks)
    : state_(std::make_unique<State>(
          landmarks.index_->grid(), nullptr, landmarks.index_->moves(),
          [index = landmarks.index_] { return landmark_engine(index, detail::best_set()); })) {}

Searcher::Searcher(Searcher&& other) noexcept = default;
Searcher& Searcher::operator=(Searcher&& other) noexcept = default;
Searcher::~Searcher() = default;

Path Searcher::find(Point start, Point goal) {
  Path path;
  find(start, goal, path);
  return path;
}

void Searcher::find(Point start, Point goal, Path& path) {
  state_->fit();
  state_->engine->find(start, goal, path);
}

Path Searcher::find(Point start, Point goal, const Limits& limits) {
  Path path;
  find(start, goal, limits, path);
  return path;
}

void Searcher::find(Point start, Point goal, const Limits& limits, Path& path) {
  auto budget = detail::SearchBudget::of(limits);
  state_->fit();
  state_->engine->find({start, goal, budget, path});
}

Path Searcher::find_any(Point start, std::span<const Point> goals) {
  return find_any(start, goals, {});
}

Path Searcher::find_any(Point start, std::span<const Point> goals, const Limits& limits) {
  Path path;
  find_any(start, goals, limits, path);
  return path;
}

void Searcher::find_any(Point start, std::span<const Point> goals, const Limits& limits,
                        Path& path) {
  const auto budget = detail::SearchBudget::of(limits);
  state_->fit();
  if (!state_->grid.is_free(start)) return detail::reset(path, Status::blocked_endpoint);
  state_->cheapest_search().begin(start, budget);
  state_->cheapest_search().to_any_of(goals, path);
}

Path Searcher::find_nearest(Point start, Point goal) {
  state_->fit();
  if (!state_->grid.is_free(start)) return {Status::blocked_endpoint, 0, {}};
  if (!state_->nearest) state_->nearest.emplace(state_->grid, state_->cheapest_search());
  return state_->nearest->find(start, goal);
}

std::vector<std::string_view> algorithm_names() {
  std::vector<std::string_view> names;
  for (const detail::Algorithm& row : detail::algorithms()) {
    if (row.grid_type() == GridType::uniform) names.push_back(row.name);
  }
  return names;
}

}  // namespace cjps

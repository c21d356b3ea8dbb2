#include "cjps/search/lazy/lazy_engine.hpp"

#include <algorithm>
#include <utility>

#include "cjps/search/jps/dispatch.hpp"
#include "cjps/search/lazy/known_component.hpp"
#include "cjps/search/lazy/lazy_search.hpp"

namespace cjps::detail {
namespace {

constexpr std::size_t kMaxCacheBytes = 64'000'000;

// Guidance is poor if the path is longer than its estimate by more than a quarter.
constexpr Cost kPoorShare = 4;

// The first free cell after `thirds` thirds of the rows. The grid must have a free cell.
Point free_cell(const Grid& grid, int thirds) {
  for (int y = grid.height() * thirds / 3;; y = (y + 1) % grid.height()) {
    for (int x = 0; const Word word : grid.cells().row(y)) {
      if (word != 0) return {x + std::countr_zero(word), y};
      x += kWordBits;
    }
  }
}

template <Moves kMoves>
class LazyEngine : public MultiStartEngine {
 public:
  LazyEngine(const Grid& grid, InstructionSet set, std::size_t cache_bytes,
             int min_steps = kBatchSteps)
      : MultiStartEngine(grid),
        set_(set),
        cache_(grid, cache_bytes),
        search_(grid, cache_, min_steps) {}

  void search_from_all(const MultiStartRequest& query, Observer* observer) override {
    unguided(query, false, observer);
  }

 protected:
  void unguided(const MultiStartRequest& query, bool has_path, Observer* observer) {
    with_recursion<false>(set_, observer,
                          [&]<class Recursion>(Recursion, auto, auto& observer) CJPS_FLATTENED {
                            search_.template find<Recursion>(OpenHeuristic{query.goal, kMoves},
                                                             nullptr, has_path, query, observer);
                          });
  }

  SuccessorCache& get_cache() { return cache_; }
  InstructionSet set() const { return set_; }
  Work last_work() const { return search_.get_entry_count() * kWorkPerNode; }

 private:
  InstructionSet set_;
  SuccessorCache cache_;
  LazySearch<kMoves, false> search_;
};

template <Moves kMoves>
class LandmarkEngine final : public LazyEngine<kMoves> {
  using Lazy = LazyEngine<kMoves>;
  using Lazy::map;
  using Lazy::set;
  // On the game maps that get an index, a later deferral is 2 to 5% faster. Four moves need the
  // early one, which merges diagonals that tie.
  static constexpr int kUnguidedSteps = kMoves == Moves::four ? kBatchSteps : 8 * kBatchSteps;

 public:
  LandmarkEngine(std::shared_ptr<LandmarkIndex> index, InstructionSet set)
      : Lazy(index->grid(), set, kMaxCacheBytes, kUnguidedSteps),
        index_(std::move(index)),
        guided_(map(), Lazy::get_cache()) {
    warm_up();
  }

  std::size_t index_bytes() const override { return index_->bytes(); }
  std::unique_ptr<Engine> share_index() const override { return landmark_engine(index_, set()); }

 private:
  // A build has swept the caches, and nothing of the search has been paged in. That would make the
  // first queries up to twenty times as slow as later ones.
  void warm_up() {
    constexpr std::int64_t kMostCellsInCache = 4 << 20;  // at 2 bytes each
    constexpr std::int64_t kExpansions = 64;
    const LandmarkIndex::Reading table = index_->read();
    if (!table || free_cells_of(map()) == 0) return;
    SearchBudget budget{.expansions = kExpansions};
    Path path;
    guided(*table, {{free_cell(map(), 1), free_cell(map(), 2), budget, path}}, nullptr);
    Lazy::get_cache().invalidate();  // so that set-up does none of a query's work
    if (std::int64_t{map().width()} * map().height() > kMostCellsInCache) return;
    for (Direction direction = 0; direction < kDirections; ++direction)
      frames_of(map())[direction].fetch_into_cache();
    table->fetch_into_cache();
  }

  // An observed search leaves the index as it is, so it repeats the timed search before it.
  void search_from_all(const MultiStartRequest& query, Observer* observer) override {
    if (!query.other_starts.empty()) return Lazy::search_from_all(query, observer);
    if (observer != nullptr) return void(answer(query, observer));
    index_->keep_up();
    if (failed_work_ > 0) component_.grow(query.start, query.goal, failed_work_);
    const auto [guidance, work] = answer(query, observer);
    index_->record(guidance, work);
    failed_work_ = guidance == Guidance::none && query.path.status == Status::no_path ? work : 0;
  }

  std::pair<Guidance, Work> answer(const MultiStartRequest& query, Observer* observer) {
    if (const LandmarkIndex::Reading table = index_->read()) return guided(*table, query, observer);
    if (component_.separates(query.start, query.goal)) return {Guidance::none, 0};
    Lazy::unguided(query, component_.joins(query.start, query.goal), observer);
    return {Guidance::none, Lazy::last_work()};
  }

  std::pair<Guidance, Work> guided(const LandmarkTable& table, MultiStartRequest query,
                                   Observer* observer) {
    if (table.component(query.start) != table.component(query.goal)) return {Guidance::good, 0};
    const bool reverse = better_in_reverse(table, query.start, query.goal);
    if (reverse) std::swap(query.start, query.goal);
    Cost first_f = 0;
    with_recursion<false>(
        set(), observer,
        [&]<class Recursion, class Vectors>(Recursion, Vectors, auto& observer) CJPS_FLATTENED {
          const LandmarkHeuristic<Vectors> heuristic(table, query.goal, kMoves);
          first_f = guided_.template find<Recursion>(heuristic, &table, table.is_exact_for(map()),
                                                     query, observer);
        });
    if (reverse) std::ranges::reverse(query.path.waypoints);
    const bool poor =
        query.path.status == Status::no_path || query.path.cost > first_f + first_f / kPoorShare;
    return {poor ? Guidance::poor : Guidance::good, guided_.get_entry_count() * kWorkPerNode};
  }

  std::shared_ptr<LandmarkIndex> index_;
  LazySearch<kMoves, true> guided_;
  KnownComponent component_{map()};
  Work failed_work_ = 0;  // of the last query, if it was unguided and found no path
};

}  // namespace

std::unique_ptr<Engine> lazy_engine(const Grid& grid, Moves moves, InstructionSet set) {
  return lazy_engine_with_cache_bound(grid, moves, set, kMaxCacheBytes);
}

std::unique_ptr<Engine> lazy_engine_with_cache_bound(const Grid& grid, Moves moves,
                                                     InstructionSet set, std::size_t cache_bytes) {
  if (moves == Moves::four)
    return std::make_unique<LazyEngine<Moves::four>>(grid, set, cache_bytes);
  return std::make_unique<LazyEngine<Moves::eight>>(grid, set, cache_bytes);
}

std::unique_ptr<Engine> landmark_engine(const std::shared_ptr<LandmarkIndex>& index,
                                        InstructionSet set) {
  if (index->moves() == Moves::four)
    return std::make_unique<LandmarkEngine<Moves::four>>(index, set);
  return std::make_unique<LandmarkEngine<Moves::eight>>(index, set);
}

std::unique_ptr<Engine> engine_with_an_index(const Grid& grid, Moves moves, InstructionSet set) {
  return landmark_engine(std::make_shared<LandmarkIndex>(grid, Upkeep::automatic,
                                                         Landmarks::kDefaultBytes, set, moves),
                         set);
}

}  // namespace cjps::detail

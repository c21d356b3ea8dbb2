#pragma once

// The search contract: an engine finds an optimal path within a budget, or says why there is none.

#include <cstddef>
#include <functional>
#include <memory>
#include <span>

#include "cjps/grid/grid.hpp"
#include "cjps/grid/moves.hpp"
#include "cjps/search/core/budget.hpp"
#include "cjps/search/core/observer.hpp"
#include "cjps/voxel/voxel_grid.hpp"

namespace cjps::detail {

/// The types of map, goal and path that go with a type of start.
template <class P>
struct TypesFor;
template <>
struct TypesFor<Point> {
  using Map = Grid;
  using Goal = Point;
  using Path = cjps::Path;
};
template <>
struct TypesFor<Voxel> {
  using Map = VoxelGrid;
  using Goal = Voxel;
  using Path = VoxelPath;
};

/// Empties a path of any type. The waypoints keep their memory, so that reuse needs no allocation.
void reset(auto& path, Status status) {
  path.waypoints.clear();
  path = {status, 0, std::move(path.waypoints)};
}

/// A query, and the path that receives its answer.
template <class P>
struct RequestOf {
  P start;
  TypesFor<P>::Goal goal;
  SearchBudget& budget;
  TypesFor<P>::Path& path;
};

/// One algorithm with its working memory, for one map and one thread.
template <class P>
class EngineOf {
 public:
  using Map = TypesFor<P>::Map;
  using Goal = TypesFor<P>::Goal;
  using Answer = TypesFor<P>::Path;

  explicit EngineOf(const Map& map) : map_(map) {}
  virtual ~EngineOf() = default;

  /// Overwrites the path. An observer changes the speed of the search, and nothing else.
  void find(const RequestOf<P>& query, Observer* observer = nullptr) {
    const bool has_free_ends = map_.is_free(query.start) && map_.is_free(query.goal);
    reset(query.path, has_free_ends ? Status::no_path : Status::blocked_endpoint);
    try {
      if (has_free_ends) search(query, observer);
    } catch (...) {
      reset(query.path, Status::no_path);
      throw;
    }
  }
  void find(P start, Goal goal, Answer& path, Observer* observer = nullptr) {
    SearchBudget unlimited;
    find({start, goal, unlimited, path}, observer);
  }

  /// The memory that the engine's index holds.
  virtual std::size_t index_bytes() const { return 0; }
  /// An engine for another thread that shares this one's index, or null if there is no index.
  virtual std::unique_ptr<EngineOf> share_index() const { return nullptr; }

 protected:
  const Map& map() const { return map_; }

 private:
  /// Both ends are free, and the path is empty with the status `no_path`.
  virtual void search(const RequestOf<P>& query, Observer* observer) = 0;

  const Map& map_;
};

using Request = RequestOf<Point>;
using Engine = EngineOf<Point>;

/// A query whose path may begin at any of several free cells. Ties go to the earliest.
struct MultiStartRequest : Request {
  std::span<const Point> other_starts = {};
  /// If set, this is told of the search's work now and then. It ends the search by returning true.
  std::function<bool(Work)>* should_stop = nullptr;
};

/// An engine that supports several starts, as `find_any` and `find_nearest` need.
class MultiStartEngine : public Engine {
 public:
  using Engine::Engine;

  virtual void search_from_all(const MultiStartRequest& query, Observer* observer) = 0;

 private:
  void search(const Request& query, Observer* observer) final {
    search_from_all({query}, observer);
  }
};

}  // namespace cjps::detail

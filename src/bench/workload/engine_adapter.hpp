#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>

#include "bench/support/clock.hpp"
#include "bench/workload/route.hpp"
#include "bench/workload/scenario.hpp"

namespace bench {

/// Runs one of the library's engines on the harness's queries, whatever its type of point.
class EngineAdapter {
 public:
  virtual ~EngineAdapter() = default;

  /// Returns the nanoseconds. The clock is read here, so that no adapter is timed.
  virtual std::int64_t find(const Query& query, Observer* observer = nullptr) = 0;
  /// The last answer.
  virtual Route route(bool with_waypoints) const = 0;

  virtual std::size_t index_bytes() const = 0;
  /// An adapter for another thread that shares the index, or null if there is no index.
  virtual std::unique_ptr<EngineAdapter> share_index() const = 0;
};

template <class P>
std::unique_ptr<EngineAdapter> adapt(std::unique_ptr<EngineOf<P>> engine) {
  struct Adapter final : EngineAdapter {
    explicit Adapter(std::unique_ptr<EngineOf<P>> engine) : engine(std::move(engine)) {}

    std::int64_t find(const Query& query, Observer* observer) override {
      const auto start = static_cast<P>(query.start);
      const auto goal = static_cast<EngineOf<P>::Goal>(query.goal);
      return nanoseconds([&] { engine->find(start, goal, path, observer); });
    }
    Route route(bool with_waypoints) const override { return route_of(path, with_waypoints); }
    std::size_t index_bytes() const override { return engine->index_bytes(); }
    std::unique_ptr<EngineAdapter> share_index() const override {
      return adapt(engine->share_index());
    }

    std::unique_ptr<EngineOf<P>> engine;
    EngineOf<P>::Answer path;
  };
  return engine ? std::make_unique<Adapter>(std::move(engine)) : nullptr;
}

}  // namespace bench

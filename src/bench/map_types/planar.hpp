#pragma once

// The code that all two-dimensional types of map share.

#include <memory>
#include <utility>

#include "bench/map_types/counter.hpp"
#include "bench/map_types/walk.hpp"
#include "bench/workload/map_type.hpp"

namespace bench {

class PlanarSpace : public SearchSpace {
 public:
  explicit PlanarSpace(Moves rule) : rule_(rule) {}

  Moves rule() const { return rule_; }
  bool has_free_ends(const Query& query) const final {
    return walls()->is_free(query.start) && walls()->is_free(query.goal);
  }

 private:
  Moves rule_;
};

class PlanarValidator : public Validator {
 public:
  PlanarValidator(const cjps::Grid& walls, Moves rule, bool subopt);

  WalkResult walk(const Query& query, std::span<const Place> waypoints) const override {
    return walker_.walk(query, waypoints);
  }
  std::vector<Counts> count(const Query& query, std::span<EngineAdapter* const> engines) final;

 protected:
  const Walker& walker() const { return walker_; }

 private:
  Walker walker_;
  std::unique_ptr<TrueDistances> truth_;
  Counter counter_;
};

class PlanarMap : public Map {
 public:
  explicit PlanarMap(Bitmap cells) : cells_(std::move(cells)) {}

  Place size() const final { return {cells_.width(), cells_.height(), 1}; }
  std::int64_t free_cells() const final { return count_free_cells(cells_); }
  std::int64_t add_obstacles(std::span<const Query> spared, double density,
                             std::uint64_t seed) final;
  std::vector<Query> random_queries(std::int64_t count, std::uint64_t seed) const final;
  const Bitmap* cells() const final { return &cells_; }

 private:
  Bitmap cells_;
};

/// Reads a MovingAI map or a robot's, or makes a changing one. Appends a MovingAI map's letters.
Bitmap read_cells(Workload& workload, const Scenario& scenario, const MapOptions& options,
                  const MapCharacters& terrain, std::string* letters = nullptr);

}  // namespace bench

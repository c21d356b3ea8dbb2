#pragma once

#include <memory>

#include "c/arguments.hpp"

/// Any kind of grid. Objects may be destroyed in any order, so each holds a copy of this.
struct cjps_grid {  // NOLINT(readability-identifier-naming): the name is public in C
  /// Makes a searcher or a field on the weights, if there are any, and otherwise on the walls.
  template <class Made>
  Made make(auto... arguments) const {
    return weighted != nullptr ? Made(*weighted, arguments...) : Made(*walls, arguments...);
  }

  /// This pointer also owns the object that the others point to. At most one of those is set.
  std::shared_ptr<const cjps::Grid> walls;
  cjps::Grid* plain = nullptr;
  cjps::WeightedGrid* weighted = nullptr;
  cjps::ErodedGrid* eroded = nullptr;
};

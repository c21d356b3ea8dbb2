#pragma once

#include <memory>

#include "cjps/landmarks/index.hpp"
#include "cjps/search/core/engine.hpp"

namespace cjps::detail {

/// "cjps-lazy".
std::unique_ptr<Engine> lazy_engine(const Grid& grid, Moves moves, InstructionSet set);
/// The same, with another bound on its cache than the 64 MB that all searchers have.
std::unique_ptr<Engine> lazy_engine_with_cache_bound(const Grid& grid, Moves moves,
                                                     InstructionSet set, std::size_t cache_bytes);

/// "cjps-lm", on the grid of an index that other engines may share.
std::unique_ptr<Engine> landmark_engine(const std::shared_ptr<LandmarkIndex>& index,
                                        InstructionSet set);
/// The same, with a new index of its own.
std::unique_ptr<Engine> engine_with_an_index(const Grid& grid, Moves moves, InstructionSet set);

}  // namespace cjps::detail

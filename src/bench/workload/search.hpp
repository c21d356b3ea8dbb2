#pragma once

// All that the harness needs of the library's searches: to make one, to run it and to observe it.

#include "cjps/distance/field.hpp"
#include "cjps/search/algorithms.hpp"
#include "cjps/search/baselines/dijkstra.hpp"
#include "cjps/timed/bitboard_search.hpp"
#include "cjps/voxel/astar.hpp"

namespace bench {

using cjps::detail::Algorithm;
using cjps::detail::algorithm_list;
using cjps::detail::algorithm_named;
using cjps::detail::algorithms;
using cjps::detail::best_set;
using cjps::detail::default_algorithm;
using cjps::detail::GridType;
using cjps::detail::instruction_sets;
using cjps::detail::InstructionSet;
using cjps::detail::kHasIndex;
using cjps::detail::kLearns;

using cjps::detail::Engine;
using cjps::detail::EngineOf;
using cjps::detail::Field;
using cjps::detail::kAccuracy;
using cjps::detail::SearchBudget;
using Oracle = cjps::detail::Dijkstra;

using cjps::detail::NodeInfo;
using cjps::detail::Observer;
using cjps::detail::Place;

namespace timed = cjps::detail::timed;
namespace voxel = cjps::detail::voxel;

}  // namespace bench

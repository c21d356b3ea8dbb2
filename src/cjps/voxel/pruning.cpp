#include "cjps/voxel/pruning.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace cjps::detail::voxel {
namespace {

// Between two voxels of a block: the bounding box, and the cost. Only a move costs under 2 cells.
std::pair<Block, Cost> link(Move from, Move to) {
  const Voxel a = kSteps[from].by;
  const Voxel b = kSteps[to].by;
  const auto between = [](int n, int one, int other) { return (n - one) * (n - other) <= 0; };
  Block box = 0;
  for (Move n = 0; n < kMoves; ++n) {
    const Voxel v = kSteps[n].by;
    if (between(v.x, a.x, b.x) && between(v.y, a.y, b.y) && between(v.z, a.z, b.z)) box |= 1U << n;
  }
  return {box, open_cost(a, b)};
}

// What each route that beats going by the centre needs free. None needs all that another does.
std::vector<Block> better_routes(Move parent, Move target) {
  const auto [first_box, first] = link(parent, kStay);
  const auto [last_box, last] = link(kStay, target);
  std::vector<Block> routes;
  for (Move middle = 0; middle < kMoves; ++middle) {
    const auto [in_box, in] = link(parent, middle);
    const auto [out_box, out] = link(middle, target);
    if (std::max(in, out) > kCubeDiagonalCost) continue;
    if (std::pair(in + out, out > 0 ? out : in) >= std::pair(first + last, last)) continue;
    const Block needs = (in_box | out_box) & ~(first_box | last_box);
    if (std::ranges::any_of(routes, [&](Block r) { return (r & ~needs) == 0; })) continue;
    std::erase_if(routes, [&](Block r) { return (needs & ~r) == 0; });
    routes.push_back(needs);
  }
  return routes;
}

}  // namespace

const Pruning& Pruning::rules() {
  static const Pruning rules;
  return rules;
}

Pruning::Pruning() {
  for (Move arrival = 0; arrival < kMoves; ++arrival) after_[arrival] = generate(arrival);
}

Pruning::After Pruning::generate(Move arrival) {
  After after;
  for (Move move = 0; move < kMoves; ++move) {
    if (move == kStay) continue;
    const std::vector<Block> routes =
        arrival == kStay ? std::vector<Block>() : better_routes(kMoves - 1 - arrival, move);
    if (routes.empty()) after.natural |= 1U << move;
    if (routes == std::vector<Block>{0}) continue;
    after.possible |= 1U << move;
    for (const Block needs : routes) {
      std::size_t n = 0;
      while (after.needs.at(n) != needs && after.needs[n] != 0) ++n;
      after.needs[n] = needs;
      after.drops[n] |= 1U << move;
    }
  }
  return after;
}

}  // namespace cjps::detail::voxel

#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <utility>

#include "web/scene.hpp"

namespace web {

/// Earlier states of the page, for Undo. They may be of different maps.
class History {
 public:
  /// Called before each edit, which may then change nothing.
  void remember(Scene::State state) {
    constexpr std::int64_t kMostCells = std::int64_t{1} << 28;  // in all states: 64 MB
    constexpr std::size_t kMostStates = 100;
    if (!states_.empty() && states_.back() == state) return;
    states_.push_back(std::move(state));
    while (states_.size() > kMostStates || cells() > kMostCells) states_.pop_front();
  }

  /// The state before the latest edit, or null if it was too large to keep.
  const Scene::State* get_latest() const { return states_.empty() ? nullptr : &states_.back(); }

  /// The latest state that differs from the present one, or null.
  const Scene::State* before(const Scene::State& present) const {
    const auto found = std::find_if(states_.rbegin(), states_.rend(),
                                    [&](const Scene::State& state) { return state != present; });
    return found == states_.rend() ? nullptr : &*found;
  }

  /// Forgets a state that has been restored, and all later ones.
  void forget_from(const Scene::State* restored) {
    while (&states_.back() != restored) states_.pop_back();
    states_.pop_back();
  }

 private:
  std::int64_t cells() const {
    std::int64_t cells = 0;
    for (const Scene::State& state : states_) cells += state.cells.width() * state.cells.height();
    return cells;
  }

  std::deque<Scene::State> states_;
};

}  // namespace web

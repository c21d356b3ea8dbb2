#pragma once

#include <memory>
#include <stdexcept>
#include <utility>

#include "python/bindings.hpp"
#include "python/threads.hpp"

namespace python {

/// A grid of any kind, which refuses changes while threads search it. Copies share it.
template <class Value>
class Shared {
 public:
  explicit Shared(Value value) : own_(std::make_shared<Value>(std::move(value))), value_(own_) {}
  /// The `grid()` of an owner, which it keeps alive. `refusal` says how to change it.
  template <class Owner>
  Shared(const Shared<Owner>& owner, const char* refusal)
      : value_(owner.value_, &owner.value_->grid()), readers_(owner.readers_), refusal_(refusal) {}

  const Value& get() const { return *value_; }
  Users& readers() const { return *readers_; }

  Value& to_change() {
    if (!own_) throw std::invalid_argument(refusal_);
    if (readers_->any())
      throw std::runtime_error("the grid cannot change while it is being searched");
    return *own_;
  }

 private:
  template <class>
  friend class Shared;

  std::shared_ptr<Value> own_;
  std::shared_ptr<const Value> value_;
  std::shared_ptr<Users> readers_ = std::make_shared<Users>();
  const char* refusal_ = "";
};

using SharedGrid = Shared<cjps::Grid>;
using SharedWeights = Shared<cjps::WeightedGrid>;

inline SharedGrid walls_of(const SharedWeights& weights) {
  return {weights, "these are the walls of a WeightedGrid; assign to its weights"};
}

/// A Grid or a WeightedGrid, for a searcher or a field.
class AnyGrid {
 public:
  explicit AnyGrid(SharedGrid grid) : grid_(std::move(grid)) {}
  explicit AnyGrid(const SharedWeights& weights)
      : grid_(walls_of(weights)), weights_(&weights.get()) {}

  const cjps::Grid& grid() const { return grid_.get(); }
  bool is_weighted() const { return weights_ != nullptr; }
  Users& readers() const { return grid_.readers(); }

  template <class Made>
  Made make(const auto&... arguments) const {
    return is_weighted() ? Made(*weights_, arguments...) : Made(grid(), arguments...);
  }

 private:
  SharedGrid grid_;
  const cjps::WeightedGrid* weights_ = nullptr;  // which grid_ keeps alive
};

inline AnyGrid any_grid_of(py::handle grid) {
  if (py::isinstance<SharedWeights>(grid))
    return AnyGrid(deref(grid.cast<std::shared_ptr<SharedWeights>>()));
  return AnyGrid(deref(grid.cast<std::shared_ptr<SharedGrid>>()));
}

}  // namespace python

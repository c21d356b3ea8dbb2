#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <utility>
#include <vector>

namespace bench {

/// The same numbers from a seed with every compiler and standard library. The standard fixes its
/// engines, but not its distributions or std::shuffle, so those are written out.
class Random {
 public:
  /// Each use of a seed has its own sequence, so that one does not shift another.
  enum class Stream : std::uint32_t { obstacles, endpoints, order, churn };

  Random(std::uint64_t seed, Stream stream) {
    std::seed_seq sequence{static_cast<std::uint32_t>(seed), static_cast<std::uint32_t>(seed >> 32),
                           static_cast<std::uint32_t>(stream)};
    engine_.seed(sequence);
  }

  /// Uniform in [0, bound).
  std::uint64_t below(std::uint64_t bound) {
    while (true) {
      const std::uint64_t draw = engine_();
      const std::uint64_t value = draw % bound;
      if (draw - value <= 0 - bound) return value;  // not in the last, partial, run of `bound`
    }
  }

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace bench

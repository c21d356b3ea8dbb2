#pragma once

// The two kinds of number in which a wavefront adds up weights.

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <limits>
#include <numbers>

#include "cjps/grid/weights.hpp"
#include "cjps/platform/pack.hpp"

namespace cjps::detail {

/// Whole numbers. A step is rounded by at most half a unit, which is 1 part in 27,720 of the least.
/// A path that is best in units is thus within twice that of the optimum. Ties on flat ground
/// stay exact, which is what steers a search across it.
struct IntegerCosts {
  using Distance = std::uint32_t;
  using Signed = std::int32_t;
  using Real = float;
  template <class Vectors>
  using Row = Pack<Vectors>;

  // On the least weight. Their ratio is a convergent of the square root of 2.
  static constexpr Distance kStraight = 13'860;
  static constexpr Distance kDiagonal = 19'601;
  /// A step into a wall. Every distance is below it, and the sum of two does not overflow.
  static constexpr Distance kNever = 0x7FFF'FF80;
  static constexpr Distance kMargin = 1;

  /// Added to a step's units before they are truncated, so that they round to the nearest.
  static constexpr Real kRounding = 0.5F;

  CJPS_INLINE static Distance truncated(Real units) {
    // Floats that are not negative order as their bits do, and that minimum is always vectorised.
    constexpr std::int32_t kBitsOfNever = 0x4EFF'FFFF;
    std::int32_t bits = 0;
    std::memcpy(&bits, &units, sizeof bits);
    bits = std::min(bits, kBitsOfNever);
    std::memcpy(&units, &bits, sizeof bits);
    return static_cast<Distance>(static_cast<std::int32_t>(units));
  }
  /// The most by which rounding has changed a step on the way to a distance.
  static double error(double step, double /*distance*/) { return 0.501 + 5e-7 * step; }
  /// A step's cost depends slightly on the order in which its weights are added. So a step accounts
  /// for a distance if the step's `least_for` leads to less than `just_above` that distance.
  static Distance least_for(Distance step) { return step - choose(step < kNever, step >> 20, 0); }
  static Distance just_above(Distance distance) { return distance + 2; }
};

/// The part of Pack that a sweep needs, for doubles. The compiler finds the vectors.
struct DoubleRow {
  CJPS_INLINE static DoubleRow from(auto lane) {
    DoubleRow row;
    CJPS_UNROLL
    for (unsigned x = 0; x < kPackLanes; ++x) row.lanes[x] = lane(x);
    return row;
  }
  static DoubleRow load(const double* values) {
    return from([&](unsigned x) { return values[x]; });
  }
  static DoubleRow all(double value) {
    return from([&](unsigned /*x*/) { return value; });
  }
  void store(double* to) const { std::copy_n(lanes, kPackLanes, to); }

  friend DoubleRow operator+(const DoubleRow& a, const DoubleRow& b) {
    return from([&](unsigned x) { return a.lanes[x] + b.lanes[x]; });
  }
  friend DoubleRow operator-(const DoubleRow& a, const DoubleRow& b) {
    return from([&](unsigned x) { return a.lanes[x] - b.lanes[x]; });
  }
  friend DoubleRow operator*(const DoubleRow& a, const DoubleRow& b) {
    return from([&](unsigned x) { return a.lanes[x] * b.lanes[x]; });
  }
  friend DoubleRow lesser(const DoubleRow& a, const DoubleRow& b) {
    return from([&](unsigned x) { return std::min(a.lanes[x], b.lanes[x]); });
  }
  friend DoubleRow greater(const DoubleRow& a, const DoubleRow& b) {
    return from([&](unsigned x) { return std::max(a.lanes[x], b.lanes[x]); });
  }
  template <int kBy>
  DoubleRow rotated() const {
    return from([&](unsigned x) { return lanes[(x - static_cast<unsigned>(kBy)) % kPackLanes]; });
  }
  unsigned lanes_unlike(const DoubleRow& other) const {
    unsigned unlike = 0;
    for (unsigned x = 0; x < kPackLanes; ++x) unlike |= (lanes[x] != other.lanes[x] ? 1U : 0U) << x;
    return unlike;
  }
  double least_of(unsigned chosen) const {
    double least = std::numeric_limits<double>::infinity();
    for (; chosen != 0; chosen &= chosen - 1)
      least = std::min(least, lanes[std::countr_zero(chosen)]);
    return least;
  }
  static void transpose(const double* from, std::size_t from_stride, double* to,
                        std::size_t to_stride) {
    for (std::size_t y = 0; y < kPackLanes; ++y) {
      for (std::size_t x = 0; x < kPackLanes; ++x)
        to[x * to_stride + y] = from[y * from_stride + x];
    }
  }

  double lanes[kPackLanes];
};

/// Double precision, for any weights.
struct DoubleCosts {
  using Distance = double;
  using Signed = double;
  using Real = double;
  template <class Vectors>
  using Row = DoubleRow;

  static constexpr Distance kStraight = 1;
  static constexpr Distance kDiagonal = std::numbers::sqrt2;
  static constexpr Distance kNever = 1e300;
  static constexpr Distance kMargin = 1e-300;

  static constexpr Real kRounding = 0;

  static Distance truncated(Real units) { return units; }
  static double error(double /*step*/, double distance) { return 1e-15 * distance; }
  static Distance least_for(Distance step) { return step; }
  static Distance just_above(Distance distance) { return distance * (1 + 1e-15) + kMargin; }
};

/// Turns weights into the costs of steps, under one rule.
template <class Costs>
class Scale {
  using Distance = Costs::Distance;
  using Real = Costs::Real;

 public:
  /// Beside cells of weight 0, a step may cost under half of the least positive weight. The units
  /// are then four times as fine, so that such a step is rounded no worse than any other.
  Scale(Moves moves, double least_positive_weight, bool has_zeros = false)
      : moves_(moves),
        has_zeros_(has_zeros),
        units_(Costs::kStraight / least_positive_weight * (has_zeros ? 4 : 1)),
        straight_(static_cast<Real>(units_ / 2)),
        diagonal_(static_cast<Real>(units_ * std::numbers::sqrt2 / 4)),
        diagonal_rounding_(moves == Moves::four ? kWall : Costs::kRounding) {}

  Moves moves() const { return moves_; }
  /// The units in a length of 1.
  double units() const { return units_; }

  /// The least that a straight step can cost.
  Distance least_straight() const { return has_zeros_ ? 0 : Costs::kStraight; }
  /// How much less than two such steps a diagonal step can cost.
  Distance diagonal_saving() const {
    return has_zeros_ || moves_ == Moves::four ? 0 : 2 * Costs::kStraight - Costs::kDiagonal;
  }

  CJPS_INLINE Distance straight(Real a, Real b) const {
    return Costs::truncated((a + b) * straight_ + Costs::kRounding);
  }
  /// From a to b, between c and d. To cut corners, pass a and b again.
  CJPS_INLINE Distance diagonal(Real a, Real b, Real c, Real d) const {
    return Costs::truncated(((a + b) + (c + d)) * diagonal_ + diagonal_rounding_);
  }

 private:
  Moves moves_;
  bool has_zeros_;
  double units_;
  Real straight_;
  Real diagonal_;
  Real diagonal_rounding_;  // infinite with four moves, which rules the step out at any weight
};

}  // namespace cjps::detail

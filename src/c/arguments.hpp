#pragma once

// Checks the arguments of C functions, and translates between the types of C and C++.

#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>

#include "c/errors.hpp"
#include "cjps/cjps.hpp"

namespace c {

// Arrays of these types cross the interface without a copy.
static_assert(sizeof(cjps_point) == sizeof(cjps::Point) && sizeof(cjps_step) == sizeof(cjps::Step));
static_assert(sizeof(cjps_timed_point) == sizeof(cjps::TimedPoint));
static_assert(CJPS_OVER_LIMIT == static_cast<int>(cjps::Status::over_limit));
static_assert(CJPS_CUT_CORNERS == static_cast<int>(cjps::Moves::eight_cutting));

[[noreturn]] inline void refuse(const char* name, const char* cause) {
  throw std::invalid_argument(std::string(name) + cause);
}

template <class T>
T& required(T* pointer, const char* name) {
  if (pointer == nullptr) refuse(name, " is null");
  return *pointer;
}

/// A caller's array as a span of the library's type.
template <class Value, class T>
std::span<Value> array_of(T* values, std::size_t count, const char* name) {
  if (count > PTRDIFF_MAX / sizeof(T)) refuse(name, " has an impossible count");
  return {count == 0 ? nullptr : reinterpret_cast<Value*>(&required(values, name)), count};
}

inline cjps::Point point_of(cjps_point point) { return {point.x, point.y}; }

template <class Number>
Number to_limit(Number field, Number no_limit) {
  if (field == 0) return no_limit;
  return field == static_cast<Number>(CJPS_ZERO_LIMIT) ? 0 : field;
}

inline cjps::Limits limits_of(const cjps_limits* limits) {
  constexpr cjps::Limits kNone;
  if (limits == nullptr) return kNone;
  return {to_limit(limits->max_length, kNone.max_length),
          to_limit(limits->max_expansions, kNone.max_expansions)};
}

/// Never null, even if `waypoints` is empty.
template <class CPoint>
const CPoint* get_c_waypoints(const auto& waypoints) {
  static constexpr CPoint kPlaceholder{};
  return waypoints.empty() ? &kPlaceholder : reinterpret_cast<const CPoint*>(waypoints.data());
}

inline cjps_path view_of(const cjps::Path& path) {
  return {static_cast<std::int32_t>(path.status), path.length(), path.waypoints.size(),
          get_c_waypoints<cjps_point>(path.waypoints)};
}

/// Stores a new object, or null if `make` throws.
template <class Object>
int create(Object** result, auto make) {
  return guarded([&] {
    required(result, "the pointer to the new object") = nullptr;
    *result = new Object(make());
  });
}

}  // namespace c

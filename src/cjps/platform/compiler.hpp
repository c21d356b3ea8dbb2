#pragma once

// What the library asks of a compiler beyond standard C++. Each has a fallback that is only slower,
// and defining CJPS_STANDARD_ONLY selects all of those.

#include <cstdio>
#include <cstdlib>
#include <type_traits>

#if (defined(__GNUC__) || defined(__clang__)) && !defined(CJPS_STANDARD_ONLY)

#define CJPS_GNU
/// Code that is inlined takes on its caller's instruction set.
#define CJPS_INLINE [[gnu::always_inline]]
#define CJPS_INLINE_LAMBDA __attribute__((always_inline))
#define CJPS_NOINLINE [[gnu::noinline]]
/// Inlines all that a function calls.
#define CJPS_FLATTEN [[gnu::flatten]]
/// Marks a large function that a flattened one calls. Clang flattens only one level, and needs the
/// mark. GCC flattens all levels, and with the mark would optimise each level again.
#ifdef __clang__
#define CJPS_FLATTENED __attribute__((always_inline))
#else
#define CJPS_FLATTENED
#endif
#define CJPS_UNROLL _Pragma("GCC unroll 16")
#define CJPS_NO_UNROLL _Pragma("GCC unroll 1")
/// Marks code that is never timed, which is then optimised for size.
#define CJPS_COLD [[gnu::cold]]

// Under MSVC's ABI, Clang has no run-time test of the processor. GCC on Windows spills wide vectors
// to a stack that it has not aligned (its bug 54412), unless the assembler is told to allow that.
#if defined(__x86_64__) && !defined(_MSC_VER) && \
    (!defined(_WIN32) || defined(__clang__) || defined(CJPS_UNALIGNED_MOVES))
#define CJPS_X86
#define CJPS_AVX2 gnu::target("avx2,bmi,bmi2,lzcnt")
#define CJPS_AVX512 gnu::target("avx512f,avx512cd,avx512dq,avx512bw,bmi,bmi2,lzcnt")
#endif

#else

#define CJPS_INLINE
#define CJPS_INLINE_LAMBDA
#define CJPS_NOINLINE
#define CJPS_FLATTEN
#define CJPS_FLATTENED
#define CJPS_UNROLL
#define CJPS_NO_UNROLL
#define CJPS_COLD

#endif

/// States an invariant. It is checked if CJPS_ASSERTIONS is defined, as it is in the tests.
#ifdef CJPS_ASSERTIONS
#define CJPS_ASSERT(...) \
  ((__VA_ARGS__) ? void() : ::cjps::detail::fail_assertion(#__VA_ARGS__, __FILE__, __LINE__))
#else
#define CJPS_ASSERT(...) static_cast<void>(sizeof(__VA_ARGS__))
#endif

namespace cjps::detail {

[[noreturn]] inline void fail_assertion(const char* condition, const char* file, int line) {
  std::fprintf(stderr, "%s:%d: assertion failed: %s\n", file, line, condition);
  std::abort();
}

/// The same as `condition ? a : b`, but with no branch that could keep a loop from being
/// vectorised.
template <class T>
CJPS_INLINE inline T choose(bool condition, T a, std::type_identity_t<T> b) {
  if constexpr (std::is_integral_v<T>) return b ^ ((a ^ b) & (T{0} - static_cast<T>(condition)));
  return condition ? a : b;
}

CJPS_INLINE inline void prefetch([[maybe_unused]] const void* address) {
#ifdef CJPS_GNU
  __builtin_prefetch(address);
#endif
}

}  // namespace cjps::detail

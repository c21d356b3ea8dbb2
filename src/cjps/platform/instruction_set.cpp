#include "cjps/platform/instruction_set.hpp"

#include <array>
#include <cstddef>

namespace cjps::detail {

std::vector<InstructionSet> instruction_sets() {
  std::vector<InstructionSet> sets{InstructionSet::portable};
#ifdef CJPS_X86
  __builtin_cpu_init();  // a searcher may be made before main
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi") ||
      !__builtin_cpu_supports("bmi2")) {
    return sets;
  }
  sets.push_back(InstructionSet::avx2);
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512cd") &&
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw")) {
    sets.push_back(InstructionSet::avx512);
  }
#endif
  return sets;
}

std::string_view name_of(InstructionSet set) {
  constexpr std::array<std::string_view, 4> kNames{"paper", "portable", "avx2", "avx512"};
  return kNames.at(static_cast<std::size_t>(set));
}

}  // namespace cjps::detail

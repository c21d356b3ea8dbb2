#include "bench/support/machine.hpp"

#include <malloc.h>
#include <sched.h>
#include <sys/utsname.h>

#include <format>
#include <fstream>

#include "bench/support/text.hpp"

namespace bench {

namespace {

// Reads a line such as "key: value" from a file in /proc.
std::optional<std::string> field_of(const char* file, std::string_view key) {
  std::ifstream lines(file);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with(key))
      return std::string(trim(std::string_view(line).substr(line.find(':') + 1)));
  }
  return std::nullopt;
}

std::int64_t bytes_in_status(std::string_view key) {
  return 1024 * std::stoll(field_of("/proc/self/status", key).value_or("0"));
}

}  // namespace

int current_core() { return sched_getcpu(); }

void move_to_core(int core) {
  cpu_set_t allowed;
  if (core < 0 || core == current_core() || sched_getaffinity(0, sizeof allowed, &allowed) != 0)
    return;
  cpu_set_t only{};
  CPU_SET(static_cast<std::size_t>(core), &only);
  sched_setaffinity(0, sizeof only, &only);
  sched_setaffinity(0, sizeof allowed, &allowed);
}

PeakMemory::PeakMemory() {
#ifdef __GLIBC__
  malloc_trim(0);  // free memory that stayed resident could otherwise be reused unseen
#endif
  std::ofstream("/proc/self/clear_refs") << 5;  // resets the peak
  base_ = bytes_in_status("VmRSS") - bytes_in_status("RssShmem");
}

std::int64_t PeakMemory::bytes() const {
  return std::max<std::int64_t>(bytes_in_status("VmHWM") - bytes_in_status("RssShmem") - base_, 0);
}

std::string cpu_name() { return field_of("/proc/cpuinfo", "model name").value_or("unknown"); }

std::string system_name() {
  utsname names{};
  if (uname(&names) != 0) return "unknown";
  return std::format("{} {}", names.sysname, names.machine);
}

}  // namespace bench

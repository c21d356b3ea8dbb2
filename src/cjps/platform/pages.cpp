#include "cjps/platform/pages.hpp"

#include <cstdint>
#include <new>
#include <tuple>

#if defined(__linux__) && !defined(CJPS_STANDARD_ONLY)
#include <sys/mman.h>
#endif

namespace cjps::detail {

void fetch_into_cache(const void* block, std::size_t bytes) {
  const volatile char* const first = static_cast<const char*>(block);
  for (std::size_t at = 0; at < bytes; at += kCacheLine) std::ignore = char{first[at]};
}

void* allocate_pages(std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  // From the system itself, as an allocator would touch memory beside the block, and keep it after.
  if (bytes >= kHugePage) {
    bytes = bytes_taken_by(bytes);
    void* const mapped = mmap(nullptr, bytes + kHugePage, PROT_READ | PROT_WRITE,
                              MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED) throw std::bad_alloc();
    const std::size_t before = (0 - reinterpret_cast<std::uintptr_t>(mapped)) % kHugePage;
    std::byte* const block = static_cast<std::byte*>(mapped) + before;
    if (before > 0) munmap(mapped, before);
    munmap(block + bytes, kHugePage - before);
    madvise(block, bytes, MADV_HUGEPAGE);
    return block;
  }
#endif
  return ::operator new(bytes, std::align_val_t{kCacheLine});
}

void free_pages(void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (bytes >= kHugePage) return void(munmap(block, bytes_taken_by(bytes)));
#endif
  ::operator delete(block, std::align_val_t{kCacheLine});
}

}  // namespace cjps::detail

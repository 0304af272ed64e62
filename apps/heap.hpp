#pragma once

#include <malloc.h>
#include <sys/mman.h>

#include <cstdlib>

#include "core/parallel.hpp"

namespace weldcrack::apps {

/// Page faults would add half to a single K curve, and a sixth to a surface life. This keeps freed
/// factors in the heap, and asks for huge pages where the first ones will lie. Both are hints that
/// may be ignored.
inline void prepare_heap() {
  // Under `ulimit -v`, a heap that holds on to memory would leave less room for the libraries.
  if (address_space_is_limited()) return;
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
  constexpr size_t page = 4096;
  constexpr size_t size = size_t{24} << 20;
  void* const block = std::aligned_alloc(page, size);
  if (block != nullptr) madvise(block, size, MADV_HUGEPAGE);
  std::free(block);
}

}  // namespace weldcrack::apps

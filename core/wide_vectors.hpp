#pragma once

/// Compiles a function for AVX2 as well, and has the loader choose. Its last digits then depend on
/// the processor.
#if defined(__x86_64__) && defined(__GLIBC__)
#define WELDCRACK_WIDE_VECTORS [[gnu::target_clones("arch=x86-64-v3", "default")]]
#else
#define WELDCRACK_WIDE_VECTORS
#endif

namespace weldcrack {

/// One register with AVX2, and two without. Arithmetic on it works lane by lane.
using FourDoubles [[gnu::vector_size(4 * sizeof(double))]] = double;

}  // namespace weldcrack

#include "fem/blas_session.hpp"

#include <sys/mman.h>

#include <optional>

#include "core/parallel.hpp"

namespace weldcrack::fem {
namespace {

const ThreadLimit::Knob openmp_levels{"omp_get_max_active_levels", "omp_set_max_active_levels"};
const ThreadLimit::Knob openblas_threads{"openblas_get_num_threads", "openblas_set_num_threads"};

/// OpenMP's limit belongs to one thread, but OpenBLAS has one for the whole process.
struct {
  std::mutex guard;
  int sessions = 0;
  std::optional<ThreadLimit> limit;
} openblas;

std::mutex blas_turn;

/// Whether this thread is in a session, and in none of its caller's OpenMP regions.
thread_local bool runs_loops_itself = false;

bool is_in_openmp_region() {
  static const auto level = reinterpret_cast<int (*)()>(dlsym(RTLD_DEFAULT, "omp_get_level"));
  return level == nullptr || level() > 0;
}

/// Has OpenBLAS map its buffer now, if that leaves as much again for the factor. It keeps it.
bool claim_buffer() {
  using Factorise = void (*)(const char*, const int*, double*, const int*, int*);
  const auto factorise = reinterpret_cast<Factorise>(dlsym(RTLD_DEFAULT, "dpotrf_"));
  if (openblas_threads.get == nullptr || factorise == nullptr) return true;
  constexpr size_t size = size_t{256} << 20;
  void* const room = mmap(nullptr, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (room == MAP_FAILED) return false;
  munmap(room, size);
  const int order = 1;
  double entry = 1;
  int status = 0;
  factorise("L", &order, &entry, &order, &status);
  return true;
}

}  // namespace

/// CHOLMOD opens an OpenMP region for each of thousands of short loops. Even for one thread,
/// libgomp then makes a team and a system call, which takes a quarter of a small factorisation.
/// CHOLMOD finds this module's function before libgomp's, and within a session the loop is simply
/// run.
// NOLINTNEXTLINE(readability-identifier-naming): the name is libgomp's.
extern "C" void GOMP_parallel(void (*loop)(void*), void* data, unsigned threads, unsigned flags) {
  if (runs_loops_itself) return loop(data);
  static const auto libgomps =
      reinterpret_cast<decltype(&GOMP_parallel)>(dlsym(RTLD_NEXT, "GOMP_parallel"));
  libgomps(loop, data, threads, flags);
}

BlasSession::BlasSession() : turn_(blas_turn, std::defer_lock), openmp_(openmp_levels, 0) {
  runs_loops_itself = !is_in_openmp_region();
  if (address_space_is_limited()) turn_.lock();
  const std::scoped_lock lock(openblas.guard);
  if (openblas.sessions++ == 0) openblas.limit.emplace(openblas_threads, 1);
}

BlasSession::~BlasSession() {
  runs_loops_itself = false;
  const std::scoped_lock lock(openblas.guard);
  if (--openblas.sessions == 0) openblas.limit.reset();
}

bool BlasSession::is_usable() {
  static const bool has_buffer = claim_buffer();
  return has_buffer;
}

}  // namespace weldcrack::fem

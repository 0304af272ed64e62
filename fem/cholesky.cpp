#include "fem/cholesky.hpp"

#include <cholmod.h>
#include <sys/mman.h>

#include <algorithm>
#include <mutex>
#include <new>
#include <stdexcept>

namespace weldcrack::fem {
namespace {

struct Common : cholmod_common {
  Common() : cholmod_common() {
    cholmod_start(this);
    print = 0;
  }
  ~Common() { cholmod_finish(this); }
  Common(const Common&) = delete;
  Common& operator=(const Common&) = delete;

  /// A lack of memory is no sign of a fault in the matrix.
  [[noreturn]] void fail(const char* otherwise) const {
    if (status == CHOLMOD_OUT_OF_MEMORY || status == CHOLMOD_TOO_LARGE) throw std::bad_alloc();
    throw std::runtime_error(otherwise);
  }
};

/// OpenBLAS maps a buffer on its first call, and tries for ever if there is no room. This throws
/// std::bad_alloc instead, and has it take the buffer while the room is known to be there.
void reserve_blas_buffer() {
  using Factorise = void (*)(const char*, const int*, double*, const int*, int*);
  const auto factorise = reinterpret_cast<Factorise>(dlsym(RTLD_DEFAULT, "dpotrf_"));
  if (OneThread::blas.get == nullptr || factorise == nullptr) return;
  constexpr size_t size = size_t{129} << 20;
  void* const room =
      mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (room == MAP_FAILED) throw std::bad_alloc();
  munmap(room, size);
  const int order = 1;
  double entry = 1;
  int status = 0;
  factorise("L", &order, &entry, &order, &status);
}

/// CHOLMOD's interface is not const-correct; it only reads through this view.
cholmod_sparse lower_view(const SparseColumns& matrix) {
  cholmod_sparse view{};
  view.nrow = view.ncol = matrix.size();
  view.nzmax = matrix.rows.size();
  view.p = const_cast<int*>(matrix.starts.data());
  view.i = const_cast<int*>(matrix.rows.data());
  view.x = const_cast<double*>(matrix.values.data());
  view.stype = -1;
  view.itype = CHOLMOD_INT;
  view.xtype = matrix.values.empty() ? CHOLMOD_PATTERN : CHOLMOD_REAL;
  view.dtype = CHOLMOD_DOUBLE;
  view.packed = 1;
  return view;
}

}  // namespace

std::vector<int> order_with_last(const SparseColumns& pattern, const std::vector<int>& last) {
  Common common;
  cholmod_sparse view = lower_view(pattern);
  std::vector<int> set(pattern.size(), 0);
  for (const int column : last) set[column] = 1;
  std::vector<int> order(pattern.size());
  if (cholmod_camd(&view, nullptr, 0, set.data(), order.data(), &common) == 0) {
    common.fail("CHOLMOD could not order the unknowns");
  }
  std::erase_if(order, [&](int column) { return set[column] == 1; });
  order.insert(order.end(), last.begin(), last.end());
  return order;
}

struct Cholesky::State {
  Common common;
  cholmod_factor* factor = nullptr;

  State() = default;
  ~State() { cholmod_free_factor(&factor, &common); }
  State(const State&) = delete;
  State& operator=(const State&) = delete;

  std::vector<double> solve(int system, std::vector<double> b) {
    const OneThread one_thread;
    cholmod_dense view{};
    view.nrow = view.d = factor->n;
    view.ncol = b.size() / factor->n;
    view.nzmax = b.size();
    view.x = b.data();
    view.xtype = CHOLMOD_REAL;
    view.dtype = CHOLMOD_DOUBLE;
    cholmod_dense* x = cholmod_solve(system, factor, &view, &common);
    if (x == nullptr) common.fail("CHOLMOD could not solve the system");
    std::copy_n(static_cast<const double*>(x->x), b.size(), b.begin());
    cholmod_free_dense(&x, &common);
    return b;
  }
};

Cholesky::Cholesky(const SparseColumns& lower) : state_(std::make_unique<State>()) {
  const OneThread one_thread;
  static std::once_flag reserved;
  std::call_once(reserved, reserve_blas_buffer);
  Common& common = state_->common;
  // Any reordering, a postorder included, would move the caller's last unknowns.
  common.nmethods = 1;
  common.method[0].ordering = CHOLMOD_NATURAL;
  common.postorder = 0;
  // The supernodal factor is always L Lᵀ; the simplicial L D Lᵀ would accept an indefinite matrix.
  common.supernodal = CHOLMOD_SUPERNODAL;
  // Each supernode enters OpenMP several times, with a system call each time even on one thread.
  // Fewer, larger supernodes save more than their extra zeros cost.
  common.nrelax[0] = 28;
  common.nrelax[1] = 56;
  common.nrelax[2] = 84;
  cholmod_sparse view = lower_view(lower);
  cholmod_factor* const factor = state_->factor = cholmod_analyze(&view, &common);
  if (factor == nullptr) common.fail("CHOLMOD could not analyse the stiffness");
  const int* const order = static_cast<const int*>(factor->Perm);
  if (!std::is_sorted(order, order + factor->n)) {
    throw std::runtime_error("CHOLMOD changed the order of the unknowns");
  }
  refactorise(lower);
}

void Cholesky::refactorise(const SparseColumns& lower) {
  const OneThread one_thread;
  Common& common = state_->common;
  cholmod_factor* const factor = state_->factor;
  cholmod_sparse view = lower_view(lower);
  cholmod_factorize(&view, factor, &common);
  if (common.status != CHOLMOD_OK || factor->minor < factor->n) {
    common.fail("the stiffness is not positive definite: a part is free to move");
  }
}

Cholesky::~Cholesky() = default;

std::vector<double> Cholesky::forward(std::vector<double> b) const {
  return state_->solve(CHOLMOD_L, std::move(b));
}

std::vector<double> Cholesky::backward(std::vector<double> b) const {
  return state_->solve(CHOLMOD_Lt, std::move(b));
}

double Cholesky::entry(int row, int column) const {
  const cholmod_factor& factor = *state_->factor;
  const auto ints = [](const void* array) { return static_cast<const int*>(array); };
  const int* const firsts = ints(factor.super);
  const auto super = std::upper_bound(firsts, firsts + factor.nsuper, column) - firsts - 1;
  const int* const rows = ints(factor.s) + ints(factor.pi)[super];
  const int* const rows_end = ints(factor.s) + ints(factor.pi)[super + 1];
  const int* const found = std::lower_bound(rows, rows_end, row);
  if (found == rows_end || *found != row) return 0;
  const auto offset = (column - firsts[super]) * (rows_end - rows) + (found - rows);
  return static_cast<const double*>(factor.x)[ints(factor.px)[super] + offset];
}

}  // namespace weldcrack::fem

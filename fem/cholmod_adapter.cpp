#include "fem/cholmod_adapter.hpp"

#include <cholmod.h>

#include <algorithm>
#include <climits>
#include <new>
#include <stdexcept>
#include <string>

#include "fem/blas_session.hpp"

namespace weldcrack::fem {
namespace {

/// CHOLMOD's settings and workspace. Each call makes its own, so threads share none.
struct Common : cholmod_common {
  Common() : cholmod_common() {
    cholmod_start(this);
    print = 0;
  }
  ~Common() { cholmod_finish(this); }
  Common(const Common&) = delete;
  Common& operator=(const Common&) = delete;

  /// Throws if the last call failed. CHOLMOD's return values do not always say so.
  void check() const {
    if (status == CHOLMOD_OUT_OF_MEMORY || status == CHOLMOD_TOO_LARGE) throw std::bad_alloc();
    if (status < CHOLMOD_OK)
      throw std::runtime_error("CHOLMOD failed with status " + std::to_string(status));
  }
};

struct FreeFactor {
  void operator()(cholmod_factor* factor) const {
    Common common;
    cholmod_free_factor(&factor, &common);
  }
};
using FactorHandle = std::unique_ptr<cholmod_factor, FreeFactor>;

int* ints(void* array) { return static_cast<int*>(array); }

/// CHOLMOD's interface is not const-correct, but it only reads through this view.
cholmod_sparse lower_view(const Lists& columns, std::span<const double> values = {}) {
  cholmod_sparse view{};
  view.nrow = view.ncol = columns.size();
  view.nzmax = columns.items.size();
  view.p = const_cast<int*>(columns.starts.data());
  view.i = const_cast<int*>(columns.items.data());
  view.x = const_cast<double*>(values.data());
  view.stype = -1;
  view.itype = CHOLMOD_INT;
  view.xtype = values.empty() ? CHOLMOD_PATTERN : CHOLMOD_REAL;
  view.dtype = CHOLMOD_DOUBLE;
  view.packed = 1;
  return view;
}

class CholmodFactor final : public NumericFactor {
 public:
  explicit CholmodFactor(FactorHandle factor) : factor_(std::move(factor)) {}

  [[nodiscard]] std::vector<double> forward(std::span<const double> b) const override {
    return solve(CHOLMOD_L, b);
  }
  [[nodiscard]] std::vector<double> backward(std::span<const double> b) const override {
    return solve(CHOLMOD_Lt, b);
  }

  [[nodiscard]] Eigen::MatrixXd last_block(int size) const override {
    const int first = static_cast<int>(factor_->n) - size;
    Eigen::MatrixXd block = Eigen::MatrixXd::Zero(size, size);
    for (int column = 0; column < size; ++column) {
      const auto [rows, values] = from_diagonal(first + column);
      for (size_t i = 0; i < rows.size(); ++i) block(rows[i] - first, column) = values[i];
    }
    return block;
  }

 private:
  /// The rows and the values of one column of L, from its diagonal down.
  [[nodiscard]] std::pair<std::span<const int>, const double*> from_diagonal(int column) const {
    const cholmod_factor& factor = *factor_;
    const auto* const values = static_cast<const double*>(factor.x);
    if (factor.is_super == 0) {
      const int start = ints(factor.p)[column];
      return {std::span(ints(factor.i) + start, ints(factor.nz)[column]), values + start};
    }
    const int* const firsts = ints(factor.super);
    const auto super = std::upper_bound(firsts, firsts + factor.nsuper, column) - firsts - 1;
    const std::span rows(ints(factor.s) + ints(factor.pi)[super],
                         ints(factor.s) + ints(factor.pi)[super + 1]);
    const size_t within = column - firsts[super];
    return {rows.subspan(within), values + ints(factor.px)[super] + within * (rows.size() + 1)};
  }

  [[nodiscard]] std::vector<double> solve(int system, std::span<const double> b) const {
    const BlasSession blas;
    Common common;
    cholmod_dense view{};
    view.nrow = view.d = factor_->n;
    view.ncol = b.size() / factor_->n;
    view.nzmax = b.size();
    view.x = const_cast<double*>(b.data());
    view.xtype = CHOLMOD_REAL;
    view.dtype = CHOLMOD_DOUBLE;
    std::vector<double> solution(b.size());
    cholmod_dense* x = cholmod_solve(system, factor_.get(), &view, &common);
    common.check();
    std::copy_n(static_cast<const double*>(x->x), b.size(), solution.begin());
    cholmod_free_dense(&x, &common);
    return solution;
  }

  FactorHandle factor_;
};

/// The nodes are analysed, and the result is spread over their unknowns. Analysing the unknowns
/// themselves would give the same, at four to nine times the cost.
class CholmodAnalysis final : public SymbolicFactor {
 public:
  CholmodAnalysis(const Lists& graph, int per_node) : per_node_(per_node) {
    Common common;
    common.nmethods = 1;
    common.method[0].ordering = CHOLMOD_NATURAL;
    common.supernodal = CHOLMOD_SUPERNODAL;
    // On small meshes the time goes with the number of supernodes more than with the arithmetic.
    // So they are merged more eagerly than by default, at the price of some stored zeros.
    common.nrelax[0] = 16 / per_node;
    common.nrelax[1] = 32 / per_node;
    common.nrelax[2] = 64 / per_node;
    cholmod_sparse view = lower_view(graph);
    nodes_.reset(cholmod_analyze(&view, &common));
    common.check();
  }

  [[nodiscard]] std::span<const int> order() const override {
    return {ints(nodes_->Perm), nodes_->n};
  }

  [[nodiscard]] std::unique_ptr<const NumericFactor> factorise(
      const Lists& columns, std::span<const double> values) const override {
    const BlasSession blas;
    Common common;
    // The default, L D Lᵀ where there are no supernodes, would accept an indefinite matrix.
    common.final_ll = 1;
    common.grow2 = 0;
    FactorHandle factor = plain_factor(common);
    if (BlasSession::is_usable()) add_supernodes(*factor, common);
    cholmod_sparse view = lower_view(columns, values);
    cholmod_factorize(&view, factor.get(), &common);
    common.check();
    if (factor->minor < factor->n) return nullptr;
    return std::make_unique<const CholmodFactor>(std::move(factor));
  }

 private:
  /// The symbolic factor of the unknowns without supernodes, which needs no BLAS.
  FactorHandle plain_factor(Common& common) const {
    FactorHandle factor(cholmod_allocate_factor(per_node_ * nodes_->n, &common));
    common.check();
    for (int i = 0; i < static_cast<int>(factor->n); ++i)
      ints(factor->ColCount)[i] = per_node_ * ints(nodes_->ColCount)[i / per_node_] - i % per_node_;
    return factor;
  }

  void add_supernodes(cholmod_factor& factor, Common& common) const {
    const int area = per_node_ * per_node_;
    if (area * nodes_->xsize > INT_MAX) throw std::bad_alloc();
    factor.is_super = factor.is_ll = 1;
    factor.nsuper = nodes_->nsuper;
    factor.ssize = per_node_ * nodes_->ssize;
    factor.xsize = area * nodes_->xsize;
    factor.maxesize = per_node_ * nodes_->maxesize;
    factor.maxcsize = area * nodes_->maxcsize;
    const auto allocate = [&](void*& array, size_t count) {
      array = cholmod_malloc(count, sizeof(int), &common);
      common.check();
      return ints(array);
    };
    const auto scale = [&](void* cholmod_factor::* array, int by) {
      std::transform(ints(*nodes_.*array), ints(*nodes_.*array) + factor.nsuper + 1,
                     allocate(factor.*array, factor.nsuper + 1), [by](int i) { return by * i; });
    };
    scale(&cholmod_factor::super, per_node_);
    scale(&cholmod_factor::pi, per_node_);
    scale(&cholmod_factor::px, area);
    int* row = allocate(factor.s, factor.ssize);
    for (const int node : std::span(ints(nodes_->s), nodes_->ssize)) {
      for (int i = 0; i < per_node_; ++i) *row++ = per_node_ * node + i;
    }
  }

  int per_node_;
  FactorHandle nodes_;
};

class Adapter final : public Cholmod {
 public:
  [[nodiscard]] std::vector<int> sparse_order(const Lists& graph,
                                              std::vector<int> group) const override {
    Common common;
    cholmod_sparse view = lower_view(graph);
    std::vector<int> order(graph.size());
    cholmod_camd(&view, nullptr, 0, group.data(), order.data(), &common);
    common.check();
    return order;
  }

  [[nodiscard]] std::unique_ptr<const SymbolicFactor> analyse(const Lists& graph,
                                                              int per_node) const override {
    return std::make_unique<const CholmodAnalysis>(graph, per_node);
  }
};

}  // namespace

const Cholmod* weldcrack_cholmod() {
  static const Adapter adapter;
  return &adapter;
}

}  // namespace weldcrack::fem

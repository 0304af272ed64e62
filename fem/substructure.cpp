#include "fem/substructure.hpp"

#include <algorithm>
#include <stdexcept>
#include <tuple>

#include "core/memo.hpp"
#include "fem/assembly.hpp"
#include "fem/cholesky.hpp"

namespace weldcrack::fem {
namespace {

Connectivity with_kept_nodes_last(const Substructure::Request& request) {
  const mesh::Mesh& mesh = *request.mesh;
  Connectivity body = connectivity_of(mesh, mesh.elements, carriers_of(mesh));
  body.last = request.kept;
  return body;
}

std::vector<double> stiffness_on_springs(const Substructure::Request& request,
                                         const SparsePattern& pattern) {
  const mesh::Mesh& mesh = *request.mesh;
  std::vector<double> values =
      stiffness_of(mesh, mesh.elements, carriers_of(mesh), request.material, pattern);
  for (int i = pattern.unknowns() - pattern.last_unknowns(); i < pattern.unknowns(); ++i)
    values[pattern.diagonal(i)] += request.material.youngs_modulus;
  std::vector<int> held;
  held.reserve(request.held.size());
  for (const auto& [node, axis] : request.held) held.push_back(pattern.unknown(node, axis));
  pattern.hold(held, values);
  return values;
}

}  // namespace

bool Substructure::Request::operator==(const Request& other) const {
  const auto parts = [](const Request& r) {
    return std::tie(r.mesh, r.material.youngs_modulus, r.material.poisson, r.material.plane, r.kept,
                    r.held);
  };
  return parts(*this) == parts(other);
}

Substructure::Substructure(const Request& request) {
  const SparsePattern pattern(with_kept_nodes_last(request), 2);
  for (int node = 0; node < std::ssize(request.mesh->nodes); ++node)
    x_unknowns_.push_back(pattern.unknown(node, 0));
  factor_ = factorised(pattern, stiffness_on_springs(request, pattern));
  if (!factor_) throw std::runtime_error("a shared part's stiffness is not positive definite");
  kept_factor_ = factor_->last_block(pattern.last_unknowns());
  // Column by column, this skips the factor's zeros and takes a sixth of a full product's work.
  const Eigen::Index size = kept_factor_.rows();
  stiffness_.resize(size, size);
  for (Eigen::Index j = 0; j < size; ++j) {
    const Eigen::VectorXd row = kept_factor_.row(j).head(j + 1);
    Eigen::VectorXd column = kept_factor_.bottomLeftCorner(size - j, j + 1) * row;
    column[0] -= request.material.youngs_modulus;
    stiffness_.col(j).tail(size - j) = column;
    stiffness_.row(j).tail(size - j) = column;
  }
}

std::vector<double> Substructure::forward(std::span<const double> inner_load) const {
  std::vector<double> load(unknowns());
  std::ranges::copy(inner_load, load.begin());
  std::vector<double> reduced = factor_->forward(load);
  Eigen::Map<Eigen::VectorXd> kept(&reduced[inner_unknowns()], kept_factor_.rows());
  kept = kept_factor_.triangularView<Eigen::Lower>() * kept;
  return reduced;
}

std::vector<double> Substructure::backward(std::vector<double> stacked) const {
  for (size_t first = inner_unknowns(); first < stacked.size(); first += unknowns()) {
    Eigen::Map<Eigen::VectorXd> kept(&stacked[first], kept_factor_.rows());
    kept = kept_factor_.triangularView<Eigen::Lower>().transpose() * kept;
  }
  return factor_->backward(stacked);
}

std::shared_ptr<const Substructure> shared_substructure(const Substructure::Request& request) {
  // Each takes a few megabytes.
  static Memo<Substructure, Substructure::Request> parts(2);
  return parts.get(request, [&] { return Substructure(request); });
}

}  // namespace weldcrack::fem

#include "sif/plane/seam_solution.hpp"

#include <algorithm>
#include <utility>

#include "compliance/local_fit.hpp"
#include "compliance/tip_lag.hpp"
#include "core/mapped.hpp"
#include "core/phase_clock.hpp"
#include "fem/stresses.hpp"

namespace weldcrack::sif {
namespace {

constexpr int fit_degree = 5;
constexpr double fit_width = 1.25;

}  // namespace

mesh::SeamDensity seam_density(Accuracy accuracy, bool quadratic) {
  static constexpr std::array<mesh::SeamDensity, 3> six_node{
      {{0.25, 2, 2, {0.4, 0.07}}, {0.11, 3, 3, {0.25, 0.03}}, {0.07, 2, 4, {0.17, 0.01}}}};
  static constexpr std::array<mesh::SeamDensity, 3> cst{
      {{0.08, 4, 3, {0.1, 0.01}}, {0.04, 6, 4, {0.05, 0.005}}, {0.025, 8, 4, {0.03, 0.003}}}};
  return (quadratic ? six_node : cst).at(static_cast<size_t>(accuracy));
}

SeamSolution::SeamSolution(const Model& model, double shortest, double longest,
                           const mesh::SeamDensity& density, bool quadratic)
    : model_(model),
      density_(density),
      notch_(model.outline.curved.notch()),
      reach_(mesh::path_reach(model.outline)),
      mesh_(timed(
          Phase::meshing,
          [&] { return mesh::seam_mesh(model.outline, shortest, longest, density, quadratic); })),
      seam_(mesh_.mesh, model.material, mesh_.shared_part),
      notch_elements_(std::ranges::lower_bound(seam_.lengths(), notch_) - seam_.lengths().begin()) {
  const std::vector<double>& lengths = seam_.lengths();
  const size_t last = lengths.size() - 1;
  const auto edge = [&](size_t i) { return lengths[i + 1] - lengths[i]; };
  const auto growth_at = [&](size_t tip) {
    tip = std::clamp<size_t>(tip, mesh_.first_regular_element, last - 1);
    return std::log(edge(tip) / edge(tip - 1));
  };
  for (size_t mode = 0; mode < 2; ++mode) {
    Reference& reference = references_[mode];
    reference.response = seam_.respond_on_faces(fem::face_forces(mesh_.mesh, [mode](double) {
      return mode == 0 ? fem::PathStress{1, 0} : fem::PathStress{0, 1};
    }));
    reference.work = running_work(mode, reference.response, reference.response);
    const auto lag = compliance::tip_lag(model.material, static_cast<fem::Mode>(mode), quadratic);
    for (size_t tip = mesh_.first_regular_element; tip <= last; ++tip) {
      const double growth = growth_at(tip);
      const double shortfall = lag.at(growth) * edge(tip - 1) * std::exp(growth / 2);
      reference.position.push_back(position_of(lengths[tip] - shortfall));
      reference.log_work.push_back(std::log(reference.work[reference.log_work.size()]));
      if (mode != 0) continue;
      // What the lag leaves is of second order in the spacing, like its own term in the growth.
      const double change = std::abs(growth_at(tip + 1) - growth_at(tip - 1)) / 2;
      tip_error_.push_back(std::abs(lag.linear) * (growth * growth + change) / 2);
    }
  }
  if (model.outline.is_curved()) trusted_to_ = length_where_references_fail();
}

double SeamSolution::length_where_references_fail() const {
  // A reference must put this share of its work into its own mode, at every tip that a fit uses.
  constexpr double least_share = 0.02;
  constexpr size_t tips_in_fit = 6;
  for (size_t tip = mesh_.first_regular_element; tip + 1 < seam_.lengths().size(); ++tip) {
    for (size_t mode = 0; mode < 2; ++mode) {
      const compliance::Release& release = references_[mode].response.releases[tip];
      const Point gain = mutual_gain(release, release);
      const Point opening = release.opening[0];
      const bool is_sound = mode == 0 ? gain.y > least_share * gain.x && opening.y > 0
                                      : gain.x > least_share * gain.y && opening.x > 0;
      if (!is_sound) return seam_.lengths()[std::max(tip, tips_in_fit) - tips_in_fit];
    }
  }
  return HUGE_VAL;
}

std::vector<double> SeamSolution::running_work(size_t mode, const compliance::Response& a,
                                               const compliance::Response& b) const {
  std::vector<double> totals;
  double work = 0;
  for (size_t element = notch_elements_; element < a.releases.size(); ++element) {
    const Point gain = mutual_gain(a.releases[element], b.releases[element]);
    work += mode == 0 ? gain.y : gain.x;
    if (std::cmp_greater_equal(element + 1, mesh_.first_regular_element)) totals.push_back(work);
  }
  return totals;
}

template <class Load>
SeamSolution::Trace SeamSolution::with_own_mesh(Trace trace, const Load& load) const {
  trace.on_own_mesh = [this, load](double length) {
    return solve_tip(model_, length, load, {0.01, 0.8 * density_.body.growth, density_.body});
  };
  return trace;
}

SeamSolution::Trace SeamSolution::trace(const EndLoad& load) const {
  return with_own_mesh(trace_of(end_forces(mesh_.mesh, model_.outline, load)), load);
}

SeamSolution::Trace SeamSolution::trace(const PathLoad& load) const {
  return with_own_mesh(trace_of(fem::face_forces(mesh_.mesh, load.stress, load.kinks)), load);
}

SeamSolution::Trace SeamSolution::trace_of(const fem::NodalField& forces) const {
  Trace trace{{}, {}, seam_.respond(forces)};
  const compliance::Response& response = trace.response;
  for (size_t mode = 0; mode < 2; ++mode) {
    const Reference& reference = references_[mode];
    trace.mutual[mode] = running_work(mode, response, reference.response);
    trace.own[mode] = running_work(mode, response, response);
    for (size_t tip = 0; tip < reference.work.size(); ++tip) {
      trace.mutual[mode][tip] /= reference.work[tip];
      trace.own[mode][tip] /= reference.work[tip];
    }
  }
  return trace;
}

std::vector<double> SeamSolution::body_error(const Trace& trace) const {
  const compliance::Response& response = trace.response;
  // The work that the mesh misses is estimated at a few lengths. Its gain between two of them,
  // over the work gained, is the error in G.
  const mesh::Mesh& mesh = mesh_.mesh;
  const int first = mesh_.first_regular_element;
  const int tips = static_cast<int>(response.work.size()) - first;
  const int steps = std::max(1, static_cast<int>(std::lround(tips * density_.spacing / 2)));
  std::vector<int> probes(steps + 1);
  for (int i = 0; i <= steps; ++i) probes[i] = first + (tips - 1) * i / steps;
  const auto indicators =
      fem::error_indicators(mesh, model_.material, seam_.displacements(response, probes));

  const std::vector centroids =
      mapped(mesh.elements, [&](const mesh::Element& element) { return mesh.centroid(element); });
  std::vector<double> missed;
  for (size_t i = 0; i < probes.size(); ++i) {
    const double length = seam_.lengths()[probes[i]];
    const Point tip = model_.outline.on_path(length);
    // The lag accounts for the regular rows round the tip.
    const double regular = density_.rows * (length - seam_.lengths()[probes[i] - 1]);
    missed.push_back(0);
    for (size_t e = 0; e < mesh.elements.size(); ++e) {
      const Point away = centroids[e] - tip;
      if (dot(away, away) > regular * regular) missed.back() += indicators[i][e];
    }
  }
  std::vector<double> error(tips);
  for (int i = 0; i < steps; ++i) {
    const double gained = response.work[probes[i + 1]] - response.work[probes[i]];
    const double in_k = gained > 0 ? std::abs(missed[i + 1] - missed[i]) / gained / 2 : 0;
    for (int tip = probes[i]; tip <= probes[i + 1]; ++tip)
      error[tip - first] = std::max(error[tip - first], in_k);
  }
  return error;
}

double SeamSolution::mode_k(const Trace& trace, size_t mode, double length, int degree) const {
  const Reference& reference = references_[mode];
  const compliance::LocalFit fit(reference.position, position_of(length), degree, fit_width);
  const double log_slope = fit.slope(reference.log_work);
  const double rate = std::exp(fit.value(reference.log_work)) * log_slope / scale_at(length);
  const double reference_k = std::sqrt(model_.material.crack_modulus() * rate / 2);
  return reference_k * (fit.value(trace.mutual[mode]) + fit.slope(trace.mutual[mode]) / log_slope);
}

MixedK SeamSolution::k_at(const Trace& trace, double length) const {
  if (needs_own_mesh(length)) return trace.on_own_mesh(length).estimate.k;
  return {mode_k(trace, 0, length, fit_degree), mode_k(trace, 1, length, fit_degree)};
}

double SeamSolution::roughness(const Trace& trace, const MixedK& k, double length) const {
  return std::hypot(k.opening - mode_k(trace, 0, length, fit_degree - 1),
                    k.sliding - mode_k(trace, 1, length, fit_degree - 1));
}

bool SeamSolution::is_smooth_near(const Trace& trace, double length) const {
  if (needs_own_mesh(length)) return true;
  // The derivative rings round a step in the load, and any one length may sit on a node of that.
  const double element = density_.spacing * scale_at(length);
  const double tolerated = 1e-3 * k_at(trace, length).equivalent();
  return std::ranges::all_of(std::array{-0.8, -0.4, 0.0, 0.4, 0.8}, [&](double shift) {
    const double near = length + shift * element;
    return roughness(trace, k_at(trace, near), near) <= tolerated;
  });
}

EstimatedK SeamSolution::estimate_at(const Trace& trace, const std::vector<double>& in_body,
                                     double length) const {
  if (needs_own_mesh(length)) return trace.on_own_mesh(length).estimate;
  // The indicator finds the size of the body's error but is no bound on it.
  constexpr double body_safety = 2;
  const MixedK k = k_at(trace, length);
  const compliance::LocalFit mean(references_[0].position, position_of(length), 1, fit_width);
  const double relative =
      body_safety * std::abs(mean.value(in_body)) + std::abs(mean.value(tip_error_));
  return {k, relative * k.equivalent() + roughness(trace, k, length)};
}

double SeamSolution::work_at(const Trace& trace, double length) const {
  double work = trace.response.work[notch_elements_];
  for (size_t mode = 0; mode < 2; ++mode) {
    const compliance::LocalFit fit(references_[mode].position, position_of(length), fit_degree,
                                   fit_width);
    work += fit.value(trace.own[mode]) * std::exp(fit.value(references_[mode].log_work));
  }
  return work;
}

}  // namespace weldcrack::sif

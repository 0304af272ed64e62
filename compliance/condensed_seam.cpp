#include "compliance/condensed_seam.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <numeric>

#include "compliance/tip_lag.hpp"

namespace weldcrack::compliance {

Point mutual_gain(const Release& a, const Release& b) {
  Point gain;
  for (int k = 0; k < 2; ++k) {
    gain.x += (a.force[k].x * b.opening[k].x + b.force[k].x * a.opening[k].x) / 2;
    gain.y += (a.force[k].y * b.opening[k].y + b.force[k].y * a.opening[k].y) / 2;
  }
  return gain;
}

CondensedSeam::CondensedSeam(const mesh::Mesh& mesh, const fem::Material& material,
                             const std::shared_ptr<const mesh::Mesh>& shared_part)
    : system_(mesh, material, fem::supports_of(mesh), fem::System::Seam::openings, shared_part),
      seam_factor_(system_.last_block()) {
  const int stride = mesh.edge_stride();
  const double lag = std::midpoint(tip_lag(material, fem::Mode::opening, mesh.quadratic).uniform,
                                   tip_lag(material, fem::Mode::sliding, mesh.quadratic).uniform);
  for (size_t i = 0; i + stride < mesh.path.size(); i += stride) {
    std::array<int, 4>& unknowns = openings_.emplace_back(std::array{-1, -1, -1, -1});
    for (int k = 0; k < stride; ++k) {
      std::ranges::copy(system_.unknowns_of(mesh.path[i + k].left), unknowns.begin() + 2 * k);
    }
    lengths_.push_back(mesh.path[i].distance);
    const std::array edge{mesh.path[i].left, mesh.path[i + stride].left, mesh.path[i + 1].left};
    tangents_.push_back(unit(fem::edge_slope(mesh, mesh.nodes, edge, 0.5 - lag)));
    active_.push_back(unknowns[0] >= 0 ? unknowns[0] : unknowns[1]);
  }
  lengths_.push_back(mesh.path.back().distance);
  active_.push_back(system_.unknowns());
}

int CondensedSeam::elements_to(double length) const {
  const auto nearest = std::ranges::min_element(lengths_.begin() + 1, lengths_.end(), {},
                                                [&](double tip) { return std::abs(tip - length); });
  return static_cast<int>(nearest - lengths_.begin());
}

Release CondensedSeam::release(size_t element, const std::vector<double>& reduced) const {
  const std::array<int, 4>& unknowns = openings_[element];
  const auto first = system_.unknowns() - seam_factor_.rows();
  Eigen::Matrix4d block = Eigen::Matrix4d::Identity();
  Eigen::Vector4d y = Eigen::Vector4d::Zero();
  for (int i = 0; i < 4; ++i) {
    if (unknowns[i] < 0) continue;
    y[i] = reduced[unknowns[i]];
    for (int j = 0; j <= i; ++j) {
      if (unknowns[j] >= 0) block(i, j) = seam_factor_(unknowns[i] - first, unknowns[j] - first);
    }
  }
  const Eigen::Vector4d force = block * y;
  const Eigen::Vector4d opening = block.transpose().triangularView<Eigen::Upper>().solve(y);
  const auto local = [&](const Eigen::Vector4d& v, int k) {
    const Point global{v[2 * k], v[2 * k + 1]};
    return Point{dot(global, tangents_[element]), cross(tangents_[element], global)};
  };
  return {{local(force, 0), local(force, 1)}, {local(opening, 0), local(opening, 1)}};
}

Response CondensedSeam::respond(const fem::NodalField& forces) const {
  return response_from(system_.forward(system_.gather(forces)));
}

Response CondensedSeam::respond_on_faces(const fem::NodalField& forces) const {
  std::vector<double> load = system_.gather(forces);
  seam_factor_.triangularView<Eigen::Lower>().solveInPlace(
      Eigen::VectorXd::Map(load.data(), unknowns()).tail(seam_factor_.rows()));
  return response_from(std::move(load));
}

Response CondensedSeam::response_from(std::vector<double> reduced) const {
  Response response{{}, {}, std::move(reduced)};
  const auto y = response.reduced.begin();
  double work = 0;
  int done = 0;
  for (const int active : active_) {
    work = std::inner_product(y + done, y + active, y + done, work);
    response.work.push_back(work);
    done = active;
  }
  for (size_t e = 0; e < openings_.size(); ++e)
    response.releases.push_back(release(e, response.reduced));
  return response;
}

std::vector<fem::NodalField> CondensedSeam::displacements(
    const Response& response, const std::vector<int>& open_elements) const {
  std::vector<double> stacked(open_elements.size() * unknowns());
  for (size_t i = 0; i < open_elements.size(); ++i) {
    std::copy_n(response.reduced.begin(), active_.at(open_elements[i]), &stacked[i * unknowns()]);
  }
  stacked = system_.backward(stacked);
  std::vector<fem::NodalField> fields;
  fields.reserve(open_elements.size());
  for (size_t i = 0; i < open_elements.size(); ++i) {
    fields.push_back(system_.scatter(std::span(stacked).subspan(i * unknowns(), unknowns())));
  }
  return fields;
}

}  // namespace weldcrack::compliance

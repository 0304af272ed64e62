#pragma once

#include <atomic>
#include <typeindex>

#include "core/memo.hpp"
#include "sif/elliptic/surface_table.hpp"
#include "sif/paths/path_error.hpp"
#include "sif/plane/dense_curves.hpp"
#include "sif/plane/options.hpp"
#include "sif/plane/toe_stress.hpp"

/// The one store of finite-element solves. Each is made at unit thickness and stress and is kept
/// under the joint's shape, so cases that differ only in scale, load level, flaw or growth law
/// share it. Lengths here are shares of the thickness.
namespace weldcrack::assessment {

/// All that a solve at unit thickness and stress depends on.
struct JointShape {
  JointShape(const mesh::Joint& joint, const sif::Options& options);
  auto operator<=>(const JointShape&) const = default;

  /// The last two are whether the back face is held, and whether only one toe cracks.
  std::tuple<mesh::JointType, mesh::CrackType, bool, bool, bool> model;
  std::tuple<sif::Load, fem::Plane, sif::Accuracy> settings;
  /// The proportions, angle, bending ratio and Poisson's ratio, and a free path's notch.
  std::vector<double> numbers;
  std::string drawing;  ///< A digest of the outline or profile, if there is one.
};

/// How many solves this process has made.
inline std::atomic<size_t> solve_count = 0;

/// The call site, the shape, and whatever else that site's solve depends on.
using SolveKey = std::tuple<std::type_index, JointShape, std::vector<double>>;
Memo<void, SolveKey>& solve_store();

/// Caches make()'s result. Each call site gets separate entries, since its lambda has its own type.
template <class Make>
auto stored(const JointShape& shape, const std::vector<double>& details, const Make& make) {
  return solve_store().get({typeid(Make), shape, details}, make);
}

/// The same, and it counts in solve_count.
template <class Make>
auto stored_solve(const JointShape& shape, const std::vector<double>& details, const Make& make) {
  return stored(shape, details, [&] {
    ++solve_count;
    return make();
  });
}

/// Without a free path, whatever the options ask for.
std::shared_ptr<const sif::Model> shared_straight_model(const mesh::Joint& joint,
                                                        const sif::Options& options);

/// With its free path, if the options ask for one.
std::shared_ptr<const sif::Model> shared_model(const mesh::Joint& joint,
                                               const sif::Options& options);

/// In the joint's own units. Unset, without any solve, unless the options ask for a free path.
std::optional<sif::CrackPath> shared_crack_path(const mesh::Joint& joint,
                                                const sif::Options& options);

std::shared_ptr<const sif::PathError> shared_path_error(const mesh::Joint& joint,
                                                        const sif::Options& options);

sif::CountedCurve shared_k_curve(const mesh::Joint& joint, const sif::Options& options);

/// What a straight front is solved on: the joint's usual model, the whole joint with one crack, or
/// the plain plate under the joint's supports.
enum class Body { as_modelled, whole, bare };
std::shared_ptr<const sif::DenseCurves> shared_dense_curves(const mesh::Joint& joint,
                                                            const sif::Options& options, Body body,
                                                            const sif::CurveSpan& span = {});

/// The depth from which shared_toe_stress() resolves the path, if it must serve this one.
double toe_stress_resolution(const mesh::Joint& joint, double shallowest);
std::shared_ptr<const sif::ToeStress> shared_toe_stress(const mesh::Joint& joint,
                                                        const sif::Options& options,
                                                        double shallowest);

/// Frank's element stress, which he defined for a sharp toe.
double shared_element_stress(const mesh::Joint& joint, const sif::Options& options);

std::shared_ptr<const sif::SurfaceSection> shared_section(const mesh::Joint& joint,
                                                          const sif::Options& options,
                                                          const sif::CrackRange& range,
                                                          sif::Resolution resolution,
                                                          double mesh_size = 1);

/// The depth from which a table of surface cracks starts, if it must serve this one. Nearly every
/// flaw is deeper than 0.001, and each decade below that costs a quarter more.
inline double least_table_depth(double shallowest) {
  return shallowest < 1e-3 ? sif::least_a_over_w : 1e-3;
}

/// The K that grows surface cracks. Every pitch shares the section's solve.
std::shared_ptr<const sif::SurfaceTable> shared_surface_table(const mesh::Joint& joint,
                                                              const sif::Options& options,
                                                              double shallowest, double pitch);

}  // namespace weldcrack::assessment

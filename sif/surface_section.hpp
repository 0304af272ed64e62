#pragma once

#include <memory>
#include <optional>

#include "compliance/elliptical_crack.hpp"
#include "sif/model.hpp"

/// Semi-elliptical cracks at one toe of the whole section, at unit thickness and stress.
namespace weldcrack::sif {

using compliance::CrackRange;
using compliance::Ellipse;

/// The range of a/c, and the share of the crack's path, that can be solved.
constexpr double least_aspect = 0.02;
constexpr double most_aspect = 2;
constexpr double most_surface_share = 0.9;

/// The joint as a surface crack finds it: cracked at one toe only. Throws InputError, naming `key`,
/// for a root crack.
mesh::Joint surface_joint(mesh::Joint joint, std::string_view key);

/// The deepest surface crack: most of w′, or of the way to a gap.
double deepest_surface_crack(const mesh::Outline& outline);

/// Each is finer than the one before. `rough` only serves to estimate errors.
enum class Resolution { rough, table, normal, fine };

class SurfaceSection {
 public:
  SurfaceSection(const Model& model, const EndLoad& load, const CrackRange& range,
                 Resolution resolution);

  /// Under the end load, or under `profile` in its place. Threads may call this at once.
  [[nodiscard]] compliance::CrackSolution open(
      const Ellipse& crack, const std::optional<PathLoad>& profile = {},
      compliance::Means means = compliance::Means::both) const;

  /// Under the end load, and then under the other alone. Neither has its means.
  [[nodiscard]] std::vector<compliance::CrackSolution> open_both(const Ellipse& crack,
                                                                 const PathLoad& other) const;

  [[nodiscard]] const Model& model() const { return model_; }

 private:
  [[nodiscard]] compliance::FaceLoad end_faces() const;

  Model model_;
  std::shared_ptr<const compliance::UnboundedEllipse> unbounded_;
  compliance::SeamSpectrum spectrum_;
};

}  // namespace weldcrack::sif

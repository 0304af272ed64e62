#pragma once

#include <memory>
#include <optional>

#include "compliance/elliptical_crack.hpp"
#include "sif/plane/model.hpp"

/// Elliptical cracks at or below one toe of the whole section, at unit thickness and stress.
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

/// The length of path that a buried crack can lie on: w′, or the way to a gap.
double buried_reach(const mesh::Outline& outline);

/// The thinnest ligament that a buried crack of half-height a is solved with. Its first part keeps
/// the opening smooth enough for the basis, and its second keeps the crack on the mesh.
constexpr double least_ligament_over_a = 0.2;
constexpr double buried_margin = 0.005;
inline double least_ligament(double a, double reach) {
  return least_ligament_over_a * a + buried_margin * reach;
}

/// A buried crack's K hardly grows with its length past these, in a and in thicknesses. A longer
/// one would need a plate so slender that rounding spoils its bending.
constexpr double most_buried_slenderness = 500;
constexpr double most_buried_half_length = 45;
inline Ellipse shortened(Ellipse buried) {
  buried.half_length = std::min(
      {buried.half_length, most_buried_slenderness * buried.depth, most_buried_half_length});
  return buried;
}

/// Every buried crack that has been shortened, and has its least ligaments.
CrackRange buried_range(const mesh::Outline& outline);

/// Each is finer than the one before. `rough` only serves to estimate errors.
enum class Resolution { rough, table, normal, fine, finest };
inline Resolution resolution_of(const Options& options) {
  constexpr std::array by_accuracy{Resolution::normal, Resolution::fine, Resolution::finest};
  return by_accuracy.at(static_cast<size_t>(options.accuracy));
}

/// The one that estimates a resolution's error.
inline Resolution coarser_than(Resolution resolution) {
  return resolution == Resolution::finest ? Resolution::fine
         : resolution == Resolution::fine ? Resolution::normal
                                          : Resolution::rough;
}

/// Throws InputError for a factor on the elements' size that a section cannot take.
void require_section_mesh_size(double mesh_size);

class SurfaceSection {
 public:
  SurfaceSection(const Model& model, const EndLoad& load, const CrackRange& range,
                 Resolution resolution, double mesh_size);

  /// Under the end load, or under `profile` in its place. Threads may call this at once.
  [[nodiscard]] compliance::CrackSolution open(
      const Ellipse& crack, const std::optional<PathLoad>& profile = {},
      compliance::Means means = compliance::Means::both) const;

  /// Under the end load, and then under the other alone. Neither has its means. With `leaner`, the
  /// opening has fewer terms, which is about twice as fast.
  [[nodiscard]] std::vector<compliance::CrackSolution> open_both(const Ellipse& crack,
                                                                 const PathLoad& other,
                                                                 bool leaner = false) const;

  /// Solves every wavenumber now. Otherwise each is solved when a crack first needs it.
  void prepare_all() const { spectrum_.prepare_all(); }

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] MeshCount mesh_count() const {
    return {spectrum_.unknowns(), spectrum_.elements()};
  }

 private:
  [[nodiscard]] compliance::FaceLoad end_faces() const;

  Model model_;
  Resolution resolution_;
  std::shared_ptr<const compliance::UnboundedEllipse> unbounded_;
  compliance::SeamSpectrum spectrum_;
};

}  // namespace weldcrack::sif

#include "sif/elliptic/surface_section.hpp"

#include "core/memo.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "mesh/whole_section.hpp"

namespace weldcrack::sif {
namespace {

struct Settings {
  compliance::SpectrumDensity spectrum;
  int opening_degree;
  int sliding_degree;
};

const Settings& settings_of(Resolution resolution) {
  static constexpr std::array<Settings, 5> all{{{{0.75, 2, {0.7, 0.3}, 0.9, 24}, 8, 4},
                                                {{0.5, 2, {0.5, 0.2}, 0.7, 30}, 8, 4},
                                                {{0.5, 3, {0.5, 0.2}, 0.7, 40}, 10, 6},
                                                {{0.35, 3, {0.35, 0.1}, 0.5, 90}, 12, 8},
                                                {{0.25, 3, {0.25, 0.05}, 0.4, 120}, 12, 8}}};
  return all.at(static_cast<size_t>(resolution));
}

compliance::SpectrumDensity spectrum_density(Resolution resolution, double mesh_size) {
  compliance::SpectrumDensity density = settings_of(resolution).spectrum;
  density.spline_step *= mesh_size;
  density.body = density.body.scaled(mesh_size);
  return density;
}

std::shared_ptr<const compliance::UnboundedEllipse> unbounded_of(const Settings& settings,
                                                                 bool buried) {
  static Memo<compliance::UnboundedEllipse, std::tuple<int, int, bool>> known;
  return known.get({settings.opening_degree, settings.sliding_degree, buried}, [&] {
    return compliance::UnboundedEllipse({settings.opening_degree, settings.sliding_degree, buried});
  });
}

compliance::FaceLoad faces_of(const PathLoad& load) { return {load.stress, load.kinks}; }

}  // namespace

mesh::Joint surface_joint(mesh::Joint joint, std::string_view key) {
  if (joint.crack == mesh::CrackType::root) {
    reject(key, "surface",
           "crack = root runs the whole length of the weld, so it is no surface crack; use crack = "
           "toe, or leave out {}",
           key);
  }
  if (mesh::is_cruciform(joint)) joint.toe_cracks = mesh::ToeCracks::one;
  return joint;
}

void require_section_mesh_size(double mesh_size) {
  require_within("mesh-size", mesh_size, 0.25, 1.5,
                 " for an elliptical crack, whose mesh is solved once for each wavenumber");
}

double deepest_surface_crack(const mesh::Outline& outline) {
  return most_surface_share * buried_reach(outline);
}

double buried_reach(const mesh::Outline& outline) {
  return std::min(outline.w_prime, mesh::path_reach(outline));
}

CrackRange buried_range(const mesh::Outline& outline) {
  const double margin = buried_margin * buried_reach(outline);
  // A shorter crack than twice the margin has waves that die out before they reach a face.
  return {margin, buried_reach(outline) - margin, 2 * margin, most_buried_half_length, true};
}

SurfaceSection::SurfaceSection(const Model& model, const EndLoad& load, const CrackRange& range,
                               Resolution resolution, double mesh_size)
    : model_{mesh::unfolded(model.outline), model.material},
      resolution_(resolution),
      unbounded_(unbounded_of(settings_of(resolution), range.buried)),
      spectrum_(model_.outline, model_.material, range, spectrum_density(resolution, mesh_size),
                {[&](const mesh::Mesh& mesh) { return end_forces(mesh, model_.outline, load); }}) {}

compliance::CrackSolution SurfaceSection::open(const Ellipse& crack,
                                               const std::optional<PathLoad>& profile,
                                               compliance::Means means) const {
  return open_crack(spectrum_, *unbounded_, crack, {profile ? faces_of(*profile) : end_faces()},
                    means)[0];
}

std::vector<compliance::CrackSolution> SurfaceSection::open_both(const Ellipse& crack,
                                                                 const PathLoad& other,
                                                                 bool leaner) const {
  const Resolution lower = resolution_ >= Resolution::fine ? Resolution::normal : Resolution::table;
  return open_crack(spectrum_,
                    leaner ? *unbounded_of(settings_of(lower), crack.is_buried()) : *unbounded_,
                    crack, {end_faces(), faces_of(other)}, compliance::Means::none);
}

compliance::FaceLoad SurfaceSection::end_faces() const {
  return {[this](double distance) { return spectrum_.stress(0, distance); },
          spectrum_.splines().knots()};
}

}  // namespace weldcrack::sif

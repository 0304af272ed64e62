#include <fmt/ranges.h>

#include "core/require.hpp"
#include "core/stress_limits.hpp"
#include "mesh/joint_traits.hpp"
#include "mesh/section.hpp"
#include "sif/plane/effective_notch.hpp"
#include "sif/plane/fields.hpp"
#include "sif/plane/hollow_peak.hpp"
#include "sif/plane/options.hpp"
#include "sif/published/toe_formulas.hpp"
#include "sif/questions/field_files.hpp"
#include "sif/questions/joint_field.hpp"
#include "sif/solves/store.hpp"
#include "sif/study/toe_models.hpp"

namespace weldcrack::assessment {
namespace {

/// The values of a/w′ that the default depths span.
constexpr sif::CurveSpan usual_span{0.001, 0.8};

std::vector<double> default_depths(const mesh::Joint& joint, double deepest) {
  std::vector<double> depths;
  for (const double x : {0.001, 0.002, 0.003, 0.005, 0.007, 0.01, 0.015, 0.02, 0.03, 0.05,
                         0.07,  0.1,   0.15,  0.2,   0.3,   0.4,  0.5,   0.6,  0.7,  0.8}) {
    const double depth = x * mesh::reference_length(joint);
    if (depth <= deepest) depths.push_back(depth);
  }
  return depths;
}

std::vector<double> checked_depths(const StressRequest& request, const mesh::Joint& joint) {
  const sif::Options& options = request.options;
  if (options.path == sif::Path::free)
    reject("path", "free", "the stress at a toe is given along the straight path; leave it out");
  const double deepest =
      sif::deepest_stress(shared_model(joint, options)->outline) * joint.thickness;
  std::vector<double> depths =
      request.depths.empty() ? default_depths(joint, deepest) : request.depths;
  for (const double depth : depths) require_depth("depths", depth, joint, options);
  return depths;
}

void add_effective_notch(const StressRequest& request, const mesh::Joint& joint,
                         StressResult& result) {
  const double mm = request.units.mm();
  const double radius = request.notch_radius.value_or(mm);
  try {
    if (!request.notch_radius && joint.thickness < 5 * mm * (1 - 1e-9))
      throw InputError("notch-radius",
                       "its radius of 1 mm is for plates of 5 mm and more; give notch-radius");
    const mesh::Joint ideal = sif::with_reference_radius(joint, radius);
    const auto notch = stored_solve({ideal, request.options}, {radius / joint.thickness}, [&] {
      return sif::effective_notch(ideal, request.options.material, sif::end_load(request.options));
    });
    result.scf.effective_toe = notch->toe;
    result.scf.effective_root = notch->root;
    result.scf.effective_notch = std::max(notch->toe, notch->root.value_or(0));
  } catch (const std::exception& error) {
    // The other factors stand without it.
    if (request.notch_radius)
      reject("notch-radius", radius, "it does not fit this weld ({})", error.what());
    say(result.notes, "notch-radius", "No effective notch stress is given: {}.", error.what());
  }
}

/// The peak on the hollow that an outline's crack starts in, or else the stress at a smooth mouth.
void add_outline_notch(const StressRequest& request, const mesh::Joint& joint,
                       const sif::ToeStress& field, StressResult& result) {
  const sif::Options& options = request.options;
  const auto model = shared_model(joint, options);
  const std::optional<sif::HollowPeak> peak = *stored_solve(
      {joint, options}, {}, [&] { return sif::hollow_peak(*model, sif::end_load(options)); });
  if (!peak) {
    if (!mesh::has_sharp_mouth(model->outline)) result.scf.notch = field.along_surface();
    return;
  }
  result.scf.notch = peak->stress;
  if (peak->stress - peak->at_mouth < 0.01 * std::abs(peak->stress)) return;
  const mesh::Point place = joint.thickness * (model->outline.origin + peak->place);
  say(result.notes, "crack-start",
      "The notch stress peaks at ({:.6g}, {:.6g}), {:.3g} {} from crack-start. The crack still "
      "starts at crack-start, where the surface stress is lower.",
      place.x, place.y, joint.thickness * norm(peak->place), request.units.length_unit());
}

/// Adds M_k to the path, and the published curves that apply.
void compare(const Toe& toe, const sif::ToeStress& stress, StressResult& result) {
  const bool is_usual = std::ranges::all_of(result.path, [&](const PathPoint& point) {
    return point.depth >= usual_span.least_x * result.w_prime &&
           point.depth <= usual_span.most_x * result.w_prime;
  });
  const ComputedMk mk =
      computed_mk(toe.joint, toe.options, is_usual ? usual_span : sif::CurveSpan());
  const std::array<double, 5> quartic = stress.quartic();
  result.published.push_back({KModel::fe, "Zettlemoyer and Fisher, Eqs. 7, 8",
                              "a quartic through the computed Kt; misses its peak", quartic[0]});
  for (PathPoint& point : result.path) {
    const double a = point.depth;
    const bool known = a >= sif::least_a_over_w * result.w_prime && a <= mk.most_x * result.w_prime;
    point.mk = known ? mk.under_load(a) : std::nan("");
    result.published[0].values.push_back(
        published::zettlemoyer_fisher_eq8(quartic, a / toe.joint.thickness));
  }
  const sif::EndLoad load = sif::end_load(toe.options);
  if (load.tension != 0 && load.bending != 0) return;
  for (Prediction prediction : std::vector<Prediction>{
           {KModel::zettlemoyer_fisher, "Zettlemoyer and Fisher, Eqs. 2, 3, 10",
            "held flange; leg 0.32 to 0.96 t; cover 0.64 to 2 t"},
           {KModel::zettlemoyer_fisher_ellipse, "Zettlemoyer and Fisher, Eqs. 11 to 16",
            "the same; hole sized for a 0.003 in flaw"},
           {KModel::albrecht_fisher, "Albrecht and Fisher, Eq. 9",
            "no load in the weld; leg 0.125 to 1 t"},
           {KModel::albrecht_fisher_parabolic, "Albrecht and Fisher, Eq. 10", "the same"},
           {KModel::bs7910, "BS 7910", "sharp 45° toe"}}) {
    ToeModel model;
    try {
      model = published_toe_model(prediction.model, toe, mean_toe_flaw(toe.units));
    } catch (const NotApplicable&) {
      continue;
    }
    for (const PathPoint& point : result.path) {
      const published::PlateFactors factors = model.magnification(point.depth);
      prediction.values.push_back(load.bending != 0 ? factors.bending : factors.tension);
    }
    prediction.scf = model.scf;
    prediction.within_range = model.outside.empty();
    result.published.push_back(prediction);
    if (model.outside.empty()) continue;
    add_new(result.warnings,
            {{"compare", fmt::format("the prediction of {} is outside its range: {}",
                                     prediction.source.substr(0, prediction.source.find(',')),
                                     fmt::join(model.outside, "; "))}});
  }
}

}  // namespace

std::optional<mesh::Point> peak_near_crack(const JointRequest& request, double reach) {
  const mesh::Joint joint = one_model(request);
  const auto model = shared_model(joint, request.options);
  // Under a quarter turn, so that the search cannot reach the peak on a hole's other side.
  constexpr double searched = 80 * mesh::degree;
  const auto peak = sif::hollow_peak(*model, sif::end_load(request.options), searched);
  if (!peak || peak->stress - peak->at_mouth < 1e-3 * std::abs(peak->stress)) return std::nullopt;
  const bool is_still_rising = peak->turn > 0.95 * searched;
  const bool is_near =
      peak->turn < 45 * mesh::degree || joint.thickness * norm(peak->place) < reach;
  if (is_still_rising || !is_near) return std::nullopt;
  return joint.thickness * (model->outline.origin + peak->place);
}

StressResult stress(const StressRequest& request) {
  const mesh::Joint joint = one_model(request);
  const sif::Options& options = request.options;
  const double t = joint.thickness;
  StressResult result;
  check_stress("stress", options.stress, request.units, result.warnings);
  const std::vector<double> depths = checked_depths(request, joint);
  const auto field = shared_toe_stress(joint, options, std::ranges::min(depths) / t);
  result.w_prime = mesh::reference_length(joint);
  result.mesh = field->mesh_count();
  for (const double depth : depths) {
    const fem::PathStress local = field->on_path(depth / t);
    result.path.push_back({depth, local.normal, field->gradient_factor(depth / t),
                           options.stress * local.normal, options.stress * local.shear});
  }
  if (mesh::kind_of(joint.type).is_welded() && request.with_effective_notch)
    add_effective_notch(request, joint, result);
  if (joint.section) add_outline_notch(request, joint, *field, result);
  if (joint.crack != mesh::CrackType::toe) {
    if (!joint.section)
      say(result.warnings, "crack",
          "this crack's path starts at no weld toe on the main plate, so no SCF is given for it");
    return result;
  }
  const Toe toe{joint, options, request.units, request.scf, result.used};
  result.scf.hot_spot = field->hot_spot();
  result.scf.notch = field->notch();
  if (!mesh::has_rounded_toe(joint))
    result.scf.frank_element = shared_element_stress(joint, options);
  try {
    result.scf.at_depth = scf_at_depth(toe);
  } catch (const NotApplicable& error) {
    say(result.warnings, "scf-depth", "no SCF at depth is given; {}", error.what());
  }
  if (request.compare) compare(toe, *field, result);
  return result;
}

std::string stress_field_file(const StressRequest& request, const FieldOptions& options) {
  if (options.mesh == FieldMesh::for_viewing) return field_file(request, {}, options.mirrored);
  const mesh::Joint joint = one_model(request);
  const double shallowest = std::ranges::min(checked_depths(request, joint)) / joint.thickness;
  const auto model = shared_model(joint, request.options);
  mesh::Mesh solved = sif::toe_stress_mesh(model->outline, toe_stress_resolution(joint, shallowest),
                                           request.options.accuracy);
  return plane_field_file(sif::field_on(std::move(solved), *model, joint, request.options),
                          model->outline, request.options.material, options.mirrored,
                          file_labels(request));
}

}  // namespace weldcrack::assessment

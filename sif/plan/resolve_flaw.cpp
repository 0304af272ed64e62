#include "sif/plan/resolve_flaw.hpp"

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/paths/crack_path.hpp"
#include "sif/plan/sizes.hpp"
#include "sif/plan/toe_models.hpp"

namespace weldcrack::assessment {
namespace {

life::Front usual_shape(const LifeRequest& request) {
  using enum KModel;
  if (request.k_model == surface || request.flaw.measured.length) return life::Front::free;
  const bool lehigh = std::ranges::count(std::array{albrecht_fisher, albrecht_fisher_parabolic,
                                                    zettlemoyer_fisher, zettlemoyer_fisher_ellipse},
                                         request.k_model) > 0;
  return (request.girder || lehigh) && !(request.joint && mesh::is_root(*request.joint))
             ? life::Front::albrecht_fisher
             : life::Front::straight;
}

/// Throws InputError unless a flaw of this depth can lie in this joint. A free path's length is
/// known only once it is solved.
void check_flaw_fits(double depth, const Flaw& flaw, const mesh::Joint& joint,
                     const sif::Options& options) {
  require_fit(flaw, depth, joint);
  if (flaw.measured.through) return;
  const auto [key, scale] = depth_key(flaw, joint);
  const double whole = std::max(mesh::reference_length(joint), mesh::wall_thickness(joint));
  if (depth >= whole && !sif::is_free(options))
    reject(key, scale * depth,
           fmt::format("must be below the section's whole depth, {:.6g}", scale * whole));
  // The slack lets a printed length be typed back in.
  if (mesh::is_root(joint) && depth < 0.999 * mesh::unfused_length(joint)) {
    reject(key, scale * depth,
           fmt::format("a root crack includes the unfused gap, which is {:.6g} long already at "
                       "penetration-percent = {:g}; give at least that, leave it out, or give the "
                       "true penetration",
                       scale * mesh::unfused_length(joint), joint.penetration_percent));
  }
}

}  // namespace

void resolve_sizes(LifeRequest& request, Plan& plan) {
  Flaw& flaw = request.flaw;
  if (!request.joint && (flaw.measured.length || needs_solid_k(request)))
    throw InputError("joint is missing: a flaw that has a length needs one");
  const mesh::Joint joint = joint_request(request).joint;
  check_sizes(flaw, joint);
  if (request.joint) request.joint = joint_for(flaw.measured, joint);
  if (flaw.measured.through) {
    flaw.initial_depth = flaw.aspect = flaw.measured.height = std::nullopt;
  } else if (flaw.measured.ligament && flaw.initial_depth) {
    plan.notes.emplace_back("The flaw is buried, so initial-depth is half of its height.");
  }
  if (const auto depth = measured_depth(flaw.measured, joint)) flaw.initial_depth = depth;
}

void resolve_shape(LifeRequest& request, Plan& plan) {
  using enum life::Front;
  Flaw& flaw = request.flaw;
  const life::Front front = flaw.shape.emplace(flaw.shape.value_or(usual_shape(request)));
  if (front == straight && request.girder)
    throw InputError(
        "shape = straight: a girder starts with a surface crack; use albrecht-fisher, fixed or "
        "free");
  if (front != straight && !(request.joint && mesh::starts_at_surface(*request.joint)))
    throw InputError(fmt::format(
        "shape = {}: a surface crack needs a joint with a toe or edge crack; use straight",
        name_of(front)));
  if (front == straight) flaw.width.reset();
  if (front == straight || request.k_model != KModel::surface) flaw.pitch.reset();
  if (flaw.width) require_positive("width", *flaw.width);
  if (flaw.pitch) require_positive("pitch", *flaw.pitch);
  if (front == straight || front == albrecht_fisher) {
    flaw.aspect.reset();
    flaw.measured.length.reset();
  } else if (!flaw.aspect && !flaw.measured.length && !flaw.measured.through) {
    if (request.k_model != KModel::surface || front == fixed)
      throw InputError("aspect is missing: a/c of a fixed shape, or of a free one at the start");
    flaw.aspect = mean_toe_aspect;
    plan.warnings.push_back(
        fmt::format("no aspect is given, so a/c = {} at the start is assumed", mean_toe_aspect));
  }
}

void check_stages(const LifeRequest& request) {
  if (!needs_solid_k(request)) return;
  const Flaw& flaw = request.flaw;
  const bool goes_on = request.breakthrough == Breakthrough::go_on && !flaw.measured.through;
  const char* const key = flaw.measured.ligament ? "ligament"
                          : goes_on              ? "breakthrough = continue"
                                                 : "crack = through";
  const auto refuse = [&](std::string_view why) {
    throw InputError(fmt::format("{}: {}", key, why));
  };
  if (request.girder)
    refuse("a girder has its own stages; for the web alone, use joint = stiffener");
  if (flaw.measured.ligament || flaw.measured.through) {
    if (request.k_model != KModel::surface)
      throw NotApplicable(model_of(request),
                          fmt::format("it has no K for {}; leave it out",
                                      flaw.measured.through ? key : "a buried flaw"));
    if (flaw.shape != life::Front::free && !request.loading.levels.empty())
      refuse("each part of the front grows by its own K; leave out shape");
    if (flaw.pitch) refuse("a row of such flaws is not modelled; leave out pitch");
  }
  if (flaw.shape == life::Front::straight)
    refuse("it is for a flaw with two ends; give flaw-length, and a shape that is not straight");
  if (const auto& profile = request.failure.residual_profile) {
    const double needed =
        sif::most_surface_share * mesh::reference_length(joint_request(request).joint);
    if (profile->depth.back() < needed)
      refuse(fmt::format("stress-profile must reach a depth of {:.6g}, but ends at {:.6g}", needed,
                         profile->depth.back()));
  }
  if (!goes_on) return;
  if (flaw.final_depth) refuse("the crack then has no final depth; leave out final-depth");
  if (!flaw.width && !request.loading.levels.empty())
    throw InputError(
        "width is missing: breakthrough = continue grows the crack across the plate's width");
}

void check_free_path(const LifeRequest& request) {
  const sif::Options& options = request.options;
  if (!sif::is_free(options)) return;
  if (!request.joint)
    throw InputError("path = free: it needs a joint; a table of K has no path to find");
  const life::Front front = request.flaw.shape.value_or(life::Front::straight);
  if (front != life::Front::straight || request.k_model == KModel::surface) {
    sif::refuse_free_path_for_surface_crack(
        options, request.girder                                        ? "joint = girder"
                 : request.flaw.measured.length                        ? "flaw-length"
                 : request.loading.levels.empty()                      ? "aspect"
                 : request.basis && request.k_model == KModel::surface ? "basis, at a toe,"
                 : request.k_model == KModel::surface                  ? "k-model = surface"
                                                      : fmt::format("shape = {}", name_of(front)));
  }
  const KModel model = request.k_model.value_or(KModel::fe);
  if (model != KModel::fe && model != KModel::table)
    throw NotApplicable(model, "it is for a straight path; with path = free, use fe");
  if (!options.free_from || !mesh::is_root(*request.joint)) return;
  if (seeks(request, Unknown::penetration_percent))
    reject("free-from", *options.free_from,
           "the penetration sets a root's straight gap; leave it out to solve for that");
  if (const double gap = mesh::unfused_length(*request.joint); *options.free_from < 0.999 * gap) {
    reject("free-from", *options.free_from,
           fmt::format("the unfused gap is straight, and is {:.6g} long at penetration-percent = "
                       "{:g}; give at least that, leave it out, or give the true penetration",
                       gap, request.joint->penetration_percent));
  }
}

void require_measured(const MeasuredFlaw& flaw) {
  if (flaw.through)
    throw InputError("flaw-length is missing: crack = through needs the crack's whole length");
  if (flaw.length || flaw.ligament)
    throw InputError("flaw-height is missing: the flaw's size through the wall");
}

void resolve_depth(LifeRequest& request, Plan& plan) {
  std::optional<double>& depth = request.flaw.initial_depth;
  const std::optional<mesh::Joint>& joint = request.joint;
  if (seeks(request, Unknown::initial_depth)) return;
  if (joint && mesh::is_root(*joint)) {
    if (seeks(request, Unknown::penetration_percent)) return;
    if (!depth && mesh::unfused_length(*joint) <= 0)
      reject("penetration-percent", joint->penetration_percent,
             "leaves no root crack; give less than 100, or initial-depth");
    if (!depth) return;
  } else if (!depth) {
    require_measured(request.flaw.measured);
    if (!joint || !mesh::is_at_toe(*joint))
      throw InputError(fmt::format(
          "initial-depth is missing: the crack's depth at the start; or give flaw-height ({})",
          request.units.length_unit()));
    depth = mean_toe_flaw(request.units);
    plan.warnings.emplace_back(
        "no initial-depth is given, so a toe flaw of 0.003 in (0.0762 mm) is assumed");
  }
  require_positive("initial-depth", *depth);
  if (joint && (request.k_model != KModel::table || mesh::is_root(*joint)))
    check_flaw_fits(*depth, request.flaw, *joint, request.options);
}

}  // namespace weldcrack::assessment

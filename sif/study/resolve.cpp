#include "sif/study/resolve.hpp"

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/life/girder.hpp"
#include "sif/study/family.hpp"
#include "sif/study/far_face.hpp"

namespace weldcrack::assessment {
namespace {

/// Keeps only what a verdict needs: no loading, law, shape or final depth.
LifeRequest for_verdict(const LifeRequest& request) {
  for (const auto& [key, value] : {std::pair{"max-stress", request.failure.max_stress},
                                   {"tensile-strength", request.failure.tensile_strength}}) {
    if (!value) throw MissingKey(key, fmt::format("give it ({})", request.units.stress_unit()));
  }
  const sif::Options& options = request.options;
  LifeRequest verdict{.joint = request.joint,
                      .options = {.accuracy = options.accuracy,
                                  .material = options.material,
                                  .load = options.load,
                                  .bending_ratio = options.bending_ratio,
                                  .path = options.path,
                                  .free_from = options.free_from,
                                  .misalignment_ratio = options.misalignment_ratio},
                      .units = request.units,
                      .root_too = request.root_too,
                      .flaw = request.flaw,
                      .failure = request.failure,
                      .breakthrough = request.breakthrough};
  verdict.flaw.shape.reset();
  verdict.flaw.final_depth.reset();
  return verdict;
}

/// A round groove can be milder than the sharp toe that it replaces, so one whose radius is not
/// given is as sharp as can be meshed.
mesh::Joint with_sharp_groove(mesh::Joint joint, Messages& notes) {
  if (joint.undercut == 0 || joint.toe_radius != 0) return joint;
  joint.toe_radius = mesh::least_toe_radius * joint.thickness;
  say(notes, "toe-radius",
      "No toe-radius is given, so the undercut is taken as sharp, with a radius of {:.3g}.",
      joint.toe_radius);
  return joint;
}

void check_girder(const LifeRequest& request) {
  if (!request.girder) return;
  const mesh::Joint joint = joint_request(request).joint;
  if (joint.type != mesh::JointType::stiffener || joint.thickness != request.girder->web_thickness)
    reject("joint", "girder", "it must be a stiffener as thick as its web");
  life::validate(*request.girder);
  if (request.options.load == sif::Load::bending) {
    reject("load", "bending",
           "a girder's web is in tension; add bending-ratio for bending out of its plane");
  }
}

/// How far a tee's base bends decides K everywhere but at the toe of a fully fused plate. That has
/// no bound, so the base's sizes must be given.
void require_base(const mesh::Joint& given, Study& study) {
  if (!mesh::kind_of(given.type).stands_on_base) return;
  const char* const key = given.attachment_thickness == 0 ? "attachment-thickness"
                          : given.attachment_length == 0  ? "attachment-length"
                                                          : nullptr;
  if (key == nullptr) return;
  const bool is_fused =
      given.penetration_percent >= 100 && !study.seeks(Unknown::penetration_percent);
  if (!is_fused || std::ranges::any_of(study.sites, [](const Site& site) {
        return site.decides && site.place.crack != mesh::CrackType::toe;
      })) {
    throw MissingKey(key,
                     "the answer turns on how far the tee's base bends; give its thickness as "
                     "attachment-thickness, and the distance from the plate to its supports as "
                     "attachment-length");
  }
  const mesh::Joint& usual = study.sites[0].model.joint;
  say(study.notes, key,
      "The base hardly matters to this toe. Its own toe is listed for a base {0:.4g} {2} thick, "
      "clamped {1:.4g} {2} from the plate.",
      usual.attachment_thickness, usual.attachment_length, study.units.length_unit());
}

}  // namespace

Study resolve(LifeRequest request, Question question) {
  if (question == Question::verdict) request = for_verdict(request);
  Study study;
  const mesh::Joint given = joint_request(request).joint;
  if (request.joint) request.joint = completed(with_sharp_groove(given, study.notes));
  if (!request.joint && (model_of(request) != KModel::table || request.root_too || request.girder))
    throw MissingKey("joint", "only a table of K can do without");
  check_girder(request);

  std::vector<Draft> drafts = places_of(request, question);
  for (Draft& draft : drafts) resolve_flaw(draft, question, &draft == drafts.data());
  study.sites = with_every_choice(drafts);
  add_far_faces(study.sites, request.failure.residual_profile.has_value());
  study.units = request.units;
  study.k_table = request.k_table;
  study.k_formula = request.k_formula;
  solve_outside_family(study);
  study.scf = request.scf;
  study.girder = request.girder;
  study.visible_length = request.visible_length;
  study.solve_for = request.solve_for;
  study.root_too = request.root_too;
  study.names_crack = request.root_too || given.crack != mesh::CrackType::any;
  if (question == Question::life) {
    resolve_law(request, study);
    resolve_loading(request, study);
  }
  resolve_failure(request, study);
  require_base(given, study);
  return study;
}

}  // namespace weldcrack::assessment

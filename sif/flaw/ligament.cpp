#include "sif/flaw/ligament.hpp"

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/plane/options.hpp"
#include "sif/published/assessment_line.hpp"
#include "sif/solves/load_shares.hpp"
#include "sif/solves/store.hpp"

namespace weldcrack::assessment {

Restraint usual_restraint(const mesh::Joint& joint) {
  const bool bends =
      mesh::can_bend(joint) || (joint.section && !mesh::crosses_half_of_outline(joint));
  return bends ? Restraint::pinned : Restraint::restrained;
}

Ligament::Ligament(const JointRequest& request, Restraint restraint)
    : joint_(request.joint), pinned_(restraint == Restraint::pinned) {
  const mesh::Joint& joint = request.joint;
  const sif::Options& options = request.options;
  const JointRequest steered = load_shares(request)[0].model;
  if (sif::is_free(options) && shared_model(steered.joint, steered.options)->outline.is_curved())
    curved_.emplace(steered.joint, steered.options);
  if (mesh::cuts_loaded_plate(joint)) {
    stress_ = {sif::end_load(options).tension, sif::end_load(options).bending};
    return;
  }
  if (curved_) return;
  const auto stress = shared_toe_stress(joint, options, 1);
  const double path = mesh::reference_length(joint) / joint.thickness;
  constexpr int strips = 400;
  for (int i = 0; i < strips; ++i) {
    const double share = (i + 0.5) / strips;
    const fem::PathStress local = stress->on_path(std::min(share * path, stress->deepest()));
    stress_.membrane += local.normal / strips;
    stress_.bending += 6 * local.normal * (0.5 - share) / strips;
    stress_.shear += local.shear / strips;
  }
  // Either sense of each counts.
  stress_ = {std::abs(stress_.membrane), std::abs(stress_.bending), std::abs(stress_.shear)};
}

template <class Measure>
double Ligament::highest(const AnyFlaw& flaw, const Measure& measure) const {
  if (!curved_) return measure(flaw, stress_);
  const double a = depth_of(flaw);
  const double in_plate = mesh::cuts_loaded_plate(joint_)
                              ? measure(StraightFlaw{curved_->length_in_plate(a)}, stress_)
                              : 0;
  const std::optional<CurvedCut::FlatPlate> flat = curved_->flat_plate(a);
  if (!flat) return in_plate;
  return std::max(
      in_plate,
      measure(StraightFlaw{flat->cracked_share * mesh::reference_length(joint_)}, flat->stress));
}

double Ligament::throat_stress(const AnyFlaw& flaw) const {
  const double a = depth_of(flaw);
  const double t = joint_.thickness;
  // The two throats carry the moment as a couple, whose arm is at most the plate's thickness.
  const double arm = std::min(t, a + t / 2 + joint_.leg_attachment);
  return (stress_.membrane * t / 2 + stress_.bending * t * t / 6 / arm) /
         (curved_ ? curved_->throat(a) : mesh::throat_left(joint_, a));
}

bool Ligament::is_pinned(const AnyFlaw& flaw) const {
  // BS 7910 has only the pinned form for a buried flaw, whatever the supports.
  return pinned_ || kind_of(flaw) == FlawKind::buried;
}

double Ligament::reference_stress(const AnyFlaw& flaw, const Room& room) const {
  // A root is taken to cut the plate alone, without the weld's caps or fillets.
  const bool root = mesh::is_root(joint_);
  const Wall wall{mesh::wall_thickness(joint_),
                  root ? joint_.thickness / (mesh::models_half_thickness(joint_) ? 2 : 1)
                       : mesh::reference_length(joint_)};
  const double undercut = root ? 0 : 1 - 1 / mesh::gross_stress(joint_);
  const double in_plate = highest(flaw, [&](const AnyFlaw& cutting, const SectionStress& stress) {
    const Cut cut = cut_of(cutting, room, wall);
    // A section that is cut through still needs a finite Lr.
    const double lost = std::min(undercut + (1 - undercut) * cut.effective, 0.999);
    return std::hypot(published::reference_stress(stress.membrane, stress.bending, lost,
                                                  is_pinned(cutting), cut.cover),
                      std::numbers::sqrt3 * stress.shear / (1 - lost)) /
           std::max(1 - cut.across, 0.001);
  });
  if (!mesh::is_fillet_root(joint_) || joint_.profile) return in_plate;
  const double uncracked =
      published::reference_stress(stress_.membrane, stress_.bending, 0, false, 0);
  return std::min(in_plate, std::max(std::numbers::sqrt3 * throat_stress(flaw), uncracked));
}

double Ligament::net_stress(const AnyFlaw& flaw, const Room& room) const {
  if (mesh::is_fillet_root(joint_))
    return std::max(throat_stress(flaw), stress_.membrane + stress_.bending);
  const Wall wall{mesh::wall_thickness(joint_), mesh::reference_length(joint_)};
  return highest(flaw, [&](const AnyFlaw& cutting, const SectionStress& stress) {
    const Cut cut = cut_of(cutting, room, wall);
    const double intact = std::max(1 - cut.area, 1e-9);
    // A curved crack's ligament may lie along the load, so there the shear counts too.
    const double mean = curved_ ? std::hypot(stress.membrane, stress.shear) : stress.membrane;
    return mesh::gross_stress(joint_) * (mean + stress.bending / intact) / intact /
           std::max(1 - cut.across, 1e-9);
  });
}

fem::PathStress Ligament::through_stress() const {
  const double gross = mesh::gross_stress(joint_);
  return {gross * (stress_.membrane + stress_.bending), gross * stress_.shear};
}

void Ligament::explain(const AnyFlaw& flaw, Messages& warnings, Messages& notes) const {
  if (kind_of(flaw) == FlawKind::through && mesh::cuts_loaded_plate(joint_)) {
    say(notes, "crack", "A through crack's reference stress is that of the width that it leaves.");
    return;
  }
  if (!mesh::cuts_loaded_plate(joint_)) {
    say(notes, "restraint",
        "BS 7910 has no reference stress for this section. A safe one is taken: that of a {} plate "
        "as thick as the crack's path, under the force, moment and shear that the path carries "
        "uncracked.",
        is_pinned(flaw) ? "pinned" : "restrained");
  } else if (mesh::is_root(joint_)) {
    say(notes, "crack",
        "A safe reference stress is taken for the root: that of the plate without its welds' {}. "
        "Give the strength of the weaker metal, plate or weld.",
        mesh::is_fillet_root(joint_) && !joint_.profile
            ? "fillets, or, if lower, that of the throats with the whole load in shear"
            : "reinforcement");
  } else {
    say(notes, "restraint", "The reference stress is that of the plate alone, {}.",
        is_pinned(flaw) ? "pinned, so that the crack's offset bends it"
                        : "restrained from bending");
  }
  if (curved_) {
    say(notes, "path",
        "The ligament is what the curved crack really leaves: the shortest way from its tip to the "
        "edge on which its path ends.");
  }
  if (joint_.section)
    say(notes, "outline", "No other section of the outline is checked for collapse.");
  if (usual_restraint(joint_) == Restraint::pinned && !is_pinned(flaw)) {
    say(warnings, "restraint",
        "restraint = restrained lowers the reference stress, though this plate is free to bend; in "
        "tests, such plates have broken inside the line. Be sure that the structure holds it flat");
  }
}

}  // namespace weldcrack::assessment

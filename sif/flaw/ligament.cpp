#include "sif/flaw/ligament.hpp"

#include <fmt/format.h>

#include "mesh/joint_traits.hpp"
#include "sif/solves/store.hpp"
#include "sif/unit_curve.hpp"

namespace weldcrack::assessment {

Ligament::Ligament(const mesh::Joint& joint, const sif::Options& options,
                   std::optional<Restraint> restraint)
    : joint_(joint),
      free_to_bend_(mesh::can_bend(joint) ||
                    (joint.section && !mesh::crosses_half_of_outline(joint))),
      pinned_(restraint ? restraint == Restraint::pinned : free_to_bend_) {
  if (pinned_ && mesh::models_half_thickness(joint)) {
    throw InputError(
        "restraint = pinned: this model is cracked alike on both sides, which sets up no moment; "
        "leave it out, or use toe-cracks = one");
  }
  if (mesh::cuts_loaded_plate(joint)) {
    membrane_ = sif::end_load(options).tension;
    bending_ = sif::end_load(options).bending;
    return;
  }
  const auto stress = shared_toe_stress(joint, options, 1);
  const double path = mesh::reference_length(joint) / joint.thickness;
  constexpr int strips = 400;
  for (int i = 0; i < strips; ++i) {
    const double share = (i + 0.5) / strips;
    const fem::PathStress local = stress->on_path(std::min(share * path, stress->deepest()));
    membrane_ += local.normal / strips;
    bending_ += 6 * local.normal * (0.5 - share) / strips;
    shear_ += local.shear / strips;
  }
  // Either sense of each counts.
  for (double* part : {&membrane_, &bending_, &shear_}) *part = std::abs(*part);
}

bool Ligament::is_in_fillets() const {
  return mesh::is_root(joint_) && mesh::kind_of(joint_.type).weld == mesh::Weld::fillet;
}

double Ligament::throat_stress(const AnyFlaw& flaw) const {
  return membrane_ * joint_.thickness / 2 / mesh::throat_left(joint_, depth_of(flaw));
}

double Ligament::reference_stress(const AnyFlaw& flaw) const {
  // A root is taken to cut the plate alone, without the weld's caps or fillets.
  const bool root = mesh::is_root(joint_);
  const Wall wall{mesh::wall_thickness(joint_),
                  root ? joint_.thickness / (mesh::models_half_thickness(joint_) ? 2 : 1)
                       : mesh::reference_length(joint_)};
  const double cut = std::visit([&](const auto& kind) { return kind.effective_share(wall); }, flaw);
  const double undercut = root ? 0 : 1 - 1 / mesh::gross_stress(joint_);
  // A section that is cut through still needs a finite Lr.
  const double lost = std::min(undercut + (1 - undercut) * cut, 0.999);
  const double in_plate =
      std::hypot(published::reference_stress(membrane_, bending_, lost, pinned_),
                 std::numbers::sqrt3 * shear_ / (1 - lost));
  if (!is_in_fillets() || joint_.profile) return in_plate;
  return std::min(in_plate, std::max(std::numbers::sqrt3 * throat_stress(flaw), membrane_));
}

double Ligament::net_stress(const AnyFlaw& flaw) const {
  if (is_in_fillets()) return std::max(throat_stress(flaw), membrane_);
  const Wall wall{mesh::wall_thickness(joint_), mesh::reference_length(joint_)};
  const double cut = std::visit([&](const auto& kind) { return kind.area_share(wall); }, flaw);
  const double intact = std::max(1 - cut, 1e-9);
  return mesh::gross_stress(joint_) * (membrane_ + bending_ / intact) / intact;
}

void Ligament::explain(Messages& warnings, Messages& notes) const {
  if (!mesh::cuts_loaded_plate(joint_)) {
    notes.push_back(
        fmt::format("BS 7910 has no reference stress for this section. A safe one is taken: that "
                    "of a {} plate as thick as the crack's path, under the force, moment and shear "
                    "that the path carries uncracked.",
                    pinned_ ? "pinned" : "restrained"));
  } else if (mesh::is_root(joint_)) {
    notes.push_back(fmt::format(
        "A safe reference stress is taken for the root: that of the plate without its welds' {}. "
        "Give the strength of the weaker metal, plate or weld.",
        is_in_fillets() && !joint_.profile
            ? "fillets, or, if lower, that of the throats with the whole load in shear"
            : "reinforcement"));
  } else {
    notes.push_back(fmt::format(
        "The reference stress is that of the plate alone, {}.",
        pinned_ ? "pinned, so that the crack's offset bends it" : "restrained from bending"));
  }
  if (joint_.section)
    notes.emplace_back("No other section of the outline is checked for collapse.");
  if (free_to_bend_ && !pinned_) {
    warnings.emplace_back(
        "restraint = restrained lowers the reference stress, though this plate is free to bend; in "
        "tests, such plates have broken inside the line. Be sure that the structure holds it flat");
  }
}

}  // namespace weldcrack::assessment

#include "sif/assessment/ligament.hpp"

#include <fmt/format.h>

#include <numbers>

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/assessment/solves.hpp"
#include "sif/published/assessment_line.hpp"
#include "sif/unit_curve.hpp"

namespace weldcrack::assessment {
namespace {

/// A section that is cut through still needs a finite Lr.
constexpr double most_lost = 0.999;

bool is_root(const mesh::Joint& joint) { return joint.crack == mesh::CrackType::root; }

PathResultants load_on(const mesh::Joint& joint, const sif::Options& options) {
  if (joint.section) return path_resultants(joint, options);
  const sif::EndLoad load = sif::end_load(options);
  return {load.tension, load.bending};
}

}  // namespace

PathResultants path_resultants(const mesh::Joint& joint, const sif::Options& options) {
  const auto stress = shared_toe_stress(joint, options, 1);
  constexpr int strips = 400;
  PathResultants sum;
  for (int i = 0; i < strips; ++i) {
    const double share = (i + 0.5) / strips;
    const fem::PathStress local = stress->on_path(std::min(share, stress->deepest()));
    sum.membrane += local.normal / strips;
    sum.bending += 6 * local.normal * (0.5 - share) / strips;
    sum.shear += local.shear / strips;
  }
  return {std::abs(sum.membrane), std::abs(sum.bending), std::abs(sum.shear)};
}

void require_within_section(double depth, const mesh::Joint& joint) {
  const double whole = std::max(mesh::reference_length(joint), joint.thickness);
  if (depth >= whole)
    reject("initial-depth", depth,
           fmt::format("must be below the section's whole depth, {:.6g}", whole));
}

Ligament::Ligament(const mesh::Joint& joint, const sif::Options& options,
                   std::optional<Restraint> restraint)
    : joint_(joint),
      load_(load_on(joint, options)),
      path_(is_root(joint) ? joint.thickness / (mesh::models_half_thickness(joint) ? 2 : 1)
                           : mesh::reference_length(joint)),
      groove_(is_root(joint) ? 0 : 1 - 1 / mesh::gross_stress(joint)),
      free_to_bend_(mesh::can_bend(joint) || joint.section),
      pinned_(restraint ? restraint == Restraint::pinned : free_to_bend_) {
  if (pinned_ && mesh::models_half_thickness(joint)) {
    throw InputError(
        "restraint = pinned: this model is cracked alike on both sides, which sets up no moment; "
        "leave it out, or use toe-cracks = one");
  }
}

bool Ligament::is_in_fillets() const {
  return is_root(joint_) && mesh::kind_of(joint_.type).weld == mesh::Weld::fillet &&
         !joint_.profile;
}

double Ligament::reference(double a, std::optional<double> c, double width) const {
  const double cut =
      c ? published::lost_share(a / path_ * joint_.thickness, *c, joint_.thickness, width)
        : a / path_;
  const double lost = std::min(groove_ + (1 - groove_) * cut, most_lost);
  const double in_plate =
      std::hypot(published::reference_stress(load_.membrane, load_.bending, lost, pinned_),
                 std::numbers::sqrt3 * load_.shear / (1 - lost));
  if (!is_in_fillets()) return in_plate;
  const double throat = mesh::throat_left(joint_, a);
  const double in_shear = std::numbers::sqrt3 * load_.membrane * joint_.thickness / 2 / throat;
  return std::min(in_plate, std::max(in_shear, load_.membrane));
}

void Ligament::explain(Messages& warnings, Messages& notes) const {
  if (joint_.section) {
    notes.push_back(
        fmt::format("BS 7910 has no reference stress for an outline. A safe one is taken: that of "
                    "a {} plate as thick as the crack's path, under the force, moment and shear "
                    "that the path carries uncracked. No other section is checked for collapse.",
                    pinned_ ? "pinned" : "restrained"));
  } else if (is_root(joint_)) {
    notes.push_back(fmt::format(
        "A safe reference stress is taken for the root: that of the plate without its welds' {}. "
        "Give the weaker of the plate and the weld metal.",
        is_in_fillets() ? "fillets, or, if lower, that of the throats with the whole load in shear"
                        : "reinforcement"));
  } else {
    notes.push_back(fmt::format(
        "The reference stress is that of the plate alone, {}.",
        pinned_ ? "pinned, so that the crack's offset bends it" : "restrained from bending"));
  }
  if (free_to_bend_ && !pinned_)
    notes.emplace_back(
        "restraint lowers the reference stress only: K is still that of a model that is free to "
        "bend.");
  if (!mesh::can_bend(joint_) && !joint_.section && joint_.crack == mesh::CrackType::toe) {
    const bool symmetric = mesh::models_half_thickness(joint_);
    warnings.push_back(fmt::format(
        "the supports matter to the verdict: {} the plate from bending; if it can bend, use {}",
        symmetric ? "four equal cracks keep" : "the held back face keeps",
        symmetric ? "toe-cracks = one" : "back-face = free"));
  }
}

}  // namespace weldcrack::assessment

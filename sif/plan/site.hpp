#pragma once

#include "sif/flaw/flaw_model.hpp"
#include "sif/life/crack_model.hpp"
#include "sif/plan/plan.hpp"

namespace weldcrack::assessment {

/// K by one k-model, with what was doubted and assumed on the way.
struct DescribedSource {
  life::KSource source;
  Messages warnings = {};
  std::optional<double> scf = {};  ///< The one that a published model took.
  ModelScf used_scf = {};          ///< Those of the request's that had an effect.
  Messages notes = {};
  std::optional<sif::CrackPath> crack_path = {};  ///< If it is free.
};

/// For a crack of a plan, in this joint. No flaw that it is asked about is shallower than
/// `shallowest`. Throws NotApplicable if the model cannot describe the joint.
DescribedSource make_k_source(const LifeRequest& crack, const JointRequest& joint,
                              double initial_depth, double shallowest);

/// One crack of a plan with its solves done, ready to grow. It is cheap to copy.
struct Site {
  const LifeRequest* crack;  ///< In the plan, which must outlive this.
  JointRequest joint;        ///< With the trial's penetration.
  Room room;
  std::shared_ptr<const DescribedSource> k;  ///< For a crack at a face or a root.
  life::Section section;
  life::Flaw flaw;  ///< The shape and final depth of that crack, or the final a of a through one.
  FlawSizes start;
  /// The range of a at the start that its solves serve, and that its joint allows.
  double least_depth;
  double most_depth;
  double opening_depth;  ///< At which a surface crack counts as through the wall.
  /// Set if there is a yield stress, or if the flaw is ever buried or through the wall.
  std::shared_ptr<const FlawModel> flaws;

  /// Starts it from another flaw of the same kind, which shares its solves.
  void resize(const Flaw& other, double a);
};

/// A crack's joint, with the trial's penetration.
JointRequest joint_in(const LifeRequest& crack, const Trial& trial);

/// A crack's depth at the start of a trial. It is 0 for a root that is fully fused.
double starting_depth(const LifeRequest& crack, const Trial& trial);

/// Throws sif::ShutCrack if the load closes the crack.
Site make_site(const LifeRequest& crack, const Trial& trial);

/// Throws InputError unless cracks of this whole length lie apart at this pitch.
void require_room_in_row(double pitch, double length);

}  // namespace weldcrack::assessment

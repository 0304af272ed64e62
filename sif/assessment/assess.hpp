#pragma once

#include "life.hpp"

/// A crack that has been found, on BS 7910's Option 1 diagram. K is the joint's own, and the
/// residual stress goes through the joint's weight function.
namespace weldcrack::assessment {

/// The options' stress, method and crack lengths have no effect.
struct AssessRequest : JointRequest {
  std::optional<double> depth = {};   ///< Along the path. Unset: a root's unfused length.
  std::optional<double> aspect = {};  ///< a/c. Unset: a straight front.
  std::optional<double> width = {};   ///< The plate's, between its free edges.
  std::optional<double> pitch = {};   ///< Of a row of such cracks.
  Failure failure = {};               ///< With its max_stress, both strengths and a toughness.
  MeasuredFlaw measured = {};         ///< In place of depth and aspect.
  /// With go_on, a flaw whose ligament fails is still acceptable if what it turns into is.
  Breakthrough breakthrough = Breakthrough::stop;
  bool root_too = false;  ///< crack = both: every place is tried, whatever the joint's crack.
};

/// A crack of one size, at the point of its front where Kr is highest.
struct AssessedCrack : DiagramPoint {
  double a;
  std::optional<double> c;    ///< Unset for a straight front, as is the next.
  std::optional<double> phi;  ///< Degrees: 90 is the deepest point.
  double kr_limit;            ///< f(Lr); 0 past the cut-off.
  double reference_stress;
  std::optional<double> residual_stress;  ///< Unset for a profile.
  double k_primary;
  double k_secondary;  ///< What the residual stress adds.
  double rho;
  double error;  ///< Estimated, relative to the largest primary K.
  /// What it is judged as. a is half of a buried flaw's height, and of a through crack's length.
  FlawKind kind = FlawKind::straight;
  std::optional<double> ligament = {};
};

/// What sets the critical depth. `range` is the end of what is known, short of the line.
enum class Critical { fracture, collapse, range };

/// That of the site with the least load factor, but for the critical size.
struct AssessResult : AssessedCrack {
  bool acceptable = false;
  /// The least multiple of max_stress that puts the crack on the line; 0 if the residual stress
  /// does so alone.
  double load_factor = 0;
  /// Where a crack of this a/c meets the line under max_stress, at the site where that is the
  /// least; 0 if no crack is acceptable.
  double critical_depth = 0;
  Critical critical_by = Critical::range;
  double toughness = 0;
  double lr_limit = 0;
  Restraint restraint = Restraint::pinned;
  std::vector<DiagramPoint> line = {};
  std::vector<AssessedCrack> path = {};  ///< From this crack to the critical one, by rising depth.
  Messages warnings = {};
  Messages notes = {};
  mesh::Joint joint = {};                         ///< As it was solved.
  std::optional<sif::CrackPath> crack_path = {};  ///< Through the joint, if it is free.
  /// The found flaw's own sizes, and those that it has at critical_depth.
  MeasuredFlaw found = {};
  MeasuredFlaw critical = {};
  std::vector<Place> places = {};  ///< The first is the one that governs.
  Place critical_place = {};       ///< The site that critical_depth is of.
};

AssessResult assess(const AssessRequest& request);

/// The same joint, flaw and steel, ready to be given a loading and a law.
LifeRequest life_request(const AssessRequest& found);

}  // namespace weldcrack::assessment

#pragma once

#include "sif/study/study.hpp"

/// From the sizes that a request states, in either way, to those that the solver takes.
namespace weldcrack::assessment {

/// A flaw's height over its a: 2 if it has two tips, and otherwise 1.
double height_over_depth(const MeasuredFlaw& flaw, const mesh::Joint& joint);

/// The a that the measured sizes give, if they give one.
std::optional<double> measured_depth(const MeasuredFlaw& flaw, const mesh::Joint& joint);

/// The a of a straight front of this height. Throws InputError, naming flaw-height, unless it can
/// be solved.
double straight_depth(double height, const JointRequest& joint);

/// The a of a root's gap, or the least that can be solved. It is 0 if the root is fused.
double gap_depth(const mesh::Joint& joint);

/// The key that gave the flaw its a, for a message, and that key's value over a.
std::pair<const char*, double> depth_key(const Flaw& flaw, const mesh::Joint& joint);

/// The same keys for a flaw of this a. It keeps its length if it has one, and otherwise its a/c.
Flaw with_depth(Flaw flaw, double a, const mesh::Joint& joint);

/// The flaw that these keys state. Its measured sizes come before its initial depth.
AnyFlaw flaw_of(const Flaw& flaw, const JointRequest& joint);

/// A site's flaw as its own model has it, from the keys' sizes.
inline AnyFlaw placed(const AnyFlaw& stated, const Site& site, const Room& room) {
  return site.is_sized_from_far_face ? from_far_face(stated, room) : stated;
}

/// The distance from a surface crack to the next in its row, or to its image in the plate's edges.
inline double pitch_of(const Flaw& flaw) {
  return std::min(flaw.pitch.value_or(HUGE_VAL), flaw.width.value_or(HUGE_VAL));
}

/// The joint as this flaw finds it. A buried flaw lies straight below the toe, unless the joint's
/// crack_angle is set.
mesh::Joint joint_for(const MeasuredFlaw& flaw, mesh::Joint joint);

/// Throws InputError for sizes that are impossible, that lack another, or that say one thing twice.
void check_sizes(const Flaw& flaw, const mesh::Joint& joint);

/// These throw InputError, naming the key, unless the flaw lies within the plate. A site's must
/// also lie on its path, and cover any gap there.
void require_fit(const Flaw& flaw, const JointRequest& joint);
void require_fit(const Site& site);

/// Throws InputError unless cracks of this whole length lie apart at this pitch.
void require_room_in_row(double pitch, double length);

/// Solves the joint's model, if it needs a solve to find its crack's mouth.
Room room_of(const Flaw& flaw, const JointRequest& joint);

constexpr const char* note_on_through_crack =
    "A through crack has the handbook's K for the plate alone, with its bending stress counted as "
    "tension.";
constexpr const char* doubt_of_arrest =
    "; a running crack may not stop, so be sure that the toughness is one for arrest";

/// BS 7910's K / σ√(πa) at a buried flaw's point nearest to a face, where that formula applies.
std::optional<double> handbook_y(const BuriedFlaw& flaw, const Room& room,
                                 const JointRequest& joint);

/// Says what the plate's edges add to a site's K, if anything.
void explain_edges(const Site& site, const Room& room, Messages& notes);

/// Says how a site's flaw is taken, where that is not just as it was given.
void explain_sizes(const Study& study, const Site& site, const Room& room, Messages& warnings,
                   Messages& notes);

/// For a flaw of this half-length, if it is outside the range in which `width` was checked.
Messages doubt_of_width(double c, double width);

}  // namespace weldcrack::assessment

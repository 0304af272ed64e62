#pragma once

#include "sif/flaw/flaw.hpp"
#include "sif/plan/plan.hpp"

/// From the sizes that a request states, in either way, to those that the solver takes.
namespace weldcrack::assessment {

/// A flaw's height over its a: 2 if it has two tips, and otherwise 1.
double height_over_depth(const MeasuredFlaw& flaw, const mesh::Joint& joint);

/// The a that the measured sizes give, if they give one.
std::optional<double> measured_depth(const MeasuredFlaw& flaw, const mesh::Joint& joint);

/// The a of a straight front of this height. Throws InputError, naming flaw-height, unless it can
/// be solved.
double straight_depth(double height, const JointRequest& joint);

/// The key that gave the flaw its a, for a message, and that key's value over a.
std::pair<const char*, double> depth_key(const Flaw& flaw, const mesh::Joint& joint);

/// The flaw at this a. It keeps its length if it has one, and otherwise its a/c.
FlawSizes sizes_at(const Flaw& flaw, double a);

/// The joint as this flaw finds it. A buried flaw lies straight below the toe, unless the joint's
/// crack_angle is set.
mesh::Joint joint_for(const MeasuredFlaw& flaw, mesh::Joint joint);

/// Throws InputError for sizes that are impossible, that lack another, or that say one thing twice.
void check_sizes(const Flaw& flaw, const mesh::Joint& joint);

/// Throws InputError, naming the key, unless the flaw at this a lies within the plate.
void require_fit(const Flaw& flaw, double a, const mesh::Joint& joint);

/// Solves the joint's model, if it needs a solve to find its crack's mouth.
Room room_of(const Flaw& flaw, const JointRequest& joint);

/// Such as "a surface flaw 4 mm deep and 20 mm long". It is not for a buried one.
std::string described(const AnyFlaw& flaw, UnitSystem units);

constexpr const char* note_on_through_crack =
    "A through crack has the handbook's K for the plate alone, with its bending stress counted as "
    "tension.";
constexpr const char* doubt_of_arrest =
    "; a running crack may not stop, so be sure that the toughness is one for arrest";

/// BS 7910's K / σ√(πa) at a buried flaw's point nearest to a face, where that formula applies.
std::optional<double> handbook_y(const BuriedFlaw& flaw, const JointRequest& joint);

/// Says how a flaw is taken, where that is not just as it was given.
void explain_sizes(const FlawSizes& given, const Room& room, const LifeRequest& request,
                   Messages& warnings, Messages& notes);

/// Says what becomes of a buried flaw that opens in this state, if it does so at the far face.
void explain_far_face(const FlawSizes& buried, const Room& room, const LifeRequest& request,
                      Messages& warnings, Messages& notes);

/// The factors for free edges hold up to this share of the width.
constexpr double most_checked_share = 0.8;

/// For a flaw of this half-length, if it is outside the range in which `width` was checked.
std::optional<std::string> doubt_of_width(double c, double width);

}  // namespace weldcrack::assessment

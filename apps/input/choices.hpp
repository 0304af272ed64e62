#pragma once

#include "sif/assessment/assess.hpp"
#include "sif/study/names.hpp"
#include "sif/study/random_keys.hpp"

/// The words for each key's enumerators. The joints' own are in mesh/joints.
namespace weldcrack {

WELDCRACK_CHOICES(mesh::PlateEnd, {first, "first"}, {last, "last"});
WELDCRACK_CHOICES(fem::Plane, {stress, "stress"}, {strain, "strain"});
WELDCRACK_CHOICES(sif::Load, {tension, "tension"}, {bending, "bending"});
WELDCRACK_CHOICES(sif::Accuracy, {normal, "normal"}, {fine, "fine"}, {finest, "finest"});
WELDCRACK_CHOICES(sif::Method, {compliance, "compliance"}, {frank, "frank"},
                  {interaction, "interaction"});
WELDCRACK_CHOICES(sif::PathEnd, {free_surface, "free-surface"}, {hole, "hole"}, {gap, "gap"},
                  {symmetry_plane, "symmetry-plane"}, {support, "support"}, {closed, "closed"},
                  {lost, "lost"});
WELDCRACK_CHOICES(sif::ElementKind, {quadratic, "quadratic"}, {cst, "cst"});
WELDCRACK_CHOICES(life::Residue, {half, "half"}, {repeat, "repeat"});
WELDCRACK_CHOICES(assessment::Unknown, {initial_depth, "initial-depth"},
                  {stress_range, "stress-range"}, {penetration_percent, "penetration-percent"});

WELDCRACK_CHOICES(assessment::FlawOrigin, {given, "given"}, {usual, "usual"}, {gap, "gap"});
WELDCRACK_CHOICES(assessment::Residual, {as_welded, "as-welded"}, {relieved, "relieved"},
                  {none, "none"});
WELDCRACK_CHOICES(assessment::Restraint, {pinned, "pinned"}, {restrained, "restrained"});
WELDCRACK_CHOICES(assessment::Critical, {fracture, "fracture"}, {collapse, "collapse"},
                  {range, "range"});
WELDCRACK_CHOICES(assessment::Scatter, {jcss, "jcss"}, {jcss_two_stage, "jcss-two-stage"});
WELDCRACK_CHOICES(assessment::Sampling, {importance, "importance"}, {plain, "plain"});
WELDCRACK_CHOICES(assessment::Technique, {ndt_good, "ndt-good"}, {ndt_normal, "ndt-normal"},
                  {ndt_bad, "ndt-bad"}, {visual, "visual"});

namespace apps {
/// What becomes of a missing-value code or a lone spike.
enum class BadReadings { refuse, skip, keep };
}  // namespace apps
WELDCRACK_CHOICES(apps::BadReadings, {refuse, "refuse"}, {skip, "skip"}, {keep, "keep"});

}  // namespace weldcrack

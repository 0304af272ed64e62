#pragma once

#include <array>
#include <string>
#include <vector>

#include "mesh/joint.hpp"

/// Published estimates of the stress that a weld toe adds to a crack of depth a.
namespace weldcrack::published {

/// Albrecht and Fisher (1975), Eq. 9: Frank's decay in a/t, with the −3.215 that they print.
double albrecht_fisher_eq9(double scf, double a_over_t);

/// Albrecht and Fisher, Eq. 10: a parabola that reaches 1 at a depth of one leg.
double albrecht_fisher_eq10(double scf, double a_over_leg);

/// A detail of Zettlemoyer and Fisher, in shares of the flange's thickness.
struct FlangeDetail {
  bool cover_plate;
  double leg;
  double cover_thickness;
};
FlangeDetail flange_detail(const mesh::Joint& joint);

/// Zettlemoyer and Fisher, Eqs. 2 and 3: the SCF.
double zettlemoyer_fisher_scf(const FlangeDetail& detail);

/// Zettlemoyer and Fisher, Eq. 8: F_g for a K_t that is the quartic `kt` in α = a/t.
double zettlemoyer_fisher_eq8(const std::array<double, 5>& kt, double alpha);

/// Zettlemoyer and Fisher, Eq. 10: F_g.
double zettlemoyer_fisher_eq10(const FlangeDetail& detail, double scf, double alpha);

/// Zettlemoyer and Fisher, Eqs. 15 and 16: the hole's semi-axis g/t for an initial flaw a_i/t.
/// The two ran together in the only copy at hand; this is their likely reading.
double zettlemoyer_fisher_hole(const FlangeDetail& detail, double initial_alpha);

/// The stress at the distance `a` from the end of an elliptical hole with semi-axis `g` across the
/// load and peak stress `scf`: the exact field that their Eqs. 11 to 14 stand for.
double elliptical_hole_kt(double scf, double g, double a);

/// BS 7910's two-dimensional weld-toe factor M_k, for depth z/B and toe-to-toe length L/B.
double bs7910_mk(double depth_ratio, double length_ratio, bool bending, double v_factor = 1);
/// The same at the depth a in a joint. Where a fillet or partial penetration carries the load, the
/// standard takes the rows for a long attachment, and multiplies their v by √(B/throat).
double bs7910_mk(const mesh::Joint& joint, double a, bool bending);
/// The length L from toe to toe, over the thickness.
double toe_to_toe(const mesh::Joint& joint);

/// Each lists the ways in which a joint lies outside what the formulas were made for.
std::vector<std::string> outside_albrecht_fisher(const mesh::Joint& joint);
std::vector<std::string> outside_zettlemoyer_fisher(const mesh::Joint& joint);
std::vector<std::string> outside_bs7910(const mesh::Joint& joint);

}  // namespace weldcrack::published

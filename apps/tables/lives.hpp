#pragma once

#include <cmath>

#include "apps/tables/published.hpp"
#include "apps/tables/study.hpp"

/// What the chapters on life share. Their laws have one slope and no threshold, so one life at the
/// reference range gives the life at any other.
namespace weldcrack::apps {

constexpr double reference_ksi = 20;

/// A life with the choices that the papers made, for the keys that the settings leave out: a
/// straight path from the toe, four equal cracks in a cruciform joint, and a free back face.
inline Pending ask_papers_life(Batch& batch, Settings life) {
  const std::string joint = life.at("joint").text;
  life.insert({{"path", {"straight"}}, {"back-face", {"free"}}});
  if (joint != "plate") life.insert({"crack", {"toe"}});
  if (joint.starts_with("cruciform")) life.insert({"toe-cracks", {"all"}});
  return batch.ask("life", life);
}

inline double life_at(Pending life, double range) {
  return number_in(*life, "cycles") * std::pow(number_in(life->at("input"), "stress-range") / range,
                                               number_in(life->at("law").at("stages").at(0), "m"));
}

inline double life_ratio(Pending life, Pending reference) {
  return number_in(*life, "cycles") / number_in(*reference, "cycles");
}

/// Frank's integral ∫ (K/σ)⁻³ da, in 1/√in.
inline double life_integral(Pending life) {
  return life_at(life, 1) * number_in(life->at("law").at("stages").at(0), "C");
}

/// Albrecht and Fisher's assumptions: their law, their crack shape and a 0.003 in flaw, grown
/// through the plate. K is computed unless a k-model is added.
inline Settings lehigh_life(const Settings& joint) {
  Settings settings = with(joint, {{"law", "hirt-fisher"},
                                   {"shape", "albrecht-fisher"},
                                   {"initial-depth", 0.003},
                                   {"stress-range", reference_ksi}});
  settings["final-depth"] = joint.at("thickness");
  return settings;
}

inline Settings by_eq9(const Settings& life, double scf) {
  return with(life, {{"k-model", "albrecht-fisher"}, {"scf", scf}});
}

/// NCHRP 147's A441 girder (Tables C-1, C-2, C-4 and E-12) at its middle stress range, with the
/// stiffener cut `gap` inches short of the flange.
inline Settings nchrp_girder(double gap) {
  return with({}, {{"units", "in"},
                   {"joint", "girder"},
                   {"girder-depth", 38},
                   {"thickness", 0.259},
                   {"flange-width", 7.73},
                   {"flange-thickness", 0.486},
                   {"attachment-thickness", 0.25},
                   {"leg", 0.25},
                   {"stiffener-gap", gap},
                   {"law", "hirt-fisher"},
                   {"initial-depth", 0.003},
                   {"stress-range", 21.5},
                   {"max-stress", 23.2},
                   {"yield-stress", 40.7}});
}
constexpr double nchrp_girder_scf = 2.12;

/// A toe crack as in Frank's tests: Barsom's law, from 0.003 in to a/w′ = 0.7.
Settings frank_toe_life(const Settings& joint);

/// One of Frank's own tests, at its stresses: Barsom's law and a straight front, from the unfused
/// length to net-section yield at a root, and as above at a toe.
Settings frank_test_life(const Json& test);

/// A failure in one of the papers' series, with its life on the paper's own assumptions.
struct PublishedTest {
  std::string series;
  std::string assumptions;
  double range;
  double cycles;
  Settings published;
  Settings computed;  ///< The same by the computed K.
};
std::vector<PublishedTest> published_tests();

/// A cubic S-N line through one life.
inline Series sn_series(const std::string& label, Pending life, const std::vector<double>& ranges,
                        Stroke stroke, int colour) {
  return {label, mapped(ranges, [&](double range) { return life_at(life, range); }), ranges, stroke,
          colour};
}

/// On the S-N line of a row with an `intercept` and a `slope`.
inline double line_life(const Json& line, double range) {
  return std::pow(10, number_in(line, "intercept") - number_in(line, "slope") * std::log10(range));
}

/// NCHRP 147's Eq. 1 as printed: the mean line of its 131 stiffener tests, in bending stress.
inline Json nchrp_eq1() { return published_rows("nchrp147_regressions").at(0); }

/// log N = intercept − slope log S.
inline Series regression_series(const std::string& label, double intercept, double slope,
                                const std::vector<double>& ranges, Stroke stroke, int colour) {
  return {label,
          mapped(ranges,
                 [&](double range) { return std::pow(10, intercept - slope * std::log10(range)); }),
          ranges, stroke, colour};
}

}  // namespace weldcrack::apps

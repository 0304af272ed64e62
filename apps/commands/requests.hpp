#pragma once

#include <chrono>

#include "apps/input/case.hpp"
#include "apps/input/data_files.hpp"
#include "mesh/corner.hpp"

/// From keys to the library's requests.
namespace weldcrack::apps {

/// The joint with its load, material and accuracy. For sif and stress it is one whole model. For
/// the other commands, what the case leaves open stays open, and a girder gives its web and
/// stiffener.
assessment::JointRequest read_joint(Case& input);
/// The edges of the user's own section that load-at and fixed-at name.
mesh::NamedEdges read_named_edges(Case& input);

inline assessment::ModelScf read_scf(const Case& input) {
  return {input.given("scf"), input.given("scf-depth")};
}
inline void echo_scf(const assessment::ModelScf& used, Case& input) {
  input.used("scf", used.value);
  input.used("scf-depth", used.depth);
}

/// The joint's thickness, or 0 without one, is what a stress profile's depth is checked against.
sif::StressProfile read_stress_profile(Case& input, double thickness);
/// What breaks the joint. Its max-stress is left for the caller to echo.
assessment::Failure read_failure(Case& input, double thickness);

/// Reading the measured sizes does not count them as used. Echo those that the library did use.
assessment::MeasuredFlaw read_measured(const Case& input);
void echo_measured(const assessment::MeasuredFlaw& used, Case& input);
assessment::Breakthrough read_breakthrough(Case& input);
/// Infinite for width = unlimited. Reading it does not count it as used.
std::optional<double> read_width(const Case& input);
void echo_width(Case& input);

assessment::AssessRequest read_assess(Case& input);

struct LoadingRead {
  std::shared_ptr<const Loading> loading;
  assessment::Provenance from;
};
/// The file of `history` or `spectrum`. `files_are_fixed` is as for read_life().
LoadingRead read_loading(const std::string& key, Case& input, bool files_are_fixed);

struct LifeCase {
  assessment::LifeRequest request;
  size_t points = 0;  ///< In its history.
  /// Beside other models, a table that cannot be read is only left out, for this reason.
  std::string table_fault = {};
};
/// With `files_are_fixed`, a history or spectrum is read once for all the cases that share it.
LifeCase read_life(Case& input, bool files_are_fixed);
assessment::KFormula read_k_formula(Case& input);
void read_paris_units(Case& input, assessment::LifeRequest& request);
void echo_life(const assessment::LifeResult& result, Case& input);
/// Only how its crack grows, without the joint and the flaw that it starts from.
void echo_growth(const assessment::LifeResult& result, Case& input);

struct RiskCase {
  assessment::RiskRequest request;
  std::optional<std::chrono::sys_days> start;
};
RiskCase read_risk(Case& input, bool files_are_fixed);

/// It does not count free-from as used.
void read_path(Case& input, sif::Options& options);

/// Echoes what the library changed in the joint to solve it.
void echo_joint(const mesh::Joint& solved, Case& input);
/// Echoes the choices of the site that governs, for the keys that the case left open.
void echo_places(const std::vector<assessment::Place>& places, Case& input);
/// For a chart or a risk, whose lengths or samples are led by different sites. Run again with one
/// site's choices, its echo would give a milder answer.
void leave_choices_open(Case& input);

}  // namespace weldcrack::apps

#pragma once

#include <chrono>

#include "apps/input/case.hpp"
#include "apps/input/data_files.hpp"

/// From keys to the library's requests.
namespace weldcrack::apps {

/// The joint with its load, material and accuracy. For a life, a girder gives its web and
/// stiffener, and `both` the toe.
assessment::JointRequest read_joint(Case& input, bool for_life = false);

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
void echo_life(const assessment::LifeResult& result, Case& input);
/// Only how its crack grows, without the joint and the flaw that it starts from.
void echo_growth(const assessment::LifeResult& result, Case& input);

struct RiskCase {
  assessment::RiskRequest request;
  std::optional<std::chrono::sys_days> start;
};
RiskCase read_risk(Case& input, bool files_are_fixed);

/// Reads the keys of the crack's path, and echoes them once the library has said which it took.
void read_path(Case& input, sif::Options& options);
void echo_path(const std::optional<sif::CrackPath>& free, Case& input);

/// Echoes what the library changed in the joint to solve it.
void echo_joint(const mesh::Joint& solved, Case& input);

/// The joint without the usual sizes that read_joint() filled in, so that the library can tell
/// which were left open.
mesh::Joint as_given(mesh::Joint joint, const Case& input);

}  // namespace weldcrack::apps

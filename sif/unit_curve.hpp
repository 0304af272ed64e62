#pragma once

#include "sif/k_curve.hpp"
#include "sif/model.hpp"

/// k_curve in its two steps, for callers that reuse one solve at many scales and load levels.
namespace weldcrack::sif {

/// The range of a/w′ that can be solved, and the part of it that every default curve spans.
constexpr double least_a_over_w = 1e-4;
constexpr double most_a_over_w = 0.95;
constexpr double usual_least_a_over_w = 0.002;
constexpr double usual_most_a_over_w = 0.8;

std::vector<double> usual_a_over_w();

/// Throws InputError for options that the joint cannot take.
void validate(const mesh::Joint& joint, const Options& options);

EndLoad end_load(const Options& options);

/// Throws InputError if the profile ends short of these values of a/w′, and warns if it starts
/// late.
void check_profile_covers(const StressProfile& profile, double w_prime,
                          const std::vector<double>& at, std::vector<std::string>& warnings);

/// One warning for all the values of a length at which something holds, if there are any.
void warn_at(std::string_view length, const std::vector<double>& where, std::string_view what,
             std::vector<std::string>& warnings);

/// The profile for unit thickness and unit nominal stress.
PathLoad path_load(const StressProfile& profile, double thickness, double stress);

/// The curve at unit thickness, stress and modulus. Without a profile it depends on none of them.
KCurve unit_curve(const mesh::Joint& joint, const Options& options);

KCurve scaled_curve(KCurve unit, const mesh::Joint& joint, const Options& options);

}  // namespace weldcrack::sif

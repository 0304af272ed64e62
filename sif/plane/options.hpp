#pragma once

#include "sif/k_curve.hpp"
#include "sif/plane/model.hpp"

/// A curve's options as the solvers take them, and the crack lengths that can be solved.
namespace weldcrack::sif {

/// The range of a/w′ that can be solved, and the part of it that every default curve spans.
constexpr double least_a_over_w = 1e-4;
constexpr double most_a_over_w = 0.95;
constexpr double usual_least_a_over_w = 0.002;
constexpr double usual_most_a_over_w = 0.8;

std::vector<double> usual_a_over_w();

/// Of Frank's polynomial. The highest leaves three of a toe's stations spare, to judge the fit by.
constexpr int least_degree = 2;
constexpr int most_degree = 10;
/// Throws InputError unless the value is such a degree.
int checked_degree(double value);

inline bool is_free(const Options& options) { return options.path == Path::free; }

/// The largest a/w′ that may be asked for. A free path can be far longer than the straight one.
inline double most_asked_x(const Options& options) {
  return is_free(options) ? 1e4 : most_a_over_w;
}

/// The largest a/w′ that can be solved on an outline's path.
double most_x_of(const mesh::Outline& outline);

/// The length of the crack that has grown this small share of w′ past any notch. On a curved path
/// it grows at most a twentieth of the way to the longest crack.
double shortest_crack(const mesh::Outline& outline, double a_over_w);

/// Whether a crack of this length ends on a curved path's straight notch.
inline bool is_within_notch(const mesh::Outline& outline, double length) {
  return length <= outline.curved.notch() * (1 + 1e-9);
}

/// The length of a crack of this a/w′. One that has only just kinked is solved as the shortest that
/// can be.
inline double solved_length(const mesh::Outline& outline, double a_over_w) {
  const double length = a_over_w * outline.w_prime;
  if (!outline.is_curved()) return length;
  return is_within_notch(outline, length)
             ? std::min(length, outline.curved.notch())
             : std::max(length, shortest_crack(outline, least_a_over_w));
}

/// Lengths in steps that follow K's power laws at both ends of the path, past any notch.
std::vector<double> lengths_between(const mesh::Outline& outline, double first, double last,
                                    int steps);

/// Throws InputError for options that the joint cannot take.
void validate(const mesh::Joint& joint, const Options& options);

/// Throws InputError if the load bends a model that is held or symmetric.
void require_bendable(const mesh::Joint& joint, const Options& options);

EndLoad end_load(const Options& options);

/// Throws InputError if the profile ends short of these values of a/w′, and warns if it starts
/// late.
void check_profile_covers(const StressProfile& profile, double w_prime,
                          const std::vector<double>& at, Messages& warnings);

/// One warning for all the values of a length at which something holds, if there are any.
void warn_at(std::string_view key, std::string_view length, const std::vector<double>& where,
             std::string_view what, Messages& warnings);

/// The profile for unit thickness and unit nominal stress.
PathLoad path_load(const StressProfile& profile, double thickness, double stress);

}  // namespace weldcrack::sif

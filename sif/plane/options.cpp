#include "sif/plane/options.hpp"

#include <algorithm>

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::sif {
namespace {

void validate_profile(const StressProfile& profile) {
  const size_t count = profile.depth.size();
  if (count < 2 || profile.normal.size() != count ||
      (!profile.shear.empty() && profile.shear.size() != count)) {
    reject("stress-profile", "needs two or more depths, each with a stress");
  }
  for (size_t i = 0; i < count; ++i) {
    const double depth = profile.depth[i];
    if (!std::isfinite(depth + profile.normal[i] +
                       (profile.shear.empty() ? 0 : profile.shear[i]))) {
      reject("stress-profile", fmt::format("row {} is not finite", i + 1));
    }
    if (depth < 0 || (i > 0 && depth <= profile.depth[i - 1])) {
      reject("stress-profile",
             fmt::format("depth = {:.10g}: depths must start at 0 or more and rise", depth));
    }
  }
}

/// Linear between the depths and level before the first. The seam runs a little past the last
/// crack, so beyond the last depth the trend of the final tenth carries on without a kink.
double profile_value(const std::vector<double>& depths, const std::vector<double>& values,
                     double depth) {
  if (values.empty()) return 0;
  if (depth <= depths.front()) return values.front();
  if (depth > depths.back()) {
    const double run = 0.1 * depths.back();
    const double slope = (values.back() - profile_value(depths, values, depths.back() - run)) / run;
    return values.back() + slope * (depth - depths.back());
  }
  const auto i = std::ranges::lower_bound(depths, depth) - depths.begin();
  return std::lerp(values[i - 1], values[i], (depth - depths[i - 1]) / (depths[i] - depths[i - 1]));
}

const char* bending_key(const Options& options) {
  return options.load == Load::bending ? "load" : "bending-ratio";
}

}  // namespace

int checked_degree(double value) {
  if (!(value >= least_degree && value <= most_degree) || value != std::round(value))
    reject("degree", value, "must be a whole number from {} to {}, or auto", least_degree,
           most_degree);
  return static_cast<int>(value);
}

void validate(const mesh::Joint& joint, const Options& options) {
  mesh::validate(joint);
  require_positive("youngs-modulus", options.material.youngs_modulus);
  require_within("poisson", options.material.poisson, 0, 0.45);
  require_positive("stress", options.stress);
  require_within("bending-ratio", options.bending_ratio, 0, 100);
  require_positive("mesh-size", options.mesh_size);
  if (options.degree) checked_degree(*options.degree);
  for (const double x : options.at)
    require_within("at", x, least_a_over_w, most_asked_x(options), " (values of a/w')");
  if (options.free_from && !(*options.free_from >= 0))
    reject("free-from", *options.free_from, "must be 0 or more");
  if (options.method == Method::frank && is_free(options))
    reject("method", "frank",
           "his cracks are straight; with path = free, use compliance or interaction");
  if (options.load == Load::bending && options.bending_ratio != 0)
    reject("bending-ratio", options.bending_ratio, "adds bending to load = tension only");
  if (joint.section && end_load(options).bending != 0)
    reject(bending_key(options), "an outline carries its own tractions; leave it out");
  if (options.method == Method::interaction && options.element == ElementKind::cst)
    reject("element", "cst", "method = interaction needs quarter points; use quadratic");
  if (options.method == Method::frank && (joint.section || joint.profile))
    reject("method", "frank", "his mesh is too coarse for an outline or a profile; use compliance");
  if (!options.profile) return;
  validate_profile(*options.profile);
  if (options.method == Method::frank)
    reject("method", "frank", "takes no stress-profile; use compliance or interaction");
}

void require_bendable(const mesh::Joint& joint, const Options& options) {
  if (end_load(options).bending == 0 || mesh::can_bend(joint)) return;
  const bool whole_would = mesh::is_cruciform(joint) && joint.crack == mesh::CrackType::toe;
  reject(bending_key(options),
         options.load == Load::bending ? "bending" : fmt::to_string(options.bending_ratio),
         "this model cannot bend, because {}; use {}",
         joint.back_face == mesh::BackFace::held ? "its back face is held"
                                                 : "both faces are cracked alike",
         whole_would ? "toe-cracks = one, or tension" : "tension");
}

EndLoad end_load(const Options& options) {
  return options.load == Load::bending ? EndLoad{0, 1} : EndLoad{1, options.bending_ratio};
}

PathLoad path_load(const StressProfile& profile, double thickness, double stress) {
  PathLoad load{[=](double distance) {
                  const double depth = distance * thickness;
                  return fem::PathStress{
                      profile_value(profile.depth, profile.normal, depth) / stress,
                      profile_value(profile.depth, profile.shear, depth) / stress};
                },
                profile.depth};
  for (double& kink : load.kinks) kink /= thickness;
  return load;
}

void check_profile_covers(const StressProfile& profile, double w_prime,
                          const std::vector<double>& at, Messages& warnings) {
  const auto [least, most] = std::ranges::minmax(at);
  if (profile.depth.back() < most * w_prime * (1 - 1e-6)) {
    reject("stress-profile",
           fmt::format("it ends at depth {:.6g}, too short for a crack of {:.6g}; extend it, or "
                       "give values of at up to {:.4g}",
                       profile.depth.back(), most * w_prime, profile.depth.back() / w_prime));
  }
  if (profile.depth.front() > 0.01 * least * w_prime) {
    say(warnings, "stress-profile",
        "stress-profile starts at depth {:.6g}; its first stress is taken up to the surface",
        profile.depth.front());
  }
}

void warn_at(std::string_view key, std::string_view length, const std::vector<double>& where,
             std::string_view what, Messages& warnings) {
  if (where.empty()) return;
  const auto [least, most] = std::ranges::minmax(where);
  warnings.emplace_back(key, least == most
                                 ? fmt::format("at {} = {:.4g}, {}", length, least, what)
                                 : fmt::format("at {} points from {} = {:.4g} to {:.4g}, {}",
                                               where.size(), length, least, most, what));
}

std::vector<double> usual_a_over_w() {
  std::vector<double> at{0.002, 0.003, 0.005, 0.007, 0.01, 0.015, 0.02, 0.03, 0.05, 0.07};
  for (int twentieths = 2; twentieths <= 16; ++twentieths) at.push_back(twentieths / 20.0);
  return at;
}

double most_x_of(const mesh::Outline& outline) {
  const double path = outline.is_curved() ? mesh::path_reach(outline) / outline.w_prime : 1;
  return std::min(most_a_over_w * std::max(1.0, path), mesh::longest_crack(outline));
}

double shortest_crack(const mesh::Outline& outline, double a_over_w) {
  const double length = a_over_w * outline.w_prime;
  if (!outline.is_curved()) return length;
  const double notch = outline.curved.notch();
  return notch + std::min(length, 0.05 * (most_x_of(outline) * outline.w_prime - notch));
}

std::vector<double> lengths_between(const mesh::Outline& outline, double first, double last,
                                    int steps) {
  const double notch = outline.curved.notch();
  const double span = mesh::path_reach(outline) - notch;
  std::vector<double> lengths(steps + 1);
  for (int i = 0; i <= steps; ++i) {
    const double place =
        std::lerp(stretched(first - notch, span), stretched(last - notch, span), 1.0 * i / steps);
    lengths[i] = notch + unstretched(place, span);
  }
  return lengths;
}

}  // namespace weldcrack::sif

#include "sif/life/girder.hpp"

#include <algorithm>
#include <numbers>

#include "core/require.hpp"
#include "sif/frank_method.hpp"

namespace weldcrack::life {
namespace {

using std::numbers::pi;

// The flange counts as severed here, where the secant has made further growth all but instant.
constexpr double severed = 0.95;

class Stages {
 public:
  Stages(const Girder& girder, const GrowthRate& rate, const Limits& limits)
      : girder_(girder),
        rate_(rate),
        limits_(limits),
        lever_(girder.depth / 2 - girder.flange_thickness - girder.gap) {}

  /// A straight crack in a linear stress field has K = √(πc) (σ at its centre ± gradient · c/2).
  /// The flange ahead would lower it; leaving that out is on the safe side.
  [[nodiscard]] Life along_web(double half_length) const {
    const auto k = [&](const Pair& tips) {
      const double c = (tips[0] + tips[1]) / 2;
      const double centre = (tips[0] - tips[1]) / 2;
      return Pair{std::sqrt(pi * c) * stress_at(centre + c / 2),
                  std::sqrt(pi * c) * stress_at(centre - c / 2)};
    };
    return grow(TwoWayCrack{k,
                            {std::min(half_length, girder_.gap), half_length},
                            girder_.gap,
                            [&](const Pair&) { return flange_stress(); }},
                rate_, limits_);
  }

  /// NCHRP 147's Eq. E-3, with t running from the origin to the extreme fibre. Round a circular
  /// crack, a linear stress acts as its value two thirds of the way out.
  [[nodiscard]] Life through_flange() const {
    const double outer = girder_.gap + girder_.flange_thickness;
    const auto k = [&](double radius) {
      return 2 / pi * stress_at(2 * radius / 3) * std::sqrt(pi * radius) *
             sif::secant_correction(radius / outer);
    };
    const auto net = [&](double radius) { return net_flange_stress(flange_half_length(radius)); };
    // The last sliver of the ligament always gives way, and that is not yet the girder's fracture.
    const auto peak = [&](double radius) {
      return k(std::min(radius, girder_.gap + severed * girder_.flange_thickness));
    };
    return grow(Crack{k, girder_.gap, outer, net, peak}, rate_, limits_);
  }

  /// A centre crack in the flange, starting with the area that the circle had cut.
  [[nodiscard]] Life across_flange() const {
    const double half_width = girder_.flange_width / 2;
    const double start = flange_half_length(girder_.gap + girder_.flange_thickness);
    const auto k = [&](double c) {
      return flange_stress() * std::sqrt(pi * c) * sif::secant_correction(c / half_width);
    };
    if (start >= severed * half_width) {
      return {0, End::final_depth, {{severed * half_width, 0, k(severed * half_width)}}};
    }
    return grow(
        Crack{k, start, severed * half_width, [&](double c) { return net_flange_stress(c); }},
        rate_, limits_);
  }

 private:
  /// Over the nominal stress, at a distance below the origin.
  [[nodiscard]] double stress_at(double below) const { return 1 + below / lever_; }

  [[nodiscard]] double flange_stress() const {
    return stress_at(girder_.gap + girder_.flange_thickness / 2);
  }

  [[nodiscard]] double net_flange_stress(double half_length) const {
    return flange_stress() / std::max(1 - 2 * half_length / girder_.flange_width, 1e-9);
  }

  /// Of the through crack with the area of the circle's segment within the flange.
  [[nodiscard]] double flange_half_length(double radius) const {
    const double angle = std::acos(std::min(girder_.gap / radius, 1.0));
    const double segment = radius * radius * (angle - std::sin(2 * angle) / 2);
    return segment / (2 * girder_.flange_thickness);
  }

  const Girder& girder_;
  const GrowthRate& rate_;
  const Limits& limits_;
  double lever_;  ///< From the neutral axis to the origin.
};

/// The cycles until the crack's length on the web is `visible`, or else until it enters the flange.
double cycles_until_visible(const std::vector<GirderStage>& stages, std::optional<double> visible) {
  if (!visible) return stages[0].life.growth.back().cycles;
  double done = 0;
  for (size_t stage = 0; stage < std::min<size_t>(stages.size(), 2); ++stage) {
    // Recast against the length on the surface, to interpolate in that.
    Life by_length = stages[stage].life;
    for (GrowthPoint& p : by_length.growth)
      p.a = p.c.value_or(0) + (stage == 0 ? p.c.value_or(0) : p.a);
    done += cycles_to_depth(by_length, *visible);
    if (by_length.growth.back().a >= *visible) break;
  }
  return done;
}

}  // namespace

void validate(const Girder& girder) {
  require_positive("girder-depth", girder.depth);
  require_positive("thickness", girder.web_thickness);
  require_positive("flange-width", girder.flange_width);
  require_positive("flange-thickness", girder.flange_thickness);
  require_positive("stiffener-gap", girder.gap);
  if (girder.flange_width <= 2 * girder.web_thickness) {
    reject("flange-width", girder.flange_width, "must be above twice the web's thickness");
  }
  if (girder.gap + girder.flange_thickness > 0.4 * girder.depth) {
    reject(
        "stiffener-gap", girder.gap,
        fmt::format("with flange-thickness it must be at most 0.4 girder-depth = {:.6g}, so that "
                    "the crack starts in tension",
                    0.4 * girder.depth));
  }
}

GirderLife grow_through_girder(const Girder& girder, const Life& web_crack, const GrowthRate& rate,
                               const Limits& limits, std::optional<double> visible_length) {
  validate(girder);
  if (visible_length) require_positive("visible-length", *visible_length);
  const Stages stages(girder, rate, limits);
  GirderLife result;
  const auto goes_on = [&](const char* name, Life life) {
    result.end = life.end;
    result.stages.push_back({name, std::move(life)});
    return result.end == End::final_depth;
  };
  const double half_length = web_crack.growth.back().c.value_or(girder.web_thickness);
  if (goes_on("surface crack in the web", web_crack) &&
      goes_on("through crack in the web", stages.along_web(half_length)) &&
      goes_on("through the flange", stages.through_flange())) {
    goes_on("across the flange", stages.across_flange());
  }

  if (result.stages.size() > 1 && half_length >= girder.gap) {
    result.warnings.emplace_back(
        "the surface crack is longer than stiffener-gap when it breaks through, so stage 2 has no "
        "cycles and the crack may be in the flange already");
  }
  if (result.stages.size() > 2 && girder.gap > 5 * girder.flange_thickness) {
    result.warnings.emplace_back(
        "stiffener-gap is over 5 flange thicknesses, beyond NCHRP 147's girders; a circular front "
        "is then a rough model of stage 3");
  }
  if (result.end == End::arrest) return result;
  double total = 0;
  for (const GirderStage& stage : result.stages) total += stage.life.growth.back().cycles;
  result.cycles = total;
  result.cycles_after_visible = total - cycles_until_visible(result.stages, visible_length);
  if (visible_length && result.stages.size() > 2) {
    const GrowthPoint& tips = result.stages[1].life.growth.back();
    if (*visible_length > tips.a + tips.c.value_or(0)) {
      result.cycles_after_visible = 0;
      result.warnings.emplace_back(
          "the crack enters the flange before it is visible-length long, so no life is counted as "
          "left once it can be seen");
    }
  }
  return result;
}

}  // namespace weldcrack::life

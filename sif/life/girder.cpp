#include "sif/life/girder.hpp"

#include <algorithm>
#include <numbers>
#include <valarray>

#include "core/require.hpp"
#include "sif/plane/k_factors.hpp"

namespace weldcrack::life {
namespace {

using std::numbers::pi;

// The flange counts as severed here, where the secant has made further growth all but instant.
constexpr double severed = 0.95;

/// From the neutral axis to the origin.
double lever_of(const Girder& girder) {
  return girder.depth / 2 - girder.flange_thickness - girder.gap;
}

class Stages {
 public:
  Stages(const Girder& girder, const Service& service)
      : girder_(girder), service_(service), lever_(lever_of(girder)) {}

  /// A straight crack in a linear stress field has K = √(πc) (σ at its centre ± gradient · c/2).
  /// The flange ahead would lower it; leaving that out is on the safe side.
  [[nodiscard]] TracedLife along_web(double half_length) const {
    const auto k = [&](const Pair& tips) {
      const double c = (tips[0] + tips[1]) / 2;
      const double centre = (tips[0] - tips[1]) / 2;
      return Pair{std::sqrt(pi * c) * stress_at(centre + c / 2),
                  std::sqrt(pi * c) * stress_at(centre - c / 2)};
    };
    const auto net_stress = [&](const Pair& tips) {
      return flange_stress() * shed(tips[0], tips[1]);
    };
    return traced(
        grow(
            TwoWayCrack{
                k, {std::min(half_length, girder_.gap), half_length}, girder_.gap, net_stress},
            service_),
        [&](const GrowthPoint& point) {
          const Pair tips{point.a, point.c.value_or(0)};
          return CrackState{point.a, point.c, std::ranges::max(k(tips)), net_stress(tips)};
        });
  }

  /// NCHRP 147's Eq. E-3, with t running from the origin to the extreme fibre. Round a circular
  /// crack, a linear stress acts as its value two thirds of the way out. `upper` is the upper tip's
  /// distance from the origin, which goes on growing.
  [[nodiscard]] TracedLife through_flange(double& upper) const {
    const double outer = girder_.gap + girder_.flange_thickness;
    // The last sliver of the ligament always gives way, and that is not yet the girder's fracture.
    return in_flange(
        [&](double radius) {
          return 2 / pi * stress_at(2 * radius / 3) * std::sqrt(pi * radius) *
                 sif::secant_correction(radius / outer);
        },
        [&](double radius) { return flange_half_length(radius); }, girder_.gap,
        girder_.gap + severed * girder_.flange_thickness, outer, upper);
  }

  /// A centre crack in the flange, starting with the area that the circle had cut.
  [[nodiscard]] TracedLife across_flange(double& upper) const {
    const double half_width = girder_.flange_width / 2;
    const double start = flange_half_length(girder_.gap + girder_.flange_thickness);
    const double end = severed * half_width;
    const auto k = [&](double c) {
      return flange_stress() * std::sqrt(pi * c) * sif::secant_correction(c / half_width);
    };
    if (start >= end) {
      const double gain = shed(girder_.gap, upper);
      TracedLife severed_already;
      severed_already.life.cycles = 0;
      severed_already.life.growth.push_back({end, 0, k(end) * gain});
      severed_already.states.push_back({end, {}, k(end) * gain, net_flange_stress(end) * gain});
      return severed_already;
    }
    return in_flange(k, [](double c) { return c; }, start, end, end, upper);
  }

 private:
  using Function = std::function<double(double)>;

  /// Grows a length from `from` to `to`, whose K beside a whole web is `k` and which cuts the
  /// half-length `cut` from the flange. Past `last_checked`, K brings no fracture.
  [[nodiscard]] TracedLife in_flange(const Function& k, const Function& cut, double from,
                                     double last_checked, double to, double& upper) const {
    const auto both = [&](const Pair& size) {
      const double lower = girder_.gap + girder_.flange_thickness;
      const double c = (lower + size[1]) / 2;
      const double lost = 2 * cut(size[0]) / girder_.flange_width;
      return Pair{
          k(std::min(size[0], last_checked)) * shed(girder_.gap, size[1]),
          std::sqrt(pi * c) * stress_at(lower - 1.5 * c) * shed(0, 0, std::min(lost, severed))};
    };
    const std::vector<GrowthPoint> tips =
        grow(TwoWayCrack{both, {from, upper}, to}, {service_.rate, {}, service_.precision}).growth;
    const auto upper_at = [&](double a) {
      const auto after = std::ranges::upper_bound(tips, a, {}, &GrowthPoint::a);
      if (after == tips.end() || after == tips.begin())
        return (after == tips.end() ? tips.back() : tips.front()).c.value_or(0);
      return std::lerp(after[-1].c.value_or(0), after->c.value_or(0),
                       (a - after[-1].a) / (after->a - after[-1].a));
    };
    const auto gain = [&](double a) { return shed(girder_.gap, upper_at(a)); };
    const Crack crack{[&](double a) { return k(a) * gain(a); }, from, to,
                      [&](double a) { return net_flange_stress(cut(a)) * gain(a); },
                      [&](double a) { return k(std::min(a, last_checked)) * gain(a); }};
    const Life life = grow(crack, service_);
    upper = upper_at(life.growth.back().a);
    return traced(life, [&](const GrowthPoint& point) {
      return CrackState{point.a, {}, crack.peak_k(point.a), crack.net_stress(point.a)};
    });
  }

  /// The tension flange's stress over its stress in the whole girder, once the web is cut from
  /// `lower` below the origin to `upper` above it and the share `lost` of the flange is gone. The
  /// net section stays plane and carries the whole moment.
  [[nodiscard]] double shed(double lower, double upper, double lost = 0) const {
    // Area and its first and second moments, with y downwards from mid-depth.
    const auto strip = [](double width, double from, double to) -> std::valarray<double> {
      return std::valarray{to - from, (to * to - from * from) / 2,
                           (to * to * to - from * from * from) / 3} *
             width;
    };
    const double outer = girder_.depth / 2;
    const double inner = outer - girder_.flange_thickness;
    const std::valarray<double> flange = strip(girder_.flange_width, inner, outer);
    const std::valarray<double> whole = flange + strip(girder_.flange_width, -outer, -inner) +
                                        strip(girder_.web_thickness, -inner, inner);
    const std::valarray<double> net =
        whole - lost * flange -
        strip(girder_.web_thickness, std::max(lever_ - upper, -inner), lever_ + lower);
    const double axis = net[1] / net[0];
    const double middle = (inner + outer) / 2;
    return (middle - axis) / (net[2] - net[0] * axis * axis) * whole[2] / middle;
  }

  /// Over the nominal stress, at a distance below the origin.
  [[nodiscard]] double stress_at(double below) const { return 1 + below / lever_; }

  [[nodiscard]] double flange_stress() const { return life::flange_stress(girder_); }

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
  const Service& service_;
  double lever_;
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
  if (girder.flange_width <= 2 * girder.web_thickness)
    reject("flange-width", girder.flange_width, "must be above twice the web's thickness");
  if (girder.gap + girder.flange_thickness > 0.4 * girder.depth) {
    reject("stiffener-gap", girder.gap,
           "with flange-thickness it must be at most 0.4 girder-depth = {:.6g}, so that the crack "
           "starts in tension",
           0.4 * girder.depth);
  }
}

double flange_stress(const Girder& girder) {
  return (girder.depth - girder.flange_thickness) / 2 / lever_of(girder);
}

GirderLife grow_through_girder(const Girder& girder, const Life& web_crack, double half_length,
                               const Service& web, const Service& flange,
                               std::optional<double> visible_length) {
  if (visible_length) require_positive("visible-length", *visible_length);
  const Stages stages(girder, flange);
  GirderLife result;
  const auto goes_on = [&](const char* name, TracedLife stage) {
    result.stages.push_back({std::move(stage), name});
    return result.stages.back().life.end == End::final_depth;
  };
  result.stages.push_back({{web_crack, {}}, ""});
  if (goes_on("through crack in the web", Stages(girder, web).along_web(half_length))) {
    double upper = result.stages.back().life.growth.back().c.value_or(half_length);
    if (goes_on("through the flange", stages.through_flange(upper)))
      goes_on("across the flange", stages.across_flange(upper));
  }

  if (half_length >= girder.gap) {
    say(result.warnings, "stiffener-gap",
        "the surface crack is longer than stiffener-gap when it breaks through, so stage 2 has no "
        "cycles and the crack may be in the flange already");
  }
  if (result.stages.size() > 2 && girder.gap > 5 * girder.flange_thickness) {
    say(result.warnings, "stiffener-gap",
        "stiffener-gap is over 5 flange thicknesses, beyond NCHRP 147's girders; a circular front "
        "is then a rough model of stage 3");
  }
  if (result.stages.back().life.end == End::arrest) return result;
  double total = 0;
  for (const GirderStage& stage : result.stages) total += stage.life.growth.back().cycles;
  result.cycles_after_visible = total - cycles_until_visible(result.stages, visible_length);
  if (visible_length && result.stages.size() > 2) {
    const GrowthPoint& tips = result.stages[1].life.growth.back();
    if (*visible_length > tips.a + tips.c.value_or(0)) {
      result.cycles_after_visible = 0;
      say(result.notes, "visible-length",
          "The crack enters the flange before it is visible-length long, so no life is counted as "
          "left once it can be seen.");
    }
  }
  return result;
}

void give_length_to_joined(Life& web_crack) {
  constexpr double joined_aspect = 0.3;
  double longest = 0;
  for (GrowthPoint& point : web_crack.growth)
    point.c = longest = point.c.value_or(std::max(longest, point.a / joined_aspect));
}

}  // namespace weldcrack::life

#include "sif/life/crack_model.hpp"

#include <algorithm>

#include "core/require.hpp"
#include "sif/life/surface_crack.hpp"

namespace weldcrack::life {
namespace {

/// Depth and half-length each grow by their own K, from `size` on.
Life grow_freely(const KSource& source, const Section& section, Flaw flaw, const Pair& size,
                 const Service& service) {
  flaw.shape.front = Front::free;
  const SurfaceCrack surface(source, section, flaw.shape);
  // Once its ends reach the plate's edges the crack can only deepen.
  const auto k = [&](const Pair& s) {
    return 2 * s[1] < section.width ? surface.growing(s[0], s[1])
                                    : Pair{surface.deepest(s[0], s[1]), 0};
  };
  return grow(
      TwoWayCrack{
          k, size, flaw.final_depth, {}, [&](const Pair& s) { return s[1] >= surface.longest(); }},
      service);
}

Life grow_straight(const KSource& source, const Section& section, double from, double to,
                   const Service& service) {
  const double edges = section.edges.on_stress(section.width);
  return grow(Crack{[&](double a) { return edges * source.straight(a); }, from, to}, service);
}

/// Goes on from where `life` ends.
void append(Life& life, const Life& rest) {
  const double done = life.growth.back().cycles;
  for (GrowthPoint point : rest.growth) {
    point.cycles += done;
    life.growth.push_back(point);
  }
  life.end = rest.end;
  life.cycles = rest.cycles ? std::optional(done + *rest.cycles) : std::nullopt;
}

/// The same, where the crack is unchanged: the point that both share is listed once.
void resume(Life& life, const Life& rest) {
  const auto shared = std::ssize(life.growth) - 1;
  append(life, rest);
  life.growth.erase(life.growth.begin() + shared);
}

GrownFlaw grow_surface(const KSource& source, const Section& section, const Flaw& flaw,
                       const Service& service) {
  const SurfaceCrack surface(source, section, flaw.shape);
  const double first_length = 2 * surface.half_length(flaw.initial_depth);
  if (first_length >= section.width)
    reject("width", section.width, "must be above the flaw's length, {:.6g}", first_length);
  if (first_length / 2 >= surface.longest()) {
    const GrowthPoint start{flaw.initial_depth, 0,
                            surface.deepest(flaw.initial_depth, first_length / 2),
                            first_length / 2};
    return {{0, End::final_depth, {start}}, {}};
  }
  if (flaw.shape.front == Front::free)
    return {grow_freely(source, section, flaw, {flaw.initial_depth, first_length / 2}, service),
            {}};
  const auto deepest = [&](double a) { return surface.deepest(a, surface.half_length(a)); };
  const auto joined = [&](double a) { return surface.half_length(a) >= surface.longest(); };
  Crack crack{
      deepest,
      flaw.initial_depth,
      joined(flaw.final_depth) ? onset(flaw.initial_depth, flaw.final_depth, joined)
                               : flaw.final_depth,
      {},
      [&](double a) { return std::ranges::max(surface.growing(a, surface.half_length(a))); }};
  Service held = service;
  if (service.fails) {
    held.fails = [&](CrackState state) {
      state.c = surface.half_length(state.a);
      return service.fails(state);
    };
  }
  Life life = grow(crack, held);
  for (GrowthPoint& point : life.growth) point.c = surface.half_length(point.a);
  if (life.end != End::arrest) return {std::move(life), {}};

  // The deepest point has stopped. If any of the front has not, the crack cannot keep its shape.
  const GrowthPoint stop = life.growth.back();
  const Life rest =
      grow_freely(source, section, flaw, {stop.a, surface.half_length(stop.a)}, service);
  if (rest.end == End::arrest && rest.growth.size() == 1) return {std::move(life), {}};
  resume(life, rest);
  return {std::move(life), {}, stop.a};
}

/// A surface crack that ends short of its final depth has become a straight front.
void go_on_straight(const KSource& source, const Section& section, Flaw flaw,
                    const Service& service, GrownFlaw& grown) {
  flaw.initial_depth = grown.life.growth.back().a;
  if (grown.life.end != End::final_depth || flaw.initial_depth >= flaw.final_depth) return;
  grown.straight_from = flaw.initial_depth;
  flaw.final_depth =
      std::min(flaw.follows_whole_path ? unlimited : flaw.final_depth, source.straight_to());
  if (flaw.initial_depth < flaw.final_depth)
    append(grown.life,
           grow_straight(source, section, flaw.initial_depth, flaw.final_depth, service));
}

void check_depths(const KSource& source, const Section& section, const Flaw& flaw) {
  require_positive("initial-depth", flaw.initial_depth);
  require_positive("final-depth", flaw.final_depth);
  const double deepest = deepest_flaw(source, section, flaw.shape.front);
  // A solid K may be asked to break through, though it counts no cycles for the last of the way.
  const double through = source.solid ? std::max(section.path, section.thickness) : deepest;
  const std::string known =
      fmt::format("K is known for cracks from {:.6g} to {:.6g}", source.least, deepest);
  if (flaw.initial_depth < source.least * (1 - 1e-9) || flaw.initial_depth >= deepest)
    reject("initial-depth", flaw.initial_depth, known);
  if (flaw.final_depth > through * (1 + 1e-6)) reject("final-depth", flaw.final_depth, known);
  if (flaw.initial_depth >= flaw.final_depth) {
    reject("initial-depth", flaw.initial_depth, "must be below final-depth = {:.6g}",
           flaw.final_depth);
  }
}

Messages range_warnings(const KSource& source, const Section& section, const Shape& shape,
                        const Life& life) {
  const Front front = shape.front;
  Messages warnings;
  const GrowthPoint& last = life.growth.back();
  const auto warn_past = [&](double depth, std::string_view what) {
    if (last.a <= depth * (1 + 1e-6)) return;
    const double share = last.cycles > 0 ? 1 - cycles_to_depth(life, depth) / last.cycles : 1;
    if (share < negligible_share) return;
    say(warnings, "final-depth", "past a = {:.4g}, {}; {:.2g}% of the cycles are spent there",
        depth, what, 100 * share);
  };
  warn_past(source.trusted_to, "the K model is outside the range that it was fitted for");
  if (front == Front::straight) return warnings;
  if (source.solid) {
    const SurfaceCrack surface(source, section, shape);
    const auto error = [&](const GrowthPoint& p) {
      return p.c ? surface.solid_k(p.a, *p.c).error : 0;
    };
    const GrowthPoint& worst = *std::ranges::max_element(life.growth, {}, error);
    if (error(worst) > 0.03) {
      say(warnings, "accuracy",
          "at a = {:.4g}, the estimated error in K is {:.0f}%; try accuracy = fine", worst.a,
          100 * error(worst));
    }
    return warnings;
  }
  warn_past(source.most, "M_k is held at the last value that is known");
  if (!uses_newman_raju(source, front)) return warnings;
  warn_past(published::newman_raju_most_depth * section.thickness,
            "Newman and Raju's formula is outside its range (a/t up to 0.8)");
  if (2 * last.c.value_or(0) > 0.5 * section.width)
    say(warnings, "width", "the crack grows past half the width, outside Newman and Raju's range");
  if (std::ranges::any_of(life.growth,
                          [](const GrowthPoint& p) { return p.a > 2.001 * p.c.value_or(p.a); })) {
    say(warnings, "aspect", "a/c grows past 2, outside Newman and Raju's range");
  }
  return warnings;
}

}  // namespace

double deepest_flaw(const KSource& source, const Section& section, Front front) {
  if (front == Front::straight) return std::min(source.most, source.straight_to());
  return source.solid ? source.most : section.thickness;
}

double usual_final_depth(const KSource& source, const Section& section, Front front) {
  if (!uses_newman_raju(source, front))
    return std::min(source.most, deepest_flaw(source, section, front));
  return std::min(source.most, published::newman_raju_most_depth * section.thickness);
}

GrownFlaw grow_flaw(const KSource& source, const Section& section, const Flaw& flaw,
                    const Service& service) {
  check_depths(source, section, flaw);
  const Front front = flaw.shape.front;
  Flaw within = flaw;
  within.final_depth = std::min(flaw.final_depth, deepest_flaw(source, section, front));
  GrownFlaw grown = front == Front::straight
                        ? GrownFlaw{grow_straight(source, section, within.initial_depth,
                                                  within.final_depth, service),
                                    {}}
                        : grow_surface(source, section, within, service);
  if (source.solid && front != Front::straight)
    go_on_straight(source, section, within, service, grown);
  if (service.precision != Precision::full) return grown;
  if (grown.free_from) within.shape.front = Front::free;
  add_new(grown.warnings, range_warnings(source, section, within.shape, grown.life));
  return grown;
}

double cycles_to_depth(const Life& life, double a) {
  const auto after = std::ranges::lower_bound(life.growth, a, {}, &GrowthPoint::a);
  if (after == life.growth.begin()) return 0;
  if (after == life.growth.end()) return life.growth.back().cycles;
  const GrowthPoint& before = after[-1];
  return std::lerp(before.cycles, after->cycles,
                   std::log(a / before.a) / std::log(after->a / before.a));
}

}  // namespace weldcrack::life

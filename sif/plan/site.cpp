#include "sif/plan/site.hpp"

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/plan/sizes.hpp"
#include "sif/solves/store.hpp"
#include "sif/plane/options.hpp"

namespace weldcrack::assessment {
namespace {

/// The line takes the joint's own K, whichever model grows the crack, so growth ends where that
/// does.
void end_within(const FlawModel& flaws, life::Flaw& flaw, Messages& warnings) {
  const double known = flaws.most_depth();
  if (flaw.final_depth <= known * (1 + 1e-6)) return;
  if (flaw.initial_depth >= known)
    reject("initial-depth", flaw.initial_depth,
           fmt::format("K and the residual stress are known only to {:.6g}", known));
  flaw.final_depth = known;
  warnings.push_back(
      fmt::format("the assessment line can be checked only to a = {:.4g}, where K or "
                  "stress-profile ends, so growth ends there at the latest",
                  known));
}

/// The site of a crack that starts through the wall. Its K is a formula, so no table is solved.
Site through_site(const LifeRequest& crack, const JointRequest& whole, double a) {
  const Room room = room_of(crack.flaw, whole);
  const double severing = room.severing_half_length();
  const double last = crack.flaw.final_depth.value_or(severing);
  if (crack.flaw.final_depth)
    require_within("final-depth", last, a * (1 + 1e-6), severing,
                   ", as half of a through crack's length");
  return {&crack,
          whole,
          room,
          std::make_shared<const DescribedSource>(),
          {},
          {{life::Front::free}, a, last},
          sizes_at(crack.flaw, a),
          1e-6 * last,
          last,
          0,
          std::make_shared<const FlawModel>(whole, crack.failure, true, room.pitch, room.reach)};
}

/// Throws InputError, by the key that was given, unless the site's crack can start as it is.
void check_start(const Site& site, const LifeRequest& crack) {
  const life::KSource& source = site.k->source;
  if (const auto& aspect = crack.flaw.aspect; aspect && !site.start.ligament)
    require_within("aspect", *aspect, std::max(1e-3, source.least_aspect), sif::most_aspect,
                   " (a/c)");
  if (!crack.flaw.measured.height && !site.start.ligament) return;
  const auto [key, scale] = depth_key(crack.flaw, site.joint.joint);
  require_within(key, scale * site.start.a, scale * source.least, scale * site.most_depth,
                 ", where K is known");
}

}  // namespace

void Site::resize(const Flaw& other, double a) {
  start = sizes_at(other, a);
  if (start.c) start.c = std::max(*start.c, a / sif::most_aspect);
  flaw.initial_depth = a;
}

JointRequest joint_in(const LifeRequest& crack, const Trial& trial) {
  JointRequest whole = joint_request(crack);
  whole.joint.penetration_percent = trial.penetration.value_or(whole.joint.penetration_percent);
  return whole;
}

double starting_depth(const LifeRequest& crack, const Trial& trial) {
  const std::optional<double> depth =
      trial.initial_depth ? trial.initial_depth : crack.flaw.initial_depth;
  return depth ? *depth : mesh::unfused_length(joint_in(crack, trial).joint);
}

Site make_site(const LifeRequest& crack, const Trial& trial) {
  const JointRequest whole = joint_in(crack, trial);
  const mesh::Joint& joint = whole.joint;
  const FlawSizes start = sizes_at(crack.flaw, starting_depth(crack, trial));
  if (start.through) return through_site(crack, whole, start.a);
  const life::Front front = crack.flaw.shape.value_or(life::Front::straight);
  const bool solid = crack.k_model == KModel::surface;
  life::Flaw flaw{{front, start.a / start.c.value_or(HUGE_VAL), crack.units.inch(),
                   solid ? pitch_of(crack.flaw) : life::unlimited},
                  start.a,
                  0};
  // A buried flaw is never shallow once it has opened.
  const double shallowest = start.ligament ? sif::buried_margin * joint.thickness / 2
                                           : std::min(start.a, trial.shallowest);
  // A basis's flaws, or those that a search tries, may be so deep that they have joined already.
  if (crack.flaw.pitch && !crack.basis && !trial.initial_depth)
    require_room_in_row(*crack.flaw.pitch, 2 * life::half_length(flaw.shape, flaw.initial_depth));
  DescribedSource k = make_k_source(crack, whole, flaw.initial_depth, shallowest);
  if (front == life::Front::albrecht_fisher && !k.source.uses_irwin && !crack.flaw.pitch) {
    k.warnings.emplace_back(
        "shape = albrecht-fisher is that of a single round crack; with this K it overestimates the "
        "lives of NCHRP 147's tests, so check a longer crack too");
  }
  if (trial.as_if_free && !mesh::is_root(joint))
    k.source = life::free_to_bend(k.source, joint.thickness, mesh::models_half_thickness(joint));
  const sif::EndLoad load = sif::end_load(crack.options);
  // Without a joint there is only a table of K, whose crack is straight.
  const Room room = crack.joint ? room_of(crack.flaw, whole) : Room{0, 0, HUGE_VAL, HUGE_VAL, {}};
  const life::Section section{crack.joint ? mesh::reference_length(joint) : 0,
                              mesh::wall_thickness(joint),
                              room.width,
                              load.tension,
                              load.bending,
                              room.edges};
  const double usual_end = life::usual_final_depth(k.source, section, front);
  flaw.final_depth = crack.flaw.final_depth.value_or(crack.girder ? section.thickness : usual_end);
  if (k.crack_path && flaw.final_depth > k.source.most * (1 + 1e-6) &&
      crack.k_model == KModel::fe) {
    k.notes.push_back(fmt::format(
        "The free path ends short of final-depth, so growth ends at a = {:.4g}.", k.source.most));
    flaw.final_depth = k.source.most;
  }
  if (trial.within_known)
    flaw.final_depth = std::min(flaw.final_depth, life::deepest_flaw(k.source, section, front));

  std::shared_ptr<const FlawModel> flaws;
  if (crack.failure.yield_stress || needs_solid_k(crack)) {
    flaws = std::make_shared<const FlawModel>(whole, crack.failure,
                                              solid || front != life::Front::straight,
                                              pitch_of(crack.flaw), shallowest);
    // The last tenth of a girder's web takes no cycles to speak of, and the later stages go on.
    Messages unsaid;
    const bool is_routine = crack.girder && !crack.failure.residual_profile;
    if (crack.failure.tensile_strength) end_within(*flaws, flaw, is_routine ? unsaid : k.warnings);
  }
  const double least = std::max(
      {k.source.least, mesh::is_root(joint) ? mesh::unfused_length(joint) : 0,
       k.source.solid ? least_table_depth(shallowest / joint.thickness) * joint.thickness : 0});
  const double most =
      start.ligament ? (room.reach - *start.ligament) / 2
                     : std::min(flaw.final_depth, life::deepest_flaw(k.source, section, front));
  Site site{&crack,  whole,     room,  std::make_shared<const DescribedSource>(std::move(k)),
            section, flaw,      start, start.ligament ? sif::least_a_over_w * room.reach : least,
            most,    usual_end, flaws};
  site.resize(crack.flaw, start.a);
  check_start(site, crack);
  return site;
}

void require_room_in_row(double pitch, double length) {
  if (pitch > length * (1 + 1e-9)) return;
  reject("pitch", pitch,
         fmt::format("must be above the crack's length 2c = {:.6g}; cracks that touch are a "
                     "straight front",
                     length));
}

}  // namespace weldcrack::assessment

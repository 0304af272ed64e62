#include "sif/study/solved_site.hpp"

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/flaw/metal.hpp"
#include "sif/solves/store.hpp"
#include "sif/study/far_face.hpp"
#include "sif/study/sizes.hpp"

namespace weldcrack::assessment {
namespace {

/// The line takes the joint's own K, whichever model grows the crack, so growth ends where that
/// does.
void end_within_line(SolvedSite& solved, Messages& notes) {
  const double known = solved.flaws->most_depth();
  if (solved.final_depth <= known * (1 + 1e-6)) return;
  if (depth_of(solved.start) >= known)
    reject("initial-depth", depth_of(solved.start),
           "K and the residual stress are known only to {:.6g}", known);
  solved.final_depth = known;
  // The last tenth of a girder's web takes no cycles to speak of, and the later stages go on.
  if (solved.study->girder && !solved.study->failure.residual_profile) return;
  say(notes, "final-depth",
      "The assessment line can be checked only to a = {:.4g}, where K or stress-profile ends, so "
      "growth ends there at the latest.",
      known);
}

/// Where growth from the face ends, if nothing fails before.
double final_depth_of(const SolvedSite& solved, DescribedSource& k) {
  const Site& site = *solved.site;
  const double asked = site.sizes.final_depth.value_or(
      solved.study->girder ? solved.section.thickness : solved.opening_depth);
  const double deepest = life::deepest_flaw(k.source, solved.section, site.shape);
  const bool turns = sif::is_free(site.model.options) && site.has_plane_k();
  if (turns && asked > deepest * (1 + 1e-6)) {
    say(k.notes, "final-depth",
        "The free path ends short of final-depth, so growth ends at a = {:.4g}.", deepest);
  }
  return turns || site.ends_where_known ? std::min(asked, deepest) : asked;
}

}  // namespace

void SolvedSite::start_from(const Flaw& sizes) {
  start = lengthened(placed(flaw_of(sizes, site->model), *site, room));
}

std::shared_ptr<const FlawModel> flaw_model_of(const Study& study, const Site& site,
                                               double shallowest) {
  using enum FlawModel::Serves;
  const bool is_solid = site.has_ends() || site.k_model == KModel::surface;
  return std::make_shared<const FlawModel>(site.model, residual_profile_at(study, site),
                                           site.restraint,
                                           is_solid               ? flaws_with_ends
                                           : site.is_at_one_toe() ? straight_at_one_toe
                                                                  : straight,
                                           pitch_of(site.sizes), shallowest);
}

SolvedSite SolvedSite::turned_over() const {
  SolvedSite far = far_side->get(
      [&] { return std::make_shared<const SolvedSite>(solve(*study, *site->far_side)); });
  far.room = room;
  far.section.width = section.width;
  far.shape = shape;
  if (site->sizes.final_depth) far.final_depth = std::min(far.final_depth, final_depth);
  return far;
}

SolvedSite solve(const Study& study, const Site& site, double shallowest) {
  const mesh::Joint& joint = site.model.joint;
  if (site.has_joint()) require_fit(site);
  SolvedSite solved{&study, &site, site.has_joint() ? room_of(site.sizes, site.model) : Room(),
                    {},     {},    {site.shape, 0, study.units.inch()},
                    {},     0,     0,
                    0,      0,     {}};
  Room& room = solved.room;
  room.is_web = study.girder.has_value();
  if (site.far_side) solved.far_side = std::make_shared<const Lazy<SolvedSite>>();
  solved.start_from(site.sizes);
  const double a = depth_of(solved.start);
  const FlawKind kind = kind_of(solved.start);
  const bool starts_at_face = kind == FlawKind::straight || kind == FlawKind::surface;
  if (site.k_model == KModel::surface) solved.shape.pitch = room.pitch;
  // A buried flaw is never shallow once it has opened.
  shallowest = starts_at_face ? std::min(a, shallowest) : sif::buried_margin * joint.thickness / 2;
  if (study.failure.yield_stress || !starts_at_face || site.breakthrough == Breakthrough::go_on)
    solved.flaws = flaw_model_of(study, site, shallowest);
  if (!starts_at_face)
    std::tie(solved.least_depth, solved.most_depth) = solved.flaws->depth_range(solved.start, room);
  if (kind == FlawKind::through) {
    // Its K is a formula, so no table is solved.
    solved.k = std::make_shared<const DescribedSource>();
    if (const auto asked = site.sizes.final_depth)
      require_within("final-depth", *asked, a * (1 + 1e-6), solved.most_depth,
                     ", as half of a through crack's length");
    solved.final_depth = solved.most_depth = site.sizes.final_depth.value_or(solved.most_depth);
    return solved;
  }

  DescribedSource k = make_k_source(study, site, shallowest);
  if (site.shape == life::Front::albrecht_fisher && !k.source.uses_irwin && !site.sizes.pitch) {
    say(k.warnings, "shape",
        "shape = albrecht-fisher is that of a single round crack; with this K it overestimates the "
        "lives of NCHRP 147's tests, so check a longer crack too");
  }
  const sif::EndLoad load = sif::end_load(site.model.options);
  solved.section = {site.has_joint() ? mesh::reference_length(joint) : 0,
                    mesh::wall_thickness(joint),
                    room.width,
                    load.tension,
                    load.bending,
                    site.feels_edges ? room.edges : sif::FreeEdges()};
  solved.opening_depth = life::usual_final_depth(k.source, solved.section, site.shape);
  solved.final_depth = final_depth_of(solved, k);
  if (is_on_line(study.failure)) end_within_line(solved, k.notes);
  if (starts_at_face) {
    solved.least_depth = std::max(
        {k.source.least, mesh::is_root(joint) ? mesh::unfused_length(joint) : 0,
         k.source.solid ? least_table_depth(shallowest / joint.thickness) * joint.thickness : 0});
    solved.most_depth =
        std::min(solved.final_depth, life::deepest_flaw(k.source, solved.section, site.shape));
  }
  if (site.sizes.measured.height || !starts_at_face) {
    const auto [key, scale] = depth_key(site.sizes, joint);
    require_within(key, scale * a, scale * k.source.least, scale * solved.most_depth,
                   ", where K is known");
  }
  solved.k = std::make_shared<const DescribedSource>(std::move(k));
  return solved;
}

std::optional<sif::CrackPath> free_path_of(const Site& site) {
  if (!sif::is_free(site.model.options)) return std::nullopt;
  const JointRequest steered = load_shares(site.model)[0].model;
  return shared_crack_path(steered.joint, steered.options);
}

std::shared_ptr<const sif::PathError> path_error_of(const Site& site) {
  const JointRequest steered = load_shares(site.model)[0].model;
  return shared_path_error(steered.joint, steered.options);
}

}  // namespace weldcrack::assessment

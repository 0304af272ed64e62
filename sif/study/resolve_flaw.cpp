#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/elliptic/surface_section.hpp"
#include "sif/plane/options.hpp"
#include "sif/study/resolve.hpp"
#include "sif/study/sizes.hpp"
#include "sif/study/toe_models.hpp"

namespace weldcrack::assessment {
namespace {

using life::Front;

/// Whether the flaw has sizes that only the joint's own K in three dimensions can take.
bool needs_solid_k(const LifeRequest& request) {
  const MeasuredFlaw& flaw = request.flaw.measured;
  return flaw.ligament || flaw.through || request.breakthrough == Breakthrough::go_on;
}

/// Checks the flaw's measured sizes, and sets its depth from them.
void resolve_sizes(Draft& draft) {
  LifeRequest& request = draft.request;
  Flaw& flaw = request.flaw;
  if (!request.joint && (flaw.measured.length || needs_solid_k(request)))
    throw MissingKey("joint", "a flaw that has a length needs one");
  const mesh::Joint joint = joint_request(request).joint;
  check_sizes(flaw, joint);
  if (request.joint) request.joint = joint_for(flaw.measured, joint);
  if (flaw.measured.through) {
    flaw.initial_depth = flaw.aspect = flaw.measured.height = std::nullopt;
  } else if (flaw.measured.ligament && flaw.initial_depth) {
    say(draft.site.notes, "initial-depth",
        "The flaw is buried, so initial-depth is half of its height.");
  }
  if (const auto depth = measured_depth(flaw.measured, joint)) flaw.initial_depth = depth;
}

/// A verdict takes the joint's own K, for the flaw just as it is.
void take_as_found(LifeRequest& request) {
  Flaw& flaw = request.flaw;
  if (flaw.aspect && !mesh::starts_at_surface(joint_request(request).joint))
    reject("aspect", *flaw.aspect,
           "a surface crack needs a toe or edge crack; leave it out for a straight front");
  if (flaw.aspect && !(*flaw.aspect > 0 && *flaw.aspect <= sif::most_aspect))
    reject("aspect", *flaw.aspect, "must be above 0 and at most 2 (a/c)");
  const bool has_ends = flaw.aspect || flaw.measured.length || flaw.measured.through;
  request.k_model = has_ends ? KModel::surface : KModel::fe;
  flaw.shape = has_ends ? Front::fixed : Front::straight;
}

Front usual_shape(const LifeRequest& request, KModel model) {
  using enum KModel;
  if (model == surface || request.flaw.measured.length) return Front::free;
  const bool lehigh = std::ranges::count(std::array{albrecht_fisher, albrecht_fisher_parabolic,
                                                    zettlemoyer_fisher, zettlemoyer_fisher_ellipse},
                                         model) > 0;
  return (request.girder || lehigh) && !(request.joint && mesh::is_root(*request.joint))
             ? Front::albrecht_fisher
             : Front::straight;
}

/// A flaw whose length is not given is one of a weld's usual row, unless it was measured.
void take_usual_row(Draft& draft) {
  Flaw& flaw = draft.request.flaw;
  const UnitSystem units = draft.request.units;
  if (flaw.measured.height)
    throw MissingKey("flaw-length",
                     "this shape needs the flaw's length; or give its a/c as aspect");
  if (draft.site.k_model != KModel::surface || draft.site.shape == Front::fixed)
    throw MissingKey("aspect", "a/c of a fixed shape, or of a free one at the start");
  flaw.aspect = mean_toe_aspect;
  flaw.pitch = flaw.pitch.value_or(usual_pitch_mm * units.mm());
  draft.may_start_joined = true;
  say(draft.site.notes, "aspect",
      "The flaw has no length, so it is taken as one of a row that joins, as a weld's own flaws "
      "are: a/c = {} at the start, and {:.3g} {} apart.",
      mean_toe_aspect, *flaw.pitch, units.length_unit());
}

/// Fills in the source of K and the shape, and drops the sizes that they cannot feel.
void resolve_shape(Draft& draft, bool is_first) {
  LifeRequest& request = draft.request;
  Site& site = draft.site;
  Flaw& flaw = request.flaw;
  // Only one model has a K for a buried or through flaw, and check_stages() says so.
  if (request.k_model == KModel::all && !flaw.measured.ligament && !flaw.measured.through)
    request.k_model = KModel::fe;
  if (request.girder && flaw.measured.height && !flaw.measured.length && !flaw.shape &&
      !flaw.aspect)
    throw MissingKey("flaw-length",
                     "a girder's flaw has two ends, and its life turns on its length");
  site.k_model = model_of(request);
  site.own_k_shape = flaw.shape.value_or(usual_shape(request, KModel::fe));
  site.shape = flaw.shape.emplace(flaw.shape.value_or(usual_shape(request, site.k_model)));
  const mesh::Joint joint = joint_request(request).joint;
  // A tee's base has no plain plate for a shape's formula.
  if (!is_first && site.has_ends() && !mesh::cuts_loaded_plate(joint))
    site.k_model = KModel::surface;
  if (!site.has_ends() && request.girder)
    reject("shape", "straight",
           "a girder starts with a surface crack; use albrecht-fisher, fixed or free");
  if (site.k_model == KModel::surface) request.joint = sif::surface_joint(joint, "k-model");
  if (site.has_ends() && !(request.joint && mesh::starts_at_surface(joint)))
    reject("shape", name_of(site.shape),
           "a surface crack needs a joint with a toe or edge crack; use straight");
  const std::optional<KTable>& table = request.k_table;
  site.feels_edges = site.has_own_k() || (site.k_model == KModel::table && request.joint && table &&
                                          (table->is_plane || table->measure > KMeasure::y));
  if (!site.has_ends() && !site.feels_edges) flaw.width.reset();
  if (!site.has_ends() || site.k_model != KModel::surface) flaw.pitch.reset();
  if (flaw.pitch) require_positive("pitch", *flaw.pitch);
  if (request.girder) flaw.final_depth.reset();
  if (!site.has_ends() || site.shape == Front::albrecht_fisher) {
    flaw.aspect.reset();
    flaw.measured.length.reset();
  } else if (!flaw.aspect && !flaw.measured.length && !flaw.measured.through) {
    take_usual_row(draft);
  }
}

/// Throws InputError unless a flaw that is buried, or goes through the wall, can be followed.
void check_stages(const Draft& draft, Question question) {
  const LifeRequest& request = draft.request;
  if (!needs_solid_k(request)) return;
  const Flaw& flaw = request.flaw;
  const bool goes_on = request.breakthrough == Breakthrough::go_on && !flaw.measured.through;
  const auto refuse = [&](std::string_view why) {
    if (flaw.measured.ligament) reject("ligament", why);
    goes_on ? reject("breakthrough", "continue", why) : reject("crack", "through", why);
  };
  if (request.girder)
    refuse("a girder has its own stages; for the web alone, use joint = stiffener");
  if (flaw.measured.ligament || flaw.measured.through) {
    if (draft.site.k_model != KModel::surface)
      throw NotApplicable(draft.site.k_model,
                          fmt::format("it has no K for {}; leave it out",
                                      flaw.measured.through ? "crack = through" : "a buried flaw"));
    if (flaw.shape != Front::free && question == Question::life)
      refuse("each part of the front grows by its own K; leave out shape");
    if (flaw.pitch) refuse("a row of such flaws is not modelled; leave out pitch");
  }
  if (!draft.site.has_ends())
    refuse("it is for a flaw with two ends; give flaw-length, and a shape that is not straight");
  if (const auto& profile = request.failure.residual_profile) {
    const double needed =
        sif::most_surface_share * mesh::reference_length(joint_request(request).joint);
    if (profile->depth.back() < needed)
      refuse(fmt::format("stress-profile must reach a depth of {:.6g}, but ends at {:.6g}", needed,
                         profile->depth.back()));
  }
  if (!goes_on) return;
  if (flaw.final_depth) refuse("the crack then has no final depth; leave out final-depth");
  if (!has_edges(flaw) && question == Question::life)
    throw MissingKey("width", "breakthrough = continue grows the crack across the plate's width");
}

/// Throws InputError unless the site can take a free path that is asked for, or its notch.
void check_free_path(const Draft& draft) {
  const LifeRequest& request = draft.request;
  const Site& site = draft.site;
  const sif::Options& options = request.options;
  if (sif::is_free(options)) {
    if (!request.joint)
      reject("path", "free", "it needs a joint; a table of K has no path to find");
    if (request.girder || site.place.is_through)
      reject("path", "free", "a girder's crack and a through crack are straight; leave it out");
    if (!site.has_own_k() && site.k_model != KModel::table)
      throw NotApplicable(site.k_model, "it is for a straight path; with path = free, use fe");
    if (site.has_ends() && site.k_model != KModel::surface)
      reject("path", "free",
             "a surface crack turns only once its front is straight, which k-model = surface "
             "follows; use that, or leave out path");
  }
  if (!options.free_from || options.path == sif::Path::straight || !request.joint ||
      !mesh::is_root(*request.joint))
    return;
  if (seeks(request, Unknown::penetration_percent))
    reject("free-from", *options.free_from,
           "the penetration sets a root's straight gap; leave it out to solve for that");
  if (const double gap = mesh::unfused_length(*request.joint); *options.free_from < 0.999 * gap) {
    reject("free-from", *options.free_from,
           "the unfused gap is straight, and is {:.6g} long at penetration-percent = {:g}; give at "
           "least that, leave it out, or give the true penetration",
           gap, request.joint->penetration_percent);
  }
}

/// Fills in the depth that the place has if none is given.
void resolve_depth(Draft& draft, Question question) {
  LifeRequest& request = draft.request;
  const MeasuredFlaw& measured = request.flaw.measured;
  std::optional<double>& depth = request.flaw.initial_depth;
  const mesh::Joint joint = joint_request(request).joint;
  const bool is_sought = draft.site.is_asked && seeks(request, Unknown::initial_depth);
  if (depth) return require_positive("initial-depth", *depth);
  if (request.joint && mesh::is_root(joint)) {
    if (mesh::unfused_length(joint) <= 0 && !is_sought &&
        !seeks(request, Unknown::penetration_percent))
      reject("penetration-percent", joint.penetration_percent,
             "leaves no root crack; give less than 100, or initial-depth");
    depth = gap_depth(joint);
    draft.site.place.flaw = is_sought ? FlawOrigin::given : FlawOrigin::gap;
    return;
  }
  // A search starts from any depth.
  depth = mean_toe_flaw(request.units);
  if (is_sought) return;
  if (measured.through)
    throw MissingKey("flaw-length", "crack = through needs the crack's whole length");
  if (measured.length || measured.ligament)
    throw MissingKey("flaw-height", "the flaw's size through the wall");
  if (question == Question::verdict ? draft.site.is_asked
                                    : !request.joint || !mesh::is_at_toe(joint)) {
    throw MissingKey("initial-depth", fmt::format("the crack's depth; or give flaw-height ({})",
                                                  request.units.length_unit()));
  }
  if (question == Question::verdict || (!draft.site.is_asked && draft.site.has_ends())) {
    depth = mean_toe_flaw_mm * request.units.mm();
    return;
  }
  say(draft.site.notes, "initial-depth",
      "No flaw is given, so one 0.003 in (0.0762 mm) deep is assumed at the toe.");
}

/// Throws InputError unless a surface crack can start to grow with its given a/c and pitch.
void check_start(const Draft& draft) {
  const Site& site = draft.site;
  const Flaw& flaw = site.sizes;
  if (flaw.aspect && !flaw.measured.ligament)
    require_within("aspect", *flaw.aspect,
                   site.k_model == KModel::surface ? sif::least_aspect : 1e-3, sif::most_aspect,
                   " (a/c)");
  // The flaws that a search tries may be so deep that they have joined already.
  if (flaw.pitch && !draft.may_start_joined && !seeks(draft.request, Unknown::initial_depth))
    require_room_in_row(*flaw.pitch, 2 * half_length_of(site.flaw()).value_or(0));
}

}  // namespace

KModel model_of(const LifeRequest& request) {
  if (request.k_model) return *request.k_model;
  forbid_both("k-formula", "k-table", request.k_formula && request.k_table);
  if (request.k_table) return KModel::table;
  if (request.k_formula) return KModel::formula;
  const bool has_length = request.flaw.measured.length && request.flaw.shape != Front::straight;
  return has_length || needs_solid_k(request) ? KModel::surface : KModel::fe;
}

void resolve_flaw(Draft& draft, Question question, bool is_first) {
  LifeRequest& request = draft.request;
  Site& site = draft.site;
  if (request.joint) {
    mesh::validate(*request.joint);
    site.place.crack = request.joint->crack;
    request.joint = mesh::with_one_crack(*request.joint);
  }
  site.place.is_through = request.flaw.measured.through;
  resolve_sizes(draft);
  if (!request.flaw.initial_depth && !(site.is_asked && seeks(request, Unknown::initial_depth)))
    site.place.flaw = FlawOrigin::usual;
  if (question == Question::verdict) take_as_found(request);
  apply_basis(draft);
  resolve_shape(draft, is_first);
  check_stages(draft, question);
  check_free_path(draft);
  resolve_depth(draft, question);
  site.model = joint_request(request);
  site.sizes = request.flaw;
  site.breakthrough = request.breakthrough;
  if (!request.joint) return;
  // Frank's formula for a toe is that of four equal cracks.
  std::optional<mesh::ToeCracks>& toe_cracks = site.model.joint.toe_cracks;
  if (site.k_model == KModel::frank && !toe_cracks) toe_cracks = mesh::ToeCracks::all;
  sif::validate(site.model.joint, site.model.options);
  if (!is_first) return;
  if (!seeks(request, Unknown::initial_depth) && site.place.flaw != FlawOrigin::gap)
    require_fit(site);
  if (question == Question::life) check_start(draft);
}

}  // namespace weldcrack::assessment

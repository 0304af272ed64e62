#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/elliptic/surface_section.hpp"
#include "sif/flaw/ligament.hpp"
#include "sif/flaw/metal.hpp"
#include "sif/plane/options.hpp"
#include "sif/solves/load_shares.hpp"
#include "sif/study/resolve.hpp"

namespace weldcrack::assessment {
namespace {

/// A key that a request may leave open, and whose two values must then both be tried.
struct OpenChoice {
  const char* key;
  /// Whether the key means anything at this site.
  bool (*matters)(const Draft&);
  /// Whether the request leaves it out, and the second value can be the worse.
  bool (*is_open)(const Draft&);
  /// Gives the site one of the values, unless the request has given one. Returns the value in
  /// force.
  std::string_view (*take)(Draft&, bool second);
};

bool is_partly_through(const Draft& draft) {
  return !draft.request.girder && !draft.site.place.is_through;
}

/// Under bending alone, a held or symmetric model has the free one's K and a lower reference
/// stress.
bool is_pulled(const Draft& draft) { return draft.site.model.options.load == sif::Load::tension; }

const OpenChoice supports_choice{
    "back-face",
    [](const Draft& draft) {
      const mesh::JointType type = draft.site.model.joint.type;
      return (type == mesh::JointType::stiffener || type == mesh::JointType::cover_plate) &&
             is_partly_through(draft);
    },
    [](const Draft& draft) { return !draft.site.model.joint.back_face && is_pulled(draft); },
    [](Draft& draft, bool held) {
      std::optional<mesh::BackFace>& face = draft.site.model.joint.back_face;
      return name_of(
          face.emplace(face.value_or(held ? mesh::BackFace::held : mesh::BackFace::free)));
    }};

const OpenChoice toe_cracks_choice{
    "toe-cracks",
    [](const Draft& draft) {
      return mesh::is_cruciform(draft.site.model.joint) && !mesh::is_root(draft.site.model.joint);
    },
    [](const Draft& draft) { return !draft.site.model.joint.toe_cracks && is_pulled(draft); },
    [](Draft& draft, bool all) {
      std::optional<mesh::ToeCracks>& cracks = draft.site.model.joint.toe_cracks;
      return name_of(
          cracks.emplace(cracks.value_or(all ? mesh::ToeCracks::all : mesh::ToeCracks::one)));
    }};

/// A crack in a plain plate, or at a butt's root, is symmetric and stays straight. A published
/// formula or a table has no path to find.
const OpenChoice path_choice{
    "path",
    [](const Draft& draft) {
      const Site& site = draft.site;
      const mesh::Joint& joint = site.model.joint;
      const bool is_solved =
          site.k_model == KModel::surface || (site.has_plane_k() && !site.has_ends());
      return sif::is_free(site.model.options) ||
             (is_solved && is_partly_through(draft) &&
              (mesh::is_at_toe(joint) || mesh::is_fillet_root(joint) || joint.section));
    },
    [](const Draft& draft) { return !draft.site.model.options.path; },
    [](Draft& draft, bool free) {
      std::optional<sif::Path>& taken = draft.site.model.options.path;
      return name_of(taken.emplace(taken.value_or(free ? sif::Path::free : sif::Path::straight)));
    }};

/// A plateau raises the assessment line before yield, and lowers it after.
const OpenChoice plateau_choice{
    "yield-plateau", [](const Draft& draft) { return is_on_line(draft.request.failure); },
    [](const Draft& draft) {
      const LifeRequest& request = draft.request;
      const Failure& failure = request.failure;
      return failure.tensile_strength && !failure.has_yield_plateau &&
             !failure.yields_continuously && is_steel(request.options, request.units) &&
             failure.yield_stress < 1000 * request.units.mpa();
    },
    [](Draft& draft, bool has_one) -> std::string_view {
      draft.site.has_plateau = has_one || draft.request.failure.has_yield_plateau;
      return draft.site.has_plateau ? "yes" : "no";
    }};

/// A given restraint applies wherever the model is cracked on one side only.
Restraint restraint_at(const Draft& draft, bool is_first) {
  const mesh::Joint& modelled = draft.site.model.joint;
  const mesh::Joint joint =
      draft.site.has_ends() ? sif::surface_joint(modelled, "shape") : modelled;
  const std::optional<Restraint> given = draft.request.failure.restraint;
  if (!mesh::models_half_thickness(joint)) return given.value_or(usual_restraint(joint));
  if (given == Restraint::pinned && is_first) {
    reject("restraint", "pinned",
           "this model is cracked alike on both sides, which sets up no moment; leave it out, or "
           "use toe-cracks = one");
  }
  return Restraint::restrained;
}

}  // namespace

std::vector<Site> with_every_choice(const std::vector<Draft>& drafts) {
  std::vector<Draft> all = drafts;
  // Each choice's twins go to the end, so that the threads start on different models.
  for (const OpenChoice& choice :
       {supports_choice, toe_cracks_choice, path_choice, plateau_choice}) {
    for (size_t i = 0, count = all.size(); i < count; ++i) {
      if (!choice.matters(all[i])) continue;
      if (choice.is_open(all[i])) {
        Draft twin = all[i];
        twin.site.place.choices[choice.key] = choice.take(twin, true);
        all.push_back(std::move(twin));
      }
      all[i].site.place.choices[choice.key] = choice.take(all[i], false);
    }
  }
  std::vector<Site> sites;
  for (const Draft& draft : all) {
    const bool is_first = sites.empty();
    Site& site = sites.emplace_back(draft.site);
    site.ends_where_known = !is_first;
    if (!site.has_joint()) continue;
    site.restraint = restraint_at(draft, is_first);
    load_shares(site.model);  // It refuses a load that no model can carry.
  }
  return sites;
}

}  // namespace weldcrack::assessment

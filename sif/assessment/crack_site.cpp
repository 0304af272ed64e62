#include "sif/assessment/crack_site.hpp"

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/assessment/basis.hpp"
#include "sif/assessment/surface_solves.hpp"
#include "sif/life/surface_crack.hpp"
#include "sif/unit_curve.hpp"

namespace weldcrack::assessment {
namespace {

/// Whether the model keeps from bending a plate that a crack on one face would bend.
bool is_restrained(const mesh::Joint& joint) {
  return !mesh::can_bend(joint) && !joint.section &&
         (joint.crack == mesh::CrackType::toe || joint.crack == mesh::CrackType::edge);
}

/// Of the row that a crack belongs to, or of its images in the plate's edges.
double pitch_of(const LifeRequest& request, LifeResult& result) {
  const std::optional<double>& width = request.flaw.width;
  const double pitch = (result.used.flaw.pitch = request.flaw.pitch).value_or(life::unlimited);
  if (request.flaw.pitch) require_positive("pitch", pitch);
  if (!width || *width >= pitch) return pitch;
  require_positive("width", *width);
  return *width;
}

life::Shape shape_of(const LifeProblem& problem, KModel model,
                     const std::optional<mesh::Joint>& joint) {
  const LifeRequest& request = problem.request;
  LifeResult& result = problem.result;

  using enum life::Front;
  if (request.root_too && is_root(joint)) return {};
  const bool lehigh =
      model == KModel::albrecht_fisher || model == KModel::albrecht_fisher_parabolic ||
      model == KModel::zettlemoyer_fisher || model == KModel::zettlemoyer_fisher_ellipse;
  const life::Front usual = model == KModel::surface                        ? free
                            : (request.girder || lehigh) && !is_root(joint) ? albrecht_fisher
                                                                            : straight;
  const life::Front front = use(request.flaw.shape, usual, result.used.flaw.shape);
  if (front == straight && request.girder)
    throw InputError(
        "shape = straight: a girder starts with a surface crack; use albrecht-fisher, fixed or "
        "free");
  if (front != straight &&
      (!joint || (joint->crack != mesh::CrackType::toe && joint->crack != mesh::CrackType::edge))) {
    throw InputError(fmt::format(
        "shape = {}: a surface crack needs a joint with a toe or edge crack; use straight",
        name_of(front)));
  }
  life::Shape shape{front, 0, request.units.inch()};
  if (front == straight) return shape;
  if (model == KModel::surface) shape.pitch = pitch_of(request, result);
  if (front == albrecht_fisher) return shape;
  if (!request.flaw.aspect && (model != KModel::surface || front == fixed))
    throw InputError("aspect is missing: a/c of a fixed shape, or of a free one at the start");
  if (!request.flaw.aspect)
    problem.warn(
        fmt::format("no aspect is given, so a/c = {} at the start is assumed", mean_toe_aspect));
  shape.aspect = use(request.flaw.aspect, mean_toe_aspect, result.used.flaw.aspect);
  return shape;
}

life::Section section_of(const LifeProblem& problem, const mesh::Joint& joint, bool surface) {
  const LifeRequest& request = problem.request;
  const sif::EndLoad load = sif::end_load(request.options);
  life::Section section{mesh::reference_length(joint), joint.thickness, life::unlimited,
                        mesh::gross_stress(joint),     load.tension,    load.bending};
  if (joint.section && request.failure.yield_stress) {
    // An outline's section carries what its uncracked path does. Either sense of bending counts.
    const PathResultants carried = path_resultants(joint, request.options);
    section.tension = carried.membrane;
    section.bending = carried.bending;
  }
  if (surface)
    section.width = (problem.result.used.flaw.width = request.flaw.width).value_or(life::unlimited);
  return section;
}

/// The line takes the joint's own K, whichever model grows the crack, and no crack passes its end.
void add_fracture(const LifeProblem& problem, const mesh::Joint& joint, double shallowest,
                  Site& site) {
  const LifeRequest& request = problem.request;
  const bool surface =
      site.flaw.shape.front != life::Front::straight || site.model == KModel::surface;
  site.fracture = std::make_shared<const FlawModel>(
      JointRequest{joint, request.options, request.units}, request.failure, surface,
      std::min(site.flaw.shape.pitch, site.section.width), shallowest);
  const double known = site.fracture->most_depth();
  if (site.flaw.final_depth <= known * (1 + 1e-6)) return;
  if (site.flaw.initial_depth >= known)
    reject("initial-depth", site.flaw.initial_depth,
           fmt::format("K and the residual stress are known only to {:.6g}", known));
  site.flaw.final_depth = known;
  site.described.warnings.push_back(
      fmt::format("the assessment line can be checked only to a = {:.4g}, where K or "
                  "stress-profile ends, so growth ends there at the latest",
                  known));
}

}  // namespace

double initial_depth(const LifeProblem& problem, const std::optional<mesh::Joint>& joint,
                     const Trial& trial) {
  const LifeRequest& request = problem.request;
  LifeResult& result = problem.result;

  const std::optional<double>& given = request.flaw.initial_depth;
  std::optional<double>& used = result.used.flaw.initial_depth;
  if (joint && is_root(joint) && (request.root_too || !(trial.initial_depth || given))) {
    const double unfused = mesh::unfused_length(*joint);
    if (unfused <= 0) {
      reject("penetration-percent", joint->penetration_percent,
             "leaves no root crack; give less than 100, or initial-depth");
    }
    return request.root_too || trial.penetration ? unfused : use(given, unfused, used);
  }
  if (trial.initial_depth) return *trial.initial_depth;
  if (!given && !(joint && joint->crack == mesh::CrackType::toe))
    throw InputError(
        fmt::format("initial-depth is missing: a at the start ({})", request.units.length_unit()));
  if (!given)
    problem.warn("no initial-depth is given, so a toe flaw of 0.003 in (0.0762 mm) is assumed");
  return use(given, mean_toe_flaw(request.units), used);
}

Site make_site(const LifeProblem& problem, KModel model, std::optional<mesh::Joint> joint,
               const Trial& trial) {
  const LifeRequest& request = problem.request;
  LifeResult& result = problem.result;
  if (model == KModel::surface && request.root_too && is_root(joint)) model = KModel::fe;
  if (joint && model == KModel::surface) joint = sif::surface_joint(*joint, "k-model");
  life::Flaw flaw{shape_of(problem, model, joint), initial_depth(problem, joint, trial), 0};
  if (joint && model != KModel::table) require_within_section(flaw.initial_depth, *joint);
  const double shallowest = std::min(flaw.initial_depth, trial.shallowest);
  const life::Front front = flaw.shape.front;
  const bool surface = front != life::Front::straight;
  // A basis's flaws, or those that a search tries, may be so deep that they have joined already.
  if (model == KModel::surface && surface && request.flaw.pitch && !request.basis &&
      !trial.initial_depth)
    require_room_in_row(*request.flaw.pitch,
                        2 * life::SurfaceCrack({}, {}, flaw.shape).half_length(flaw.initial_depth));
  DescribedSource described = make_k_source(
      {model, joint, surface, flaw.initial_depth, flaw.shape.pitch, shallowest}, problem);
  if (front == life::Front::albrecht_fisher && !described.source.uses_irwin &&
      !request.flaw.pitch) {
    described.warnings.emplace_back(
        "shape = albrecht-fisher is that of a single round crack; with this K it overestimates the "
        "lives of NCHRP 147's tests, so check a longer crack too");
  }
  if (trial.supports == Supports::freed_by_formula && !surface && joint && is_restrained(*joint))
    described.source =
        life::free_to_bend(described.source, joint->thickness, mesh::models_half_thickness(*joint));
  const life::Section section = joint ? section_of(problem, *joint, surface) : life::Section();
  flaw.final_depth = life::usual_final_depth(described.source, section, front);
  if (request.girder) {
    flaw.final_depth = section.thickness;
  } else if (!(request.root_too && is_root(joint))) {
    flaw.final_depth =
        use(request.flaw.final_depth, flaw.final_depth, result.used.flaw.final_depth);
  }
  if (trial.within_known)
    flaw.final_depth =
        std::min(flaw.final_depth, life::deepest_flaw(described.source, section, front));
  const double least = std::max(
      described.source.least,
      described.source.solid ? least_table_depth(shallowest / section.thickness) * section.thickness
                             : 0);
  Site site{model, std::move(described), section, flaw, least};
  if (joint && request.failure.tensile_strength) add_fracture(problem, *joint, shallowest, site);
  return site;
}

std::pair<double, double> flaw_range(const LifeProblem& problem, KModel model) {
  const Site probe =
      make_site(problem, model, problem.request.joint, {1, mean_toe_flaw(problem.request.units)});
  const double deepest =
      std::min(probe.flaw.final_depth,
               life::deepest_flaw(probe.described.source, probe.section, probe.flaw.shape.front));
  return {std::max(probe.described.source.least, 1e-6 * deepest), deepest * (1 - 1e-6)};
}

}  // namespace weldcrack::assessment

#include "sif/study/k_sources.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "core/lazy.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/plane/options.hpp"
#include "sif/published/frank_formulas.hpp"
#include "sif/solves/load_shares.hpp"
#include "sif/solves/store.hpp"
#include "sif/study/brought_k.hpp"
#include "sif/study/sizes.hpp"
#include "sif/study/toe_models.hpp"

namespace weldcrack::assessment {
namespace {

using sif::root_pi;

struct SourceRequest {
  KModel model;
  bool surface;  ///< Whether the crack has a curved front, and so needs M_k.
  double initial_flaw;
  double pitch;
  double shallowest;
  Body body;  ///< Of a straight front.
};

void note_outside(DescribedSource& described, KModel model,
                  const std::vector<std::string>& outside) {
  if (outside.empty()) return;
  say(described.warnings, "k-model", "k-model = {} is outside its range: {}", name_of(model),
      fmt::join(outside, "; "));
}

void require_open(const sif::DenseCurves& curves, double flaw_over_w) {
  if (curves.least_x > sif::least_a_over_w && flaw_over_w < curves.least_x) throw sif::ShutCrack();
}

DescribedSource computed(const mesh::Joint& joint, const sif::Options& options,
                         const SourceRequest& request) {
  const double w = mesh::reference_length(joint);
  const auto curves = shared_dense_curves(joint, options, request.body);
  require_open(*curves, request.initial_flaw / w);
  DescribedSource described{{.straight = [=](double a) { return curves->y(a / w) * root_pi(a); },
                             .least = curves->least_x * w,
                             .most = curves->most_x * w}};
  if (request.surface) {
    const ComputedMk mk = computed_mk(joint, options);
    described.source.magnification = mk.magnification;
    described.source.most = mk.most_x * w;
  }
  // A curved path says for itself why it ends.
  const bool is_cut_short = !shared_model(joint, options)->outline.is_curved() &&
                            curves->most_x < sif::most_a_over_w * (1 - 1e-9);
  if (curves->closes || is_cut_short) {
    say(described.warnings, "crack-angle", "K is known only to a = {:.4g}, where the crack {}",
        described.source.most,
        curves->closes ? "closes"
                       : "nears the root gap or the edge of the model; crack-angle sets its path");
  }
  return described;
}

/// An ellipse lies on the straight path. The straight front that it may become follows the site's
/// own path, which is solved only once a crack needs it.
DescribedSource solid(const mesh::Joint& joint, const sif::Options& options,
                      const SourceRequest& request) {
  const double t = joint.thickness;
  const double w = mesh::reference_length(joint);
  const sif::Options flat = on_straight_path({joint, options}).options;
  const auto table =
      request.surface ? shared_surface_table(joint, flat, request.shallowest / t, request.pitch / t)
                      : nullptr;
  const auto curves = shared_dense_curves(joint, flat, Body::whole);
  require_open(*curves, request.initial_flaw / w);
  const auto front = [joint, options,
                      lazy =
                          std::make_shared<Lazy<sif::DenseCurves>>()]() -> const sif::DenseCurves& {
    return lazy->get([&] { return shared_dense_curves(joint, options, Body::whole); });
  };
  const double deepest = sif::deepest_surface_crack(shared_model(joint, flat)->outline) * t;
  DescribedSource described{{.straight =
                                 [w, front](double a) {
                                   const sif::DenseCurves& known = front();
                                   return known.y(std::clamp(a / w, known.least_x, known.most_x)) *
                                          root_pi(a);
                                 },
                             .least = curves->least_x * w,
                             .most = deepest,
                             .least_aspect = sif::least_aspect,
                             .straight_to = [w, front] { return front().most_x * w; }}};
  if (request.surface) {
    described.source.solid = [table, t, per_t = 1 / t, root_t = std::sqrt(t)](double a, double c,
                                                                              double pitch) {
      const sif::SurfaceTable::Entry k = table->at({a * per_t, c * per_t, pitch / t});
      return life::SolidK{k.deepest * root_t, k.lengthening * root_t, k.error};
    };
  }
  if (deepest < (sif::most_surface_share - 1e-6) * w) {
    say(described.warnings, "crack-angle",
        "K is known only to a = {:.4g}, where the crack nears the root gap or the edge of the "
        "model; crack-angle sets its path",
        deepest);
  }
  return described;
}

DescribedSource root_formula(const mesh::Joint& joint, KModel model) {
  if (!mesh::is_cruciform(joint)) throw NotApplicable(model, "it is for a cruciform joint");
  const double t = joint.thickness;
  // For unequal legs, Frank takes the 45° weld of the same area.
  const bool frank = model == KModel::frank;
  const double leg =
      frank ? std::sqrt(joint.leg_main * joint.leg_attachment) : joint.leg_attachment;
  const double w = t / 2 + leg;
  DescribedSource described{{.straight =
                                 [=](double a) {
                                   return (frank ? published::frank_eq28
                                                 : published::harrison_eq21)(t, leg, a);
                                 },
                             .most = std::min(w, mesh::reference_length(joint)),
                             .trusted_to = frank ? published::frank_most_x * w : w}};
  std::vector<std::string> outside;
  if (frank && (leg / t < 0.99 * published::frank_least_leg_ratio ||
                leg / t > 1.01 * published::frank_most_leg_ratio)) {
    if (!(described.source.straight(t / 2) > 0) || leg / t > 2) {
      throw NotApplicable(
          model, fmt::format("leg / thickness = {:.3g} is far outside 0.2 to 1.2", leg / t));
    }
    outside.push_back(fmt::format("leg / thickness is {:.3g}, outside 0.2 to 1.2", leg / t));
  }
  if (frank && std::abs(joint.attachment_thickness / t - 1) > 0.05)
    outside.emplace_back("the plates are not equally thick");
  note_outside(described, model, outside);
  return described;
}

DescribedSource frank_toe(const Toe& toe) {
  const mesh::Joint& joint = toe.joint;
  const bool his_model = mesh::is_cruciform(joint) && mesh::models_half_thickness(joint);
  std::optional<double> lambda_bar = toe.given_scf();
  if (!his_model || joint.crack != mesh::CrackType::toe || joint.profile)
    throw NotApplicable(KModel::frank, "it is for a cruciform joint with toe-cracks = all");
  if (!lambda_bar) {
    sif::Options options = toe.options;
    options.method = sif::Method::frank;
    options.accuracy = sif::Accuracy::normal;  // His formula goes with a mesh of his size.
    options.mesh_size = 1;
    lambda_bar = shared_k_curve(joint, options).frank.value_or(sif::FrankFit{}).lambda_bar;
  }
  const double w = mesh::reference_length(joint);
  return {
      {.straight = [w, scf = *lambda_bar](double a) { return published::frank_eq37(scf, w, a); },
       .most = w,
       .trusted_to = published::frank_most_x * w},
      {{"k-model",
        "k-model = frank extrapolates below a/w' = 0.15, where it gives too low a K at a sharp "
        "toe"}},
      lambda_bar};
}

DescribedSource published_toe(const Toe& toe, const SourceRequest& request) {
  const mesh::Joint& joint = toe.joint;
  const ToeModel model = published_toe_model(request.model, toe, request.initial_flaw);
  const bool lehigh = request.model != KModel::bs7910;
  const double section = mesh::models_half_thickness(joint) ? joint.thickness / 2 : joint.thickness;
  const auto plain = [=, bends = mesh::can_bend(joint)](double a) {
    if (lehigh) return published::PlateFactors{published::albrecht_fisher_eq8(0, a / section), 0};
    return bends ? published::edge_crack(a / section)
                 : published::PlateFactors{published::double_edge_crack(a / section), 0};
  };
  const auto straight = [plain, weld = model.magnification,
                         load = sif::end_load(toe.options)](double a) {
    const published::PlateFactors y = plain(a);
    const published::PlateFactors mk = weld(a);
    return (load.tension * mk.tension * y.tension + load.bending * mk.bending * y.bending) *
           root_pi(a);
  };
  DescribedSource described{
      {straight, model.magnification, lehigh, 0, request.surface ? joint.thickness : section},
      {},
      model.scf};
  note_outside(described, request.model, model.outside);
  if (!model.own_scf) {
    say(described.notes, "scf",
        "k-model = {} takes scf, and none is given, so it uses the computed Kt at scf-depth, "
        "{:.3f}.",
        name_of(request.model), model.scf.value_or(0));
  }
  return described;
}

/// A model that gives K only for a straight front gets its M_k from the computed plain plate.
void add_magnification(life::KSource& source, const mesh::Joint& joint,
                       const sif::Options& options) {
  const auto plain = shared_dense_curves(joint, options, Body::bare);
  const double w = mesh::reference_length(joint);
  source.least = std::max(source.least, plain->least_x * w);
  source.most = std::min(source.most, plain->most_x * w);
  source.magnification = [plain, w, straight = source.straight](double a) {
    const double ratio = straight(a) / (plain->y(a / w) * root_pi(a));
    return published::PlateFactors{ratio, ratio};
  };
}

DescribedSource source_for(const Study& study, const Site& site, const Toe& toe,
                           const SourceRequest& request) {
  using enum KModel;
  const KModel model = request.model;
  const mesh::Joint& joint = toe.joint;
  if (!mesh::cuts_loaded_plate(joint) && request.surface && model != surface)
    throw NotApplicable(model,
                        "this section has no plain plate for a shape's formula; use k-model = "
                        "surface, or shape = straight");
  if (model == fe) return computed(joint, toe.options, request);
  if (model == surface) return solid(joint, toe.options, request);
  const bool root = mesh::is_root(joint);
  if (model == harrison && !root) throw NotApplicable(model, "it is for crack = root");
  if ((model == frank || model == harrison) && sif::end_load(toe.options).bending != 0)
    throw NotApplicable(model, "it is for tension only");
  if (root && (model == frank || model == harrison)) return root_formula(joint, model);
  if (model != table && model != formula && model != frank) return published_toe(toe, request);

  const JointRequest loaded{joint, toe.options, toe.units};
  DescribedSource described = model == table     ? tabulated(study, &loaded)
                              : model == formula ? fitted(study, site)
                                                 : frank_toe(toe);
  if (request.surface) add_magnification(described.source, joint, toe.options);
  return described;
}

/// Adds the K of a model that carries only the bending. It keeps its last value where it is
/// unknown.
void add_bending(life::KSource& source, const life::KSource& bent, double weight) {
  const auto within = [bent](double a) { return std::clamp(a, bent.least, bent.most); };
  source.straight = [=, pulled = source.straight](double a) {
    return pulled(a) + weight * bent.straight(within(a));
  };
  if (source.magnification) {
    source.magnification = [=, pulled = source.magnification](double a) {
      return published::PlateFactors{pulled(a).tension, bent.magnification(within(a)).bending};
    };
  }
  if (!source.solid) return;
  source.solid = [=, pulled = source.solid](double a, double c, double pitch) {
    const life::SolidK own = pulled(a, c, pitch);
    const life::SolidK more = bent.solid(within(a), c, pitch);
    return life::SolidK{own.deepest + weight * more.deepest,
                        own.lengthening + weight * more.lengthening, own.error};
  };
}

}  // namespace

DescribedSource make_k_source(const Study& study, const Site& site, double shallowest) {
  if (!site.has_joint()) return tabulated(study, nullptr);
  ModelScf used;
  const auto source_on = [&](const JointRequest& model, double initial_flaw) {
    return source_for(
        study, site, {model.joint, model.options, model.units, study.scf, used},
        {site.k_model, site.has_ends(), initial_flaw, pitch_of(site.sizes), shallowest,
         site.is_at_one_toe() && !site.has_ends() ? Body::whole : Body::as_modelled});
  };
  const std::vector<LoadShare> shares = load_shares(site.model);
  DescribedSource described = source_on(shares[0].model, depth_of(site.flaw()));
  // A table holds the whole load's K, unless it only magnifies the plain plate's.
  const bool is_whole =
      site.k_model == KModel::table && study.k_table && study.k_table->measure != KMeasure::mk;
  // Bending alone may shut a short crack that tension opens.
  if (shares.size() > 1 && !is_whole)
    add_bending(described.source, source_on(shares[1].model, HUGE_VAL).source, shares[1].weight);
  described.used_scf = used;
  return described;
}

}  // namespace weldcrack::assessment

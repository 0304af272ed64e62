#include "apps/commands/k_sources.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "apps/commands/joint_input.hpp"
#include "apps/commands/solves.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/life/plausibility.hpp"
#include "sif/published/frank_formulas.hpp"
#include "sif/unit_curve.hpp"

namespace weldcrack::apps {
namespace {

using sif::root_pi;

void note_outside(DescribedSource& described, const std::string& model,
                  const std::vector<std::string>& outside) {
  if (outside.empty()) return;
  described.warnings.push_back(
      fmt::format("k-model = {} is outside its range: {}", model, fmt::join(outside, "; ")));
}

DescribedSource computed(const mesh::Joint& joint, const SourceRequest& request) {
  const double w = mesh::reference_length(joint);
  const auto curves = shared_dense_curves(joint, request.options, false);
  DescribedSource described{{.straight = [=](double a) { return curves->y(a / w) * root_pi(a); },
                             .least = curves->least_x * w,
                             .most = curves->most_x * w}};
  if (request.surface) {
    const ComputedMk mk = computed_mk(joint, request.options);
    described.source.magnification = mk.magnification;
    described.source.most = mk.most_x * w;
  }
  if (curves->most_x < sif::most_a_over_w * (1 - 1e-9)) {
    described.warnings.push_back(fmt::format(
        "K is known only to a = {:.4g}, where the crack {}", described.source.most,
        curves->closes ? "closes"
                       : "nears the root gap or the edge of the model; crack-angle sets its path"));
  }
  return described;
}

DescribedSource tabulated(Case& input) {
  KTable table = read_file(input, "k-table", most_table_bytes, read_k_table);
  DescribedSource described{{.straight = {}, .least = table.a.front(), .most = table.a.back()}};
  if (table.needs_stress) {
    if (!input.has("stress")) {
      described.warnings.push_back(fmt::format(
          "k-table: its K is taken to be for a nominal stress of 1 {}; set stress if it is not",
          input.units().label(Dimension::stress)));
    }
    for (double& k : table.k) k /= input.number("stress");
  }
  if (const auto doubt =
          life::doubt_of_k_table(table.a, table.k, input.units().factor("mm", Dimension::length)))
    described.warnings.push_back("k-table: " + *doubt);
  described.source.straight = sif::k_function(table.a, table.k);
  return described;
}

DescribedSource root_formula(const mesh::Joint& joint, const std::string& model) {
  const double t = joint.thickness;
  // For unequal legs, Frank takes the 45° weld of the same area.
  const bool frank = model == "frank";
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
      throw NotApplicable(fmt::format(
          "k-model = frank: leg / thickness = {:.3g} is far outside 0.2 to 1.2", leg / t));
    }
    outside.push_back(fmt::format("leg / thickness is {:.3g}, outside 0.2 to 1.2", leg / t));
  }
  if (frank && std::abs(joint.attachment_thickness / t - 1) > 0.05)
    outside.emplace_back("the plates are not equally thick");
  note_outside(described, model, outside);
  return described;
}

DescribedSource frank_toe(const mesh::Joint& joint, const SourceRequest& request, Case& input) {
  const bool his_model = mesh::is_cruciform(joint) && joint.toe_cracks == mesh::ToeCracks::all;
  std::optional<double> lambda_bar = input.number_if_given("scf");
  if (!his_model || joint.crack != mesh::CrackType::toe) {
    throw NotApplicable("k-model = frank: it is for a cruciform joint with toe-cracks = all");
  }
  if (!lambda_bar) {
    sif::Options options = request.options;
    options.method = sif::Method::frank;
    lambda_bar = shared_k_curve(joint, options).frank.value_or(sif::FrankFit{}).lambda_bar;
  }
  const double w = mesh::reference_length(joint);
  return {
      {.straight = [w, scf = *lambda_bar](double a) { return published::frank_eq37(scf, w, a); },
       .most = w,
       .trusted_to = published::frank_most_x * w},
      {"k-model = frank extrapolates below a/w' = 0.15, where it gives too low a K at a sharp toe"},
      lambda_bar};
}

DescribedSource published_toe(const mesh::Joint& joint, const SourceRequest& request, Case& input) {
  const ToeModel model =
      published_toe_model(request.model, input, joint, request.options, request.initial_flaw);
  const bool lehigh = request.model != "bs7910";
  const double section = mesh::models_half_thickness(joint) ? joint.thickness / 2 : joint.thickness;
  const auto plain = [=, bends = mesh::can_bend(joint)](double a) {
    if (lehigh) return published::PlateFactors{published::albrecht_fisher_eq8(0, a / section), 0};
    return bends ? published::edge_crack(a / section)
                 : published::PlateFactors{published::double_edge_crack(a / section), 0};
  };
  const auto straight = [plain, weld = model.magnification,
                         load = sif::end_load(request.options)](double a) {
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
    described.warnings.push_back(
        fmt::format("k-model = {} takes scf, and none is given, so it uses the computed Kt at "
                    "scf-depth, {:.3f}",
                    request.model, model.scf.value_or(0)));
  }
  return described;
}

/// A model that gives K only for a straight front gets its M_k from the computed plain plate.
void add_magnification(life::KSource& source, const mesh::Joint& joint,
                       const sif::Options& options) {
  const auto plain = shared_dense_curves(joint, options, true);
  const double w = mesh::reference_length(joint);
  source.least = std::max(source.least, plain->least_x * w);
  source.most = std::min(source.most, plain->most_x * w);
  source.magnification = [plain, w, straight = source.straight](double a) {
    const double ratio = straight(a) / (plain->y(a / w) * root_pi(a));
    return published::PlateFactors{ratio, ratio};
  };
}

}  // namespace

DescribedSource make_k_source(const SourceRequest& request, Case& input) {
  const std::string& model = request.model;
  if (!request.joint) return tabulated(input);
  const mesh::Joint& joint = *request.joint;
  if (model == "fe") return computed(joint, request);
  const bool root = joint.crack == mesh::CrackType::root;
  if (model == "harrison" && !root)
    throw NotApplicable("k-model = harrison: it is for crack = root");
  if (root && (model == "frank" || model == "harrison")) return root_formula(joint, model);
  if (model != "table" && model != "frank") return published_toe(joint, request, input);

  DescribedSource described =
      model == "table" ? tabulated(input) : frank_toe(joint, request, input);
  if (request.surface) add_magnification(described.source, joint, request.options);
  return described;
}

}  // namespace weldcrack::apps

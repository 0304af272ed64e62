#include "sif/study/brought_k.hpp"

#include "core/require.hpp"
#include "core/stress_limits.hpp"
#include "sif/life/unit_slips.hpp"
#include "sif/paths/unit_curve.hpp"
#include "sif/plane/k_factors.hpp"
#include "sif/solves/load_shares.hpp"
#include "sif/solves/store.hpp"
#include "sif/study/family.hpp"

namespace weldcrack::assessment {
namespace {

/// Turns a source whose `straight` is of this measure into one of K.
void multiply_into_k(life::KSource& source, KMeasure measure, const JointRequest& model,
                     const char* key) {
  if (measure == KMeasure::k) return;
  const mesh::Joint& joint = model.joint;
  const double w = mesh::reference_length(joint);
  std::function<double(double)> y_per_measure = [](double) { return 1; };
  if (measure == KMeasure::lambda) {
    y_per_measure = [joint](double x) { return sif::y_per_lambda(joint, x); };
    source.most = std::min(source.most, (1 - 1e-6) * w);
  } else if (measure == KMeasure::mk) {
    if (!mesh::starts_at_surface(joint) || !mesh::cuts_loaded_plate(joint))
      reject(key, "Mk is for a crack from the face of the main plate; give Y, lambda or K");
    const auto plain = shared_dense_curves(joint, on_straight_path(model).options, Body::bare);
    y_per_measure = plain->y;
    source.least = std::max(source.least, plain->least_x * w);
    source.most = std::min(source.most, plain->most_x * w);
  }
  source.straight = [w, y_per_measure, value = source.straight](double a) {
    return value(a) * y_per_measure(a / w) * sif::root_pi(a);
  };
}

}  // namespace

DescribedSource tabulated(const Study& study, const JointRequest* model) {
  if (!study.k_table)
    throw MissingKey("k-table", "a table of K, Y, lambda or Mk, such as sif and stress write");
  KTable table = *study.k_table;
  if (table.a.size() < 2 || table.k.size() != table.a.size())
    reject("k-table", "needs two or more lengths, each with a K");
  if (model == nullptr && (table.holds_a_over_w || table.measure > KMeasure::y))
    throw MissingKey("joint", "a table of a/w', lambda or Mk gives K only with its joint");
  if (table.holds_a_over_w) {
    for (double& a : table.a) a *= mesh::reference_length(model->joint);
  }
  DescribedSource described{{.straight = {}, .least = table.a.front(), .most = table.a.back()},
                            about("k-table", table.from.warnings),
                            {},
                            {},
                            about("k-table", table.from.notes)};
  if (table.needs_stress) {
    if (!table.stress) {
      say(described.notes, "k-table",
          "The table's K is taken to be for a nominal stress of 1 {}, since stress is not given.",
          study.units.stress_unit());
    }
    const double stress = table.stress.value_or(1);
    check_stress("stress", stress, study.units, described.warnings);
    for (double& k : table.k) k /= stress;
  }
  if (table.measure == KMeasure::y) {
    for (size_t i = 0; i < table.k.size(); ++i) table.k[i] *= sif::root_pi(table.a[i]);
    table.measure = KMeasure::k;
  }
  const auto doubt = life::doubt_of_k_table(table.a, table.k);
  if (doubt && table.measure == KMeasure::k)
    described.warnings.emplace_back("k-table", "k-table: " + *doubt);
  described.source.straight = sif::k_function(table.a, table.k);
  if (model != nullptr) multiply_into_k(described.source, table.measure, *model, "k-table");
  return described;
}

DescribedSource fitted(const Study& study, const Site& site) {
  const std::vector<double> values = place_in_family(study, site);
  const KFormula given = study.k_formula.value_or(KFormula());
  const double w = mesh::reference_length(site.model.joint);
  const formula::Range range = given.formula.variables.back().range;
  DescribedSource described{
      {.straight = [w, curve = given.formula.curve(values)](double a) { return curve(a / w); },
       .least = range.least * w,
       .most = range.most * w}};
  multiply_into_k(described.source, given.measure, site.model, "k-formula");
  return described;
}

}  // namespace weldcrack::assessment

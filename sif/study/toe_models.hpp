#pragma once

#include <functional>
#include <string>
#include <vector>

#include "sif/plane/dense_curves.hpp"
#include "sif/published/plate_formulas.hpp"
#include "sif/study/names.hpp"

/// The toe's magnification of K against crack length, by each model, for one case.
namespace weldcrack::assessment {

/// A weld's toe, as a published model sees it.
struct Toe {
  const mesh::Joint& joint;
  const sif::Options& options;
  UnitSystem units;
  const ModelScf& scf;
  ModelScf& used;

  [[nodiscard]] std::optional<double> given_scf() const { return used.value = scf.value; }
};

struct ToeModel {
  std::function<published::PlateFactors(double)> magnification;
  std::vector<std::string> outside = {};  ///< How the joint departs from the model's range.
  std::optional<double> scf = {};         ///< The one that it uses, if any.
  bool own_scf = true;                    ///< False if the computed SCF at depth had to stand in.
};

/// A model that cannot describe the case at all.
class NotApplicable : public InputError {
 public:
  using InputError::InputError;
  NotApplicable(KModel model, const std::string& reason)
      : InputError("k-model", "k-model = " + std::string(name_of(model)) + ": " + reason) {}
};

/// Albrecht and Fisher's, Zettlemoyer and Fisher's or BS 7910's. The elliptical hole's size depends
/// on the initial flaw.
ToeModel published_toe_model(KModel name, const Toe& toe, double initial_flaw);

/// The joint's K over the plain plate's under the same supports, from a/w′ = 1e-4 to `most_x`.
struct ComputedMk {
  std::function<published::PlateFactors(double)> magnification;
  std::function<double(double)> under_load;
  double most_x;
};
ComputedMk computed_mk(const mesh::Joint& joint, const sif::Options& options,
                       const sif::CurveSpan& span = {});

/// K_t at the case's scf-depth. Throws NotApplicable if the default depth does not suit the joint.
double scf_at_depth(const Toe& toe);

/// Throws InputError, naming the key, for a depth at which the stress is not known.
void require_depth(const std::string& key, double depth, const mesh::Joint& joint,
                   const sif::Options& options);

/// The mean toe flaw that Albrecht and Fisher inferred from their tests: 0.003 in.
inline double mean_toe_flaw(UnitSystem units) { return units.inches ? 0.003 : 0.0762; }

}  // namespace weldcrack::assessment

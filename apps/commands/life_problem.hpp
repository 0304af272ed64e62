#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "apps/commands/life_input.hpp"
#include "sif/life/girder.hpp"

namespace weldcrack::apps {

/// A plate that cannot bend may be freed to, in the model or by an estimate of a straight front's
/// K.
enum class Supports { as_given, freed, freed_by_formula };

/// Values that stand in for the case's own, while an inverse question is searched.
struct Trial {
  double stress_scale = 1;
  std::optional<double> initial_depth = {};
  std::optional<double> penetration = {};
  /// For a life that is only a yardstick: it ends where K is last known, whatever final-depth is.
  bool within_known = false;
  Supports supports = Supports::as_given;
};

struct Outcome {
  double cycles;  ///< Infinite where the crack stops.
  Json fields;
  std::vector<std::string> warnings;
  std::vector<std::string> notes = {};
};

/// A life case, read once and then grown under any k-model and trial.
class LifeProblem {
 public:
  explicit LifeProblem(Case& input);

  [[nodiscard]] Outcome evaluate(const std::string& model, const Trial& trial = {}) const;

  /// The shallowest and deepest initial flaw that a model can take.
  [[nodiscard]] std::pair<double, double> flaw_range(const std::string& model) const;

  [[nodiscard]] const std::optional<mesh::Joint>& joint() const { return joint_; }
  [[nodiscard]] const life::GrowthLaw& law() const { return law_; }
  [[nodiscard]] const LifeLoading& loading() const { return *loading_; }
  [[nodiscard]] bool has_both_cracks() const { return both_; }

 private:
  struct Site;

  [[nodiscard]] Site site(const std::string& model, const std::optional<mesh::Joint>& joint,
                          const Trial& trial) const;
  [[nodiscard]] life::Shape shape(const std::string& model,
                                  const std::optional<mesh::Joint>& joint) const;
  [[nodiscard]] double initial_depth(const std::optional<mesh::Joint>& joint,
                                     const Trial& trial) const;
  [[nodiscard]] life::Limits limits(double stress_scale) const;
  [[nodiscard]] Outcome grow(const Site& site, const life::GrowthRate& rate,
                             double stress_scale) const;
  [[nodiscard]] Outcome grow_girder(const Site& site, const life::GrowthRate& rate,
                                    double stress_scale) const;
  [[nodiscard]] Json growth_rows(const life::Life& life, double stress_scale) const;

  Case& input_;
  std::optional<mesh::Joint> joint_;
  sif::Options options_;
  std::optional<life::Girder> girder_;
  bool both_ = false;
  life::GrowthLaw law_;
  std::shared_ptr<const LifeLoading> loading_;
};

}  // namespace weldcrack::apps

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sif/assessment/life_problem.hpp"
#include "sif/assessment/toe_models.hpp"
#include "sif/life/crack_model.hpp"

namespace weldcrack::assessment {

struct SourceRequest {
  KModel model;
  const std::optional<mesh::Joint>& joint;  ///< Only a table can do without.
  bool surface;  ///< Whether the crack has a curved front, and so needs M_k.
  double initial_flaw;
  double pitch;
  double shallowest;  ///< The least flaw that it may be asked about.
};

struct DescribedSource {
  life::KSource source;
  std::vector<std::string> warnings = {};
  std::optional<double> scf = {};
};

/// K by one k-model. Throws NotApplicable if the model cannot describe the joint.
DescribedSource make_k_source(const SourceRequest& request, const LifeProblem& problem);

}  // namespace weldcrack::assessment

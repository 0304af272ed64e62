#pragma once

#include <optional>
#include <string>
#include <vector>

#include "apps/commands/toe_models.hpp"
#include "sif/life/crack_model.hpp"

namespace weldcrack::apps {

struct SourceRequest {
  std::string model;
  std::optional<mesh::Joint> joint;  ///< Only a table can do without.
  sif::Options options;
  bool surface;  ///< Whether the crack has a curved front, and so needs M_k.
  double initial_flaw;
};

struct DescribedSource {
  life::KSource source;
  std::vector<std::string> warnings = {};
  std::optional<double> scf = {};
};

/// K by one k-model. Throws NotApplicable if the model cannot describe the joint.
DescribedSource make_k_source(const SourceRequest& request, Case& input);

}  // namespace weldcrack::apps

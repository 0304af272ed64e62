#pragma once

#include "sif/assessment/flaw_model.hpp"
#include "sif/assessment/k_sources.hpp"

namespace weldcrack::assessment {

/// One crack of a life, ready to grow: its K, its section and its flaw, with the solves done.
struct Site {
  KModel model;
  DescribedSource described;
  life::Section section;
  life::Flaw flaw;
  double least_depth;                              ///< That its solves serve.
  std::shared_ptr<const FlawModel> fracture = {};  ///< If growth ends on the assessment line.
};

/// Throws sif::ShutCrack if the load closes the crack.
Site make_site(const LifeProblem& problem, KModel model, std::optional<mesh::Joint> joint,
               const Trial& trial);

double initial_depth(const LifeProblem& problem, const std::optional<mesh::Joint>& joint,
                     const Trial& trial);

/// The shallowest and deepest initial flaw that a model can take.
std::pair<double, double> flaw_range(const LifeProblem& problem, KModel model);

inline bool is_root(const std::optional<mesh::Joint>& joint) {
  return joint && joint->crack == mesh::CrackType::root;
}

}  // namespace weldcrack::assessment

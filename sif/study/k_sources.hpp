#pragma once

#include "sif/life/crack_model.hpp"
#include "sif/study/study.hpp"

namespace weldcrack::assessment {

/// K by one k-model, with what was doubted and assumed on the way.
struct DescribedSource {
  life::KSource source;
  Messages warnings = {};
  std::optional<double> scf = {};  ///< The one that a published model took.
  ModelScf used_scf = {};          ///< Those of the request's that had an effect.
  Messages notes = {};
};

/// The K that grows a site's crack from its face or root. No flaw that it is asked about is
/// shallower than `shallowest`. Throws NotApplicable if the site's k-model cannot describe the
/// joint.
DescribedSource make_k_source(const Study& study, const Site& site, double shallowest);

}  // namespace weldcrack::assessment

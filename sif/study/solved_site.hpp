#pragma once

#include "sif/flaw/flaw_model.hpp"
#include "sif/paths/path_error.hpp"
#include "sif/study/k_sources.hpp"

namespace weldcrack::assessment {

/// A site with its solves done, ready to grow. It is cheap to copy. Its study must outlive it.
struct SolvedSite {
  const Study* study;
  const Site* site;
  Room room;
  std::shared_ptr<const DescribedSource> k;  ///< For a crack at a face or a root.
  life::Section section;
  life::Shape shape;
  AnyFlaw start;
  double final_depth;  ///< Of the crack at the face, or of one that starts through the wall.
  /// The range of a at the start that its solves serve, and that its joint allows.
  double least_depth;
  double most_depth;
  double opening_depth;  ///< At which a surface crack counts as through the wall.
  /// Set if there is a yield stress, or if the flaw is ever buried or through the wall.
  std::shared_ptr<const FlawModel> flaws;
  std::shared_ptr<const Lazy<SolvedSite>> far_side = {};  ///< Set if the site has one.

  /// Starts it from another flaw of the same kind, which shares its solves.
  void start_from(const Flaw& sizes);
  /// Its far side, in a plate of the same width. That is solved when it is first needed.
  [[nodiscard]] SolvedSite turned_over() const;
};

/// `shallowest` is the least depth of any other flaw that will share the solves. Throws
/// sif::ShutCrack if the load closes the crack.
SolvedSite solve(const Study& study, const Site& site, double shallowest = HUGE_VAL);

/// For a site's flaws of any size from `shallowest` on.
std::shared_ptr<const FlawModel> flaw_model_of(const Study& study, const Site& site,
                                               double shallowest);

/// The site's free path, which is unset if it has none.
std::optional<sif::CrackPath> free_path_of(const Site& site);
std::shared_ptr<const sif::PathError> path_error_of(const Site& site);

}  // namespace weldcrack::assessment

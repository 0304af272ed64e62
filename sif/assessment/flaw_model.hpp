#pragma once

#include <mutex>

#include "sif/assessment/ligament.hpp"
#include "sif/assessment/strength.hpp"

namespace weldcrack::assessment {

struct FlawSize {
  double a;
  std::optional<double> c = {};  ///< Unset for a straight front.
  double pitch = HUGE_VAL;       ///< Of its row, or of its images in the plate's edges.
};

/// The joint's own K and reference stress, for a flaw of any size. Threads may share it.
class FlawModel {
 public:
  /// With `surface`, flaws lie at one toe of the whole joint, and have about this pitch. None is
  /// shallower than `shallowest`.
  FlawModel(const JointRequest& request, const Failure& failure, bool surface, double pitch,
            double shallowest);

  [[nodiscard]] double least_depth() const { return least_; }
  /// As far as K and the residual stress are known.
  [[nodiscard]] double most_depth() const { return most_; }
  [[nodiscard]] const Ligament& ligament() const { return ligament_; }

  /// The same, or a straight front if it has joined its neighbours or is too long to solve.
  [[nodiscard]] static FlawSize as_solved(const FlawSize& size);

  [[nodiscard]] FlawResponse solve(const FlawSize& size) const { return respond(size, true); }
  /// Between solved cracks, for one of the many sizes of a life.
  [[nodiscard]] FlawResponse at(const FlawSize& size) const { return respond(size, false); }

 private:
  [[nodiscard]] FlawResponse respond(const FlawSize& given, bool exactly) const;
  [[nodiscard]] const sif::StraightFronts& straight() const;

  mesh::Joint joint_;
  sif::Options options_;
  bool whole_;
  Ligament ligament_;
  sif::PathLoad residual_;
  std::string key_;
  double least_;
  double most_;
  std::shared_ptr<const sif::SurfaceFronts> surface_;
  mutable std::mutex turn_;
  mutable std::shared_ptr<const sif::StraightFronts> straight_;  ///< Solved when first needed.
};

}  // namespace weldcrack::assessment

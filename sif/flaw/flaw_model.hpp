#pragma once

#include "core/lazy.hpp"
#include "sif/assessment/sif.hpp"
#include "sif/elliptic/buried_fronts.hpp"
#include "sif/flaw/ligament.hpp"

namespace weldcrack::assessment {

/// What a flaw does under a unit nominal stress, and under a unit residual stress or the profile.
struct FlawResponse {
  sif::FrontKs front;
  double section_stress;  ///< The one that measures the nearness of collapse.
};

/// The joint's own K and reference stress, for a flaw of any size. Threads may share it.
class FlawModel {
 public:
  /// With `surface`, flaws lie at one toe of the whole joint, and have about this pitch. None is
  /// shallower than `shallowest`. Each kind's K is solved when it is first needed.
  FlawModel(const JointRequest& request, const Failure& failure, bool surface, double pitch,
            double shallowest);

  /// The range of depths in which K and the residual stress are known.
  [[nodiscard]] double least_depth() const { return least_; }
  [[nodiscard]] double most_depth() const { return most_; }
  [[nodiscard]] const Ligament& ligament() const { return ligament_; }

  [[nodiscard]] FlawResponse response(const AnyFlaw& flaw, Lookup lookup) const;

  /// The solves that serve this flaw.
  [[nodiscard]] const sif::BuriedFronts& buried(const BuriedFlaw& flaw) const;
  /// The uniform stress that stands for a unit residual stress, or the profile, on a through crack.
  [[nodiscard]] double through_residual() const { return through_residual_; }

 private:
  friend BuriedFlaw;
  friend SurfaceFlaw;
  friend StraightFlaw;
  friend ThroughFlaw;
  [[nodiscard]] const sif::SurfaceFronts& surface() const;
  [[nodiscard]] const sif::StraightFronts& straight() const;

  mesh::Joint joint_;
  sif::Options options_;
  bool whole_;
  Ligament ligament_;
  sif::PathLoad residual_;
  std::vector<double> details_;  ///< What sets these solves apart in the store.
  double least_;
  double most_;
  double pitch_;  ///< At unit thickness.
  double through_residual_ = 1;
  std::array<Lazy<sif::BuriedFronts>, 2> buried_;  ///< For flaws with ends, and for endless ones.
  Lazy<sif::SurfaceFronts> surface_;
  Lazy<sif::StraightFronts> straight_;
};

}  // namespace weldcrack::assessment

#pragma once

#include <deque>

#include "core/lazy.hpp"
#include "sif/elliptic/buried_fronts.hpp"
#include "sif/flaw/ligament.hpp"
#include "sif/solves/load_shares.hpp"

namespace weldcrack::assessment {

/// What a flaw does under a unit nominal stress, and under a unit residual stress or the profile.
struct FlawResponse {
  sif::FrontKs front;
  double section_stress;  ///< The one that measures the nearness of collapse.
  double front_length = HUGE_VAL;
};

/// `exact` solves this very flaw. `interpolated` is for the many sizes of a life.
enum class Lookup { exact, interpolated };

/// At unit thickness.
sif::Ellipse ellipse_of(const BuriedFlaw& flaw, const Room& room, double thickness);

/// The joint's own K and reference stress, for a flaw of any kind and size. Only a straight front
/// follows a free path. Each kind's K is solved when it is first needed. Threads may share it.
class FlawModel {
 public:
  /// Which flaws it serves. Those with ends lie at one toe of the whole joint.
  enum class Serves { straight, straight_at_one_toe, flaws_with_ends };

  /// Flaws with ends have about this pitch. None is shallower than `shallowest`.
  FlawModel(const JointRequest& request, const std::optional<sif::StressProfile>& residual,
            Restraint restraint, Serves serves, double pitch, double shallowest);

  /// The deepest crack from the face for which K and the residual stress are known.
  [[nodiscard]] double most_depth() const { return most_; }
  /// The range of a in which such a flaw can be judged.
  [[nodiscard]] std::pair<double, double> depth_range(const AnyFlaw& flaw, const Room& room) const;

  [[nodiscard]] const Ligament& ligament(const AnyFlaw& flaw) const;
  [[nodiscard]] FlawResponse response(const AnyFlaw& flaw, const Room& room, Lookup lookup) const;

  /// Ligament's two measures of the nearness of collapse.
  [[nodiscard]] double reference_stress(const AnyFlaw& flaw, const Room& room) const {
    return blended(&Ligament::reference_stress, flaw, room);
  }
  [[nodiscard]] double net_stress(const AnyFlaw& flaw, const Room& room) const {
    return blended(&Ligament::net_stress, flaw, room);
  }

  /// The K that moves a buried flaw's near tip, its far tip and its ends.
  [[nodiscard]] std::array<double, 3> growing(const BuriedFlaw& flaw, const Room& room) const;
  /// The uniform stress that stands for a unit residual stress, or the profile, on a through crack.
  [[nodiscard]] double through_residual() const { return through_residual_; }

 private:
  struct Share : LoadShare {
    explicit Share(LoadShare share) : LoadShare(std::move(share)) {}
    std::array<Lazy<sif::BuriedFronts>, 2> buried;  ///< For flaws with ends, and for endless ones.
    Lazy<sif::SurfaceFronts> surface;
    Lazy<sif::StraightFronts> straight;
  };

  [[nodiscard]] const sif::BuriedFronts& buried(const Share& share, bool has_ends) const;
  [[nodiscard]] const sif::SurfaceFronts& surface(const Share& share) const;
  [[nodiscard]] const sif::StraightFronts& straight(const Share& share) const;
  using Measure = double (Ligament::*)(const AnyFlaw&, const Room&) const;
  [[nodiscard]] double blended(Measure measure, const AnyFlaw& flaw, const Room& room) const;
  /// These two are for one of the flaws of a Blend.
  [[nodiscard]] sif::FrontKs unblended(const AnyFlaw& flaw, const Room& room, Lookup lookup) const;
  [[nodiscard]] Eigen::Array3d unblended_growth(const BuriedFlaw& flaw, const Room& room) const;
  /// At unit thickness, between edges that are held straight.
  [[nodiscard]] sif::FrontKs front(const Share& share, const AnyFlaw& flaw, const Room& room,
                                   Lookup lookup) const;

  JointRequest request_;
  bool is_at_one_toe_;
  Restraint restraint_;
  std::deque<Share> shares_;
  std::array<Lazy<Ligament>, 2> ligaments_;  ///< On the straight path, and on the request's own.
  sif::PathLoad residual_;
  std::vector<double> details_;  ///< What sets these solves apart in the store.
  double least_;
  double most_;
  double pitch_;  ///< At unit thickness.
  double through_residual_ = 1;
};

}  // namespace weldcrack::assessment

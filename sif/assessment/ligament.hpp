#pragma once

#include "core/messages.hpp"
#include "sif/assessment/failure.hpp"

namespace weldcrack::assessment {

/// The sizes of the stresses that an uncracked path carries, over the nominal stress.
struct PathResultants {
  double membrane = 0;
  double bending = 0;
  double shear = 0;
};
PathResultants path_resultants(const mesh::Joint& joint, const sif::Options& options);

/// Throws InputError for an initial depth that leaves nothing of the section, before any solve.
void require_within_section(double depth, const mesh::Joint& joint);

/// What a crack leaves of its section, as plastic collapse sees it.
class Ligament {
 public:
  Ligament(const mesh::Joint& joint, const sif::Options& options,
           std::optional<Restraint> restraint);

  /// σref over the nominal stress. A surface crack has a half-length, and a width to itself.
  [[nodiscard]] double reference(double a, std::optional<double> c, double width) const;

  [[nodiscard]] Restraint restraint() const {
    return pinned_ ? Restraint::pinned : Restraint::restrained;
  }
  void explain(Messages& warnings, Messages& notes) const;

 private:
  [[nodiscard]] bool is_in_fillets() const;

  mesh::Joint joint_;
  PathResultants load_;
  double path_;    ///< The crack's length when nothing is left.
  double groove_;  ///< The share of the section that an undercut has taken already.
  bool free_to_bend_;
  bool pinned_;
};

}  // namespace weldcrack::assessment

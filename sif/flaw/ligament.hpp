#pragma once

#include "core/messages.hpp"
#include "sif/assessment/failure.hpp"
#include "sif/assessment/sif.hpp"
#include "sif/flaw/curved_cut.hpp"
#include "sif/flaw/flaw.hpp"

namespace weldcrack::assessment {

/// Pinned if the model is free to bend.
Restraint usual_restraint(const mesh::Joint& joint);

/// What a flaw leaves of its section, as yielding sees it. Stresses are over the nominal stress.
class Ligament {
 public:
  Ligament(const JointRequest& request, Restraint restraint);

  /// BS 7910's reference stress σref.
  [[nodiscard]] double reference_stress(const AnyFlaw& flaw, const Room& room) const;
  /// The mean stress on what is left, plus its bending stress: Frank's measure.
  [[nodiscard]] double net_stress(const AnyFlaw& flaw, const Room& room) const;

  /// What opens and what slides a crack through the wall. Its bending counts as tension.
  [[nodiscard]] fem::PathStress through_stress() const;

  /// Says how the reference stress is found.
  void explain(const AnyFlaw& flaw, Messages& warnings, Messages& notes) const;

 private:
  /// Calls measure(flaw, stresses), and gives the highest value. A curved crack counts as the
  /// straight one that leaves as much, in each section that it weakens.
  template <class Measure>
  [[nodiscard]] double highest(const AnyFlaw& flaw, const Measure& measure) const;
  [[nodiscard]] bool is_pinned(const AnyFlaw& flaw) const;
  [[nodiscard]] double throat_stress(const AnyFlaw& flaw) const;

  mesh::Joint joint_;
  SectionStress stress_;
  std::optional<CurvedCut> curved_;
  bool pinned_;
};

}  // namespace weldcrack::assessment

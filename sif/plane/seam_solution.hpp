#pragma once

#include <array>
#include <vector>

#include "compliance/condensed_seam.hpp"
#include "mesh/seam_mesh.hpp"
#include "sif/plane/interaction.hpp"
#include "sif/plane/solved_mesh.hpp"

/// K at any crack length from one factorised seam.
///
/// Two loads p and r gain mutual work at the rate dW/da = 2 Kᵖ Kʳ / E′ in each mode. Uniform
/// pressure on the faces serves as r in mode I, and uniform shear in mode II. Their own K never
/// vanishes, so K comes out signed and linear in the load: this is the joint's weight function.
///
/// That can fail on a path that winds beside a free face, where a shear may do little but bend the
/// sliver between them. From there on, each length is solved by the interaction integral.
namespace weldcrack::sif {

mesh::SeamDensity seam_density(Accuracy accuracy, bool quadratic);

class SeamSolution {
 public:
  /// Serves crack lengths from `shortest` to `longest`. On a curved path they must lie past the
  /// notch, since K jumps at the kink.
  SeamSolution(const Model& model, double shortest, double longest,
               const mesh::SeamDensity& density, bool quadratic = true);

  /// One load's running work at each tip, in each mode, over that of the mode's reference.
  struct Trace {
    std::array<std::vector<double>, 2> mutual;  ///< Shared with the reference.
    std::array<std::vector<double>, 2> own;
    compliance::Response response;
    /// Solves one length on a mesh of its own, where the references fail.
    std::function<TipSolution(double)> on_own_mesh = {};
  };

  [[nodiscard]] Trace trace(const EndLoad& load) const;
  [[nodiscard]] Trace trace(const PathLoad& load) const;

  [[nodiscard]] MixedK k_at(const Trace& trace, double length) const;
  /// At each tip, the relative error in K from the mesh outside the regular rows. It costs as much
  /// as several loads, so only those who want an estimate ask.
  [[nodiscard]] std::vector<double> body_error(const Trace& trace) const;
  [[nodiscard]] EstimatedK estimate_at(const Trace& trace, const std::vector<double>& in_body,
                                       double length) const;
  /// False near a step or sharp kink in a load on the path, where K is not to be trusted.
  [[nodiscard]] bool is_smooth_near(const Trace& trace, double length) const;
  /// True where the references fail, so that K comes from the trace's on_own_mesh.
  [[nodiscard]] bool needs_own_mesh(double length) const { return length > trusted_to_; }
  /// f·u of the model, and the seam's own solution, at a length that needs no mesh of its own.
  [[nodiscard]] double work_at(const Trace& trace, double length) const;
  [[nodiscard]] SolvedMesh solved_at(const Trace& trace, double length) const {
    return solved_seam(model_, mesh_.mesh, seam_, trace.response, length);
  }

 private:
  struct Reference {
    compliance::Response response;
    std::vector<double> work;  ///< Running, in its own mode.
    std::vector<double> log_work;
    std::vector<double> position;  ///< Of each tip, less its lag, on the stretched axis.
  };

  [[nodiscard]] std::vector<double> running_work(size_t mode, const compliance::Response& a,
                                                 const compliance::Response& b) const;
  [[nodiscard]] double length_where_references_fail() const;
  template <class Load>
  [[nodiscard]] Trace with_own_mesh(Trace trace, const Load& load) const;
  [[nodiscard]] Trace trace_of(const fem::NodalField& forces) const;

  /// The stretched axis, on which K is nearly a power at both ends of the path.
  [[nodiscard]] double position_of(double length) const {
    return stretched(length - notch_, reach_ - notch_);
  }
  /// The length that a unit step on that axis spans.
  [[nodiscard]] double scale_at(double length) const {
    return (length - notch_) * (reach_ - length) / (reach_ - notch_);
  }
  [[nodiscard]] double roughness(const Trace& trace, const MixedK& k, double length) const;
  [[nodiscard]] double mode_k(const Trace& trace, size_t mode, double length, int degree) const;

  Model model_;
  mesh::SeamDensity density_;
  double notch_;
  double reach_;
  mesh::SeamMesh mesh_;
  compliance::CondensedSeam seam_;
  size_t notch_elements_;  ///< Running work is counted from the end of these.
  std::array<Reference, 2> references_;
  std::vector<double> tip_error_;  ///< Relative, in K, at each tip.
  double trusted_to_ = HUGE_VAL;
};

}  // namespace weldcrack::sif

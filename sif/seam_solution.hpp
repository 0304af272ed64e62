#pragma once

#include <array>
#include <vector>

#include "compliance/condensed_seam.hpp"
#include "mesh/seam_mesh.hpp"
#include "sif/k_curve.hpp"
#include "sif/model.hpp"

/// K at any crack length from one factorised seam.
///
/// Two loads p and r gain mutual work at the rate dW/da = 2 Kᵖ Kʳ / E′ in each mode. Uniform
/// pressure on the faces serves as r in mode I, and uniform shear in mode II. Their own K never
/// vanishes, so K comes out signed and linear in the load: this is the joint's weight function.
namespace weldcrack::sif {

mesh::SeamDensity seam_density(Accuracy accuracy, bool quadratic);

class SeamSolution {
 public:
  /// Serves crack lengths from `shortest` to `longest`.
  SeamSolution(const Model& model, double shortest, double longest,
               const mesh::SeamDensity& density, bool quadratic = true);

  /// One load's running work at each tip, in each mode, over that of the mode's reference.
  struct Trace {
    std::array<std::vector<double>, 2> mutual;  ///< Shared with the reference.
    std::array<std::vector<double>, 2> own;
    compliance::Response response;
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
  /// f·u of the model.
  [[nodiscard]] double work_at(const Trace& trace, double length) const;

 private:
  struct Reference {
    compliance::Response response;
    std::vector<double> work;  ///< Running, in its own mode.
    std::vector<double> log_work;
    std::vector<double> position;  ///< Of each tip, less its lag, on the stretched axis.
  };

  [[nodiscard]] std::vector<double> running_work(size_t mode, const compliance::Response& a,
                                                 const compliance::Response& b) const;
  [[nodiscard]] Trace trace_of(const fem::NodalField& forces) const;

  [[nodiscard]] double roughness(const Trace& trace, const MixedK& k, double length) const;
  [[nodiscard]] double mode_k(const Trace& trace, size_t mode, double length, int degree) const;

  Model model_;
  mesh::SeamDensity density_;
  double reach_;
  mesh::SeamMesh mesh_;
  compliance::CondensedSeam seam_;
  std::array<Reference, 2> references_;
  std::vector<double> tip_error_;  ///< Relative, in K, at each tip.
};

}  // namespace weldcrack::sif

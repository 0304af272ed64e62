#pragma once

#include <functional>
#include <numbers>
#include <vector>

#include "fem/loads.hpp"
#include "fem/stresses.hpp"
#include "mesh/outline.hpp"
#include "sif/k_curve.hpp"
#include "sif/plane/k_factors.hpp"

/// The problem as it is solved: thickness 1, Young's modulus 1 and nominal stress 1.
namespace weldcrack::sif {

using mesh::Point;

inline bool is_within_body(PathEnd end) { return end == PathEnd::closed || end == PathEnd::lost; }

/// Where a free path ends, and why.
struct PathEnding {
  PathEnd reason;
  Point at;
  double notch = 0;  ///< The straight length that it started from.
};

struct Model {
  mesh::Outline outline;
  fem::Material material;
  std::optional<PathEnding> ending = {};  ///< Set if the path is free, even if it never turns.
};

/// The model without its free path. It serves the cracks that end within the notch.
inline Model straightened(Model model) {
  model.outline.curved = {};
  model.ending.reset();
  return model;
}

/// The load presses the crack's faces together.
class ShutCrack : public InputError {
 public:
  ShutCrack() : InputError("load", "load: it closes this crack, so there is nothing to grow") {}
};

/// Stress at the ends of the main plate. Bending is positive where it stretches the cracked face.
struct EndLoad {
  double tension = 1;
  double bending = 0;
};

/// A stress on the crack's path, against the distance from the mouth.
struct PathLoad {
  std::function<fem::PathStress(double)> stress;
  std::vector<double> kinks;
};

/// K_I and K_II. Positive K_II slides the left face, seen along the growth, towards the tip.
struct MixedK {
  double opening = 0;
  double sliding = 0;

  [[nodiscard]] double equivalent() const { return std::hypot(opening, sliding); }
};

/// A K with an estimate of its absolute error.
struct EstimatedK {
  MixedK k;
  double error = 0;
};

/// On a rounded toe this solves the uncracked joint first, to start the crack at the stress peak.
Model make_model(const mesh::Joint& joint, const fem::Material& material, const EndLoad& load);

fem::NodalField end_forces(const mesh::Mesh& mesh, const mesh::Outline& outline,
                           const EndLoad& load);

/// The displacements of a body that is solved once.
fem::NodalField solve_once(const mesh::Mesh& mesh, const fem::Material& material,
                           const fem::NodalField& forces);

/// The greatest stress along a rounded toe.
fem::SurfaceStress notch_peak(const mesh::Mesh& mesh, const Model& model,
                              const fem::NodalField& solution);

}  // namespace weldcrack::sif

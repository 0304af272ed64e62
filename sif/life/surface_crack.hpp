#pragma once

#include "sif/life/crack_model.hpp"

namespace weldcrack::life {

/// K at a crack's ends rises without bound as they near an edge or each other, so the last of the
/// way lasts no time. The crack counts as right across once it has this share of the width or
/// pitch.
constexpr double joined_share = 0.95;

/// Past this half-length the front counts as straight: the cracks of a row join, and a single one
/// is too long to solve.
double longest_half_length(double a, double pitch, double least_aspect);

/// A semi-elliptical crack at a weld toe. Its K is the source's solid one, or else the plain
/// plate's times the weld's M_k.
class SurfaceCrack {
 public:
  SurfaceCrack(const KSource& source, const Section& section, const Shape& shape)
      : source_(source), section_(section), shape_(shape) {}

  [[nodiscard]] double half_length(double a) const { return life::half_length(shape_, a); }

  /// Its longest_half_length. Only a solid K has such an end.
  [[nodiscard]] double longest(double a) const;

  [[nodiscard]] SolidK solid_k(double a, double c) const;
  [[nodiscard]] double deepest(double a, double c) const;
  /// The K that grows the length.
  [[nodiscard]] double at_ends(double a, double c) const;

 private:
  [[nodiscard]] PlateFactors magnification(double a) const;
  [[nodiscard]] double newman_raju_k(double a, double c, double phi, double toe_depth) const;

  const KSource& source_;
  const Section& section_;
  const Shape& shape_;
};

inline bool uses_newman_raju(const KSource& source, Front front) {
  return !source.solid &&
         (front == Front::free || (front != Front::straight && !source.uses_irwin));
}

}  // namespace weldcrack::life

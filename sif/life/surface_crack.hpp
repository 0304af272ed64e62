#pragma once

#include "sif/life/crack_model.hpp"

namespace weldcrack::life {

/// K at a crack's ends rises without bound as they near an edge or each other, so the last of the
/// way lasts no time. The crack counts as right across once it has this share of the width or
/// pitch.
constexpr double joined_share = 0.95;

/// The factors for free edges hold up to this share of the width.
constexpr double most_checked_share = 0.8;

/// A flaw may be too slender to solve, or nearly fill its plate. It then counts as a weighted mean
/// of an ellipse and the endless flaw of the same depth, so that it turns into that without a step.
/// These two give the ellipse's weight. The first is for a flaw that is `excess` times as long as
/// the longest that can be solved. The second falls from 1 to 0 as the flaw's share of the width
/// goes from `from` to joined_share.
double weight_by_length(double excess);
double weight_by_width(double share, double from);

/// A semi-elliptical crack at a weld toe. Its K is the source's solid one, or else the plain
/// plate's times the weld's M_k.
class SurfaceCrack {
 public:
  SurfaceCrack(const KSource& source, const Section& section, const Shape& shape)
      : source_(source), section_(section), shape_(shape) {}

  [[nodiscard]] double half_length(double a) const { return life::half_length(shape_, a); }

  /// Past this half-length the front counts as straight. Only a solid K has such an end.
  [[nodiscard]] double longest() const;

  [[nodiscard]] SolidK solid_k(double a, double c) const;
  [[nodiscard]] double deepest(double a, double c) const;
  /// The K that grows the depth, and the K that grows the length.
  [[nodiscard]] Pair growing(double a, double c) const;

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

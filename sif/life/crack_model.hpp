#pragma once

#include <functional>
#include <limits>
#include <string>
#include <vector>

#include "sif/elliptic/free_edges.hpp"
#include "sif/life/geometry.hpp"
#include "sif/life/integrator.hpp"
#include "sif/published/plate_formulas.hpp"

/// Joins a source of K to a crack shape, and grows the crack.
namespace weldcrack::life {

using published::PlateFactors;

constexpr double unlimited = std::numeric_limits<double>::infinity();

/// A formula that is stretched for less than this share of a life brings no warning.
constexpr double negligible_share = 0.01;

/// A semi-ellipse's K per unit nominal stress, from a solution in three dimensions.
struct SolidK {
  double deepest;
  double lengthening;  ///< The mean that lengthening releases.
  double error;        ///< Estimated, relative.
};

/// What one model knows of K, against the crack's length a.
struct KSource {
  /// K per unit nominal stress for a straight front.
  std::function<double(double)> straight;
  /// The weld's magnification M_k of a plain plate's K. Only a surface crack needs it.
  std::function<PlateFactors(double)> magnification = {};
  /// The Lehigh papers take the shape correction from their own Eq. 8, not Newman and Raju's.
  bool uses_irwin = false;
  /// K is defined between these lengths, and was fitted or tested up to `trusted_to`.
  double least = 0;
  double most = 0;
  double trusted_to = unlimited;
  /// Against a, c and the pitch, down to `least_aspect`. It takes the place of M_k times a plate's
  /// formula.
  std::function<SolidK(double, double, double)> solid = {};
  double least_aspect = 0;
  /// Where the straight front that such cracks become is known to. It is a function because that
  /// front's path is solved only once a crack needs it.
  std::function<double()> straight_to = [] { return unlimited; };
};

/// The section that the crack cuts.
struct Section {
  double path = 0;       ///< w′. 0 if unknown, for a table of K without a joint.
  double thickness = 0;  ///< Of the whole plate, along the crack's path.
  double width = unlimited;
  double tension = 1;
  double bending = 0;
  sif::FreeEdges edges = {};  ///< For a plane model's K. Any other is taken as it is.
};

struct Shape {
  Front front = Front::straight;
  double aspect = 0;         ///< a/c: throughout if fixed, at the start if free.
  double inch = 1;           ///< One inch in the units of length.
  double pitch = unlimited;  ///< Of a row of such cracks. Only a solid K feels it.
};

/// Half a crack's length at the depth a: throughout if its shape is held, else at the start.
double half_length(const Shape& shape, double a);

struct Flaw {
  Shape shape;
  double initial_depth;
  double final_depth;
  /// Whether a surface crack that becomes a straight front goes on past that, as far as the front's
  /// K is known. A curved path can be far longer than the wall is thick.
  bool follows_whole_path = false;
};

struct GrownFlaw {
  Life life;
  Messages warnings;
  std::optional<double> free_from = {};      ///< The depth at which it could not keep its shape.
  std::optional<double> straight_from = {};  ///< The depth from which its front is straight.
};

/// The deepest crack that a source can follow with this shape.
double deepest_flaw(const KSource& source, const Section& section, Front front);

/// The final depth if none is asked for: as far as K, and Newman and Raju's formula, are valid.
double usual_final_depth(const KSource& source, const Section& section, Front front);

/// Throws InputError where K is unknown, and at full precision warns where a formula is stretched.
/// A crack stops only when all of its front does: one whose shape is held goes on freely if just
/// its depth stops.
GrownFlaw grow_flaw(const KSource& source, const Section& section, const Flaw& flaw,
                    const Service& service);

/// The cycles spent up to the depth a, between the points of the growth curve.
double cycles_to_depth(const Life& life, double a);

}  // namespace weldcrack::life

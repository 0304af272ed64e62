#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "../core/messages.hpp"
#include "../fem/material.hpp"
#include "../mesh/joint.hpp"

/// The stress-intensity factor of a joint at every crack length. Any consistent units serve.
namespace weldcrack::sif {

enum class Method {
  compliance,   ///< One mesh and one factorisation for the whole curve.
  frank,        ///< Frank's crack stations and polynomial (his Eqs. 15 to 19).
  interaction,  ///< A quarter-point mesh for each length, and the interaction integral.
};
enum class ElementKind { quadratic, cst };
enum class Accuracy { normal, fine, finest };
enum class Load { tension, bending };
/// A free path turns so that K_II stays zero under the end load.
enum class Path { straight, free };

/// The stress that the uncracked joint carries on the crack's path, linear between the depths.
struct StressProfile {
  std::vector<double> depth;   ///< Rising distances along the path from the mouth.
  std::vector<double> normal;  ///< Positive opens the crack.
  std::vector<double> shear;   ///< Positive gives positive K_II. May be empty.
};

struct Options {
  Method method = Method::compliance;
  /// Unset: CSTs for Frank's method, six-node triangles otherwise.
  std::optional<ElementKind> element = {};
  Accuracy accuracy = Accuracy::normal;
  fem::Material material = {};
  Load load = Load::tension;
  /// With tension: the bending stress at the cracked face over the tensile stress.
  double bending_ratio = 0;
  /// The nominal stress σ in the main plate; for bending, at the cracked face.
  double stress = 1;
  /// Values of a/w′, from 1e-4 to 0.95. Empty: 25 from 0.002 to 0.8, or Frank's own stations.
  /// A free path may reach further. Values past its end are left out, with a warning.
  std::vector<double> at = {};
  /// If set, it takes the place of the end load, and σ only scales Y and λ.
  std::optional<StressProfile> profile = {};
  /// Unset, a life, verdict or risk takes the worse of the two, and a curve is straight. Crack
  /// lengths and a profile's depths run along the path, and w′ stays that of the straight one.
  std::optional<Path> path = {};
  /// The length of the straight notch that a free path starts from. Unset: a root's unfused length,
  /// and otherwise 0.
  std::optional<double> free_from = {};
  /// The part of bending_ratio that comes from a misalignment, and may stretch either face.
  double misalignment_ratio = 0;
  /// Multiplies the size of the elements that `accuracy` gives, for a study of K's convergence.
  /// Stresses, lives and verdicts do not use it.
  double mesh_size = 1;
  /// Of Frank's polynomial, from 2 to 10. Unset: his own, 5 for a root crack and otherwise 6.
  std::optional<int> degree = {};
  /// In place of `degree`, take the one whose fit has the least standard error, as he did.
  bool finds_degree = false;
};

/// How large a mesh is. Only the modelled half or quarter of a symmetric joint counts.
struct MeshCount {
  int unknowns = 0;  ///< The nodes' displacements, including those that supports hold.
  int elements = 0;
};

struct KPoint {
  double a;
  double a_over_w;
  double k;  ///< √(E′G), with the sign of K_I. NaN where Frank's polynomial is negative.
  /// K_I and K_II; NaN by Frank's method. Positive K_II slides the left face, seen along the
  /// growth, towards the tip.
  double k_opening;
  double k_sliding;
  double y;           ///< K / (σ √(πa)).
  double lambda;      ///< Frank's λ_R (Eq. 23) for a root crack, else his λ_T (Eq. 30).
  double compliance;  ///< The whole joint's extension per unit load on unit width: Frank's B C.
  double error;       ///< Estimated, relative to K.
};

/// What a free path ends on. `support` is a clamped edge or a held face. At `closed`, the load no
/// longer opens the crack. At `lost`, it turns too sharply to be followed.
enum class PathEnd { free_surface, hole, gap, symmetry_plane, support, closed, lost };

/// A free path, from the mouth to its end.
struct CrackPath {
  struct Point {
    double a;  ///< Along the path.
    double x;  ///< From the mouth, in the model's axes.
    double y;
  };
  std::vector<Point> points;  ///< Close enough to be joined by straight lines.
  double free_from;
  PathEnd end;
};

struct FrankFit {
  std::vector<double> coefficients;  ///< 2A₁, 3A₂, … of Eq. 19.
  double intercept;                  ///< A₀: E B C without a crack.
  double standard_error;             ///< Of the fit to E B C.
  double lambda_bar;                 ///< Eq. 34.
  std::vector<double> converged_y;   ///< Y by the compliance method, at each point of the curve.

  [[nodiscard]] int degree() const { return static_cast<int>(coefficients.size()) + 1; }
};

struct KCurve {
  double w_prime = 0;
  std::vector<KPoint> points;
  std::optional<FrankFit> frank;
  Messages warnings;
  /// For each point, the tip's x and y from the crack's mouth, in the model's axes.
  std::vector<std::array<double, 2>> tips = {};
  std::optional<CrackPath> crack_path = {};  ///< If it is free.
};

/// A curve with the size of its mesh, or of the largest if each length has its own.
struct CountedCurve : KCurve {
  MeshCount mesh;
};

/// Throws InputError for an impossible joint or option.
KCurve k_curve(const mesh::Joint& joint, const Options& options = {});

/// K against a, smooth between positive tabulated values. Outside them it throws InputError.
std::function<double(double)> k_function(const std::vector<double>& a,
                                         const std::vector<double>& k);
std::function<double(double)> k_function(const KCurve& curve);

}  // namespace weldcrack::sif

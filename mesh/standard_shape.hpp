#pragma once

#include <Eigen/Core>
#include <vector>

#include "mesh/joint.hpp"
#include "mesh/triangulation.hpp"

/// Gmsh takes as long to fill a seam's mesh as all the rest of a K curve does. So joints of nearly
/// the same shape share one of its meshes: that of their standard shape, whose proportions are
/// theirs, rounded. The mesh's vertices are then moved to fit the true joint exactly.
///
/// The standard shape follows from the joint alone, and a single case takes the same route. So a
/// result never depends on which other cases were solved, or in what order.
namespace weldcrack::mesh {

/// The nearest whole power of e^step, with the value's sign. Zero stays zero.
double rounded_ratio(double value, double step);

/// A joint of unit thickness, with each dimension moved by at most 5% onto a fixed ladder of
/// sizes. The result may be one that validate() refuses.
Joint standard_joint(const Joint& unit);

/// Carries a mesh's vertices over to a near shape, given where its first vertices have gone.
///
/// Each moves by the mean of those vertices' moves, weighted by 1/distance⁴
/// (Shepard, 1968). The tiny triangles at a crack's mouth thus follow the mouth alone.
class Morph {
 public:
  Morph(const std::vector<Point>& before, const std::vector<Point>& first_after);

  [[nodiscard]] Point operator()(Point p);

 private:
  Eigen::ArrayX2d places_;
  Eigen::MatrixX2d moves_;
  Eigen::VectorXd weights_;
};

/// Whether every triangle keeps its shape and size well enough when the vertices move.
bool keep_their_shapes(const std::vector<Triangle>& triangles, const std::vector<Point>& before,
                       const std::vector<Point>& after);

}  // namespace weldcrack::mesh

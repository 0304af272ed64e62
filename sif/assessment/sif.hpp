#pragma once

#include <functional>
#include <optional>
#include <string>

#include "../../core/unit_system.hpp"
#include "../k_curve.hpp"

/// The engineer's questions. Each takes one request and gives one result, with its warnings, or
/// throws InputError. A dimension of the attachment that is left at 0 takes its usual size. Solves
/// are remembered by the joint's shape, so requests that differ only in scale, load level, flaw or
/// law share them.
namespace weldcrack::assessment {

struct JointRequest {
  mesh::Joint joint;
  sif::Options options = {};
  UnitSystem units = {};
};

/// The joint with the usual sizes in place of those left at 0.
mesh::Joint completed(const mesh::Joint& joint);

/// Any `depths` are crack lengths, which take the place of the options' values of a/w′.
sif::KCurve k_curve(JointRequest request, const std::vector<double>& depths = {});
/// The same with the size of its mesh, for a study of convergence.
sif::CountedCurve counted_curve(JointRequest request, const std::vector<double>& depths = {});

/// The text of a .vtu file for ParaView, with a crack of this a/w′ or without one. `mirrored`
/// completes a half or quarter model to the whole joint.
std::string field_file(const JointRequest& request, std::optional<double> a_over_w, bool mirrored);

enum class FieldMesh {
  for_viewing,  ///< One for each crack length, which follows the fusion lines.
  solved,       ///< The one that the result came from. A seam is open to its nearest vertex.
};

struct FieldOptions {
  FieldMesh mesh = FieldMesh::for_viewing;
  bool mirrored = false;
};

/// Hands `take` each crack length of the request's `curve`, from the shortest on, with the text of
/// its .vtu file. The file's field data hold that length, its K and the units.
void field_files(const JointRequest& request, const sif::KCurve& curve, const FieldOptions& options,
                 const std::function<void(double a, const std::string& text)>& take);

}  // namespace weldcrack::assessment

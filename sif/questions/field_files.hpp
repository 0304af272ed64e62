#pragma once

#include "fem/field_file.hpp"
#include "mesh/outline.hpp"
#include "sif/assessment/sif.hpp"

/// What the questions' files for ParaView share. This header is not installed.
namespace weldcrack::assessment {

/// A file's field data: these numbers, then the request's nominal stress and units.
fem::FileLabels file_labels(const JointRequest& request,
                            std::vector<std::pair<std::string, double>> numbers = {});

/// The text of a plane field's file. `mirrored` completes the outline to the whole joint.
std::string plane_field_file(fem::Field field, const mesh::Outline& outline,
                             const fem::Material& material, bool mirrored,
                             const fem::FileLabels& labels);

}  // namespace weldcrack::assessment

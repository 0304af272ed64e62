#pragma once

#include "sif/assessment/solves.hpp"
#include "sif/surface_table.hpp"

/// The solves behind surface cracks, remembered by the joint's shape as the plane ones are.
namespace weldcrack::assessment {

std::shared_ptr<const sif::SurfaceSection> shared_section(const mesh::Joint& joint,
                                                          const sif::Options& options,
                                                          const sif::CrackRange& range,
                                                          sif::Resolution resolution);

/// Where a table starts that must serve this depth. Both are shares of the thickness.
double least_table_depth(double shallowest);

/// What a life needs.
struct SurfaceSolves {
  std::shared_ptr<const sif::SurfaceTable> table;
  std::shared_ptr<const sif::DenseCurves> straight;  ///< At one toe of the whole section.
};

/// Both lengths are shares of the thickness. Every pitch shares the section's solve.
SurfaceSolves shared_surface_solves(const mesh::Joint& joint, const sif::Options& options,
                                    bool with_table, double shallowest, double pitch);

/// Throws InputError unless cracks of this whole length lie apart at this pitch.
void require_room_in_row(double pitch, double length);

}  // namespace weldcrack::assessment

#pragma once

#include "mesh/joint.hpp"
#include "mesh/scan_line.hpp"

namespace weldcrack::mesh {

/// The scan, run from each of its ends that lies on the plate: both for a whole cap, else one.
/// Without `plate_end`, that is the more level end. Throws InputError if either could be the plate.
std::vector<ScanLine> from_the_plate(const ScanLine& line, std::optional<PlateEnd> plate_end,
                                     Remarks& notes);

}  // namespace weldcrack::mesh

#pragma once

#include "apps/input/data_files.hpp"
#include "mesh/geometry.hpp"
#include "sif/assessment/as_built.hpp"

/// The files that give a joint's shape. Each one's size is checked, since a slip of unit scales it.
namespace weldcrack::apps {

Schema corners_schema();
Schema scan_schema();

/// The user's own section, from a table of corners or a DXF drawing.
assessment::BuiltJoint read_section(const Source& source, Reading& reading,
                                    assessment::XY crack_start, double crack_direction,
                                    const mesh::NamedEdges& named = {});

/// What such a file draws, which can be shown before a crack is placed on it.
struct DrawnEdges {
  std::vector<mesh::Curve> edges;
  std::vector<mesh::Curve> gaps;
};
DrawnEdges read_edges(const Source& source, Reading& reading);

/// A measured line of points.
std::vector<assessment::XY> read_scan(const Source& source, Reading& reading);

/// The request's joint with such a line as its toe.
assessment::BuiltJoint read_scanned_joint(const Source& source, Reading& reading,
                                          const assessment::JointRequest& request,
                                          std::optional<double> smoothing,
                                          std::optional<mesh::PlateEnd> plate_end);

}  // namespace weldcrack::apps

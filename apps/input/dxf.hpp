#pragma once

#include "apps/input/reading.hpp"
#include "apps/input/source.hpp"
#include "mesh/drawn_part.hpp"

namespace weldcrack::apps {

/// What a DXF file draws, before any of it is chosen or placed. Names are keyed in capitals, since
/// their case does not count.
struct DxfContents {
  /// A curve, a reference to a block, or something that cannot be read.
  struct Entity {
    std::string type;
    size_t line;
    std::string layer;
    std::string linetype;       ///< Or BYLAYER or BYBLOCK.
    std::string fault = {};     ///< Why it cannot be read.
    mesh::Polyline curve = {};  ///< With a fault, any points that it is known to have.
    std::string block = {};
    mesh::Placement placement = {};  ///< From the entity's own coordinates.
    mesh::BlockArray copies = {};
  };
  struct Block {
    mesh::Point base;
    std::vector<Entity> entities;
  };
  struct Layer {
    bool is_frozen = false;
    bool is_off = false;
    std::string linetype;
  };

  /// The model has the empty name, and those of paper space start with *PAPER_SPACE.
  std::map<std::string, Block> blocks;
  std::map<std::string, Layer> layers;
  std::map<std::string, bool> is_dashed{{"", false}, {"CONTINUOUS", false}, {"SOLID", false}};
  std::map<std::string, size_t> ignored;  ///< How many of each other kind of entity there are.
  int unit_code = 0;                      ///< $INSUNITS
  size_t last_line = 0;
};

bool is_dxf(const Source& source);
/// Throws InputError, with the line, for a file that is damaged.
DxfContents parse_dxf(const Source& source);

/// Every edge that a DXF drawing shows, in the case's units, before any part is chosen.
std::vector<mesh::LooseEdge> read_loose_edges(const Source& source, Reading& reading);

/// The part of a DXF drawing that a crack starts on, in the case's units. A layer's name gives the
/// kind of its edges. What has two meanings is refused, with the flags that settle it.
std::vector<mesh::Corner> read_drawing(const Source& source, Reading& reading,
                                       mesh::Point crack_start, double crack_degrees,
                                       const mesh::NamedEdges& named);

/// What a table's cell or a drawing's layer calls an edge.
std::optional<mesh::EdgeKind> edge_kind(std::string_view name);

}  // namespace weldcrack::apps

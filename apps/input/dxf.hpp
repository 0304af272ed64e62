#pragma once

#include <map>

#include "apps/input/source.hpp"
#include "mesh/drawn_curves.hpp"

namespace weldcrack::apps {

/// What a DXF file draws, before any of it is chosen or placed. Names are keyed in capitals, since
/// their case does not count.
struct DxfContents {
  /// A curve, or a reference to a block.
  struct Entity {
    size_t line;
    std::string layer;
    std::string linetype;  ///< Or BYLAYER or BYBLOCK.
    /// Why it cannot be used: a refusal, unless the entity is left out anyway.
    std::string fault = {};
    mesh::Polyline curve = {};
    std::string block = {};
    /// From the entity's own coordinates. A reference may place its block several times.
    mesh::Placement placement = {};
    std::array<int, 2> copies{1, 1};
    std::array<mesh::Point, 2> steps = {};
  };
  struct Block {
    mesh::Point base;
    std::vector<Entity> entities;
  };
  struct Layer {
    bool is_hidden = false;  ///< Frozen, or switched off.
    std::string linetype;
  };

  std::map<std::string, Block> blocks;  ///< The model itself has the empty name.
  std::map<std::string, Layer> layers;
  std::map<std::string, size_t> ignored;  ///< How many of each other kind of entity there are.
  int unit_code = 0;                      ///< $INSUNITS
  size_t last_line = 0;
};

bool is_dxf(const Source& source);

/// Throws InputError, with the line, for a file that is damaged.
DxfContents parse_dxf(const Source& source);

std::string in_capitals(std::string text);

}  // namespace weldcrack::apps

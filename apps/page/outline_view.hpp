#pragma once

#include "apps/commands/commands.hpp"
#include "mesh/geometry.hpp"

/// The user's own section, as a drawing to click in.
namespace weldcrack::apps {

/// Its `svg`, whose units are the case's and whose y runs down from the point `origin`; its `size`;
/// and whether it `has_load`. The SVG's marks are scaled by the CSS variable --pixel.
Json outline_view(Case& input);

struct OutlineClick {
  std::string key;  ///< crack-start, load-at or fixed-at.
  mesh::Point at;
  double reach;  ///< How far a click may be off, in the case's units.
};

/// The `values` that a click sets, where an empty one leaves the case, and a `note` if it did more
/// than the user pointed at. A second click on a loaded or held edge frees it.
Json values_for_click(const OutlineClick& click, const Call& call);

}  // namespace weldcrack::apps

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sif/life/crack_model.hpp"

/// A crack from the end of a web stiffener through a plate girder, in the four stages of Wessel
/// and Moan (1988, section 4.1) and NCHRP Report 147 (1974, appendix E).
///
///            |  web                1  a surface crack through the web's thickness
///            :  upper tip          2  a through crack, up the web and down to the flange
///            o  origin     ---     3  a circular front about the origin, through the flange
///            :             gap     4  across the flange
///     =======:=======      ---
namespace weldcrack::life {

void validate(const Girder& girder);

/// The mean stress in the whole tension flange, over the nominal stress.
double flange_stress(const Girder& girder);

/// `a` is the depth in stage 1, the lower tip's distance from the origin in stages 2 and 3, and the
/// half-length across the flange in stage 4. In stage 2, `c` is the upper tip's distance. Stage 1
/// has no states.
struct GirderStage : TracedLife {
  std::string name;
};

struct GirderLife {
  std::vector<GirderStage> stages;  ///< Up to the one in which growth ends.
  /// The cycles left once the crack can be seen; unset if it stops, 0 if it fails unseen.
  std::optional<double> cycles_after_visible;
  Messages warnings;
  Messages notes;
};

/// `web_crack` is stage 1, grown through the web, which leaves a through crack of this
/// `half_length`. Stage 2 is under `web`, and the rest under `flange`, which may differ in
/// toughness. The crack can be seen once its length on the web is `visible_length`, or else once it
/// breaks through.
GirderLife grow_through_girder(const Girder& girder, const Life& web_crack, double half_length,
                               const Service& web, const Service& flange,
                               std::optional<double> visible_length);

/// A straight front has no ends, but the next stage needs them. This gives it the a/c of the
/// deepest joined cracks in NCHRP 147's Table E-11, and at least the length of the crack that it
/// came from.
void give_length_to_joined(Life& web_crack);

}  // namespace weldcrack::life

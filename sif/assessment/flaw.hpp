#pragma once

#include <optional>

/// A flaw as an inspector reports it. It lies on the joint's crack path, in the middle of the
/// width.
///
///     cracked face  ─────────────────────────────
///                             │ ligament
///                       ╭─────┴─────╮  ─┬─
///                       ╰───────────╯  ─┴─ height
///                       ├─ length ──┤
///     far face      ─────────────────────────────
namespace weldcrack::assessment {

struct MeasuredFlaw {
  std::optional<double> height = {};  ///< Along the path: a at a surface, and 2a if it is buried.
  std::optional<double> length = {};  ///< 2c.
  /// With one the flaw is buried, and a depth that is given in place of its height is a.
  std::optional<double> ligament = {};
  bool through = false;  ///< It cuts the whole wall, and has only a length.

  [[nodiscard]] bool is_given() const { return height || length || ligament || through; }
};

/// A flaw turns into a later kind as it grows, or when its ligament gives way.
enum class FlawKind { buried, surface, straight, through };

/// Whether a flaw that opens through the wall has failed, or is followed on as a through crack.
enum class Breakthrough { stop, go_on };

}  // namespace weldcrack::assessment

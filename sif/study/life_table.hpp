#pragma once

#include "core/lazy.hpp"
#include "sif/study/grow.hpp"

namespace weldcrack::assessment {

/// The size that an inspection could find in a crack that grows like this, after so many cycles.
using ShownSize = std::function<double(const std::vector<GrowthRow>&, double)>;

/// One site's life against up to two sizes of its initial flaw, interpolated between lives that are
/// integrated on a grid.
///
/// Under a law of one slope with no threshold, and with no check of failure, a crack takes the same
/// course whatever its load and its C. Those only scale its cycles, so a few hundred integrations
/// serve any number of samples.
///
/// ln N is cubic in the logarithms of the sizes. Each cell is used only if the integration at its
/// centre confirms it. Nodes and cells are made when first needed, and threads may ask at once.
class LifeTable {
 public:
  /// A size beyond the number of axes is ignored.
  using Sizes = std::array<double, 2>;
  struct Range {
    double least;
    double most;
  };

  /// There is a range for each axis, with 0 < least < most. grow() may throw, as for a flaw with no
  /// room.
  LifeTable(const std::vector<Range>& ranges, std::function<Outcome(const Sizes&)> grow);

  /// Unset outside the ranges, and where the life is zero, endless or not smooth.
  [[nodiscard]] std::optional<double> cycles(const Sizes& sizes) const;

  /// What the crack shows after this share of its life. cycles() must be set for these sizes.
  [[nodiscard]] double shown_after(double share, const Sizes& sizes, const ShownSize& shown) const;

 private:
  /// Where sizes lie on the grid, in steps from its first node.
  using Position = std::array<double, 2>;
  struct Axis {
    Range range{1, 1};
    int steps = 0;  ///< 0 if the table lacks this axis.
    double step = 1;
  };
  struct Node {
    double log_cycles;  ///< Not finite unless the crack fails after some cycles.
    std::vector<GrowthRow> growth;
  };

  [[nodiscard]] Position position_of(const Sizes& sizes) const;
  [[nodiscard]] size_t index_of(int row, int column) const;
  [[nodiscard]] Node grown_at(const Position& position) const;
  [[nodiscard]] const Node& node(int row, int column) const;
  /// Interpolates value(node) through this many nodes along each axis.
  template <int points, class Value>
  [[nodiscard]] double interpolated(const Position& position, const Value& value) const;

  std::array<Axis, 2> axes_;
  std::function<Outcome(const Sizes&)> grow_;
  std::vector<Lazy<Node>> nodes_;
  std::vector<Lazy<bool>> is_confirmed_;  ///< For the cell that starts at each node.
};

}  // namespace weldcrack::assessment

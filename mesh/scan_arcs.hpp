#pragma once

#include "mesh/chains.hpp"
#include "mesh/scan_line.hpp"

namespace weldcrack::mesh {

/// Arcs that follow a line from sample `from` to sample `to`, each sample to within its own entry
/// of `tolerances`. They raise no stress that the line does not: they meet without kinks, and none
/// bends more sharply than the line does beside it.
Chain fitted_arcs(const ScanLine& line, int from, int to, std::span<const double> tolerances);

}  // namespace weldcrack::mesh

#pragma once

#include <span>

#include "core/messages.hpp"
#include "mesh/corner.hpp"
#include "mesh/outline.hpp"

namespace weldcrack::mesh {

/// The user's own section, checked and ready to mesh.
struct Section {
  Outline outline;  ///< With its mouth at the origin, and w′ = 1.
  double w_prime;   ///< In the user's units.
  std::string key;  ///< Equal for sections that share their solves.
};

constexpr size_t most_section_corners = 200'000;
/// Of lines and arcs, once runs of short ones have been joined.
constexpr size_t most_section_curves = 600;

/// `direction` is in degrees from +x, anticlockwise. Throws InputError, naming the corner or the
/// place, for a section that cannot be meshed or solved.
Section make_section(std::span<const Corner> corners, Point start, double direction,
                     const NamedEdges& named, Remarks& notes);

/// A digest of these curves' numbers.
std::string key_of(std::span<const Curve> curves);

}  // namespace weldcrack::mesh

#pragma once

#include <span>
#include <vector>

#include "fem/element.hpp"
#include "fem/sparse_pattern.hpp"

namespace weldcrack::fem {

/// For each node, the node that it rides on, or −1. A rider's own unknowns are its displacement
/// from that node. Each left node of the open path rides on its right node.
std::vector<int> carriers_of(const mesh::Mesh& mesh);

/// Lists for each of these elements the nodes that move it: its own, then those that they ride on.
Connectivity connectivity_of(const mesh::Mesh& mesh, std::span<const mesh::Element> elements,
                             const std::vector<int>& carriers);

/// The stiffness of these elements, which are the first of the pattern's.
std::vector<double> stiffness_of(const mesh::Mesh& mesh, std::span<const mesh::Element> elements,
                                 const std::vector<int>& carriers, const Material& material,
                                 const SparsePattern& pattern);

}  // namespace weldcrack::fem

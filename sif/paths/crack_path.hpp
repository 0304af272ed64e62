#pragma once

#include <optional>
#include <string>

#include "sif/plane/options.hpp"

/// A free path as the user asks for it and is told of it.
namespace weldcrack::sif {

/// The length of the straight notch that a free path starts from, in the joint's units.
double free_from(const mesh::Joint& joint, const Options& options);

/// Gives a joint's straight model the path that the options ask for.
Model with_asked_path(Model model, const mesh::Joint& joint, const Options& options);

/// The values of a/w′ to solve on a free path, which may be shorter than w′ or longer. `at` is
/// empty for the usual ones. Any past the path's end are left out, with a warning.
std::vector<double> points_on_free_path(const Model& model, PathEnd end, double w_prime,
                                        std::vector<double> at, Messages& warnings);

/// An outline's free path, at unit thickness.
CrackPath crack_path_of(const mesh::Outline& outline, const PathEnding& ending);
CrackPath scaled(CrackPath unit, double thickness);

/// "in a hole", and so on.
std::string_view where_it_ends(PathEnd end);

/// Where the path runs, and why it ends, in words.
Message note_on(const CrackPath& path);

/// A warning for a path that ends within the body. If it ends at its very start, the straight path
/// stands in for it.
std::optional<std::string> doubt_of(const CrackPath& path);

}  // namespace weldcrack::sif

#pragma once

#include <optional>

#include "apps/input/source.hpp"

/// What a dropped file is.
namespace weldcrack::apps {

/// The file's first lines, to show to a user who is asked what it holds. Throws InputError if no
/// key could read it, as with a picture or a file without numbers.
std::vector<std::string> opening_lines(const Source& file);

/// The key whose kind of file this is, where its headings or its format leave no doubt. It may
/// still need a choice of sheet or channel.
std::optional<std::string> key_for_file(const Source& file);

}  // namespace weldcrack::apps

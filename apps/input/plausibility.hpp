#pragma once

#include "apps/input/units.hpp"
#include "core/stress_limits.hpp"

/// Signs that a key's value, or the sizes in a file, are in the wrong unit.
namespace weldcrack::apps {

/// For a value that is written without a unit. Throws InputError if no metal has it in the case's
/// unit, and steels do in another.
void require_one_meaning(const std::string& key, double value, const Units& units);

/// For a drawn section whose crack's path is `length` long. A drawing's own unit is often just its
/// program's default, so less is believed of one that `was_converted` into the case's units.
std::optional<std::string> doubt_of_section(double length, bool was_converted, UnitSystem units);

/// For the leg, or the half cap, that a scan shows.
std::optional<std::string> doubt_of_scanned_weld(double width, double thickness, UnitSystem units);

}  // namespace weldcrack::apps

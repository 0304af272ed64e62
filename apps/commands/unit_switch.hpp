#pragma once

#include "apps/input/settings.hpp"

/// Changes a case's system of units without changing the case. No number is rounded: whatever took
/// its unit from the old system is made to state that unit.
namespace weldcrack::apps {

/// Each bare number gains the unit that it has in `units`, in lists and distributions too, and each
/// file gains that system as its default. The settings need not be a whole case.
Settings with_own_units(Settings settings, const Units& units);

/// The case in the other system, where `command` gives the same answer. Throws InputError if its
/// growth law is too faulty for the units of C to be told.
Settings in_other_units(const std::string& command, const Settings& settings);

}  // namespace weldcrack::apps

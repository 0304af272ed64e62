#pragma once

#include "apps/arguments.hpp"

namespace weldcrack::apps {

/// Fits a formula to a column of the sweep that the arguments name. It prints that, and writes any
/// --out and --report.
void run_fit(const Arguments& arguments, const Settings& flags);

}  // namespace weldcrack::apps

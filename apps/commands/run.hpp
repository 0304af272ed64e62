#pragma once

#include <functional>

#include "apps/arguments.hpp"
#include "apps/commands/commands.hpp"

/// A command with its files, as the program and the Python module both run it.
namespace weldcrack::apps {

/// The case file's keys under the flags. Throws InputError if an output would replace an input.
Settings read_settings(const Arguments& arguments);

/// Runs one case or sn, hands the result to `show`, and then writes any fields and report.
void run_one(const Arguments& arguments, const Settings& settings, Tables tables,
             const std::function<void(const Json&)>& show);

}  // namespace weldcrack::apps

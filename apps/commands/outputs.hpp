#pragma once

#include <functional>

#include "apps/commands/commands.hpp"
#include "apps/output/document.hpp"

/// What --report and --fields write. The page hands out the same.
namespace weldcrack::apps {

/// The report without its picture of the stress, which costs a solve of its own.
Document document_of(const Answer& answer);

/// The whole report, as HTML.
std::string report_of(const Answer& answer);

/// Hands each file's name and text to `take`: a .vtu file for each crack length, or one without a
/// crack, and then fields.pvd, which lists them.
void make_field_files(const Answer& answer, const assessment::FieldOptions& options,
                      const std::function<void(const std::string&, const std::string&)>& take);

}  // namespace weldcrack::apps

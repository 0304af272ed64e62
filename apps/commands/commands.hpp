#pragma once

#include <string>
#include <vector>

#include "apps/input/case.hpp"
#include "apps/output/document.hpp"
#include "sif/k_curve.hpp"

/// Each command turns a case into a result, and has two views of it: flat rows for CSV, and a
/// document for the terminal and the report.
namespace weldcrack::apps {

sif::Options read_sif_options(Case& input);
Json run_sif(Case& input);
void describe_sif(const Json& result, Document& document);

Json run_stress(Case& input);
void describe_stress(const Json& result, Document& document);

/// `with_sn_line` adds the life at other stress ranges, for the report.
Json run_life(Case& input, bool with_sn_line);
void describe_life(const Json& result, Document& document);

Json run_sn(Settings settings, const std::string& path);
void describe_sn(const Json& result, Document& document);

/// Runs `sif`, `stress` or `life`.
Json run_case(const std::string& command, const Settings& settings, bool for_report = false);

/// What `--format csv` prints.
Json csv_rows(const Json& result);

/// A page also shows the input, the joint and the warnings.
Document describe(const Json& result, bool as_page);

inline void describe_notes(const Json& result, Document& document) {
  for (const Json& note : result.value("notes", Json::array())) document.paragraph(note);
}

/// The settings that give a result's input again.
Settings settings_of(const Json& result);

inline Units units_of_result(const Json& result) { return Units(result.at("units") == "in"); }

}  // namespace weldcrack::apps

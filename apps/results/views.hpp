#pragma once

#include "apps/input/keys.hpp"
#include "apps/output/document.hpp"
#include "apps/output/flaw_drawing.hpp"
#include "apps/results/fields.hpp"

/// A result as a document, for the terminal and the report.
namespace weldcrack::apps {

/// A page also shows the input, the warnings and the joint, if there is one.
Document describe(const Json& result, bool as_page,
                  const std::optional<assessment::JointRequest>& model = {});

void describe_sif(const Json& result, Document& document);
void describe_surface(const Json& result, Document& document);
void describe_stress(const Json& result, Document& document);
void describe_life(const Json& result, Document& document);
void describe_assess(const Json& result, Document& document);
void describe_risk(const Json& result, Document& document);
void describe_sn(const Json& result, Document& document);

/// The answer of a result that a terminal shows as one table, which other commands can read back.
void answer_sif(const Json& result, Document& document);
void answer_stress(const Json& result, Document& document);
void answer_sn(const Json& result, Document& document);

/// The a of the flaw that a result's `input` states, if it states one.
std::optional<double> stated_depth(const Json& input, const mesh::Joint& joint);
/// The flaw that a result is about, if it has one.
std::optional<FlawPicture> flaw_picture(const Json& result, const mesh::Joint& joint);
/// Of a curve of elliptical cracks, the one that a report draws.
size_t drawn_row_of(const Json& curve);

/// Such as "the base's toe", for a value of the key `crack`.
std::string place_text(const std::string& crack);
/// These add nothing if the result has only one site. The first says which governs.
void answer_place(const Json& result, Document& document);
void describe_places(const Json& result, Document& document);

/// The result's assessment line, ready for a crack's path.
Plot diagram_plot(const Json& result);

/// Rounded down, and in years too if the result has a traffic.
std::string time_text(double cycles, const Json& result);

std::string categories_text(const std::string& aashto, const std::string& eurocode);

/// About a dozen of the rows, the last among them.
Json thinned(const Json& rows);

const Field& field_of(const Json& result, std::string_view path, std::string_view name);
/// A table's columns for the fields at `path` that `names` lists, between spaces.
std::vector<Column> columns_of(const Json& result, std::string_view path, std::string_view names);

inline void describe_notes(const Json& result, Document& document) {
  for (const Json& note : result.value("notes", Json::array())) document.assumption(note);
}

inline std::string load_text(const Json& input) {
  if (input.contains("stress-profile")) return "the given profile alone";
  return input.contains("outline") ? "its own loads" : input.at("load").get<std::string>();
}

inline Units units_of_result(const Json& result) { return Units(result.at("units") == "in"); }

}  // namespace weldcrack::apps

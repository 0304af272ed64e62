#include "apps/page/previews.hpp"

#include <fmt/ranges.h>

#include "apps/commands/requests.hpp"
#include "apps/input/dxf.hpp"
#include "apps/input/records.hpp"
#include "apps/input/shape_files.hpp"
#include "apps/input/unpack.hpp"
#include "apps/page/file_plots.hpp"
#include "apps/page/outline_view.hpp"
#include "apps/page/problems.hpp"

namespace weldcrack::apps {
namespace {

constexpr size_t most_rows_shown = 5;
constexpr size_t most_columns_shown = 64;
constexpr size_t most_sheets_shown = 8;

Schema schema_of(const std::string& key) {
  if (key == "k-formula") return {};
  return key == "history"    ? history_schema()
         : key == "spectrum" ? spectrum_schema()
         : key == "k-table"  ? k_table_schema()
         : key == "profile"  ? scan_schema()
         : key == "outline"  ? corners_schema()
                             : stress_profile_schema();
}

/// With the user's choices or, if those are at fault, as the file stands.
TableLayout layout_of(const std::string& key, const Source& table, Case& input) {
  try {
    Reading reading = input.reading(key);
    const std::string channel =
        key == "history" ? input.text_of("history-column").value_or("") : "";
    return find_layout(table, schema_of(key), reading, {"stress", channel, "history-column"});
  } catch (const InputError&) {
    Reading plain;
    return find_layout(table, schema_of(key), plain);
  }
}

Json first_rows(const std::string& key, const Source& table, Case& input) {
  Json view{{"sheet", table.sheet}, {"headings", Json::array()}, {"rows", Json::array()}};
  const TableLayout layout = layout_of(key, table, input);
  const size_t width = std::min(layout.headings.size(), most_columns_shown);
  const Schema schema = schema_of(key);
  for (size_t i = 0; i < width; ++i) {
    const Heading& heading = layout.headings[i];
    view["headings"].push_back(
        {{"text", heading.text},
         {"unit", heading.unit_line > layout.header_line ? heading.unit : ""},
         {"choice", layout.choice_of(i)},
         {"role", heading.spec < 0 ? "" : schema[heading.spec].name}});
  }
  LineReader lines(table);
  lines.skip(layout.head.size());
  std::vector<std::string> cells;
  while (view["rows"].size() < most_rows_shown && read_record(lines, layout.delimiter, cells)) {
    cells.resize(width);
    view["rows"].push_back(cells);
  }
  return view;
}

void add_tables(const std::string& key, const Source& file, Case& input, Json& preview) {
  std::vector<Source> tables;
  try {
    tables = {table_in(file, sheet_for(key, input.text_of("sheet").value_or("")))};
  } catch (const InputError&) {
    const std::vector<std::string> sheets = table_in(file, "1").facts.sheets;
    for (size_t i = 0; i < std::min(sheets.size(), most_sheets_shown); ++i)
      tables.push_back(table_in(file, name_or_number(sheets, i)));
  }
  for (const Source& table : tables) {
    const std::vector<std::string>& sheets = table.facts.sheets;
    for (size_t i = preview["sheets"].size(); i < sheets.size(); ++i)
      preview["sheets"].push_back({{"name", sheets[i]}, {"choice", name_or_number(sheets, i)}});
    try {
      if (!is_dxf(table)) preview["tables"].push_back(first_rows(key, table, input));
    } catch (const InputError&) {
      continue;  // A sheet of notes holds no table.
    }
  }
}

/// The units of each quantity that the file may hold, by its name.
Json units_for(const std::string& key) {
  Json units = Json::object();
  for (const ColumnSpec& column : schema_of(key)) {
    const Dimension dimension = column.dimension.value_or(Dimension::none);
    if (!differs_by_system(dimension)) continue;
    std::vector<std::string> names = unit_names(dimension);
    if (key == "history" || key == "spectrum") add_new(names, unit_names(Dimension::strain));
    units[dimension == Dimension::length   ? "length"
          : dimension == Dimension::stress ? "stress"
                                           : "K"] = names;
  }
  return units;
}

}  // namespace

Case case_for_files(const Call& call) {
  Settings settings = call.settings;
  std::erase_if(settings, [&](const auto& setting) {
    const Key& key = require_key(setting.first);
    const bool is_owned = std::ranges::any_of(
        all_keys(), [&](const Key& file) { return is_among(key.name, file.owns); });
    const bool bears = key.kind == Kind::file || is_owned || is_among(key.group, "Input Files") ||
                       key.name == "youngs-modulus";
    return !bears || fault_in_value(key, call.settings).has_value();
  });
  return {call.command, settings, call.tables};
}

Json preview_of(const std::string& key, const Call& call) {
  Json preview{{"key", key},
               {"sheets", Json::array()},
               {"tables", Json::array()},
               {"roles", mapped(schema_of(key), &ColumnSpec::name)},
               {"units", units_for(key)}};
  try {
    Case input = case_for_files(call);
    if (key == "k-formula") {
      const formula::Formula read = read_k_formula(input).formula;
      preview["summary"] =
          fmt::format("{} terms in {}", read.terms.size(),
                      fmt::join(mapped(read.variables, &formula::Variable::name), ", "));
      return preview;
    }
    add_tables(key, call.tables.at(key), input, preview);
    if (key == "outline") {
      preview["drawing"] = outline_view(input);
    } else {
      preview["figures"] = render_plots(plots_of(key, input));
    }
    preview["warnings"] = Remarks(input.warnings().begin(), input.warnings().end());
    const Json read = input.result({}, Json::object()).at("files").at(0);
    preview["summary"] = read.at("summary");
    preview["columns"] = read.at("columns");
  } catch (InputError& error) {
    if (error.key().empty()) error.set_key(key);
    preview["error"] = problem_of(error, call);
  }
  return preview;
}

}  // namespace weldcrack::apps

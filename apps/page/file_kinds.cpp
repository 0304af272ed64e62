#include "apps/page/file_kinds.hpp"

#include <set>

#include "apps/fit/fitted.hpp"
#include "apps/input/dxf.hpp"
#include "apps/input/shape_files.hpp"
#include "apps/input/table_rows.hpp"
#include "apps/input/unpack.hpp"
#include "apps/page/file_plots.hpp"

namespace weldcrack::apps {
namespace {

/// The value of `sheet` for each table that the file may hold. It is empty if there is no choice.
std::vector<std::string> likely_sheets(const Source& file) {
  constexpr size_t most_tried = 8;
  std::vector<std::string> sheets;
  try {
    table_in(file, "");
    return {""};
  } catch (const InputError& error) {
    for (const MessagePart& part : error.parts()) {
      if (!part.value.empty() && sheets.size() < most_tried) sheets.push_back(part.value);
    }
    if (sheets.empty()) throw;
  }
  return sheets;
}

/// Whether this key's reader takes the table without a doubt, and knows all of its columns by their
/// headings. Any less, and a damaged spectrum could pass for a record, or an outline for a scan.
bool is_clearly(const std::string& key, const Source& file, const std::string& sheet) {
  Settings settings{{key, {file.name}}};
  if (!sheet.empty()) settings["sheet"] = {sheet};
  Case input("life", settings, {{key, file}});
  try {
    // A DXF or a loaded edge marks an outline beyond doubt. Without those, x and y are a scan's.
    if (key == "outline") {
      return is_dxf(input.file(key, most_table_bytes)) ||
             std::ranges::count(input.read(key, read_edges).edges, mesh::Side::loaded,
                                &mesh::Curve::side) > 0;
    }
    if (key == "k-formula") return !read_fitted(file).of.empty();
    plots_of(key, input);
  } catch (const InputError&) {
    return false;
  }
  if (!input.warnings().empty()) return false;
  const Json read = input.result({}, Json::object()).at("files").at(0);
  // Any one column can be read as a record, even a spectrum's column of ranges.
  const auto is_known = [&](const Json& column) {
    const Json& heading = column.at("heading");
    return heading.is_string() &&
           !(key == "history" &&
             holds_any(squashed(heading.get<std::string>()), "range amplitude"));
  };
  return std::ranges::all_of(read.at("columns"), is_known) &&
         std::ranges::none_of(read.at("unused"), [](const Json& part) {
           return part.get<std::string>().starts_with("column ");
         });
}

/// A column that is named as the time marks a logger's record, whatever its channels are called.
/// A log of counted cycles has one too.
bool has_clock(const Source& table) {
  try {
    Reading reading;
    const Schema schema = history_schema();
    const std::vector<Heading> headings = find_layout(table, schema, reading).headings;
    const auto is_time = [&](const Heading& heading) {
      return heading.spec >= 0 && schema[heading.spec].dimension == Dimension::time;
    };
    const auto is_of_cycles = [](const Heading& heading) {
      return holds_any(squashed(heading.name), "range amplitude count cycle");
    };
    return std::ranges::any_of(headings, is_time) && std::ranges::none_of(headings, is_of_cycles);
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

std::vector<std::string> opening_lines(const Source& file) {
  constexpr size_t most_searched = 400;
  constexpr size_t most_shown = 6;
  for (const std::string& sheet : likely_sheets(file)) {
    std::vector<std::string> opening;
    bool has_numbers = false;
    LineReader lines(table_in(file, sheet));
    for (std::string_view line; lines.line_number() < most_searched && lines.next(line);) {
      if (opening.size() < most_shown) opening.emplace_back(line.substr(0, 200));
      has_numbers = has_numbers || std::ranges::any_of(delimiters, [&](char delimiter) {
                      return Row(line, delimiter).has_numbers();
                    });
    }
    if (has_numbers) return opening;
  }
  file.fail("it holds no numbers, so it is no table or drawing");
}

std::optional<std::string> key_for_file(const Source& file) {
  std::set<std::string> keys;
  for (const std::string& sheet : likely_sheets(file)) {
    for (const Key& key : all_keys()) {
      if (key.kind == Kind::file && is_clearly(key.name, file, sheet)) keys.insert(key.name);
    }
    if (has_clock(table_in(file, sheet))) keys.insert("history");
  }
  return keys.size() == 1 ? std::optional(*keys.begin()) : std::nullopt;
}

}  // namespace weldcrack::apps

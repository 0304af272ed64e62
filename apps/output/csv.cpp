#include "apps/output/csv.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "apps/input/names.hpp"
#include "apps/input/number.hpp"

namespace weldcrack::apps {
namespace {

bool is_formula(std::string_view text) {
  if (text.starts_with('\t') || text.starts_with('\r')) return true;
  text = trimmed(text);
  if (text.empty() || std::string_view("=+-@").find(text[0]) == std::string_view::npos)
    return false;
  return !plain_number(text.substr(text[0] == '+' ? 1 : 0));
}

std::vector<std::string> field_names(const Json& rows) {
  std::vector<std::string> names;
  for (const Json& row : rows) {
    for (const auto& field : row.items()) {
      if (std::ranges::count(names, field.key()) == 0) names.push_back(field.key());
    }
  }
  return names;
}

}  // namespace

std::string csv_text(std::string_view text) {
  std::string cell = is_formula(text) ? "'" : "";
  // A spreadsheet may divide at semicolons or tabs too.
  if (text.find_first_of(",;\t\"\r\n") == std::string_view::npos) return cell.append(text);
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return "\"" + cell + "\"";
}

std::string csv_cell(const Json& value) {
  if (value.is_null()) return "";
  if (value.is_string()) return csv_text(value.get_ref<const std::string&>());
  if (value.is_boolean()) return value.get<bool>() ? "yes" : "no";
  if (!value.is_number()) return csv_text(json_text(value));
  return std::isfinite(value.get<double>()) ? fmt::format("{:.10g}", value.get<double>()) : "";
}

std::string csv_row(const Json& row, const std::vector<std::string>& columns) {
  std::string line;
  for (size_t i = 0; i < columns.size(); ++i) {
    if (i > 0) line += ',';
    if (const auto field = row.find(columns[i]); field != row.end()) line += csv_cell(*field);
  }
  return line;
}

std::string csv_header(const std::vector<std::string>& columns) {
  std::string line;
  for (const std::string& name : columns) line += (line.empty() ? "" : ",") + csv_text(name);
  return line;
}

std::string csv_table(const Json& rows) {
  const std::vector<std::string> columns = field_names(rows);
  std::string text = csv_header(columns) + "\n";
  for (const Json& row : rows) text += csv_row(row, columns) + "\n";
  return text;
}

}  // namespace weldcrack::apps

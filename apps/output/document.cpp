#include "apps/output/document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "apps/input/names.hpp"

namespace weldcrack::apps {
namespace {

constexpr std::string_view style = R"(
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 1240px; margin: 2em auto; padding: 0 1em }
h2 { border-bottom: 1px solid #ccd3dc; margin-top: 2em }
p, aside { max-width: 58em }
aside { background: #fff4d6; border-left: 4px solid #e69f00; padding: .3em .8em; margin: .5em 0 }
nav a { display: block; color: #0060a0 }
figure { display: inline-block; vertical-align: top; margin: .6em 10px .6em 0; width: 600px; max-width: 100% }
svg { width: 100%; height: auto }
.table { overflow-x: auto; margin: 1em 0 }
table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums }
th, td { padding: 2px 10px; text-align: right }
th { border-bottom: 1px solid #1c2430; vertical-align: bottom }
th small { display: block; font-weight: normal }
tr:nth-child(even) { background: #f3f5f8 }
.text { text-align: left }
)";

std::string cell_text(const Json& value, const Column& column) {
  if (value.is_string()) {
    std::string text = value;
    std::ranges::replace_if(text, [](unsigned char c) { return c < 0x20; }, ' ');
    return text;
  }
  if (value.is_boolean()) return value.get<bool>() ? "yes" : "no";
  if (!value.is_number() || !std::isfinite(value.get<double>())) return "-";
  return fmt::format(fmt::runtime(column.format), column.factor * value.get<double>());
}

std::string wrapped(std::string_view text) {
  constexpr size_t width = 100;
  std::string result;
  size_t used = 0;
  for (const std::string& word : split(text, ' ')) {
    const bool breaks = used > 0 && used + 1 + display_width(word) > width;
    if (used > 0) result += breaks ? '\n' : ' ';
    used = (breaks || used == 0 ? 0 : used + 1) + display_width(word);
    result += word;
  }
  return result + "\n";
}

}  // namespace

void Document::table(const Json& rows, std::vector<Column> columns) {
  std::erase_if(columns, [&](const Column& column) {
    return std::none_of(rows.begin(), rows.end(),
                        [&](const Json& row) { return row.contains(column.field); });
  });
  Table table{{{}, {}}, std::vector<bool>(columns.size())};
  for (const Column& column : columns) {
    table.rows[0].push_back(column.label.empty() ? column.field : column.label);
    table.rows[1].push_back(column.unit);
  }
  for (const Json& row : rows) {
    std::vector<std::string>& cells = table.rows.emplace_back();
    for (const Column& column : columns) {
      const Json value = row.value(column.field, Json());
      if (value.is_string()) table.is_text[cells.size()] = true;
      cells.push_back(cell_text(value, column));
    }
  }
  blocks_.emplace_back(std::move(table));
}

std::string Document::table_text(const Table& table) {
  std::vector<std::vector<std::string>> rows = table.rows;
  if (std::ranges::all_of(rows[1], &std::string::empty)) {
    rows.erase(rows.begin() + 1);
  } else {
    for (std::string& unit : rows[1]) unit = fmt::format("[{}]", unit.empty() ? "-" : unit);
  }
  std::vector<size_t> widths(table.is_text.size());
  for (const auto& row : rows) {
    for (size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], display_width(row[i]));
  }
  std::string text;
  for (const auto& row : rows) {
    for (size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - display_width(row[i]), ' ');
      text.append("  ").append(table.is_text[i] ? row[i] + padding : padding + row[i]);
    }
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}

std::string Document::table_html(const Table& table) {
  const auto alignment = [&](size_t i) { return table.is_text[i] ? " class=\"text\"" : ""; };
  std::string html = "<div class=\"table\"><table><tr>";
  for (size_t i = 0; i < table.is_text.size(); ++i) {
    html += fmt::format("<th{}>{}<small>{}</small></th>", alignment(i), escaped(table.rows[0][i]),
                        escaped(table.rows[1][i]));
  }
  for (size_t row = 2; row < table.rows.size(); ++row) {
    html += "</tr>\n<tr>";
    for (size_t i = 0; i < table.is_text.size(); ++i) {
      html += fmt::format("<td{}>{}</td>", alignment(i), escaped(table.rows[row][i]));
    }
  }
  return html + "</tr></table></div>\n";
}

std::string Document::text() const {
  std::string text = wrapped(title_);
  for (const auto& block : blocks_) {
    if (const auto* words = std::get_if<Text>(&block); words != nullptr && words->tag != "aside") {
      text += (words->tag == "p" || text.ends_with("\n\n") ? "" : "\n") + wrapped(words->text);
    } else if (const auto* table = std::get_if<Table>(&block)) {
      text += (text.ends_with("\n\n") ? "" : "\n") + table_text(*table) + "\n";
    }
  }
  if (text.ends_with("\n\n")) text.pop_back();
  return text;
}

std::string Document::html() const {
  std::vector<Plot> plots;
  for (const auto& block : blocks_) {
    if (const auto* plot = std::get_if<Plot>(&block)) plots.push_back(*plot);
  }
  const std::vector<std::string> pictures = render_plots(plots);
  auto picture = pictures.begin();
  std::string body;
  std::string contents;
  int sections = 0;
  for (const auto& block : blocks_) {
    if (const auto* words = std::get_if<Text>(&block)) {
      const std::string text = escaped(words->text);
      const std::string anchor = words->tag == "h2" ? fmt::format(" id=\"s{}\"", ++sections) : "";
      if (!anchor.empty()) contents += fmt::format("<a href=\"#s{}\">{}</a>", sections, text);
      body += fmt::format("<{0}{1}>{2}</{0}>\n", words->tag, anchor, text);
    } else if (const auto* table = std::get_if<Table>(&block)) {
      body += table_html(*table);
    } else {
      const auto* drawing = std::get_if<Drawing>(&block);
      body += fmt::format("<figure>{}</figure>", drawing != nullptr ? drawing->svg : *picture++);
    }
  }
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
      "<meta name=\"viewport\" "
      "content=\"width=device-width\"><title>{0}</title><style>{1}</style></head>\n"
      "<body><h1>{0}</h1><nav>{2}</nav>\n{3}</body></html>\n",
      escaped(title_), style, sections > 5 ? contents : "", body);
}

}  // namespace weldcrack::apps

#include "apps/output/document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ranges>

#include "apps/input/names.hpp"
#include "apps/output/digits.hpp"
#include "apps/output/text.hpp"

namespace weldcrack::apps {
namespace {

constexpr std::string_view style = R"(
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 1240px; margin: 2em auto; padding: 0 1em }
h1 { font-size: 1.5em; margin: 0 0 .6em }
h2 { font-size: 1.25em; border-bottom: 1px solid #ccd3dc; margin: 1.4em 0 .5em }
h2, h3 { break-after: avoid }
p, aside, header { max-width: 58em; overflow-wrap: anywhere }
p { margin: .5em 0 }
header { background: #eef3f9; border-left: 6px solid #0072b2; padding: .3em 1em; margin: .8em 0 }
header.good { background: #e9f6f0; border-color: #009e73 }
header.warned { background: #fff4d6; border-color: #e69f00 }
header.bad { background: #fdece4; border-color: #c03000 }
header p:first-child { font-size: 1.3em; font-weight: 600; line-height: 1.3 }
aside { background: #fff4d6; border-left: 6px solid #e69f00; padding: .3em 1em; margin: .5em 0 }
pre { background: #f3f5f8; padding: .6em 1em; font-size: .85em; white-space: pre-wrap; overflow-wrap: anywhere; user-select: all }
nav a { display: block; color: #0060a0 }
figure { display: inline-block; vertical-align: top; margin: .6em 10px .6em 0; width: 600px; max-width: 100% }
svg { width: 100%; height: auto }
.frames { display: flex; flex-wrap: wrap; justify-content: center; align-items: center }
.frames input { margin: 0 .25em 0 1em }
.frames div { display: none; order: 1; width: 100% }
.frames :checked + label + div { display: block }
header, aside, figure, tr, footer { break-inside: avoid }
.table { overflow-x: auto; margin: 1em 0 }
.keys { columns: 2; overflow: visible; max-width: 58em }
.keys table { width: 100% }
.keys td:nth-child(2) { overflow-wrap: anywhere }
table { border-collapse: collapse; font-size: .87em; font-variant-numeric: tabular-nums }
th, td { padding: .15em .7em; text-align: right; vertical-align: top }
th { border-bottom: 1px solid #1c2430; vertical-align: bottom }
th small { display: block; font-weight: normal }
tr:nth-child(even) { background: #f3f5f8 }
.text { text-align: left; overflow-wrap: break-word }
footer { border-top: 1px solid #ccd3dc; margin-top: 2em; padding-top: .4em; color: #555; break-before: avoid }
footer section { display: none }
@page { margin: 15mm }
@media print {
  body { font-size: 9.5pt; line-height: 1.35; max-width: none; margin: 0; padding: 0; orphans: 1; widows: 1; print-color-adjust: exact; -webkit-print-color-adjust: exact }
  p, aside, header { max-width: none; break-inside: avoid }
  figure { width: 50%; margin: .3em 0 }
  figure.lead { display: block; width: 72%; margin: .6em auto }
  .frames > :not(div) { display: none }
  .table { overflow: visible }
  .short { break-inside: avoid }
  .wide table { font-size: 6pt }
  .wide th, .wide td { padding: .1em .3em; overflow-wrap: anywhere }
  footer section { display: block; color: #1c2430 }
  footer div { display: flex; gap: 2em; margin-top: 3.5em }
  footer span { flex: 1; border-top: 1px solid #555 }
}
)";

/// What comes before a part of a page.
std::string opening_of(Document::Part part, std::string_view answer_class) {
  using enum Document::Part;
  switch (part) {
    case answer: return fmt::format("<header class=\"{}\">", answer_class);
    case results: return "<h2>Results</h2>\n";
    case input: return "<h2>Input</h2>\n";
    case assumptions: return "<h2>Assumptions</h2>\n";
    default: return "";
  }
}

std::string cell_text(const Json& value, const Column& column) {
  if (value.is_string()) {
    std::string text = value;
    std::ranges::replace_if(text, [](unsigned char c) { return c < 0x20; }, ' ');
    return text;
  }
  if (value.is_boolean()) return value.get<bool>() ? "yes" : "no";
  if (!value.is_number() || !std::isfinite(value.get<double>())) return "-";
  if (column.format == round_figure) return round_down_text(column.factor * value.get<double>());
  return fmt::format(fmt::runtime(column.format), column.factor * value.get<double>());
}

std::string escaped_lines(std::string_view text) {
  std::string html;
  for (const auto line : std::views::split(text, '\n'))
    html.append(escaped({line.begin(), line.end()})).append("\n");
  return html;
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

void Document::answer(std::string text, Tone tone) {
  tone_ = tone_.value_or(tone);
  paragraph(std::move(text), Part::answer);
}

void Document::frames(const std::string& name,
                      const std::vector<std::pair<std::string, std::string>>& stops,
                      size_t chosen) {
  std::string html = fmt::format(R"(<div class="frames"><span>{}</span>)", escaped(name));
  for (size_t i = 0; i < stops.size(); ++i) {
    html += fmt::format(
        R"(<input type="radio" name="f{0}" id="f{0}-{1}"{2}><label for="f{0}-{1}">{3}</label><div>{4}</div>)",
        blocks_.size(), i, i == chosen ? " checked" : "", escaped(stops[i].first), stops[i].second);
  }
  drawing(html + "</div>");
}

void Document::table(const Json& rows, std::vector<Column> columns, Part part) {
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
  add(std::move(table), part);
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

std::string Document::table_html(const Table& table, Part part) {
  const auto alignment = [&](size_t i) { return table.is_text[i] ? " class=\"text\"" : ""; };
  std::string html = fmt::format(R"(<div class="table{}"><table><thead><tr>)",
                                 part == Part::input         ? " keys"
                                 : table.is_text.size() > 10 ? " wide"
                                 : table.rows.size() < 20    ? " short"
                                                             : "");
  for (size_t i = 0; i < table.is_text.size(); ++i) {
    html += fmt::format("<th{}>{}<small>{}</small></th>", alignment(i), escaped(table.rows[0][i]),
                        escaped(table.rows[1][i]));
  }
  html += "</tr></thead>";
  for (size_t row = 2; row < table.rows.size(); ++row) {
    html += "\n<tr>";
    for (size_t i = 0; i < table.is_text.size(); ++i) {
      html += fmt::format("<td{}>{}</td>", alignment(i), escaped(table.rows[row][i]));
    }
    html += "</tr>";
  }
  return html + "</table></div>\n";
}

std::string Document::text() const {
  std::string text = wrapped(title_);
  for (const auto& [block, part] : blocks_) {
    if (const auto* words = std::get_if<Text>(&block); words != nullptr && words->tag != "aside") {
      text += (words->tag == "p" || text.ends_with("\n\n") ? "" : "\n") +
              (words->tag == "pre" ? words->text + "\n" : wrapped(words->text));
    } else if (const auto* table = std::get_if<Table>(&block)) {
      text += (text.ends_with("\n\n") ? "" : "\n") + table_text(*table) + "\n";
    }
  }
  if (text.ends_with("\n\n")) text.pop_back();
  return text;
}

std::string_view Document::style_sheet() { return style; }

bool Document::has_chapters() const {
  return std::ranges::any_of(blocks_, [](const Block& block) {
    const auto* words = std::get_if<Text>(&block.content);
    return words != nullptr && words->tag == "h2";
  });
}

/// A warning may overturn good news, as when another place in the joint fails first. So good news
/// is green only without one.
std::string_view Document::answer_class() const {
  if (tone_ != Tone::good) return tone_ == Tone::bad ? "bad" : "plain";
  return std::ranges::count(blocks_, Part::warnings, &Block::part) > 0 ? "warned" : "good";
}

/// It repeats the answer and its warnings, so that no sheet of paper holds signatures without what
/// they sign.
std::string Document::signature_block() const {
  if (!tone_ || has_chapters()) return "";
  std::string answer;
  std::string warnings;
  for (const auto& [block, part] : blocks_) {
    if (part == Part::answer) answer += " " + escaped(std::get<Text>(block).text);
    if (part == Part::warnings) warnings += "<p>" + escaped(std::get<Text>(block).text) + "</p>";
  }
  return fmt::format(
      "<section><p><strong>{}.</strong>{}</p>{}"
      "<div><span>Prepared by</span><span>Checked by</span><span>Date</span></div></section>",
      escaped(title_), answer, warnings);
}

std::string Document::html_body() const {
  std::vector<Block> blocks = blocks_;
  const bool by_chapters = has_chapters();
  for (Block& block : blocks)
    block.part = by_chapters ? std::min(block.part, Part::warnings) : block.part;
  std::ranges::stable_sort(blocks, {}, &Block::part);
  std::vector<Plot> plots;
  for (const auto& [block, part] : blocks) {
    if (const auto* plot = std::get_if<Plot>(&block)) plots.push_back(*plot);
  }
  const std::vector<std::string> pictures = render_plots(plots);
  auto picture = pictures.begin();
  std::string body;
  std::string contents;
  int sections = 0;
  std::optional<Part> current;
  for (const auto& [block, part] : blocks) {
    const bool opens = part != current;
    if (opens && current == Part::answer) body += "</header>\n<nav></nav>\n";
    if (opens) body += opening_of(part, answer_class());
    current = part;
    if (const auto* words = std::get_if<Text>(&block)) {
      const std::string text =
          words->tag == "pre" ? escaped_lines(words->text) : escaped(words->text);
      const std::string anchor = words->tag == "h2" ? fmt::format(" id=\"s{}\"", ++sections) : "";
      if (!anchor.empty()) contents += fmt::format("<a href=\"#s{}\">{}</a>", sections, text);
      body += fmt::format("<{0}{1}>{2}</{0}>\n", words->tag, anchor, text);
    } else if (const auto* table = std::get_if<Table>(&block)) {
      body += table_html(*table, part);
    } else {
      const auto* drawing = std::get_if<Drawing>(&block);
      body += fmt::format("<figure{}>{}</figure>", opens ? " class=\"lead\"" : "",
                          drawing != nullptr ? drawing->svg : *picture++);
    }
  }
  if (current == Part::answer) body += "</header>";
  if (const size_t nav = body.find("</nav>"); nav != std::string::npos && by_chapters)
    body.insert(nav, contents);
  return body;
}

std::string Document::html() const {
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
      "<meta name=\"viewport\" "
      "content=\"width=device-width\"><title>{0}</title><style>{1}</style></head>\n"
      "<body><h1>{0}</h1>\n{2}<footer>Computed by weldcrack " WELDCRACK_VERSION
      ".{3}</footer></body></html>\n",
      escaped(title_), style, html_body(), signature_block());
}

}  // namespace weldcrack::apps

#include "apps/input/table_layout.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "apps/input/names.hpp"
#include "apps/input/records.hpp"
#include "apps/input/stated_units.hpp"
#include "apps/input/table_rows.hpp"
#include "apps/input/table_search.hpp"
#include "core/require.hpp"

namespace weldcrack::apps {
namespace {

/// What the user leaves out is blank here, so that one table can be chosen from several. The words
/// above the chosen lines stay, since the header is among them.
std::vector<std::string> first_lines(const Source& source, const FileChoices& choices) {
  constexpr size_t most_lines = 400;
  const bool shows_chosen = std::ranges::none_of(choices.lines, [](const auto& range) {
    return range.is_wanted && range.first > most_lines - 10;
  });
  std::vector<std::string> lines;
  LineReader reader(source);
  size_t bytes = 0;
  for (std::string_view line; lines.size() < most_lines && bytes < megabyte && reader.next(line);) {
    const size_t number = reader.line_number();
    const bool is_above = std::ranges::any_of(
        choices.lines, [&](const auto& range) { return range.is_wanted && number < range.first; });
    const auto has_numbers = [&](char delimiter) { return Row(line, delimiter).has_numbers(); };
    const bool is_blank = shows_chosen && !choices.keeps_line(number) &&
                          (!is_above || std::ranges::any_of(delimiters, has_numbers));
    bytes += lines.emplace_back(is_blank ? "" : line).size();
  }
  const auto blank = [](const std::string& line) {
    return line.find_first_not_of("\t;,| \"") == std::string::npos;
  };
  if (std::ranges::all_of(lines, blank)) source.fail("the file is empty");
  return lines;
}

std::vector<std::string> names_in(const Schema& schema, bool only_required = false) {
  std::vector<std::string> names;
  for (const ColumnSpec& spec : schema) {
    if (spec.required || !only_required) names.push_back(spec.name);
  }
  return names;
}

/// The place in the schema that a choice names; −1 for `none`.
int spec_chosen(const Schema& schema, const FileChoices::Column& choice) {
  const int spec = ColumnNames(schema).spec_of(choice.name);
  if (spec >= 0 || choice.name == "none") return spec;
  reject(
      "file-columns",
      fmt::format(
          "{} is not a column of this kind of file; use none, or {}", shown(choice.name),
          is_list(schema) ? "a key" : fmt::format("one of {}", fmt::join(names_in(schema), ", "))));
}

/// A unit in the choice, as in `SG1 [ksi]`, must be the column's, or becomes so.
void place_chosen(const Source& source, const Schema& schema, const FileChoices::Column& choice,
                  Reading& reading, TableLayout& layout) {
  const int spec = spec_chosen(schema, choice);
  const NameAndUnit asked = split_heading(choice.column);
  if (layout.header_line == 0 && layout.headings.size() == 1 && !plain_number(asked.name))
    layout.headings[0].name = asked.name;
  Heading& chosen = layout.headings[layout.find(source, choice.key, choice.column)];
  if (const int meant = ColumnNames(schema).heading(chosen.text, 0).spec;
      meant >= 0 && spec >= 0 && meant != spec)
    reading.read.notes.push_back(
        fmt::format("The column {} is read as {}, as {} says, and not as {}.", shown(chosen.text),
                    schema[spec].name, choice.key, schema[meant].name));
  for (Heading& heading : layout.headings) {
    if (heading.spec == spec) heading.spec = -1;
  }
  chosen.spec = spec;
  chosen.is_chosen = true;
  layout.named += spec >= 0 ? 1 : 0;
  if (asked.unit.empty() || same_unit(asked.unit, chosen.unit) ||
      is_among(squashed(choice.column), squashed(chosen.text) + " " + squashed(chosen.name)))
    return;
  if (!chosen.unit.empty())
    source.fail(
        chosen.unit_line,
        fmt::format("{} = {}: the file gives this column the unit {}; to overrule it, give {}",
                    choice.key, shown(choice.column), shown(chosen.unit),
                    reading.choices.flag("file-unit", asked.unit)));
  chosen.unit = asked.unit;
  chosen.unit_line = 0;
}

}  // namespace

std::vector<HeadLine> TableLayout::remarks(const Source& source) const {
  std::vector<HeadLine> remarks;
  std::ranges::copy_if(head, std::back_inserter(remarks), &HeadLine::is_prose);
  for (const std::string& line : split(source.facts.remarks, '\n')) remarks.push_back({0, line});
  for (const Heading& heading : headings) {
    if (heading.spec < 0 && comment_start(heading.text) == 0)
      remarks.push_back({header_line, heading.text});
  }
  return remarks;
}

int TableLayout::column_of(int spec) const {
  const auto found = std::ranges::find(headings, spec, &Heading::spec);
  return found == headings.end() ? -1 : static_cast<int>(found - headings.begin());
}

int TableLayout::first_of(std::initializer_list<int> specs) const {
  const auto rank = [&](int spec) {
    return column_of(spec) < 0 ? 0 : headings[column_of(spec)].is_chosen ? 2 : 1;
  };
  const int best = std::ranges::max(specs, {}, rank);
  return rank(best) > 0 ? best : -1;
}

size_t TableLayout::find(const Source& source, std::string_view key,
                         const std::string& asked) const {
  std::vector<std::string> texts;
  std::vector<std::string> names;
  for (const Heading& heading : headings) {
    texts.push_back(heading.text);
    names.push_back(heading.name);
  }
  std::vector<size_t> found = matches_of(asked, texts);
  if (found.empty()) found = matches_of(asked, names);
  if (found.empty()) found = matches_of(split_heading(asked).name, names);
  if (found.size() == 1) return found[0];
  source.fail(header_line,
              fmt::format("{} = {}: {} column has that name; give the name or number of one of: {}",
                          key, shown(asked), found.empty() ? "no" : "more than one", listed()));
}

std::string TableLayout::name_of(size_t column) const {
  const std::string& text = headings[column].text;
  return fmt::format("{}{}", column + 1, text.empty() ? "" : " " + shown(text));
}

std::string TableLayout::listed() const {
  std::vector<std::string> texts(headings.size());
  std::ranges::transform(headings, texts.begin(), &Heading::text);
  return numbered(texts);
}

void place_by_order(const Source& source, const Schema& schema, Reading& reading,
                    TableLayout& layout) {
  const ColumnNames names(schema);
  const std::vector<std::string> wanted = names_in(schema, true);
  // A line that names one of the columns may be a header with the wrong delimiter.
  const auto names_last = [&](const HeadLine& line) {
    return std::ranges::any_of(split(line.text, ' '), [&](const std::string& word) {
      return names.heading(word, 0).spec == names.required.back();
    });
  };
  const auto numeric = std::ranges::count_if(layout.headings, &Heading::holds_numbers);
  if (layout.header_line > 0 || wanted.size() < 2 || numeric != std::ssize(wanted) ||
      std::ranges::any_of(layout.head, names_last)) {
    const std::string first = layout.headings.empty() ? "" : layout.headings[0].name;
    const std::string example =
        wanted.empty() ? "KEY" : fmt::format("{}", fmt::join(wanted, "=COLUMN, "));
    source.fail(
        layout.header_line,
        fmt::format("no header names the columns ({}){} Name them on a line, or give {}",
                    layout.listed(),
                    near_miss(first, names_in(schema)) ? suggestion(first, names_in(schema)) : ".",
                    reading.choices.flag("file-columns", example + "=COLUMN")));
  }
  auto spec = names.required.begin();
  for (Heading& heading : layout.headings) heading.spec = heading.holds_numbers() ? *spec++ : -1;
}

TableLayout find_layout(const Source& source, const Schema& schema, Reading& reading,
                        const FileChoices::Column& asked) {
  std::vector<FileChoices::Column> chosen = reading.choices.columns;
  if (!asked.column.empty()) chosen.push_back(asked);
  // A heading that the user asks for helps to find the header.
  Schema hinted = schema;
  for (const FileChoices::Column& choice : chosen) {
    const std::string name = split_heading(choice.column).name;
    const int spec = spec_chosen(schema, choice);
    if (spec >= 0 && !plain_number(name)) hinted[spec].last_resorts += " " + squashed(name);
  }
  const ColumnNames names(hinted);
  TableLayout layout =
      search_for_table(first_lines(source, reading.choices), names, reading.decimal == "comma",
                       names.required.size() > 1 || chosen.size() > 1);
  if (layout.headings.empty()) place_by_order(source, schema, reading, layout);
  for (const FileChoices::Column& choice : chosen)
    place_chosen(source, schema, choice, reading, layout);
  return layout;
}

}  // namespace weldcrack::apps

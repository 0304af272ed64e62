#include "apps/input/table_layout.hpp"

#include <fmt/ranges.h>

#include "apps/input/records.hpp"
#include "apps/input/stated_units.hpp"
#include "apps/input/table_rows.hpp"
#include "core/require.hpp"

namespace weldcrack::apps {
namespace {

/// What the user leaves out is blank here, so that one table can be chosen from several. The words
/// above the chosen lines stay, since the header is among them.
std::vector<std::string> first_lines(const Source& source, const FileChoices& choices) {
  constexpr size_t most_lines = 400;
  size_t start = 0;
  for (const FileChoices::Lines& range : choices.lines)
    start = std::max(start, range.is_wanted ? range.first : 0);
  std::vector<std::string> lines;
  LineReader reader(source);
  size_t bytes = 0;
  for (std::string_view line; lines.size() < most_lines && bytes < megabyte && reader.next(line);) {
    const auto has_numbers = [&](char delimiter) { return Row(line, delimiter).has_numbers(); };
    const bool is_blank = start < most_lines - 10 && !choices.keeps_line(lines.size() + 1) &&
                          (lines.size() >= start || std::ranges::any_of(delimiters, has_numbers));
    bytes += lines.emplace_back(is_blank ? "" : line).size();
  }
  if (std::ranges::count(lines, "", squashed) == std::ssize(lines))
    source.fail("the file is empty");
  return lines;
}

/// The place in the schema that a choice names; −1 for `none`.
int spec_chosen(const Schema& schema, const FileChoices::Column& choice) {
  const int spec = ColumnNames(schema).spec_of(choice.name);
  if (spec >= 0 || choice.name == "none") return spec;
  const std::vector names = mapped(schema, &ColumnSpec::name);
  reject("file-columns", shown(choice.name), "it is no column here; use none, or {}",
         is_list(schema) ? "a key" : fmt::to_string(fmt::join(names, ", ")));
}

/// A unit in the choice, as in `SG1 [ksi]`, becomes the column's.
void place_chosen(const Source& source, const Schema& schema, const FileChoices::Column& choice,
                  Reading& reading, TableLayout& layout) {
  const int spec = spec_chosen(schema, choice);
  const NameAndUnit asked = split_heading(choice.column);
  if (layout.header_line == 0 && layout.headings.size() == 1 && !plain_number(asked.name))
    layout.headings[0].name = asked.name;
  Heading& chosen = layout.headings[layout.find(source, choice.key, choice.column)];
  const auto overrule = [&](const std::string& said, const std::string& own) {
    reading.read.notes.push_back(fmt::format("The column {} is read as {} by {}, and not as {}.",
                                             shown(chosen.text), said, choice.key, own));
  };
  const int meant = ColumnNames(schema).heading(chosen.text, 0).spec;
  if (meant >= 0 && spec >= 0 && meant != spec) overrule(schema[spec].name, schema[meant].name);
  for (Heading& heading : layout.headings) heading.spec = heading.spec == spec ? -1 : heading.spec;
  chosen.spec = spec;
  chosen.is_chosen = true;
  if (asked.unit.empty() || squashed(choice.column) == squashed(chosen.text)) return;
  if (!chosen.unit.empty() && !same_unit(asked.unit, chosen.unit))
    overrule(asked.unit, chosen.unit);
  std::tie(chosen.unit, chosen.unit_line) = std::pair(asked.unit, 0);
}

/// Refuses an empty place if it is required, or if a spare column is named much like it.
void check_absent(const TableLayout& layout, const Source& source, const Schema& schema, int spec,
                  const FileChoices& choices) {
  const ColumnSpec& wanted = schema[spec];
  std::vector<std::string> meanings{wanted.name};
  for (int other = 0; other < std::ssize(schema); ++other) {
    if (schema[other].stands_for == spec && layout.column_of(other) >= 0) return;
    if (schema[other].stands_for == spec && !schema[other].cues.empty())
      meanings.push_back(schema[other].name);
  }
  std::vector<size_t> spare;
  for (size_t i = 0; i < layout.headings.size(); ++i) {
    if (layout.headings[i].is_spare() && (layout.headings[i].holds_numbers() || !wanted.dimension))
      spare.push_back(i);
  }
  if (wanted.required)
    source.fail(layout.header_line, "no header names a column {}; they are {}. Give {}",
                wanted.name, layout.listed(),
                choices.column_flags(meanings, spare.size() == 1 ? spare[0] : npos));
  for (const size_t i : spare) {
    if (wanted.stands_for < 0 && wanted.dimension != Dimension::time && !is_list(schema) &&
        !suggestion(layout.headings[i].name, meanings).empty())
      source.fail(layout.header_line, "the column {} may be the {}. Say whether it is with {}",
                  layout.name_of(i), wanted.name, choices.column_flags({wanted.name, "none"}, i));
  }
}

}  // namespace

int TableLayout::column_of(int spec) const {
  const auto found = std::ranges::find(headings, spec, &Heading::spec);
  return found == headings.end() ? -1 : static_cast<int>(found - headings.begin());
}

int TableLayout::first_of(std::initializer_list<int> specs) const {
  return std::ranges::max(specs, {}, [&](int spec) {
    return column_of(spec) < 0 ? 0 : headings[column_of(spec)].is_chosen ? 2 : 1;
  });
}

size_t TableLayout::find(const Source& source, std::string_view key,
                         const std::string& asked) const {
  std::vector<size_t> found = matches_of(asked, mapped(headings, &Heading::text));
  for (const std::string& name : {asked, split_heading(asked).name}) {
    if (found.empty()) found = matches_of(name, mapped(headings, &Heading::name));
  }
  if (found.size() == 1) return found[0];
  source.fail(header_line,
              "{} = {}: {} column has that name; give the name or number of one of: {}", key,
              shown(asked), found.empty() ? "no" : "more than one", listed());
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
  if (layout.headings.empty()) source.fail("it holds no header and no numbers");
  for (const FileChoices::Column& choice : chosen)
    place_chosen(source, schema, choice, reading, layout);
  return layout;
}

TableLayout settled(TableLayout layout, const Source& source, const Schema& schema,
                    const FileChoices& choices) {
  std::vector<Heading>& headings = layout.headings;
  const std::vector<int> required = ColumnNames(schema).required;
  if (layout.header_line == 0 && std::ranges::all_of(headings, &Heading::is_spare) &&
      std::ranges::count_if(headings, &Heading::holds_numbers) == std::ssize(required) &&
      required.size() > 1) {
    auto spec = required.begin();
    for (Heading& heading : headings) heading.spec = heading.holds_numbers() ? *spec++ : -1;
  }
  if (is_list(schema) && std::ranges::all_of(headings, &Heading::is_spare))
    source.fail(1, "no header names a key; give {}", choices.column_flag("KEY", npos));
  for (int spec = 0; spec < std::ssize(schema); ++spec) {
    const auto rank = [&](const Heading& h) {
      return h.spec == spec ? rank_of_name(schema[spec], h.name) : 0;
    };
    const std::string& name = schema[spec].name;
    const size_t best = std::ranges::max_element(headings, {}, rank) - headings.begin();
    if (headings[best].spec != spec) check_absent(layout, source, schema, spec, choices);
    for (size_t i = 0; i < headings.size(); ++i) {
      if (i == best || headings[i].spec != spec) continue;
      // A logger may write the time beside each channel.
      if (rank(headings[i]) == rank(headings[best]) && schema[spec].dimension != Dimension::time)
        source.fail(layout.header_line, "the columns {} and {} both give {}; choose with {} or {}",
                    layout.name_of(best), layout.name_of(i), name, choices.column_flag(name, best),
                    choices.column_flag(name, i));
      headings[i].spec = -1;
      headings[i].is_chosen = true;
    }
  }
  for (const HeadLine& line : layout.head) {
    if (line.is_stray && choices.lines.empty())
      source.fail(line.number, "this may be a second table, above the other. Choose with {}",
                  choices.flags("file-rows", {fmt::format("{}-", layout.header_line),
                                              fmt::format("1-{}", layout.header_line - 1)}));
    if (line.is_prose) layout.remarks.push_back(line);
  }
  for (const std::string& line : split(source.facts.remarks, '\n'))
    layout.remarks.push_back({0, line});
  if (comment_start(headings.back().text) == 0)
    layout.remarks.push_back({layout.header_line, headings.back().text});
  return layout;
}

}  // namespace weldcrack::apps

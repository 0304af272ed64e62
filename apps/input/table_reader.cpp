#include "apps/input/table_reader.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "apps/input/names.hpp"
#include "apps/input/records.hpp"

namespace weldcrack::apps {
namespace {

void skip_head(LineReader& lines, const TableLayout& layout) {
  const size_t count =
      layout.head.empty() ? 0 : std::ranges::max(layout.head, {}, &HeadLine::number).number;
  for (std::string_view line; lines.line_number() < count && lines.next(line);) {
  }
}

std::span<const std::string> filled(const std::vector<std::string>& cells) {
  size_t count = cells.size();
  while (count > 0 && cells[count - 1].empty()) --count;
  return {cells.data(), count};
}

}  // namespace

TableReader::TableReader(const Source& source, const Schema& schema, Reading& reading)
    : TableReader(source, schema, find_layout(source, schema, reading), reading) {}

TableReader::TableReader(Source source, Schema schema, TableLayout layout, Reading& reading,
                         size_t most_rows)
    : source_(std::move(source)),
      schema_(std::move(schema)),
      layout_(std::move(layout)),
      reading_(reading),
      most_rows_(most_rows),
      places_(places()),
      units_(source_, schema_, layout_, places_, reading),
      lines_(source_),
      cell_units_(schema_.size()),
      was_read_(schema_.size()),
      remarks_(layout_.remarks(source_)) {
  const auto stray = std::ranges::find_if(layout_.head, &HeadLine::is_stray);
  if (stray != layout_.head.end() && reading.choices.lines.empty())
    source_.fail(
        stray->number,
        fmt::format(
            "this row stands above the table on line {}, so there may be two. Choose one with {} "
            "or {}",
            layout_.header_line,
            reading.choices.flag("file-rows", fmt::format("{}-", layout_.header_line)),
            reading.choices.flag("file-rows", fmt::format("1-{}", layout_.header_line - 1))));
  for (const FileChoices::Match& match : reading.choices.matches)
    matched_columns_.push_back(layout_.find(source_, "file-rows", match.column));
  if (reading.decimal == "point" || reading.decimal == "comma")
    marks_ = Marks::declared(reading.decimal);
  points_are_decimal_ = marks_ ? marks_->decimal_point : layout_.delimiter == ',';
  skip_head(lines_, layout_);
}

std::vector<int> TableReader::places() {
  if (layout_.named == 0 && std::ranges::max(layout_.headings, {}, &Heading::spec).spec < 0)
    place_by_order(source_, schema_, reading_, layout_);
  std::vector<int> places(schema_.size(), -1);
  for (int spec = 0; spec < std::ssize(schema_); ++spec) {
    const ColumnSpec& wanted = schema_[spec];
    // A column under its proper name outranks one under an alias, and that a last resort.
    // Of two columns named y, one that follows x is a coordinate, and the other is the factor Y.
    const auto rank = [&](const Heading& heading) {
      if (heading.spec != spec) return 0;
      const std::string name = squashed(heading.name);
      const bool follows_x =
          &heading != layout_.headings.data() && squashed((&heading)[-1].name) == "x";
      return name == squashed(wanted.name) ? (wanted.name == "Y" && follows_x ? 3 : 4)
             : any_word(wanted.last_resorts,
                        [&](std::string_view alias) { return squashed(alias) == name; })
                 ? 1
                 : 2;
    };
    const auto best = std::ranges::max_element(layout_.headings, {}, rank);
    if (best == layout_.headings.end() || rank(*best) == 0) continue;
    places[spec] = static_cast<int>(best - layout_.headings.begin());
    const auto twin = std::ranges::find(best + 1, layout_.headings.end(), rank(*best), rank);
    // A logger may write the time beside each channel.
    if (twin != layout_.headings.end() && wanted.dimension != Dimension::time) {
      source_.fail(
          layout_.header_line,
          fmt::format("the columns {} and {} both give {}; choose one with {} or {}",
                      shown(best->text), shown(twin->text), wanted.name,
                      reading_.choices.column_flag(wanted.name, places[spec]),
                      reading_.choices.column_flag(wanted.name, twin - layout_.headings.begin())));
    }
  }
  for (int spec = 0; spec < std::ssize(schema_); ++spec) {
    const auto serves = [&](const Heading& h) {
      return h.spec == spec || (h.spec >= 0 && schema_[h.spec].stands_for == spec);
    };
    if (!schema_[spec].required || std::ranges::any_of(layout_.headings, serves)) continue;
    const auto is_spare = [](const Heading& h) {
      return h.spec < 0 && !h.is_chosen && h.holds_numbers();
    };
    const size_t only =
        std::ranges::count_if(layout_.headings, is_spare) != 1
            ? npos
            : std::ranges::find_if(layout_.headings, is_spare) - layout_.headings.begin();
    source_.fail(
        layout_.header_line,
        fmt::format("no column is named {}; the columns are {}. Say what they hold with {}",
                    schema_[spec].name, layout_.listed(), flags_for(spec, only)));
  }
  return places;
}

/// A flag for each meaning that the column may have, if it gives that place of the schema.
std::string TableReader::flags_for(int spec, size_t column) const {
  std::vector<std::string> flags;
  for (const ColumnSpec& meaning : schema_) {
    if (&meaning == &schema_[spec] || (meaning.stands_for == spec && !meaning.cues.empty()))
      flags.push_back(reading_.choices.flag(
          "file-columns",
          meaning.name + "=" + (column == npos ? "COLUMN" : std::to_string(column + 1))));
  }
  return fmt::format("{}", fmt::join(flags, " or "));
}

bool TableReader::is_data() {
  const std::string& first = cells_[0];
  if (!first.empty() && first[0] >= '0' && first[0] <= '9' && rows_ > 0) return true;
  const Heading& heading = layout_.headings[0];
  const bool words_are_odd =
      heading.content != Content::text ||
      (heading.spec >= 0 && schema_[heading.spec].dimension == Dimension::time);
  // An id such as #12 in a full row is no comment.
  const bool is_id = first.size() > 1 && first[1] != ' ' && (first[1] < 'a' || first[1] > 'z');
  const bool full = cells_.size() == layout_.headings.size();
  bool is_comment =
      comment_start(first) == 0 && (words_are_odd || (cells_.size() == 1 && !full) ||
                                    (first[0] == '#' && !is_id && (!full || heading.spec >= 0)));
  // Files that are joined end to end, and a logger's segments, repeat the lines above the data.
  for (const HeadLine& line : layout_.head) {
    if (line.cells.empty() || line.cells[0] != first || looks_numeric(first)) continue;
    if (std::ranges::equal(filled(line.cells), filled(cells_))) return false;
    is_comment = is_comment || (line.is_prose && words_are_odd && !first.empty());
  }
  if (!is_comment) return true;
  take_comment(fmt::format("{}", fmt::join(cells_, std::string(1, layout_.delimiter))));
  return false;
}

bool TableReader::is_chosen_row() {
  const FileChoices& choices = reading_.choices;
  // For each column with wanted values, whether the row has one of them.
  std::map<size_t, bool> has_wanted;
  for (size_t i = 0; i < matched_columns_.size(); ++i) {
    const FileChoices::Match& match = choices.matches[i];
    const size_t column = matched_columns_[i];
    const bool equal = is_same_value(column < cells_.size() ? cells_[column] : "", match.value);
    if (equal && !match.is_wanted) return false;
    if (match.is_wanted) has_wanted[column] = has_wanted[column] || equal;
  }
  if (!std::ranges::all_of(has_wanted, [](const auto& entry) { return entry.second; }))
    return false;
  if (std::ranges::binary_search(source_.facts.hidden_rows, line_number())) {
    if (choices.visible_rows) return false;
    // To read a hidden load or case is the safe mistake.
    if (!choices.all_rows && !reading_.is_of_loading() && !is_list(schema_))
      fail(fmt::format("this row is hidden or struck through. Say which rows count with {} or {}",
                       choices.flag("file-rows", "visible"), choices.flag("file-rows", "all")));
    hidden_.add(line_number());
  }
  return choices.every == 1 || matched_rows_++ % choices.every == 0;
}

bool TableReader::is_accounted_for(size_t column) const {
  return layout_.headings[column].is_chosen || reading_.choices.all_rows ||
         std::ranges::count(places_, static_cast<int>(column)) > 0;
}

void TableReader::fail_row(std::string_view cause) const {
  if (source_.array_start > 0) fail(cause);
  fail(fmt::format("{}. To leave the row out, give {}", cause,
                   reading_.choices.flag("file-rows", fmt::format("not {}", line_number()))));
}

void TableReader::leave_out(const std::string& what) {
  left_out_.push_back(fmt::format("{} on line {}", what, line_number()));
  last_line_ = line_before_last_;
  --rows_;
}

void TableReader::take_comment(const std::string& text) {
  comments_.add(line_number());
  if (text == remarks_.back().text) return;
  if (remarks_.size() < layout_.head.size() + 1000) remarks_.push_back({line_number(), text});
  Remark remark(text);
  remark.quantities.clear();
  units_.check(remark, line_number());
}

void TableReader::cut_comment() {
  comment_.clear();
  const size_t width = layout_.headings.size();
  const bool overflows = cells_.size() > width && filled(cells_).size() > width;
  for (size_t i = 0; i < cells_.size(); ++i) {
    std::string& cell = cells_[i];
    // A name or a remark may hold a comment's marks, as in "girder #3".
    const int spec = i < width ? layout_.headings[i].spec : -1;
    const bool is_number = spec >= 0 && schema_[spec].dimension;
    const auto is_mark = [](char c) { return c == '#' || c == '/' || c == '!' || c == '%'; };
    if (!(is_number || (overflows && i + 1 >= width)) || std::ranges::none_of(cell, is_mark))
      continue;
    const size_t mark = comment_start(cell);
    if (mark == std::string::npos) continue;
    comment_ = cell.substr(mark);
    for (size_t k = i + 1; k < cells_.size(); ++k) comment_ += layout_.delimiter + cells_[k];
    cell = std::string(trimmed(std::string_view(cell).substr(0, mark)));
    cells_.resize(i + 1);
    take_comment(comment_);
  }
}

bool TableReader::next() {
  const size_t width = layout_.headings.size();
  while (read_record(lines_, layout_.delimiter, cells_)) {
    if (filled(cells_).empty()) {
      if (rows_ > 0) empty_.add(line_number());
      continue;
    }
    const bool is_kept = reading_.choices.keeps_line(line_number());
    if (is_kept && !is_data()) continue;
    if (is_kept) cut_comment();
    if (!is_kept || !is_chosen_row()) {
      unchosen_.add(line_number());
      continue;
    }
    if (filled(cells_).size() > width) {
      fail_row(fmt::format(
          "the row has {} cells and the {} {}{}", filled(cells_).size(),
          layout_.header_line > 0 ? "header" : "others", width,
          layout_.delimiter == ','
              ? "; a comma within a number is ambiguous here, so quote it or use a point"
              : ""));
    }
    cells_.resize(width);
    if (++rows_ > most_rows_) fail(fmt::format("the limit is {} rows", most_rows_));
    line_before_last_ = std::exchange(last_line_, line_number());
    if (rows_ == 1) first_line_ = last_line_;
    units_.read_row(cells_, last_line_);
    constexpr size_t rows_with_remarks = 20;
    for (size_t i = 0; i < width && rows_ <= rows_with_remarks && !is_list(schema_); ++i) {
      const Heading& heading = layout_.headings[i];
      if (heading.spec < 0 && heading.content == Content::text && !is_unit(cells_[i]))
        units_.check(Remark(cells_[i]), last_line_);
    }
    return true;
  }
  if (rows_ == 0 && unchosen_.count > 0) source_.fail("file-rows leaves out all of its rows");
  return false;
}

Marks TableReader::marks(char in_doubt) {
  if (marks_) return *marks_;
  if (in_doubt == '.' && layout_.delimiter == ',') return {};
  constexpr size_t rows_searched = 20'000;
  Marks found;
  LineReader lines(source_);
  skip_head(lines, layout_);
  std::vector<std::string> row;
  while (lines.line_number() < rows_searched && read_record(lines, layout_.delimiter, row)) {
    for (const int column : places_) {
      const bool is_stamp = column >= 0 && !layout_.headings[column].holds_numbers() &&
                            layout_.headings[column].content != Content::text;
      if (column >= 0 && column < std::ssize(row) && !is_stamp) found.learn_from(row[column]);
    }
  }
  if (in_doubt == '.' && layout_.delimiter == ';' && !found.decimal_point && !found.decimal_comma &&
      !found.point_groups) {
    fail(
        "a point before three digits may mark decimals or thousands. Say which is the decimal mark "
        "with --decimal point or --decimal comma");
  }
  marks_ = found;
  points_are_decimal_ = !found.decimal_comma && !found.point_groups;
  return found;
}

std::optional<Quantity> TableReader::quantity(int spec, std::string_view part) {
  try {
    auto result = parse_quantity(part, [this](char mark) { return marks(mark); });
    if (!result) return result;
    was_read_[spec] = true;
    if (result->unit.empty() || (units_.of(spec).is_chosen && is_unit(result->unit))) {
      result->unit = unit(spec);
    } else {
      cell_units_[spec] = result->unit;
    }
    return result;
  } catch (const AmbiguousNumber& error) {
    fail(fmt::format("{}: {}", schema_[spec].name, error.what()));
  }
}

double TableReader::number(int spec, std::string_view part) {
  ColumnUnits::Column& column = units_.of(spec);
  // Long files are nearly all plain numbers. Only a point before three digits may mark thousands.
  if (!std::isnan(column.factor) &&
      (points_are_decimal_ || part.size() < 4 || part[part.size() - 4] != '.')) {
    if (const auto value = plain_number(part)) return column.factor * (as_written_ = *value);
  }
  const std::string& name = schema_[spec].name;
  if (part.empty()) fail_row(name + " is empty; it must be a number");
  const std::optional<Quantity> cell = quantity(spec, part);
  if (part == "#UNCALCULATED!")
    fail(
        name +
        " is a formula that was never worked out; open the workbook in a spreadsheet, and save it");
  if (!cell) fail_row(fmt::format("{} = {}: must be a finite number", name, shown(part)));
  as_written_ = cell->value;
  const bool own = cell->unit != column.unit;
  try {
    if (own) return tidied(units_.factor(spec, cell->unit) * cell->value);
    if (std::isnan(column.factor)) column.factor = units_.factor(spec, column.unit);
    return column.factor * cell->value;
  } catch (const InputError& error) {
    if (own) fail_row(fmt::format("{} = {}: {}", name, shown(part), error.what()));
    source_.fail(column.line,
                 fmt::format("{}: {}. To overrule the file, give {}", name, error.what(),
                             reading_.choices.flag("file-unit", "UNIT")));
  }
}

double TableReader::positive(int spec, std::string_view part) {
  const double value = number(spec, part);
  if (value <= 0) fail_row(fmt::format("{} = {}: must be above 0", schema_[spec].name, value));
  return value;
}

FileRead::Column TableReader::column_read(int spec) const {
  const Dimension dimension = schema_[spec].dimension.value_or(Dimension::none);
  FileRead::Column column{schema_[spec].name, places_[spec] + size_t{1},
                          layout_.headings[places_[spec]].name, "", ""};
  if (!cell_units_[spec].empty()) {
    std::tie(column.unit, column.unit_from) = std::tuple(cell_units_[spec], "its cells");
  } else if (was_read_[spec] && !unit(spec).empty()) {
    std::tie(column.unit, column.unit_from) = std::tie(unit(spec), units_.of(spec).from);
  } else if (was_read_[spec] && dimension != Dimension::cycles &&
             !(dimension == Dimension::stress && reading_.stress_per_unit)) {
    column.unit = reading_.units.label(dimension);
    if (!column.unit.empty()) column.unit_from = "assumed";
  }
  return column;
}

void TableReader::list_unused() {
  FileRead& read = reading_.read;
  for (const auto& [tally, what] :
       {std::pair{unchosen_, "unchosen row"}, {comments_, "comment"}, {empty_, "empty row"}}) {
    if (tally.count > 0)
      read.unused.push_back(fmt::format("{} {}{} line {}", tally.count, what,
                                        tally.count == 1 ? " on" : "s from", tally.first));
  }
  add_new(read.unused, left_out_);
  for (const HeadLine& line : layout_.head) {
    if (line.is_prose && !squashed(line.text).empty())
      read.unused.push_back(fmt::format("line {} {}", line.number, shown(trimmed(line.text))));
  }
  add_new(read.unused, source_.facts.unused);
  if (hidden_.count > 0 && !reading_.choices.all_rows)
    read.notes.push_back(fmt::format(
        "The hidden or struck-through rows, {} from row {}, are read; {} leaves them out.",
        hidden_.count, hidden_.first, reading_.choices.flag("file-rows", "visible")));
}

void TableReader::check_meaning(int spec) const {
  const size_t column = places_[spec];
  const Heading& heading = layout_.headings[column];
  if (heading.is_chosen) return;
  if (const auto doubt = source_.facts.column_doubts.find(column);
      doubt != source_.facts.column_doubts.end())
    source_.fail(fmt::format("the column {} {}. To read what it stores, give {}",
                             layout_.name_of(column), doubt->second,
                             reading_.choices.column_flag(schema_[spec].name, column)));
  for (const ColumnSpec& other : schema_) {
    if (other.stands_for != spec || other.cues.empty()) continue;
    const auto refuse = [&](size_t line, const std::string& text) {
      source_.fail(line,
                   fmt::format("{} leaves it unclear whether column {} holds the {} or the {}. Say "
                               "which with {} or {}",
                               shown(trimmed(text)), column + 1, other.name, schema_[spec].name,
                               reading_.choices.column_flag(other.name, column),
                               reading_.choices.column_flag(schema_[spec].name, column)));
    };
    // A remark may well speak of a column that the file has too.
    if (std::ranges::any_of(layout_.headings,
                            [&](const Heading& h) { return speaks_of(other, h.text); }))
      continue;
    for (const HeadLine& line : remarks_) {
      if (speaks_of(other, line.text)) refuse(line.number, line.text);
    }
    // A name that both go by, such as "stress", does not say which it is.
    if (is_among(squashed(heading.name), other.last_resorts))
      refuse(layout_.header_line, heading.text);
  }
}

/// A column that is much like an absent one, such as "raduis", must not be passed over.
void TableReader::check_unread(size_t column) const {
  const Heading& heading = layout_.headings[column];
  for (int spec = 0; spec < std::ssize(schema_) && heading.spec < 0 && !heading.is_chosen; ++spec) {
    const ColumnSpec& wanted = schema_[spec];
    if (has(spec) || wanted.required || wanted.stands_for >= 0 ||
        wanted.dimension == Dimension::time || (wanted.dimension && !heading.holds_numbers()) ||
        suggestion(heading.name, {wanted.name}).empty())
      continue;
    source_.fail(layout_.header_line,
                 fmt::format("the column {} may be the {}. Say whether it is with {} or {}",
                             layout_.name_of(column), wanted.name,
                             reading_.choices.column_flag(wanted.name, column),
                             reading_.choices.column_flag("none", column)));
  }
}

void TableReader::finish(const std::map<size_t, std::string>& also_read) {
  FileRead& read = reading_.read = {
      source_.name, source_.sheet, rows_, first_line_, last_line_, {}, {}, reading_.read.notes};
  std::map<size_t, std::string> used = also_read;
  for (int spec = 0; spec < std::ssize(schema_); ++spec) {
    const std::optional<Dimension> dimension = schema_[spec].dimension;
    if (!has(spec) || (dimension && dimension != Dimension::time && !was_read_[spec])) continue;
    check_meaning(spec);
    read.columns.push_back(column_read(spec));
    used[places_[spec]] = "";
  }
  for (size_t i = 0; i < layout_.headings.size(); ++i) {
    const Heading& heading = layout_.headings[i];
    if (used.contains(i) && !used[i].empty())
      read.columns.push_back({used[i], i + 1, heading.name, "", ""});
    if (used.contains(i) || is_list(schema_)) continue;
    check_unread(i);
    if (!heading.text.empty() || heading.content != Content::text)
      read.unused.push_back("column " + layout_.name_of(i));
  }
  list_unused();
}

}  // namespace weldcrack::apps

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
      // To drop a load or a case would be the unsafe mistake.
      reads_hidden_(reading.choices.all_rows || (!reading.choices.visible_rows &&
                                                 (reading.is_of_loading() || is_list(schema_)))) {
  for (const FileChoices::Match& match : reading.choices.matches)
    matched_columns_.push_back(layout_.find(source_, "file-rows", match.column));
  if (reading.decimal == "point" || reading.decimal == "comma")
    marks_ = Marks::declared(reading.decimal);
  points_are_decimal_ = marks_ ? marks_->decimal_point : layout_.delimiter == ',';
  skip_head(lines_, layout_);
}

std::vector<int> TableReader::places() {
  if (layout_.named == 0 && std::ranges::max(layout_.headings, {}, &Heading::spec).spec < 0)
    place_by_order(source_, schema_, reading_.choices, layout_);
  std::vector<int> places(schema_.size(), -1);
  for (int spec = 0; spec < std::ssize(schema_); ++spec) {
    const ColumnSpec& wanted = schema_[spec];
    const std::string flag = reading_.choices.flag("file-columns", wanted.name + "=COLUMN");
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
    if (best == layout_.headings.end() || rank(*best) == 0) {
      if (!wanted.required) continue;
      source_.fail(layout_.header_line,
                   fmt::format("no column is named {}; the columns are {}. Give {}", wanted.name,
                               layout_.listed(), flag));
    }
    places[spec] = static_cast<int>(best - layout_.headings.begin());
    const auto twin = std::ranges::find(best + 1, layout_.headings.end(), rank(*best), rank);
    // A logger may write the time beside each channel.
    if (twin != layout_.headings.end() && wanted.dimension != Dimension::time) {
      source_.fail(layout_.header_line,
                   fmt::format("the columns {} and {} both give {}; choose one with {}",
                               shown(best->text), shown(twin->text), wanted.name, flag));
    }
  }
  return places;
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

bool TableReader::is_chosen_row() const {
  // For each column with wanted values, whether the row has one of them.
  std::map<size_t, bool> has_wanted;
  for (size_t i = 0; i < matched_columns_.size(); ++i) {
    const FileChoices::Match& match = reading_.choices.matches[i];
    const size_t column = matched_columns_[i];
    const bool equal = is_same_value(column < cells_.size() ? cells_[column] : "", match.value);
    if (equal && !match.is_wanted) return false;
    if (match.is_wanted) has_wanted[column] = has_wanted[column] || equal;
  }
  return std::ranges::all_of(has_wanted, [](const auto& entry) { return entry.second; });
}

bool TableReader::is_hidden_row() {
  if (!std::ranges::binary_search(source_.facts.hidden_rows, line_number())) return false;
  hidden_.add(line_number());
  return true;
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
  constexpr size_t most_kept = 20;
  comments_.add(line_number());
  if (comments_.count <= most_kept) first_comments_.push_back({line_number(), text, {}, true});
  units_.read_comment(text, line_number());
}

std::vector<HeadLine> TableReader::remarks() const {
  std::vector<HeadLine> remarks;
  std::ranges::copy_if(layout_.head, std::back_inserter(remarks), &HeadLine::is_prose);
  for (const std::string& line : split(source_.facts.remarks, '\n'))
    remarks.push_back({0, line, {}, true});
  remarks.insert(remarks.end(), first_comments_.begin(), first_comments_.end());
  return remarks;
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
  follows_gap_ = false;
  const size_t width = layout_.headings.size();
  while (read_record(lines_, layout_.delimiter, cells_)) {
    if (filled(cells_).empty()) {
      follows_gap_ = rows_ > 0;
      continue;
    }
    const bool is_kept = reading_.choices.keeps_line(line_number());
    if (is_kept && (!is_data() || (is_hidden_row() && !reads_hidden_))) continue;
    if (is_kept) cut_comment();
    if (!is_kept || (!matched_columns_.empty() && !is_chosen_row())) {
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
      if (heading.spec < 0 && heading.content == Content::text)
        units_.read_comment(cells_[i], last_line_, true);
    }
    return true;
  }
  if (rows_ == 0 && unchosen_.count + hidden_.count > 0)
    source_.fail(
        fmt::format("all its rows are hidden, or left out by file-rows; to read them, give {}",
                    reading_.choices.flag("file-rows", "all")));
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
    reading_.warnings.push_back(
        source_.at_line(line_number(),
                        "a point before three digits is read as a decimal point; if it marks "
                        "thousands, set decimal = comma"));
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
  ColumnUnits::InForce& column = units_.of(spec);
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
  std::vector<std::string>& unused = reading_.read.unused;
  for (const auto& [tally, what] : {std::pair{reads_hidden_ ? Tally() : hidden_, "hidden row"},
                                    {unchosen_, "unchosen row"},
                                    {comments_, "comment"}}) {
    if (tally.count > 0)
      unused.push_back(fmt::format("{} {}{} line {}", tally.count, what,
                                   tally.count == 1 ? " on" : "s from", tally.first));
  }
  add_new(unused, left_out_);
  for (const HeadLine& line : layout_.head) {
    if (line.is_prose && !squashed(line.text).empty())
      unused.push_back(fmt::format("line {} {}", line.number, shown(trimmed(line.text))));
  }
  add_new(unused, source_.facts.unused);
  const FileChoices& choices = reading_.choices;
  if (hidden_.count == 0 || choices.all_rows || choices.visible_rows) return;
  reading_.warnings.push_back(source_.at_line(
      hidden_.first,
      fmt::format("this row is hidden or struck through. Such rows, {} in all, are {}; choose with "
                  "{} or {}",
                  hidden_.count, reads_hidden_ ? "read" : "left out",
                  choices.flag("file-rows", "all"), choices.flag("file-rows", "visible"))));
}

void TableReader::finish(const std::map<size_t, std::string>& also_read) {
  std::vector<std::string>& warnings = reading_.warnings;
  warnings.insert(warnings.begin(), layout_.warnings.begin(), layout_.warnings.end());
  add_new(warnings, source_.facts.warnings);
  if (lines_.guessed_encoding())
    warnings.push_back(source_.name + ": it is not UTF-8, and is read as Windows-1252");
  FileRead& read =
      reading_.read = {source_.name, source_.sheet, rows_, first_line_, last_line_, {}};
  std::vector<std::string> absent;
  std::map<size_t, std::string> used = also_read;
  for (int spec = 0; spec < std::ssize(schema_); ++spec) {
    const ColumnSpec& wanted = schema_[spec];
    if (!has(spec) && !wanted.is_stand_in) absent.push_back(wanted.name);
    if (!has(spec) || (wanted.dimension && wanted.dimension != Dimension::time && !was_read_[spec]))
      continue;
    read.columns.push_back(column_read(spec));
    used[places_[spec]] = "";
  }
  for (size_t i = 0; i < layout_.headings.size(); ++i) {
    const Heading& heading = layout_.headings[i];
    const auto warn = [&](const std::string& what) {
      warnings.push_back(
          fmt::format("{}: the column {} {}", source_.label(), layout_.name_of(i), what));
    };
    if (used.contains(i)) {
      if (!used[i].empty()) read.columns.push_back({used[i], i + 1, heading.name, "", ""});
      if (source_.facts.column_doubts.contains(i) && !heading.is_chosen)
        warn(source_.facts.column_doubts.at(i));
      continue;
    }
    if (!is_list(schema_) && (!heading.text.empty() || heading.content != Content::text))
      read.unused.push_back("column " + layout_.name_of(i));
    if (heading.spec >= 0 || heading.is_chosen ||
        std::ranges::count(absent, squashed(heading.name), squashed) > 0)
      continue;
    std::optional<std::string> meant = near_miss(heading.name, absent);
    if (!meant) meant = related_name(heading.name, absent);
    if (meant) warn(fmt::format("is not read as input; did you mean {}?", *meant));
  }
  list_unused();
}

}  // namespace weldcrack::apps

#include "apps/input/table_reader.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <span>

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
    : TableReader(source, schema, find_layout(source, schema, reading.decimal == "comma"),
                  reading) {}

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
      was_read_(schema_.size()) {
  if (reading.decimal == "point" || reading.decimal == "comma")
    marks_ = Marks::declared(reading.decimal);
  points_are_decimal_ = marks_ ? marks_->decimal_point : layout_.delimiter == ',';
  skip_head(lines_, layout_);
}

std::vector<int> TableReader::places() const {
  std::vector<int> places(schema_.size(), -1);
  for (int spec = 0; spec < std::ssize(schema_); ++spec) {
    const ColumnSpec& wanted = schema_[spec];
    // A column under its proper name outranks one under an alias, and that a last resort.
    const auto rank = [&](const Heading& heading) {
      if (heading.spec != spec) return 0;
      const std::string name = squashed(heading.name);
      return name == squashed(wanted.name) ? 3
             : any_word(wanted.last_resorts,
                        [&](std::string_view alias) { return squashed(alias) == name; })
                 ? 1
                 : 2;
    };
    const auto best = std::ranges::max_element(layout_.headings, {}, rank);
    if (best == layout_.headings.end() || rank(*best) == 0) {
      if (!wanted.required) continue;
      source_.fail(layout_.header_line, fmt::format("no column is named {}; the columns are {}",
                                                    wanted.name, layout_.listed()));
    }
    places[spec] = static_cast<int>(best - layout_.headings.begin());
    const auto twin = std::ranges::find(best + 1, layout_.headings.end(), rank(*best), rank);
    // A logger may write the time beside each channel.
    if (twin != layout_.headings.end() && wanted.dimension != Dimension::time) {
      source_.fail(layout_.header_line,
                   fmt::format("the columns {} and {} both give {}; keep one", shown(best->text),
                               shown(twin->text), wanted.name));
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
  if (is_comment)
    units_.read_comment(fmt::format("{}", fmt::join(cells_, std::string(1, layout_.delimiter))),
                        line_number());
  return !is_comment;
}

void TableReader::cut_comment() {
  comment_.clear();
  const size_t width = layout_.headings.size();
  for (size_t i = 0; i < cells_.size(); ++i) {
    std::string& cell = cells_[i];
    if (std::ranges::none_of(cell,
                             [](char c) { return c == '#' || c == '/' || c == '!' || c == '%'; }))
      continue;
    // A name or a remark may hold these marks, as in "girder #3".
    const int spec = i < width ? layout_.headings[i].spec : -1;
    const bool is_number = spec >= 0 && schema_[spec].dimension;
    const size_t mark = comment_start(cell);
    if (mark == std::string::npos ||
        !(is_number || (i + 1 >= width && filled(cells_).size() > width)))
      continue;
    comment_ = cell.substr(mark);
    for (size_t k = i + 1; k < cells_.size(); ++k) comment_ += layout_.delimiter + cells_[k];
    cell = std::string(trimmed(std::string_view(cell).substr(0, mark)));
    cells_.resize(i + 1);
    units_.read_comment(comment_, line_number());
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
    if (!is_data()) continue;
    cut_comment();
    if (filled(cells_).size() > width) {
      fail(fmt::format(
          "the row has {} cells and the {} {}{}", filled(cells_).size(),
          layout_.header_line > 0 ? "header" : "others", width,
          layout_.delimiter == ','
              ? "; a comma within a number is ambiguous here, so quote it or use a point"
              : ""));
    }
    cells_.resize(width);
    if (++rows_ > most_rows_) fail(fmt::format("the limit is {} rows", most_rows_));
    last_line_ = line_number();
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
    if (result->unit.empty()) {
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
  // Long files are nearly all plain numbers.
  if (!std::isnan(column.factor) &&
      (points_are_decimal_ || part.find('.') == std::string_view::npos)) {
    if (const auto value = plain_number(part)) return column.factor * (as_written_ = *value);
  }
  const std::string& name = schema_[spec].name;
  if (part.empty()) fail(name + " is empty; it must be a number");
  const std::optional<Quantity> cell = quantity(spec, part);
  if (!cell) fail(fmt::format("{} = {}: must be a finite number", name, shown(text(spec))));
  as_written_ = cell->value;
  const bool own = cell->unit != column.unit;
  try {
    if (own) return tidied(units_.factor(spec, cell->unit) * cell->value);
    if (std::isnan(column.factor)) column.factor = units_.factor(spec, column.unit);
    return column.factor * cell->value;
  } catch (const InputError& error) {
    if (own) fail(fmt::format("{} = {}: {}", name, shown(text(spec)), error.what()));
    source_.fail(column.line, fmt::format("{}: {}", name, error.what()));
  }
}

double TableReader::positive(int spec, std::string_view part) {
  const double value = number(spec, part);
  if (value <= 0) fail(fmt::format("{} = {}: must be above 0", schema_[spec].name, value));
  return value;
}

void TableReader::finish() {
  std::vector<std::string>& warnings = reading_.warnings;
  warnings.insert(warnings.begin(), layout_.warnings.begin(), layout_.warnings.end());
  if (lines_.guessed_encoding())
    warnings.push_back(source_.name + ": it is not UTF-8, and is read as Windows-1252");
  FileRead& read =
      reading_.read = {source_.name, source_.sheet, rows_, first_line_, last_line_, {}};
  std::vector<std::string> absent;
  for (int spec = 0; spec < std::ssize(schema_); ++spec) {
    const ColumnSpec& wanted = schema_[spec];
    if (!has(spec)) absent.push_back(wanted.name);
    if (!has(spec) || (wanted.dimension && wanted.dimension != Dimension::time && !was_read_[spec]))
      continue;
    FileRead::Column column{wanted.name, places_[spec] + size_t{1},
                            layout_.headings[places_[spec]].name, "", ""};
    if (!cell_units_[spec].empty()) {
      std::tie(column.unit, column.unit_from) = std::tuple(cell_units_[spec], "its cells");
    } else if (was_read_[spec] && !unit(spec).empty()) {
      std::tie(column.unit, column.unit_from) = std::tie(unit(spec), units_.of(spec).from);
    } else if (was_read_[spec] && wanted.dimension != Dimension::cycles) {
      const bool calibrated = wanted.dimension == Dimension::stress && reading_.stress_per_unit;
      column.unit =
          calibrated ? "" : reading_.units.label(wanted.dimension.value_or(Dimension::none));
      if (!column.unit.empty()) column.unit_from = "assumed";
    }
    read.columns.push_back(std::move(column));
  }
  for (const Heading& heading : layout_.headings) {
    if (heading.spec >= 0 || std::ranges::count(absent, squashed(heading.name), squashed) > 0)
      continue;
    std::optional<std::string> meant = near_miss(heading.name, absent);
    if (!meant) meant = related_name(heading.name, absent);
    if (!meant) continue;
    warnings.push_back(fmt::format("{}: the column {} is not read as input; did you mean {}?",
                                   source_.label(), shown(heading.text), *meant));
  }
}

}  // namespace weldcrack::apps

#include "apps/input/table_reader.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "apps/input/names.hpp"
#include "apps/input/records.hpp"

namespace weldcrack::apps {
namespace {

void skip_lines(LineReader& lines, size_t count) {
  for (std::string_view line; lines.line_number() < count && lines.next(line);) {
  }
}

}  // namespace

TableReader::TableReader(Source source, Schema schema, std::string_view decimal)
    : source_(std::move(source)),
      schema_(std::move(schema)),
      layout_(find_layout(source_, schema_)),
      lines_(source_),
      place_(schema_.size(), -1),
      header_factors_(schema_.size(), std::nan("")) {
  if (decimal == "point" || decimal == "comma") marks_ = Marks::declared(decimal);
  skip_lines(lines_, layout_.lines_before_data);
  place_columns();
}

void TableReader::place_columns() {
  std::vector<std::string> present;
  for (int column = 0; column < std::ssize(headings()); ++column) {
    const Heading& heading = headings()[column];
    present.push_back(shown(heading.text));
    if (heading.spec < 0) continue;
    const std::string& name = schema_[heading.spec].name;
    int& place = place_[heading.spec];
    if (place >= 0) {
      // A column under its proper name outranks one under an alias.
      const auto proper = [&](int i) { return squashed(headings()[i].name) == squashed(name); };
      if (proper(place) == proper(column)) {
        fail(fmt::format("the columns {} and {} both give {}; keep one", present[place],
                         present.back(), name));
      }
      if (proper(place)) continue;
    }
    place = column;
  }
  for (int spec = 0; spec < std::ssize(schema_); ++spec) {
    if (!schema_[spec].required || has(spec)) continue;
    fail(fmt::format("no column is named {}; the columns are {}", schema_[spec].name,
                     fmt::join(present, ", ")));
  }
}

bool TableReader::is_data() const {
  const std::string& first = cells_[0];
  // A spreadsheet's #N/A, or an id such as #12 in a full row, is no comment.
  const bool marked = first == "#" || first.starts_with("# ") ||
                      (first.size() > 1 && first[0] == '#' && first[1] >= 'a' && first[1] <= 'z');
  if (marked && (cells_.size() != headings().size() || headings()[0].spec >= 0)) return false;
  return !std::ranges::equal(cells_, headings(), {}, {}, &Heading::text);
}

bool TableReader::next() {
  follows_gap_ = false;
  while (read_record(lines_, layout_.delimiter, cells_)) {
    if (std::ranges::all_of(cells_, &std::string::empty)) {
      follows_gap_ = started_;
      continue;
    }
    if (!is_data()) continue;
    while (cells_.size() > headings().size() && cells_.back().empty()) cells_.pop_back();
    if (cells_.size() > headings().size()) {
      fail(fmt::format(
          "the row has {} cells and the header {}{}", cells_.size(), headings().size(),
          layout_.delimiter == ','
              ? "; a comma within a number is ambiguous here, so quote it or use a point"
              : ""));
    }
    cells_.resize(headings().size());
    started_ = true;
    return true;
  }
  return false;
}

std::string_view TableReader::text(int spec) const {
  return has(spec) ? std::string_view(cells_[place_[spec]]) : std::string_view();
}

std::string TableReader::unit(int spec) const {
  return has(spec) ? headings()[place_[spec]].unit : "";
}

Marks TableReader::marks(char in_doubt) {
  if (marks_) return *marks_;
  if (in_doubt == '.' && layout_.delimiter == ',') return {};
  constexpr size_t rows_searched = 20'000;
  Marks found;
  LineReader lines(source_);
  skip_lines(lines, layout_.lines_before_data);
  std::vector<std::string> row;
  while (lines.line_number() < rows_searched && read_record(lines, layout_.delimiter, row)) {
    for (const int column : place_) {
      if (column >= 0 && column < std::ssize(row)) found.learn_from(row[column]);
    }
  }
  if (in_doubt == '.' && layout_.delimiter == ';' && !found.decimal_point && !found.decimal_comma &&
      !found.point_groups) {
    layout_.warnings.push_back(fmt::format(
        "{}, line {}: a point before three digits is read as a decimal point; if it marks "
        "thousands, set decimal = comma",
        source_.name, line_number()));
  }
  marks_ = found;
  return found;
}

std::optional<Quantity> TableReader::quantity(int spec) {
  try {
    auto result = parse_quantity(text(spec), [this](char mark) { return marks(mark); });
    if (result && result->unit.empty()) result->unit = unit(spec);
    return result;
  } catch (const AmbiguousNumber& error) {
    fail(fmt::format("{}: {}", schema_[spec].name, error.what()));
  }
}

double TableReader::number(int spec, Dimension dimension, const Units& units,
                           const std::optional<Units>& bare) {
  const std::string& name = schema_[spec].name;
  if (text(spec).empty()) fail(name + " is empty; it must be a number");
  std::optional<Quantity> cell = quantity(spec);
  if (!cell) fail(fmt::format("{} = {}: must be a finite number", name, shown(text(spec))));
  try {
    if (cell->unit.empty() && bare) cell->unit = bare->label(dimension);
    if (cell->unit.empty()) return cell->value;
    if (cell->unit != headings()[place_[spec]].unit) return units.convert(*cell, dimension);
    double& factor = header_factors_[spec];
    if (std::isnan(factor)) factor = units.factor(cell->unit, dimension);
    return factor * cell->value;
  } catch (const InputError& error) {
    fail(fmt::format("{} = {}: {}", name, shown(text(spec)), error.what()));
  }
}

std::vector<std::string> TableReader::warnings() const {
  std::vector<std::string> all = layout_.warnings;
  if (lines_.guessed_encoding())
    all.push_back(source_.name + ": it is not UTF-8, and is read as Windows-1252");
  std::vector<std::string> absent;
  for (int spec = 0; spec < std::ssize(schema_); ++spec) {
    if (!has(spec)) absent.push_back(schema_[spec].name);
  }
  for (const Heading& heading : headings()) {
    if (heading.spec >= 0) continue;
    std::optional<std::string> meant = near_miss(heading.name, absent);
    if (!meant) meant = related_name(heading.name, absent);
    if (!meant) continue;
    all.push_back(fmt::format("{}: the column {} is not read as input; did you mean {}?",
                              source_.name, shown(heading.text), *meant));
  }
  return all;
}

}  // namespace weldcrack::apps

#include "apps/input/column_units.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "apps/input/names.hpp"

namespace weldcrack::apps {
namespace {

using enum Dimension;

bool is_named_units(const Heading& heading) {
  const std::string name = squashed(heading.name);
  return name.ends_with("unit") || name.ends_with("units") || name == "uom";
}

bool names_strain(const std::string& name) {
  return holds_any(squashed(name), "strain") || is_among(squashed(name), "eps epsilon ε");
}

/// After the word "units", mm and in name a whole system, as they do for the key.
std::string in_system(const std::string& unit, Dimension dimension) {
  const bool is_system = is_among(squashed(unit), "mm in inches") && dimension != length;
  return is_system ? Units(squashed(unit) != "mm").label(dimension) : unit;
}

}  // namespace

ColumnUnits::ColumnUnits(const Source& source, const Schema& schema, const TableLayout& layout,
                         const std::vector<int>& places, Reading& reading)
    : source_(source),
      schema_(schema),
      headings_(layout.headings),
      reading_(reading),
      columns_(schema.size()) {
  // Each row of a list with a column of units is in its own.
  const bool has_own_units = is_list(schema) && std::ranges::any_of(headings_, is_named_units);
  for (size_t spec = 0; spec < schema.size(); ++spec) {
    if (places[spec] < 0) continue;
    const Heading& heading = headings_[places[spec]];
    const size_t line = heading.unit_line;
    Column& column = columns_[spec] = {
        .unit = heading.unit,
        .from = line == 0 ? "the column's key"
                          : fmt::format("the {} on line {}",
                                        line == layout.header_line ? "heading" : "units", line),
        .line = line == 0 ? layout.header_line : line,
        .place = places[spec],
        .name = heading.name,
        .dimension = schema[spec].dimension.value_or(none)};
    // In a list, a title speaks only for the columns that have no unit of their own.
    const bool is_settled = !heading.unit.empty() && (line == 0 || is_list(schema));
    column.is_open = !is_settled && !has_own_units && column.dimension != none &&
                     column.dimension != angle && column.dimension != percent &&
                     column.dimension != time;
  }
  for (const std::string& unit : reading.choices.units) take_chosen_unit(unit);
  const std::vector<HeadLine> remarks = layout.remarks(source);
  for (const HeadLine& line : remarks) {
    const Remark remark(line.text);
    for (Column& column : columns_) take_statement(column, remark, line.number);
  }
  for (Column& column : columns_) {
    if (!column.is_open || is_list(schema)) continue;
    find_unit_column(column);
    if (takes(column, "strain") && names_strain(column.name) && column.unit == "%")
      column.unit = "% strain";
    // Under "range [ksi], mean", the mean is in ksi too.
    for (const Column& other : columns_) {
      if (!column.unit.empty() || !takes(column, other.unit)) continue;
      column.unit = other.unit;
      column.from = fmt::format("that of column {}", other.place + 1);
    }
    check(column, Remark(column.name == headings_[column.place].unit ? "" : column.name),
          layout.header_line);
    // Another channel's unit is as much of a hint as a quantity in a title is.
    Remark hints("");
    for (const Heading& other : headings_) hints.quantities.push_back(other.unit);
    check(column, hints, layout.header_line);
  }
  for (const HeadLine& line : remarks) check(Remark(line.text), line.number);
  for (Column& column : columns_) {
    if (column.is_open && column.unit.empty() && takes(column, "strain") &&
        names_strain(column.name) && !reading.stress_per_unit)
      std::tie(column.unit, column.from) = std::tuple("strain", "the column's name");
  }
}

bool ColumnUnits::takes(const Column& column, std::string_view unit) const {
  return is_unit_of(unit, column.dimension) ||
         (column.dimension == stress && reading_.is_of_loading() && is_unit_of(unit, strain));
}

void ColumnUnits::take_chosen_unit(const std::string& unit) {
  bool is_taken = false;
  for (Column& column : columns_) {
    if (column.dimension == none || !takes(column, unit)) continue;
    const bool agrees = column.unit.empty() || same_unit(column.unit, unit);
    column.from = agrees ? "file-unit" : "file-unit, in place of " + shown(column.unit);
    column.unit = unit;
    column.is_open = false;
    column.is_chosen = is_taken = true;
  }
  if (!is_taken)
    source_.fail("file-unit = " + shown(unit) +
                 ": none of the columns that are read takes that unit");
}

void ColumnUnits::take_statement(Column& column, const Remark& remark, size_t line) {
  if (!column.is_open || !column.unit.empty() || !remark.states_only_units(column.name)) return;
  // A line that names another of the columns speaks for that one.
  for (const Heading& other : headings_) {
    const std::string name = squashed(other.name);
    if (other.name != column.name && other.holds_numbers() && name != "time" &&
        std::ranges::count(remark.words, name) > 0 &&
        std::ranges::count(remark.words, squashed(column.name)) == 0)
      return;
  }
  auto own = std::ranges::find_if(remark.units, [&](const std::string& unit) {
    return takes(column, unit) && !(names_strain(column.name) && is_unit_of(unit, stress));
  });
  if (own != remark.units.end()) column.unit = *own;
  if (own == remark.units.end() && remark.units.size() == 1 && column.dimension != cycles &&
      std::ranges::count(remark.words, "units") > 0 && is_unit_of(remark.units[0], length))
    column.unit = in_system(remark.units[0], column.dimension);
  column.from = line == 0 ? "the text of the workbook" : fmt::format("the text on line {}", line);
  column.line = line;
}

void ColumnUnits::find_unit_column(Column& column) const {
  int best = 0;
  for (int i = 0; i < std::ssize(headings_); ++i) {
    const Heading& heading = headings_[i];
    const std::string name = squashed(heading.name);
    const std::string owner = name.substr(0, name.rfind("unit"));
    const bool is_own = is_named_units(heading) && owner == squashed(column.name);
    const bool is_general = is_named_units(heading) ? is_among(name, "unit units uom")
                                                    : heading.content == Content::units;
    // The one that is named for the column, or else the nearest after it.
    const int rank = is_own ? 3 : !is_general ? 0 : i > column.place ? 2 : 1;
    if (heading.spec < 0 && rank > best) std::tie(best, column.unit_column) = std::pair(rank, i);
  }
}

void ColumnUnits::check(const Remark& remark, size_t line) const {
  for (const Column& column : columns_) check(column, remark, line);
}

void ColumnUnits::check(const Column& column, const Remark& remark, size_t line) const {
  if (!column.is_open) return;
  const bool is_bare = column.unit.empty() && column.unit_column < 0;
  const std::string own = is_bare ? reading_.units.label(column.dimension) : column.unit;
  const bool may_be_foreign =
      is_bare && !is_list(schema_) && !reading_.stress_per_unit &&
      (column.dimension == stress ||
       (column.dimension != cycles && remark.states_only_units(""))) &&
      std::ranges::none_of(remark.units, [&](const auto& unit) { return takes(column, unit); });
  for (const std::string& unit : remark.units) {
    // A multiple, such as 1000 psi, is of its last word's quantity.
    const std::string base = dimension_of(unit) ? unit : unit.substr(unit.rfind(' ') + 1);
    const bool is_alike = is_bare ? takes(column, base)
                                  : takes(column, base) && dimension_of(base) == dimension_of(own);
    if (!same_unit(unit, own) &&
        (is_alike || (may_be_foreign && dimension_of(base).value_or(foreign) == foreign)))
      refuse(column, unit, line);
  }
  // "fy = 50 ksi" casts doubt on bare stresses, where a modulus or a pressure does not.
  for (const std::string& unit : remark.quantities) {
    const bool is_telling =
        same_unit(unit, "ksi") || same_unit(unit, "MPa") ||
        (is_unit_of(unit, strain) && !holds_any(squashed(column.name), "stress"));
    if (is_bare && is_telling && takes(column, unit) && !same_unit(unit, own) && !is_list(schema_))
      refuse(column, unit, line);
  }
}

void ColumnUnits::refuse(const Column& column, const std::string& other, size_t line) const {
  const std::string own =
      column.unit.empty() ? reading_.units.label(column.dimension) : column.unit;
  // file-unit would also overrule the other columns and the cells of a list.
  const auto flag = [&](const std::string& unit) {
    const std::string& name = schema_[&column - columns_.data()].name;
    return is_list(schema_)
               ? reading_.choices.flag("file-columns",
                                       fmt::format("{}={} [{}]", name, column.place + 1, unit))
               : reading_.choices.flag("file-unit", unit);
  };
  const std::string advice = takes(column, other) ? flag(other) + " or "
                             : reading_.is_of_loading()
                                 ? "--stress-per-unit for a force, a moment or a voltage, or "
                                 : "";
  source_.fail(line, fmt::format("this names the unit {}, so it is unclear whether column {} is in "
                                 "{}. Say which with {}{}",
                                 shown(other), column.place + 1, own, advice, flag(own)));
}

void ColumnUnits::read_row(const std::vector<std::string>& cells, size_t line) {
  for (Column& column : columns_) {
    if (column.unit_column < 0) continue;
    // An empty cell leaves the last unit in force.
    const std::string& cell = cells[column.unit_column];
    if (cell.empty() || cell == "-" || cell == column.unit_cell) continue;
    column.unit_cell = cell;
    const bool is_named = is_named_units(headings_[column.unit_column]);
    const bool has_own =
        !column.unit.empty() && !column.from.starts_with("column") && column.unit != "strain";
    std::string unit = split_heading(cell).name.empty() ? split_heading(cell).unit : cell;
    if (unit == "%" && names_strain(column.name)) unit = "% strain";
    if (is_named && !has_own) unit = in_system(unit, column.dimension);
    // What the column cannot take is refused as its unit, unless it is some other quantity's.
    const bool is_foreign = dimension_of(unit).value_or(foreign) == foreign &&
                            column.dimension != cycles &&
                            (is_named || (unit.size() > 1 && is_unit(unit)));
    if (!is_foreign && (!takes(column, unit) || (!is_named && unit.size() < 2))) continue;
    if (has_own && !same_unit(column.unit, unit)) refuse(column, unit, line);
    if (has_own) continue;
    column.unit = unit;
    column.from = fmt::format("column {}", column.unit_column + 1);
    column.line = line;
    column.factor = not_a_number;
  }
}

double ColumnUnits::factor(int spec, const std::string& unit) {
  const Dimension dimension = schema_[spec].dimension.value_or(none);
  if (dimension != stress || !reading_.youngs_modulus)
    return reading_.units.factor(unit, dimension);
  const bool known = takes(columns_[spec], unit) || is_unit_of(unit, stress);
  if (reading_.stress_per_unit && known)
    throw InputError("it is in " + shown(unit) +
                     " already, so it takes scale, not stress-per-unit");
  if (reading_.stress_per_unit) return *reading_.stress_per_unit;
  if (!known && !unit.empty())
    throw InputError("the unit " + shown(unit) +
                     " is not one of MPa, ksi, GPa, kPa, Pa, psi, microstrain, mm/m, strain; for a "
                     "force, a moment or a voltage, give stress-per-unit");
  if (!is_unit_of(unit, strain)) return reading_.units.factor(unit, stress);
  reading_.read_strain = true;
  return reading_.units.factor(unit, strain) * *reading_.youngs_modulus;
}

}  // namespace weldcrack::apps

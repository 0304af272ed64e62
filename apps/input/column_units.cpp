#include "apps/input/column_units.hpp"

#include <ranges>

namespace weldcrack::apps {
namespace {

using enum Dimension;

bool is_named_units(const Heading& h) { return is_among(squashed(h.name), "unit units uom"); }
bool names_strain(const std::string& name) { return holds_any(squashed(name), "strain epsilon ε"); }
bool is_foreign(std::string_view unit) { return dimension_of(unit).value_or(foreign) == foreign; }

/// After the word "units", mm and in name a whole system, as they do for the key.
std::string in_system(const std::string& unit, Dimension dimension) {
  const bool is_system = is_among(squashed(unit), "mm in inches") && dimension != cycles;
  return is_system ? Units(squashed(unit) != "mm").label(dimension) : unit;
}

}  // namespace

ColumnUnits::ColumnUnits(const Source& source, const Schema& schema, const TableLayout& layout,
                         Reading& reading)
    : source_(source),
      schema_(schema),
      headings_(layout.headings),
      reading_(reading),
      columns_(schema.size()) {
  for (int place = 0; place < std::ssize(headings_); ++place) {
    const Heading& heading = headings_[place];
    if (heading.spec < 0) continue;
    const size_t line = heading.unit_line;
    Column& column = columns_[heading.spec] = {place, schema[heading.spec].dimension.value_or(none),
                                               heading.unit, "the column's key", line};
    if (line > 0)
      column.from =
          fmt::format("the {} on line {}", line == layout.header_line ? "heading" : "units", line);
    // A list's title speaks only for the columns and rows that have no unit of their own.
    const bool is_settled =
        is_list(schema) ? !heading.unit.empty() || std::ranges::any_of(headings_, is_named_units)
                        : !heading.unit.empty() && line == 0;
    column.is_open = !is_settled && !is_among(Units().label(column.dimension), " deg % s");
  }
  for (const std::string& unit : reading.choices.units) {
    const auto takes_it = [&](const Column& column) { return takes(column, unit); };
    if (std::ranges::none_of(columns_, takes_it))
      source.fail("file-unit = " + shown(unit) + ": no column that is read takes that unit");
    for (Column& column : columns_ | std::views::filter(takes_it)) {
      const bool agrees = column.unit.empty() || same_unit(column.unit, unit);
      column.from = agrees ? "file-unit" : "file-unit, in place of " + shown(column.unit);
      std::tie(column.unit, column.is_chosen, column.is_open) = std::tuple(unit, true, false);
    }
  }
  auto open = columns_ | std::views::filter(&Column::is_open);
  for (Column& column : open) {
    for (const HeadLine& line : layout.remarks) take_statement(column, line);
  }
  for (Column& column : open) {
    if (is_list(schema)) break;
    find_unit_column(column);
    // Under "range [ksi], mean", the mean is in ksi too.
    for (const Column& other : columns_) {
      if (column.unit.empty() && takes(column, other.unit))
        std::tie(column.unit, column.from) =
            std::pair(other.unit, fmt::format("that of column {}", other.place + 1));
    }
    if (!takes(column, "strain") || !names_strain(name_of(column)) || reading.stress_per_unit)
      continue;
    if (column.unit == "%") column.unit = "% strain";
    if (column.unit.empty() && column.unit_column < 0)
      std::tie(column.unit, column.from) = std::pair("strain", "the column's name");
  }
}

bool ColumnUnits::takes(const Column& column, std::string_view unit) const {
  return (column.dimension != none && is_unit_of(unit, column.dimension)) ||
         (column.dimension == stress && reading_.is_of_loading() && is_unit_of(unit, strain));
}

void ColumnUnits::take_statement(Column& column, const HeadLine& line) const {
  const Remark remark(line.text);
  const auto says = [&](const std::string& name) {
    return std::ranges::count(remark.words, squashed(name)) > 0;
  };
  const auto is_meant = [&](const Heading& other) {
    return other.holds_numbers() && says(other.name) && squashed(other.name) != "time";
  };
  // A line that names only another of the columns speaks for that one.
  if (!column.unit.empty() || !remark.states_only_units(name_of(column)) ||
      (std::ranges::any_of(headings_, is_meant) && !says(name_of(column))))
    return;
  for (const std::string& stated : remark.units) {
    const std::string unit =
        remark.units.size() == 1 && says("units") ? in_system(stated, column.dimension) : stated;
    if (!takes(column, unit) || (names_strain(name_of(column)) && is_unit_of(unit, stress)))
      continue;
    column.unit = unit;
    column.from = line.number == 0 ? "the text of the workbook"
                                   : fmt::format("the text on line {}", line.number);
    column.line = line.number;
    return;
  }
}

void ColumnUnits::find_unit_column(Column& column) const {
  // The one that is named for the column, or else the nearest after it.
  const auto rank = [&](const Heading& heading) {
    const std::string name = squashed(heading.name);
    if (name.starts_with(squashed(name_of(column)) + "unit")) return 3;
    if (!heading.is_spare() || !(is_named_units(heading) || heading.content == Content::units))
      return 0;
    return &heading > &headings_[column.place] ? 2 : 1;
  };
  const auto best = std::ranges::max_element(headings_, {}, rank);
  if (rank(*best) > 0) column.unit_column = static_cast<int>(best - headings_.begin());
}

void ColumnUnits::check(const Column& column, std::vector<Remark> remarks) const {
  const bool is_bare = column.unit_read.value_or("").empty();
  const std::string own =
      is_bare ? reading_.bare_units().label(column.dimension) : column.unit_read.value_or("");
  const bool is_bare_stress =
      is_bare && column.dimension == stress && !is_list(schema_) && !reading_.stress_per_unit;
  if (holds_any(squashed(name_of(column)), "x10 ×10")) refuse(column, own, "x10", column.line);
  // Another channel's unit is as much of a hint as a quantity in a title is.
  Remark& heading = remarks.emplace_back(is_list(schema_) ? "" : name_of(column),
                                         headings_[column.place].unit_line);
  for (const Heading& other : headings_) heading.quantities.push_back(other.unit);
  for (const Remark& remark : remarks) {
    const bool may_be_foreign =
        std::ranges::none_of(remark.units, [&](const auto& unit) { return takes(column, unit); }) &&
        (is_bare_stress || (is_bare && column.dimension == length && !is_list(schema_) &&
                            remark.states_only_units("")));
    for (const std::string& unit : remark.units) {
      // A multiple, such as 1000 psi, is of its last word's quantity.
      const std::string base = dimension_of(unit) ? unit : unit.substr(unit.rfind(' ') + 1);
      const bool is_alike =
          takes(column, base) && (is_bare || dimension_of(base) == dimension_of(own));
      if (!same_unit(unit, own) && (is_alike || (may_be_foreign && is_foreign(base))))
        refuse(column, own, unit, remark.line);
    }
    // "fy = 50 ksi" casts doubt on bare stresses, where a modulus or a pressure does not.
    for (const std::string& unit : remark.quantities) {
      const bool is_telling = is_unit_of(unit, strain)
                                  ? !holds_any(squashed(name_of(column)), "stress")
                                  : is_among(squashed(unit), "ksi mpa nmm2");
      if (is_bare_stress && is_telling && takes(column, unit) && !same_unit(unit, own))
        refuse(column, own, unit, remark.line);
    }
  }
}

void ColumnUnits::refuse(const Column& column, const std::string& own, const std::string& other,
                         size_t line) const {
  const std::string& name = schema_[&column - columns_.data()].name;
  const auto flag = [&](const std::string& unit) {
    // In a list, file-unit would also overrule the other columns, and the cells' own units.
    if (!is_list(schema_)) return reading_.choices.flag("file-unit", unit);
    return reading_.choices.flag("file-columns",
                                 fmt::format("{}={} [{}]", name, column.place + 1, unit));
  };
  std::string first = flag(takes(column, other) ? other : "UNIT");
  if (!takes(column, other) && reading_.is_of_loading()) first = "stress-per-unit";
  source_.fail(line, "this names the unit {}, so {} may not be in {}. Give {} or {}", shown(other),
               name, own, first, flag(own));
}

void ColumnUnits::read_row(const std::vector<std::string>& cells, size_t line) {
  for (Column& column : columns_) {
    if (column.unit_column < 0 || cells[column.unit_column] == column.unit) continue;
    const bool is_named = holds_any(squashed(headings_[column.unit_column].name), "unit uom");
    const bool has_own = !column.unit.empty() && !column.from.starts_with("column");
    std::string unit = without_brackets(cells[column.unit_column]);
    if (unit == "%" && names_strain(name_of(column))) unit = "% strain";
    if (is_named && !has_own) unit = in_system(unit, column.dimension);
    // An empty cell leaves the last unit in force, and Y, N and S are marks more often than units.
    const bool is_mark = unit.empty() || (!is_named && (unit.size() < 2 || !is_unit(unit)));
    if (is_mark || same_unit(column.unit, unit) ||
        !(takes(column, unit) || (is_foreign(unit) && column.dimension != cycles)))
      continue;
    if (has_own) refuse(column, column.unit, unit, line);
    std::tie(column.unit, column.line, column.factor) = std::tuple(unit, line, not_a_number);
    column.from = fmt::format("column {}", column.unit_column + 1);
  }
}

FileRead::Column ColumnUnits::as_read(int spec) const {
  const Column& column = columns_[spec];
  FileRead::Column read{schema_[spec].name, column.place + size_t{1}, name_of(column),
                        column.unit_read.value_or(""), ""};
  if (!read.unit.empty())
    read.unit_from =
        read.unit == column.unit || column.unit_column >= 0 ? column.from : "its cells";
  if (column.unit_read != "" || column.dimension == cycles ||
      (column.dimension == stress && reading_.stress_per_unit))
    return read;
  read.unit = reading_.bare_units().label(column.dimension);
  read.unit_from = read.unit.empty() ? "" : "assumed";
  return read;
}

double ColumnUnits::factor(int spec, const std::string& unit) {
  const Dimension dimension = schema_[spec].dimension.value_or(none);
  if (unit.empty() && differs_by_system(dimension) && !reading_.stress_per_unit)
    return reading_.units.factor(reading_.bare_units().label(dimension), dimension);
  if (dimension != stress || !reading_.youngs_modulus)
    return reading_.units.factor(unit, dimension);
  const bool is_known = is_unit_of(unit, stress) || is_unit_of(unit, strain);
  if (reading_.stress_per_unit && is_known)
    throw InputError("in " + shown(unit) + " it takes scale, not stress-per-unit");
  if (reading_.stress_per_unit) return *reading_.stress_per_unit;
  if (!is_known && !unit.empty())
    throw InputError("the unit " + shown(unit) + " is no stress or strain; give stress-per-unit");
  if (!is_unit_of(unit, strain)) return reading_.units.factor(unit, stress);
  reading_.read_strain = true;
  return reading_.units.factor(unit, strain) * *reading_.youngs_modulus;
}

}  // namespace weldcrack::apps

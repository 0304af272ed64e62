#include "apps/input/column_units.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "apps/input/names.hpp"

namespace weldcrack::apps {
namespace {

using enum Dimension;

bool is_named_units(const Heading& heading) {
  return is_among(squashed(heading.name), "unit units uom");
}

bool names_strain(const std::string& name) {
  return holds_any(squashed(name), "strain") || is_among(squashed(name), "eps epsilon ε");
}

}  // namespace

ColumnUnits::ColumnUnits(const Source& source, const Schema& schema, const TableLayout& layout,
                         const std::vector<int>& places, Reading& reading)
    : source_(source),
      schema_(schema),
      reading_(reading),
      columns_(schema.size()),
      is_list_(is_list(schema)) {
  std::vector<Statement> statements;
  for (const HeadLine& line : layout.head) {
    if (line.is_prose)
      std::ranges::move(statements_in(line.text, line.number), std::back_inserter(statements));
  }
  for (const std::string& line : split(source.facts.remarks, '\n'))
    std::ranges::move(statements_in(line, 0), std::back_inserter(statements));
  for (const Heading& heading : layout.headings) {
    if (heading.spec >= 0 || is_list_) continue;
    // Another channel's unit is only a hint, but a heading with nothing under it is a remark.
    if (heading.holds_numbers() && !heading.unit.empty())
      statements.push_back({heading.unit, Statement::Force::aside, {}, heading.unit_line});
    if (heading.content == Content::text)
      std::ranges::move(statements_in(heading.text, layout.header_line),
                        std::back_inserter(statements));
  }
  // Each row of a list with a column of units is in its own.
  const bool may_adopt = !is_list_ || std::ranges::none_of(layout.headings, is_named_units);
  for (size_t spec = 0; spec < schema.size(); ++spec) {
    if (places[spec] < 0) continue;
    const Heading& heading = layout.headings[places[spec]];
    Column& column = columns_[spec];
    column.own = heading.unit;
    column.in_force = {
        heading.unit,
        heading.unit_line == 0
            ? "the column's key"
            : fmt::format("the {} on line {}",
                          heading.unit_line == layout.header_line ? "heading" : "units",
                          heading.unit_line),
        heading.unit_line == 0 ? layout.header_line : heading.unit_line};
    const Dimension dimension = schema[spec].dimension.value_or(none);
    if (dimension == none || dimension == angle || dimension == percent || dimension == time)
      continue;
    Subject& subject = column.subject.emplace(
        Subject{heading.name, dimension, dimension == stress && reading.youngs_modulus, {}});
    for (const Heading& other : layout.headings) {
      const bool is_clock = other.spec >= 0 && schema[other.spec].dimension == time;
      if (&other != &heading && other.holds_numbers() && !is_clock)
        subject.others.push_back(other.name);
    }
  }
  take_chosen_units();
  for (size_t spec = 0; spec < schema.size(); ++spec) {
    Column& column = columns_[spec];
    if (!column.subject) continue;
    if (!is_list_) find_unit_column(column, places[spec], layout);
    has_unit_columns_ = has_unit_columns_ || column.unit_column >= 0;
    weigh(column, statements, may_adopt);
    if (column.subject->takes_strain && names_strain(column.subject->name)) {
      if (column.in_force.unit == "%") column.in_force.unit = "% strain";
      if (column.in_force.unit.empty() && !reading.stress_per_unit)
        column.in_force = {"strain", "the column's name", layout.header_line};
    }
  }
  if (!is_list_) share_units(places);
}

void ColumnUnits::take_chosen_units() {
  for (const std::string& unit : reading_.choices.units) {
    bool is_taken = false;
    for (Column& column : columns_) {
      if (!column.subject || !column.subject->takes(unit)) continue;
      const bool agrees = column.own.empty() || same_unit(column.own, unit);
      column.in_force = {unit, agrees ? "file-unit" : "file-unit, in place of " + shown(column.own),
                         0, not_a_number, is_taken = true};
    }
    if (!is_taken)
      source_.fail(fmt::format("file-unit = {}: none of the columns that are read takes that unit",
                               shown(unit)));
  }
  // Nothing that the file says bears on those columns any more.
  for (Column& column : columns_) {
    if (column.in_force.is_chosen) column.subject.reset();
  }
}

void ColumnUnits::share_units(const std::vector<int>& places) {
  for (Column& column : columns_) {
    for (size_t spec = 0; spec < columns_.size(); ++spec) {
      const InForce& other = columns_[spec].in_force;
      if (column.subject && column.in_force.unit.empty() && column.subject->takes(other.unit))
        column.in_force = {other.unit, fmt::format("that of column {}", places[spec] + 1),
                           other.line};
    }
  }
}

void ColumnUnits::find_unit_column(Column& column, int place, const TableLayout& layout) const {
  const std::string name = squashed(layout.headings[place].name);
  int best = 0;
  for (int i = 0; i < std::ssize(layout.headings); ++i) {
    const Heading& heading = layout.headings[i];
    const std::string other = squashed(heading.name);
    const bool own = !name.empty() && other.starts_with(name) &&
                     is_among(other.substr(name.size()), "unit units");
    const bool unnamed = heading.content == Content::units &&
                         (i == place + 1 || i + 1 == std::ssize(layout.headings));
    if (heading.spec >= 0 || !(own || unnamed || is_named_units(heading))) continue;
    const int rank = own ? 4 : i == place + 1 ? 3 : i > place ? 2 : 1;
    if (rank <= best) continue;
    best = rank;
    column.unit_column = i;
    column.by_system = is_named_units(heading);
    column.by_name = column.by_system || own;
  }
}

void ColumnUnits::doubt(size_t line, const std::string& cause, bool only_warns) const {
  const std::string message =
      cause + "; settle it with " + reading_.choices.flag("file-unit", "UNIT");
  if (!is_list_ && !only_warns) source_.fail(line, message);
  add_new(reading_.warnings, {source_.at_line(line, message)});
}

void ColumnUnits::weigh(Column& column, const std::vector<Statement>& statements, bool may_adopt) {
  if (!column.subject) return;
  const Subject& subject = *column.subject;
  const std::vector<Statement> found = statements_on(subject, statements);
  if (found.empty()) return;
  const Statement& first = found[0];
  const std::string name = subject.name.empty() ? "the data" : "the column " + shown(subject.name);
  const std::string own = column.in_force.unit;
  const std::string assumed = reading_.units.label(subject.dimension);
  const auto is = [](const std::string& unit) {
    return [&unit](const Statement& statement) { return same_unit(statement.unit, unit); };
  };
  const auto other = std::ranges::find_if_not(found, is(own.empty() ? assumed : own));
  const bool stated = first.force >= Statement::Force::likely;
  if (!own.empty()) {
    // A logger may name the unit of the raw signal too, and each channel's in turn.
    if (stated && dimension_of(first.unit) == dimension_of(own) &&
        std::ranges::none_of(found, is(own))) {
      doubt(first.line, fmt::format("this gives the unit {}, but {} has {} by {}",
                                    shown(first.unit), name, shown(own), column.in_force.from));
    }
  } else if (stated && may_adopt && std::ranges::all_of(found, is(first.unit)) &&
             (!is_list_ || subject.takes(first.unit))) {
    column.in_force = {first.unit,
                       first.line == 0 ? "the text of the workbook"
                                       : fmt::format("the text on line {}", first.line),
                       first.line};
    column.own = first.unit;
    if (std::ranges::count(found, Statement::Force::stated, &Statement::force) == 0 &&
        !same_unit(first.unit, assumed)) {
      doubt(first.line,
            fmt::format("{} is read in {}, which this text names among other things", name,
                        shown(first.unit)),
            true);
      if (is_unit_of(first.unit, stress))
        reading_.remarked_factor = reading_.units.factor(first.unit, stress);
    }
  } else if (other != found.end() && column.unit_column < 0) {
    const bool is_aside = first.force == Statement::Force::aside;
    if (is_aside && same_unit(other->unit, "GPa")) return;
    doubt(other->line,
          fmt::format("this names the unit {}, which may or may not be that of {}{}",
                      shown(other->unit), name,
                      is_aside || is_list_ ? ". It is read as " + assumed : ""),
          is_aside);
  }
}

void ColumnUnits::read_comment(std::string_view text, size_t line, bool in_cell) {
  if (text == last_comment_) return;
  last_comment_ = text;
  std::vector<Statement> statements = statements_in(text, line);
  std::erase_if(statements, [&](const Statement& statement) {
    const bool is_known = dimension_of(statement.unit).value_or(foreign) != foreign;
    return statement.force == Statement::Force::aside ||
           (in_cell && (statement.force < Statement::Force::likely || !is_known));
  });
  if (statements.empty()) return;
  for (Column& column : columns_) weigh(column, statements, false);
}

void ColumnUnits::read_row(const std::vector<std::string>& cells, size_t line) {
  if (!has_unit_columns_) return;
  for (Column& column : columns_) {
    if (column.unit_column < 0 || !column.subject) continue;
    // An empty cell leaves the last unit in force.
    const std::string& cell = cells[column.unit_column];
    if (cell.empty() || cell == "-" || cell == column.unit_cell) continue;
    column.unit_cell = cell;
    const Subject& subject = *column.subject;
    const NameAndUnit bracketed = split_heading(cell);
    std::string unit = bracketed.name.empty() ? bracketed.unit : cell;
    if (unit == "%" && names_strain(subject.name)) unit = "% strain";
    const bool system = column.by_system && is_among(squashed(unit), "mm in");
    // A whole system gives way to a unit that the heading or the text gives this column.
    if (system && (!column.own.empty() || subject.dimension == cycles)) continue;
    if (system) unit = Units(squashed(unit) == "in").label(subject.dimension);
    const auto takes_it = [&](const Column& c) { return c.subject && c.subject->takes(unit); };
    // Y, N and S are marks more often than units.
    const bool is_mark = !column.by_name && (unit.size() < 2 || !dimension_of(unit));
    const bool of_another = is_mark || dimension_of(unit) == time || subject.dimension == cycles ||
                            std::ranges::any_of(columns_, takes_it);
    if (!subject.takes(unit) && of_another) continue;
    const InForce& before = column.in_force;
    if (!column.own.empty() && !same_unit(column.own, unit)) {
      doubt(line, fmt::format("this gives the unit {}, but {} gives {}", shown(unit), before.from,
                              shown(before.unit)));
    }
    if (column.own.empty())
      column.in_force = {unit, fmt::format("column {}", column.unit_column + 1), line};
  }
}

double ColumnUnits::factor(int spec, const std::string& unit) {
  const Dimension dimension = schema_[spec].dimension.value_or(none);
  if (dimension != stress || !reading_.youngs_modulus)
    return reading_.units.factor(unit, dimension);
  const Dimension given = dimension_of(unit).value_or(foreign);
  const bool known = given == stress || given == strain;
  if (reading_.stress_per_unit && known) {
    throw InputError(
        fmt::format("it is in {} already, so it takes scale, not stress-per-unit", shown(unit)));
  }
  if (reading_.stress_per_unit) return *reading_.stress_per_unit;
  if (!known && !unit.empty()) {
    throw InputError(fmt::format(
        "the unit {} is not one of MPa, ksi, GPa, kPa, Pa, psi, microstrain, mm/m, strain; for a "
        "force, a moment or a voltage, give stress-per-unit",
        shown(unit)));
  }
  if (given != strain) return reading_.units.factor(unit, stress);
  reading_.read_strain = true;
  return reading_.units.factor(unit, strain) * *reading_.youngs_modulus;
}

}  // namespace weldcrack::apps

#include "apps/input/table_reader.hpp"

#include <fmt/ranges.h>

#include <cmath>
#include <span>

#include "apps/input/records.hpp"

namespace weldcrack::apps {
namespace {

std::span<const std::string> filled(const std::vector<std::string>& cells) {
  size_t count = cells.size();
  while (count > 0 && cells[count - 1].empty()) --count;
  return {cells.data(), count};
}

}  // namespace

TableReader::TableReader(Source source, Schema schema, TableLayout layout, Reading& reading,
                         size_t most_rows)
    : source_(std::move(source)),
      schema_(std::move(schema)),
      layout_(settled(std::move(layout), source_, schema_, reading.choices)),
      reading_(reading),
      most_rows_(most_rows),
      units_(source_, schema_, layout_, reading),
      lines_(source_),
      read_{source_.name, source_.sheet} {
  for (const FileChoices::Match& match : reading.choices.matches)
    matched_columns_.push_back(layout_.find(source_, "file-rows", match.column));
  if (is_among(reading.decimal, "point comma")) marks_ = Marks::declared(reading.decimal);
  points_are_decimal_ = marks_ ? marks_->decimal_point : layout_.delimiter == ',';
  lines_.skip(layout_.head.size());
}

bool TableReader::is_data() {
  const std::string& first = cells_[0];
  if (!first.empty() && first[0] >= '0' && first[0] <= '9' && read_.rows > 0) return true;
  const int spec = layout_.headings[0].spec;
  // Among words, a full row that starts with an id such as #12 is no comment.
  const bool has_words =
      layout_.headings[0].content == Content::text && (spec < 0 || !schema_[spec].dimension);
  bool is_comment = comment_start(first) == 0 &&
                    !(has_words && cells_.size() == layout_.headings.size() && first[1] != ' ');
  // Files that are joined end to end, and a logger's segments, repeat the lines above the data.
  for (const HeadLine& line : layout_.head) {
    if (line.cells.empty() || line.cells[0] != first || looks_numeric(first)) continue;
    if (std::ranges::equal(filled(line.cells), filled(cells_))) return false;
    is_comment = is_comment || (line.is_prose && !has_words && !first.empty());
  }
  if (is_comment) take_comment(0);
  return !is_comment;
}

bool TableReader::is_chosen_row() {
  const FileChoices& choices = reading_.choices;
  // For each column with wanted values, whether the row has one of them.
  std::map<size_t, bool> has_wanted;
  for (size_t i = 0; i < matched_columns_.size(); ++i) {
    const size_t column = matched_columns_[i];
    const bool equal =
        is_same_value(column < cells_.size() ? cells_[column] : "", choices.matches[i].value);
    if (equal && !choices.matches[i].is_wanted) return false;
    if (choices.matches[i].is_wanted) has_wanted[column] = has_wanted[column] || equal;
  }
  if (std::ranges::count(has_wanted, false, [](const auto& entry) { return entry.second; }) > 0)
    return false;
  if (!choices.all_rows && std::ranges::binary_search(source_.facts.hidden_rows, line_number())) {
    if (choices.visible_rows) return false;
    // To read a hidden load or case is the safe mistake.
    if (!reading_.is_of_loading() && !is_list(schema_))
      fail("this row is hidden or struck through. Say which rows count with " +
           choices.flags("file-rows", {"visible", "all"}));
    add_new(reading_.read.notes,
            {"Hidden and struck-through rows are read too; file-rows = visible leaves them out."});
  }
  return choices.every == 1 || matched_rows_++ % choices.every == 0;
}

void TableReader::fail_row(std::string_view cause) const {
  if (source_.array_start > 0) fail(cause);
  source_.fail(line_number(), "{}. Correct it; or, if the row is no data, give {}", cause,
               reading_.choices.flag("file-rows", fmt::format("not {}", line_number())));
}

void TableReader::take_comment(size_t first_cell) {
  tally("comment");
  comment_ = fmt::to_string(fmt::join(std::span(cells_).subspan(first_cell), " "));
  if (const size_t mark = comment_start(comment_); mark != npos) comment_.erase(0, mark);
  add_remark(comment_);
}

void TableReader::cut_comment() {
  comment_.clear();
  const size_t width = layout_.headings.size();
  const bool overflows = cells_.size() > width && filled(cells_).size() > width;
  const auto is_mark = [](char c) { return c <= '%' || c == '/'; };  // A quick first test.
  for (size_t i = 0; i < cells_.size(); ++i) {
    // A name or a remark may hold a comment's marks, as in "girder #3".
    const int spec = i < width ? layout_.headings[i].spec : -1;
    const bool may_end = (spec >= 0 && schema_[spec].dimension) || (overflows && i + 1 >= width);
    if (!may_end || std::ranges::none_of(cells_[i], is_mark) || comment_start(cells_[i]) == npos)
      continue;
    take_comment(i);
    cells_[i] = std::string(trimmed(cells_[i].substr(0, comment_start(cells_[i]))));
    cells_.resize(i + 1);
  }
}

bool TableReader::next() {
  const size_t width = layout_.headings.size();
  while (read_record(lines_, layout_.delimiter, cells_)) {
    const bool is_empty = filled(cells_).empty();
    const bool is_kept = reading_.choices.keeps_line(line_number());
    if (is_empty && read_.rows > 0) tally("empty row");
    if (is_empty || (is_kept && !is_data())) continue;
    if (is_kept) cut_comment();
    if (!is_kept || !is_chosen_row()) {
      tally("unchosen row");
      continue;
    }
    if (filled(cells_).size() > width)
      fail_row(fmt::format("the row has {} cells and the table {}{}", filled(cells_).size(), width,
                           layout_.delimiter == ',' ? "; a number's own comma needs quotes" : ""));
    cells_.resize(width);
    if (++read_.rows > most_rows_) source_.fail(line_number(), "the limit is {} rows", most_rows_);
    read_.last_line = line_number();
    if (read_.rows == 1) read_.first_line = line_number();
    units_.read_row(cells_, line_number());
    for (size_t i = 0; read_.rows <= 20 && i < width && !is_list(schema_); ++i) {
      const Heading& heading = layout_.headings[i];
      if (heading.is_spare() && !heading.holds_numbers() && !is_unit(cells_[i]))
        add_remark(cells_[i]);
    }
    return true;
  }
  if (read_.rows == 0 && tallies_.contains("unchosen row"))
    source_.fail("file-rows leaves out all of its rows");
  return false;
}

Marks TableReader::marks(char in_doubt) {
  constexpr size_t rows_searched = 20'000;
  if (marks_ || (in_doubt == '.' && layout_.delimiter == ',')) return marks_.value_or(Marks{});
  Marks found;
  LineReader lines(source_);
  lines.skip(layout_.head.size());
  std::vector<std::string> row;
  while (lines.line_number() < rows_searched && read_record(lines, layout_.delimiter, row)) {
    for (size_t i = 0; i < std::min(row.size(), layout_.headings.size()); ++i) {
      if (layout_.headings[i].spec >= 0 && layout_.headings[i].holds_numbers())
        found.learn_from(row[i]);
    }
  }
  if (in_doubt == '.' && layout_.delimiter == ';' && !found.decimal_point && !found.decimal_comma &&
      !found.point_groups)
    fail("a point may mark decimals or thousands here; give " + decimal_flags());
  points_are_decimal_ = !found.decimal_comma && !found.point_groups;
  return marks_.emplace(found);
}

std::optional<Quantity> TableReader::quantity(int spec, std::string_view part) {
  ColumnUnits::Column& column = units_.of(spec);
  try {
    auto cell = parse_quantity(part, [this](char mark) { return marks(mark); });
    if (!cell) return cell;
    if (cell->unit.empty() || (column.is_chosen && is_unit(cell->unit))) cell->unit = column.unit;
    if (!column.unit_read || cell->unit.empty()) column.unit_read = cell->unit;
    return cell;
  } catch (const AmbiguousNumber& error) {
    fail(schema_[spec].name + ": " + error.marked());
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
  if (part == "#UNCALCULATED!")
    fail(name + " is a formula that was never worked out; open the workbook, and save it again");
  const std::optional<Quantity> cell = quantity(spec, part);
  if (!cell) fail_row(name + " = " + shown(part) + ": must be a finite number");
  as_written_ = cell->value;
  try {
    if (cell->unit != column.unit) return tidied(units_.factor(spec, cell->unit) * cell->value);
    if (std::isnan(column.factor)) column.factor = units_.factor(spec, column.unit);
    return column.factor * cell->value;
  } catch (const InputError& error) {
    if (cell->unit != column.unit) fail_row(name + " = " + shown(part) + ": " + error.marked());
    source_.fail(column.line, "{}: {}. To overrule the file, give {}", name, error.marked(),
                 reading_.choices.flag("file-unit", "UNIT"));
  }
}

double TableReader::positive(int spec, std::optional<std::string_view> part) {
  const double value = number(spec, part.value_or(text(spec)));
  if (value <= 0) fail_row(fmt::format("{} = {}: must be above 0", schema_[spec].name, value));
  return value;
}

void TableReader::check_meaning(int spec, size_t column) const {
  const Heading& heading = layout_.headings[column];
  const std::string& name = schema_[spec].name;
  if (source_.facts.column_doubts.contains(column))
    source_.fail(layout_.header_line, "the column {} {}. To read what it stores, give {}",
                 layout_.name_of(column), source_.facts.column_doubts.at(column),
                 reading_.choices.column_flag(name, column));
  for (const ColumnSpec& other : schema_) {
    const auto is_about_other = [&](const auto& line) { return speaks_of(other, line.text); };
    // A remark may well speak of another column that the file has too.
    if (other.stands_for != spec || std::ranges::any_of(layout_.headings, is_about_other)) continue;
    const auto remark = std::ranges::find_if(layout_.remarks, is_about_other);
    // A name that both go by, such as "stress", does not say which it is either.
    const bool is_shared =
        !other.cues.empty() && is_among(squashed(heading.name), other.last_resorts);
    const bool is_said = remark != layout_.remarks.end();
    if (is_said || is_shared)
      source_.fail(is_said ? remark->number : layout_.header_line,
                   "by {}, column {} may hold the {} or the {}. Say which with {}",
                   shown(trimmed(is_said ? remark->text : heading.text)), column + 1, other.name,
                   name, reading_.choices.column_flags({other.name, name}, column));
  }
}

void TableReader::finish(std::map<size_t, std::string> also_read) {
  const std::vector remarks =
      mapped(layout_.remarks, [](const HeadLine& line) { return Remark(line.text, line.number); });
  for (int spec = 0; spec < std::ssize(schema_); ++spec) {
    const ColumnUnits::Column& column = units_.of(spec);
    if (!has(spec) ||
        (schema_[spec].dimension && column.dimension != Dimension::time && !column.unit_read))
      continue;
    if (column.is_open) units_.check(column, remarks);
    if (!layout_.headings[column.place].is_chosen) check_meaning(spec, column.place);
    read_.columns.push_back(units_.as_read(spec));
    also_read[column.place] = "";
  }
  for (size_t i = 0; i < layout_.headings.size(); ++i) {
    const Heading& heading = layout_.headings[i];
    if (also_read.contains(i) && !also_read[i].empty())
      read_.columns.push_back({also_read[i], i + 1, heading.name, "", ""});
    if (!also_read.contains(i) && !is_list(schema_) &&
        (!heading.text.empty() || heading.content != Content::text))
      read_.unused.push_back("column " + layout_.name_of(i));
  }
  for (const auto& [kind, rows] : tallies_)
    read_.unused.push_back(fmt::format("{} {}{} line {}", rows.first, kind,
                                       rows.first == 1 ? " on" : "s from", rows.second));
  for (const HeadLine& line : layout_.head) {
    if (line.is_prose && !squashed(line.text).empty())
      read_.unused.push_back(fmt::format("line {} {}", line.number, shown(trimmed(line.text))));
  }
  add_new(read_.unused, source_.facts.unused);
  read_.notes = reading_.read.notes;
  reading_.read = read_;
}

}  // namespace weldcrack::apps

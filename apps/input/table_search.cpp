#include "apps/input/table_search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>
#include <set>
#include <tuple>

#include "apps/input/names.hpp"
#include "apps/input/records.hpp"
#include "apps/input/stated_units.hpp"
#include "apps/input/table_rows.hpp"

namespace weldcrack::apps {
namespace {

/// "units: s, MPa, ksi" has to be matched with the columns one by one, so its label becomes a cell.
std::string with_label_apart(std::string line, char delimiter) {
  const size_t mark = line.find_first_of(":=");
  if (mark == std::string::npos || !is_among(squashed(line.substr(0, mark)), "unit units"))
    return line;
  const auto is_channel = [](const std::string& unit) {
    return dimension_of(unit) == Dimension::stress || dimension_of(unit) == Dimension::strain;
  };
  const std::vector<std::string> units = split(line.substr(mark + 1), delimiter);
  if (!units[0].empty() && std::ranges::count_if(units, is_channel) > 1) line[mark] = delimiter;
  return line;
}

/// A file's first lines under one delimiter.
class Attempt {
 public:
  Attempt(const Source& source, const std::vector<std::string>& lines, const ColumnNames& names,
          char delimiter)
      : source_(source), lines_(lines), names_(names), delimiter_(delimiter) {
    rows_.reserve(lines.size());
    for (const std::string& line : lines)
      rows_.emplace_back(with_label_apart(line, delimiter), delimiter);
    block_ = last_block(rows_);
    find_named_header();
    if (!header_) find_nameless_header();
    find_data();
    headings_.resize(std::max(headings_.size(), header_ ? 0 : block_.width));
    // Remarks may stand in a last column that has no heading.
    const auto has_remark = [&](const Row& row) {
      return row.has_numbers() && row.shape.size() == headings_.size() + 1 &&
             (row.shape.ends_with('w') || row.shape.ends_with('u'));
    };
    if (!is_list() && delimiter_ != ' ' &&
        std::ranges::any_of(rows_ | std::views::drop(data_), has_remark))
      headings_.emplace_back();
    for (size_t i = 0; i < headings_.size(); ++i)
      headings_[i].content = content_of(rows_, data_, i);
  }

  [[nodiscard]] size_t named() const { return named_; }

  [[nodiscard]] bool is_one_column() const { return headings_.size() <= 1; }

  /// Whether it plainly gives several columns. A comma may be a decimal mark instead.
  [[nodiscard]] bool divides() const {
    return block_.width > 1 && (delimiter_ != ',' || named_ > 0);
  }

  [[nodiscard]] bool is_timed() const {
    return names_.has_clock && headings_.size() > 1 &&
           headings_[0].content == Content::rising_numbers;
  }

  /// Higher is better.
  [[nodiscard]] auto rank() const {
    const bool has_data = block_.start < rows_.size();
    // Under "Stress, MPa", commas are decimal marks.
    const bool one_channel = names_.has_clock && delimiter_ == no_delimiter && named_ > 0;
    return std::tuple(named_, has_data, is_timed(), one_channel, header_.has_value(),
                      block_.is_regular, block_.cleanness);
  }

  TableLayout layout() {
    TableLayout layout{headings_.size() == 1 ? no_delimiter : delimiter_,
                       header_ ? *header_ + 1 : 0,
                       headings_,
                       {},
                       {},
                       named_};
    const std::optional<size_t> units = units_row();
    if (units) take_units(*units, layout);
    for (size_t i = 0; i < data_; ++i) {
      // Words that happen to be as many as the columns may be a sentence.
      const bool sure_header =
          i == header_ && (named_ > 0 || (delimiter_ != ' ' && headings_.size() > 1));
      layout.head.push_back({i + 1, lines_[i], {}, !sure_header && i != units});
      split_cells(lines_[i], layout.delimiter, layout.head.back().cells);
      if (i != header_ && i != units && is_stray(rows_[i]))
        layout.warnings.push_back(
            source_.at_line(i + 1, shown(lines_[i]) + " stands above the table and is not read"));
    }
    return layout;
  }

 private:
  [[nodiscard]] bool is_list() const { return names_.required.empty(); }

  [[nodiscard]] size_t next_filled(size_t i) const {
    while (i < rows_.size() && rows_[i].is_blank()) ++i;
    return i;
  }

  /// A row of names or units. In a comment it need not use the data's delimiter, and between spaces
  /// a name may have its unit or several words.
  [[nodiscard]] Row labels(size_t i) const {
    Row row = rows_[i];
    // A list's headings are carried into the result as they stand.
    if (is_list() && delimiter_ != ' ') {
      split_cells(lines_[i], delimiter_, row.cells);
      row.shape.resize(std::min(row.shape.size(), row.cells.size()));
      return row;
    }
    if (row.shape.size() == block_.width || delimiter_ == no_delimiter ||
        !(row.is_comment || delimiter_ == ' '))
      return row;
    std::string tabbed = lines_[i];
    for (size_t at = 0; (at = tabbed.find("  ", at)) != std::string::npos;)
      tabbed.replace(at, tabbed.find_first_not_of(' ', at) - at, "\t");
    for (const char other : delimiters) {
      if (!row.is_comment && other != '\t' && other != ' ') continue;
      Row again(other == '\t' ? trimmed(tabbed) : lines_[i], other);
      for (size_t k = again.shape.size(); other == ' ' && k-- > 1;) {
        if (again.shape[k] != 'u' || again.shape[k - 1] == 'u' || again.cells[k].size() < 2)
          continue;
        again.cells[k - 1] += " " + again.cells[k];
        again.cells.erase(again.cells.begin() + static_cast<std::ptrdiff_t>(k));
        again.shape.erase(k, 1);
      }
      // One name for a date and its time, which a space divides.
      if (block_.pattern.starts_with("dt") && again.shape.size() + 1 == block_.width) {
        again.cells.insert(again.cells.begin(), "");
        again.shape.insert(0, " ");
      }
      if (again.shape.size() == block_.width) return again;
    }
    return row;
  }

  [[nodiscard]] bool fits(const Row& row) const {
    if (delimiter_ == no_delimiter)
      return !row.is_blank() &&
             split_heading(row.cells[0]).name.find_first_of("\t;,|") == std::string::npos;
    return delimiter_ == ' ' ? row.shape.size() == block_.width
                             : row.cells.size() >= block_.width && row.shape.size() > 1;
  }

  [[nodiscard]] std::vector<Heading> headings_of(const Row& row, size_t i) const {
    std::vector<Heading> headings;
    headings.reserve(row.cells.size());
    for (const std::string& cell : row.cells) headings.push_back(names_.heading(cell, i + 1));
    return headings;
  }

  void find_named_header() {
    constexpr size_t lines_of_a_list = 100;
    bool settled = false;
    for (size_t i = 0; i < std::min(rows_.size(), is_list() ? lines_of_a_list : block_.start + 1);
         ++i) {
      // A header that comes again, as in files joined end to end, must not hide the rows above it.
      if (std::ranges::find(lines_, lines_[i]) - lines_.begin() != static_cast<std::ptrdiff_t>(i))
        continue;
      const Row row = labels(i);
      std::vector<Heading> headings = headings_of(row, i);
      const size_t next = next_filled(i + 1);
      const std::string_view below = next < rows_.size() ? std::string_view(rows_[next].shape) : "";
      std::set<int> specs;
      bool over_numbers = false;
      for (size_t k = 0; k < headings.size(); ++k) {
        if (headings[k].spec < 0) continue;
        specs.insert(headings[k].spec);
        over_numbers = over_numbers || (k < below.size() && below[k] == 'n');
      }
      // A title or a logger's setting may hold a name too.
      const bool has_values = row.count('n') + row.count('t') + row.count('d') > 0;
      const bool plausible =
          is_list() ? delimiter_ != ' ' || below.size() == row.shape.size()
                    : (fits(row) || (specs.size() > 1 && delimiter_ != ' ')) &&
                          (specs.size() > 1 || !has_values ||
                           (over_numbers && row.count('n') > 0 && row.shape.size() > 2));
      // "Stress history" is a title, if what stands under its first word only rises.
      if (names_.has_clock && specs.size() == 1 && headings[0].spec == names_.required[0] &&
          block_.width > 1 && content_of(rows_, block_.start, 0) == Content::rising_numbers)
        continue;
      const bool wins_tie = !settled && (over_numbers || !is_list()) && !row.is_units();
      if (specs.empty() || !plausible || specs.size() < named_ ||
          (specs.size() == named_ && !wins_tie))
        continue;
      header_ = i;
      named_ = specs.size();
      headings_ = std::move(headings);
      settled =
          over_numbers && (is_list() || named_ > 1 || rows_[next].pattern() == block_.pattern);
    }
  }

  void find_nameless_header() {
    for (size_t i = 0; i < block_.start && !is_data(rows_[i]); ++i) {
      const Row row = labels(i);
      if (!fits(row) || row.count('w') + row.count('u') < row.shape.size() - row.count(' '))
        continue;
      if (header_ && row.is_units() && next_filled(*header_ + 1) == i) break;
      const bool setting = lines_[i].find('=') != std::string::npos ||
                           is_among(squashed(row.cells[0]), "unit units");
      if (setting) continue;
      // Numbers between spaces are data, whatever another delimiter makes of them.
      if (const Row spaced(lines_[i], ' ');
          spaced.shape.size() > 1 && spaced.count('n') == spaced.shape.size())
        continue;
      header_ = i;
      headings_ = headings_of(row, i);
      for (Heading& heading : headings_) heading.spec = -1;
    }
  }

  [[nodiscard]] bool is_data(const Row& row) const {
    return row.has_numbers() && row.pattern() == block_.pattern;
  }

  void find_data() {
    data_ = header_ ? *header_ + 1 : 0;
    if (is_list() || block_.start == rows_.size()) {
      if (header_ && has_units(next_filled(data_))) data_ = next_filled(data_) + 1;
      return;
    }
    // A logger's long list of settings under the header may hold some numbers.
    size_t wordy = 0;
    size_t others = 0;
    for (size_t i = data_; i < block_.start; ++i) {
      if (!rows_[i].is_blank() && !rows_[i].is_comment) ++(rows_[i].has_numbers() ? others : wordy);
    }
    if (header_ && wordy > 4 + 2 * others && has_units(next_filled(data_))) data_ = block_.start;
    const auto starts_data = [&](const Row& row) {
      if (!header_) return is_data(row);
      // A row that has its time is a reading, even without a number.
      return row.has_numbers() || (!row.is_comment && !row.pattern().empty() &&
                                   block_.pattern.starts_with(row.pattern()));
    };
    while (data_ < block_.start && !starts_data(rows_[data_])) ++data_;
    if (!header_ && !names_.has_clock && heads_a_matrix(data_)) ++data_;
  }

  /// Whether the row has numbers but for its first cell, which stands over a column of numbers.
  [[nodiscard]] bool heads_a_matrix(size_t i) const {
    const Content below = content_of(rows_, i + 1, 0);
    return rows_[i].count('n') > 1 && rows_[i].shape[0] != 'n' &&
           (below == Content::numbers || below == Content::rising_numbers ||
            below == Content::classes);
  }

  /// Whether the row gives a unit for one of the columns that are read.
  [[nodiscard]] bool has_units(size_t i) const {
    if (i >= rows_.size()) return false;
    const Row row = labels(i);
    bool any = false;
    for (size_t k = 0; k < std::min(row.shape.size(), headings_.size()); ++k) {
      const bool bracketed = row.cells[k].starts_with('[') || row.cells[k].starts_with('(');
      // A column of unit systems holds `mm` or `in` as its data.
      if (is_list() && squashed(headings_[k].name) == "units" && row.shape[k] == 'u' && !bracketed)
        return false;
      // In a list, `strain` is also a value of the key plane.
      const int spec = headings_[k].spec;
      const bool counts =
          !is_list() ||
          (spec >= 0 && (bracketed || row.cells[k] == "-" || names_.is_numeric(spec)));
      any =
          any || (row.shape[k] == 'u' && counts && !(row.cells[k] == "-" && row.shape.size() == 1));
    }
    return any && row.count('n') == 0 && (!row.is_comment || (fits(row) && row.is_units()));
  }

  [[nodiscard]] std::optional<size_t> units_row() const {
    std::optional<size_t> best;
    const size_t under = header_ ? *header_ + 1 : data_;
    for (size_t i = under; i < data_; ++i) {
      if (has_units(i) && (!best || labels(i).count('u') > labels(*best).count('u'))) best = i;
    }
    for (size_t i = 0; i < data_ && !best; ++i) {
      const Row& row = rows_[i];
      if (i != header_ && is_labelled_units(row) && row.count('u') + row.count('w') > 2 &&
          (delimiter_ != ' ' || row.count('w') == 1))
        best = i;
    }
    // What stands right under the header is taken for units even if none is known.
    const size_t next = next_filled(under);
    if (!best && next < data_ && !rows_[next].is_comment &&
        lines_[next].find_first_of(":=") == std::string::npos && !is_labelled_units(rows_[next]))
      best = next;
    return best;
  }

  static bool is_labelled_units(const Row& row) {
    return row.shape.starts_with('w') && is_among(squashed(row.cells[0]), "unit units yunitlabel");
  }

  void take_units(size_t i, TableLayout& layout) const {
    std::vector<std::string> cells = labels(i).cells;
    if (is_labelled_units(rows_[i])) {
      // The label either stands in the first column, or pushes the units along.
      const bool pushes = rows_[i].shape.size() > headings_.size();
      cells = rows_[i].cells;
      cells[0].clear();
      if (pushes) cells.erase(cells.begin());
    }
    for (size_t k = 0; k < std::min(cells.size(), layout.headings.size()); ++k) {
      Heading& heading = layout.headings[k];
      const NameAndUnit bracketed = split_heading(cells[k]);
      const std::string unit = bracketed.name.empty() ? bracketed.unit
                               : cells[k] == "-"      ? ""
                                                      : cells[k];
      if (unit.empty() || (!heading.unit.empty() && !dimension_of(unit))) continue;
      if (!dimension_of(heading.unit)) {
        heading.unit = unit;
        heading.unit_line = i + 1;
      } else if (!same_unit(heading.unit, unit)) {
        // The column's reader weighs this against the heading's own.
        layout.head.push_back({i + 1, fmt::format("{} units: {}", heading.name, unit), {}, true});
      }
    }
  }

  /// Whether a row above the table looks like a part of it, or like the value of one of its
  /// columns.
  [[nodiscard]] bool is_stray(const Row& row) const {
    if (row.is_blank() || row.is_comment) return false;
    if (row.count('n') == row.shape.size() || (is_data(row) && row.pattern().size() > 1))
      return true;
    const std::string& first = row.cells[0];
    const size_t end = first.find_first_of(":=");
    return !names_.has_clock && (end != std::string::npos || row.count('n') > 0) &&
           names_.spec_of(first.substr(0, end)) >= 0;
  }

  const Source& source_;
  const std::vector<std::string>& lines_;
  const ColumnNames& names_;
  char delimiter_;
  std::vector<Row> rows_;
  Block block_;
  std::optional<size_t> header_;
  size_t named_ = 0;
  size_t data_ = 0;
  std::vector<Heading> headings_;
};

}  // namespace

TableLayout search_for_table(const Source& source, const std::vector<std::string>& lines,
                             const ColumnNames& names, bool has_decimal_commas,
                             bool needs_columns) {
  std::optional<Attempt> best(std::in_place, source, lines, names, no_delimiter);
  for (const char delimiter : delimiters) {
    const auto has_it = [&](const std::string& line) {
      return line.find(delimiter) != std::string::npos;
    };
    if (std::ranges::none_of(lines, has_it)) continue;
    Attempt attempt(source, lines, names, delimiter);
    if (delimiter == ',' && has_decimal_commas && attempt.named() == 0) continue;
    // Where another delimiter does as well, spaces stand within the cells: 1 000, stress range.
    if (delimiter == ' ' && best->divides() && best->named() >= attempt.named()) continue;
    // "0,0 1,70 2,15" is a time and a stress, whatever one name stands above it.
    if (best->is_timed() && attempt.is_one_column()) continue;
    if (needs_columns && attempt.is_one_column()) continue;
    if (attempt.rank() > best->rank() ||
        ((attempt.is_timed() || needs_columns) && best->is_one_column()))
      best.emplace(std::move(attempt));
  }
  return best->layout();
}

}  // namespace weldcrack::apps

#include "apps/input/table_search.hpp"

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

bool is_labelled_units(const Row& row) {
  return row.shape.starts_with('w') && is_among(squashed(row.cells[0]), "unit units yunitlabel");
}

/// Between spaces, a unit belongs to the name before it.
void join_units_to_names(Row& row) {
  for (size_t k = row.shape.size(); k-- > 1;) {
    if (row.shape[k] != 'u' || row.shape[k - 1] == 'u' || row.cells[k].size() < 2) continue;
    row.cells[k - 1] += " " + row.cells[k];
    row.cells.erase(row.cells.begin() + static_cast<std::ptrdiff_t>(k));
    row.shape.erase(k, 1);
  }
}

/// A file's first lines under one delimiter.
class Attempt {
 public:
  Attempt(const std::vector<std::string>& lines, const ColumnNames& names, char delimiter)
      : lines_(lines), names_(names), delimiter_(delimiter) {
    rows_.reserve(lines.size());
    for (const std::string& line : lines) rows_.emplace_back(line, delimiter);
    block_ = last_block(rows_);
    find_header();
    find_data();
    if (!header_) headings_.resize(block_.width);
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
    return names_.has_clock && !is_one_column() && headings_[0].content == Content::rising_numbers;
  }
  /// Higher is better.
  [[nodiscard]] auto rank() const {
    // Under "Stress, MPa", commas are decimal marks.
    const bool one_channel = names_.has_clock && delimiter_ == no_delimiter && named_ > 0;
    return std::tuple(named_, block_.start < rows_.size(), is_timed(), one_channel,
                      header_.has_value(), block_.is_regular, block_.cleanness);
  }

  [[nodiscard]] TableLayout layout() const {
    TableLayout layout{headings_.size() == 1 ? no_delimiter : delimiter_,
                       header_ ? *header_ + 1 : 0,
                       headings_,
                       {},
                       named_};
    const std::optional<size_t> units = units_row();
    // Words that happen to be as many as the columns may be a sentence.
    const bool is_header_sure = named_ > 0 || (delimiter_ != ' ' && !is_one_column());
    const bool are_units_taken = units && take_units(*units, layout.headings);
    for (size_t i = 0; i < data_; ++i) {
      const Row& row = rows_[i];
      const bool is_prose = !(i == header_ && is_header_sure) && !(i == units && are_units_taken);
      const bool is_stray = i < header_ && row.has_numbers() &&
                            (row.shape.size() > 1 || is_one_column()) &&
                            (is_data(row) || row.count('n') == row.shape.size());
      layout.head.push_back({i + 1, lines_[i], {}, is_prose, is_stray && !is_list()});
      split_cells(lines_[i], layout.delimiter, layout.head.back().cells);
    }
    return layout;
  }

 private:
  [[nodiscard]] bool is_list() const { return names_.required.empty(); }
  [[nodiscard]] bool is_data(const Row& row) const {
    return row.has_numbers() && row.pattern() == block_.pattern;
  }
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
    for (size_t at = 0; (at = tabbed.find("  ", at)) != npos;)
      tabbed.replace(at, tabbed.find_first_not_of(' ', at) - at, "\t");
    for (const char other : row.is_comment ? delimiters : "\t ") {
      Row again(other == '\t' ? trimmed(tabbed) : lines_[i], other);
      if (other == ' ') join_units_to_names(again);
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
      return !row.is_blank() && split_heading(row.cells[0]).name.find_first_of("\t;,|") == npos;
    return delimiter_ == ' ' ? row.shape.size() == block_.width
                             : row.cells.size() >= block_.width && row.shape.size() > 1;
  }

  /// A title or a logger's setting may hold a column's name too, but it is of another width, or has
  /// values beside the name.
  [[nodiscard]] bool may_be_header(size_t i, const Row& row, const std::set<int>& specs,
                                   std::string_view below) const {
    const size_t values = row.count('n') + row.count('t') + row.count('d');
    if (specs.empty())
      return i < block_.start && fits(row) && values == 0 && lines_[i].find('=') == npos &&
             !is_labelled_units(row) && !is_bare_row(lines_[i]);
    if (is_list()) return delimiter_ != ' ' || below.size() == row.shape.size();
    if (specs.size() > 1) return fits(row) || delimiter_ != ' ';
    // "Stress history" is a title, if what stands under its first word only rises.
    if (names_.has_clock && names_.heading(row.cells[0], 0).spec == names_.required[0] &&
        block_.width > 1 && content_of(rows_, block_.start, 0) == Content::rising_numbers)
      return false;
    // Channels may be headed by their numbers.
    return fits(row) && (values == 0 || (row.count('n') == values && row.shape.size() > 2 &&
                                         below == block_.pattern));
  }

  /// Numbers between spaces are data, whatever another delimiter makes of them.
  static bool is_bare_row(const std::string& line) {
    const Row spaced(line, ' ');
    return spaced.shape.size() > 1 && spaced.count('n') == spaced.shape.size();
  }

  void find_header() {
    constexpr size_t lines_of_a_list = 100;
    const size_t end = std::min(rows_.size(), is_list() ? lines_of_a_list : block_.start + 1);
    bool is_settled = false;
    for (size_t i = 0; i < end; ++i) {
      // A header that comes again, as in files joined end to end, must not hide the rows above it.
      if (&*std::ranges::find(lines_, lines_[i]) != &lines_[i]) continue;
      const Row row = labels(i);
      std::vector<Heading> headings;
      std::set<int> specs;
      for (const std::string& cell : row.cells)
        specs.insert(headings.emplace_back(names_.heading(cell, i + 1)).spec);
      specs.erase(-1);
      const size_t next = next_filled(i + 1);
      const Row below = next < rows_.size() ? rows_[next] : Row("", delimiter_);
      // Of rows that name as many columns, the first that has data or units under it; else the
      // last.
      const bool wins_tie = !is_settled && !row.is_units() && (below.has_numbers() || !is_list());
      if (specs.size() < named_ || (specs.size() == named_ && header_ && !wins_tie) ||
          !may_be_header(i, row, specs, below.shape))
        continue;
      header_ = i;
      named_ = specs.size();
      headings_ = std::move(headings);
      is_settled = is_data(below) || (below.has_numbers() && (is_list() || named_ > 1)) ||
                   (below.is_units() && fits(labels(next)) && !is_one_column());
    }
  }

  void find_data() {
    data_ = header_ ? *header_ + 1 : 0;
    const bool has_row_of_units = header_ && has_units(next_filled(data_));
    if (is_list() || block_.start == rows_.size()) {
      if (has_row_of_units) data_ = next_filled(data_) + 1;
      return;
    }
    // A logger's long list of settings under the header may hold some numbers.
    size_t wordy = 0;
    size_t others = 0;
    for (size_t i = data_; i < block_.start; ++i) {
      if (!rows_[i].is_blank() && !rows_[i].is_comment) ++(rows_[i].has_numbers() ? others : wordy);
    }
    if (has_row_of_units && wordy > 4 + 2 * others) data_ = block_.start;
    // Under a header, a row that has its time is a reading even without a number.
    const auto starts_data = [&](const Row& row) {
      if (!header_)
        return is_data(row) || (row.has_numbers() && row.count('n') == row.shape.size());
      return row.has_numbers() || (!row.is_comment && !row.pattern().empty() &&
                                   block_.pattern.starts_with(row.pattern()));
    };
    while (data_ < block_.start && !starts_data(rows_[data_])) ++data_;
    // A matrix's first row has numbers but for its corner, which stands over a column of them.
    if (!header_ && !names_.has_clock && rows_[data_].count('n') > 1 &&
        rows_[data_].shape[0] != 'n' &&
        Heading{.text = "", .name = "", .content = content_of(rows_, data_ + 1, 0)}.holds_numbers())
      ++data_;
  }

  /// Whether the row gives a unit for one of the columns.
  [[nodiscard]] bool has_units(size_t i) const {
    if (i >= rows_.size()) return false;
    const Row row = labels(i);
    bool any = false;
    for (size_t k = 0; k < std::min(row.shape.size(), headings_.size()); ++k) {
      const int spec = headings_[k].spec;
      // In a list, `mm` is also a value of the key units, and `strain` one of plane.
      const bool is_value = is_list() && row.cells[k].find_first_of("[(-") != 0 &&
                            (spec < 0 || !names_.is_numeric(spec));
      if (row.shape[k] == 'u' && is_value && squashed(headings_[k].name) == "units") return false;
      any = any ||
            (row.shape[k] == 'u' && !is_value && !(row.cells[k] == "-" && row.shape.size() == 1));
    }
    return any && row.count('n') == 0 && (!row.is_comment || (fits(row) && row.is_units()));
  }

  [[nodiscard]] std::optional<size_t> units_row() const {
    std::optional<size_t> best;
    const size_t under = header_ ? *header_ + 1 : data_;
    for (size_t i = under; i < data_; ++i) {
      if (has_units(i) && (!best || labels(i).count('u') > labels(*best).count('u'))) best = i;
    }
    for (size_t i = 0; i < data_ && !best && delimiter_ != ' '; ++i) {
      if (i != header_ && is_labelled_units(rows_[i]) && rows_[i].shape.size() > 2) best = i;
    }
    // What stands right under the header is taken for units even if none is known.
    const size_t next = next_filled(under);
    if (!best && next < data_ && !rows_[next].is_comment &&
        lines_[next].find_first_of(":=") == npos && !is_labelled_units(rows_[next]))
      best = next;
    return best;
  }

  /// False if the row contradicts a heading. It is then left as a remark, which is refused.
  bool take_units(size_t i, std::vector<Heading>& headings) const {
    std::vector<std::string> cells = is_labelled_units(rows_[i]) ? rows_[i].cells : labels(i).cells;
    if (is_labelled_units(rows_[i])) {
      // The label either stands in the first column, or pushes the units along.
      cells[0].clear();
      if (rows_[i].shape.size() > headings.size()) cells.erase(cells.begin());
    }
    bool agrees = true;
    for (size_t k = 0; k < std::min(cells.size(), headings.size()); ++k) {
      Heading& heading = headings[k];
      const NameAndUnit bracketed = split_heading(cells[k]);
      const std::string unit = bracketed.name.empty() ? bracketed.unit : cells[k];
      if (unit.empty() || unit == "-" || (!heading.unit.empty() && !dimension_of(unit))) continue;
      if (!dimension_of(heading.unit))
        std::tie(heading.unit, heading.unit_line) = std::pair(unit, i + 1);
      agrees = agrees && same_unit(heading.unit, unit);
    }
    return agrees;
  }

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

TableLayout search_for_table(const std::vector<std::string>& lines, const ColumnNames& names,
                             bool has_decimal_commas, bool needs_columns) {
  std::optional<Attempt> best(std::in_place, lines, names, no_delimiter);
  for (const char delimiter : delimiters) {
    if (std::ranges::all_of(lines, [&](const auto& line) { return line.find(delimiter) == npos; }))
      continue;
    Attempt attempt(lines, names, delimiter);
    if (delimiter == ',' && has_decimal_commas && attempt.named() == 0) continue;
    // Where another delimiter does as well, spaces stand within the cells: 1 000, stress range.
    if (delimiter == ' ' && best->divides() && best->named() >= attempt.named()) continue;
    // "0,0 1,70 2,15" is a time and a stress, whatever one name stands above it.
    if ((best->is_timed() || needs_columns) && attempt.is_one_column()) continue;
    if (attempt.rank() > best->rank() ||
        ((attempt.is_timed() || needs_columns) && best->is_one_column()))
      best.emplace(std::move(attempt));
  }
  return best->layout();
}

}  // namespace weldcrack::apps

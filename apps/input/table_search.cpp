#include <ranges>
#include <set>

#include "apps/input/records.hpp"
#include "apps/input/stated_units.hpp"
#include "apps/input/table_layout.hpp"
#include "apps/input/table_rows.hpp"

namespace weldcrack::apps {
namespace {

bool is_labelled_units(const Row& row) {
  return row.shape.starts_with('w') && is_among(squashed(row.cells[0]), "unit units yunitlabel");
}

/// A file's first lines under one delimiter.
class Attempt {
 public:
  Attempt(const std::vector<std::string>& lines, const ColumnNames& names, char delimiter)
      : lines_(lines),
        names_(names),
        delimiter_(delimiter),
        rows_(mapped(lines, [&](const std::string& line) { return Row(line, delimiter); })),
        block_(last_block(rows_)) {
    find_header();
    find_data();
    if (!header_) headings_.resize(block_.width);
    // Remarks may stand in a last column that has no heading.
    const auto has_remark = [&](const Row& row) {
      return row.has_numbers() && row.shape.size() == headings_.size() + 1 &&
             row.shape.find_last_of("wu") == headings_.size();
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
  /// Higher is better. Under "Stress, MPa" alone, commas are decimal marks.
  [[nodiscard]] auto rank() const {
    return std::tuple(named_, block_.start < rows_.size(), is_timed(),
                      names_.has_clock && delimiter_ == no_delimiter && named_ > 0,
                      header_.has_value(), block_.is_regular, block_.cleanness);
  }

  [[nodiscard]] TableLayout layout() const {
    TableLayout layout{is_one_column() ? no_delimiter : delimiter_, header_ ? *header_ + 1 : 0,
                       headings_};
    const size_t units = take_units(layout.headings);
    // Words that happen to be as many as the columns may be a sentence.
    const bool is_header_sure = named_ > 0 || (delimiter_ != ' ' && !is_one_column());
    for (size_t i = 0; i < data_; ++i) {
      const bool is_stray = i < header_ && !is_list() &&
                            (rows_[i].shape.size() > 1 || is_one_column()) &&
                            looks_like_data(rows_[i]);
      layout.head.push_back(
          {i + 1, lines_[i], {}, !(i == header_ && is_header_sure) && i != units, is_stray});
      split_cells(lines_[i], layout.delimiter, layout.head.back().cells);
    }
    return layout;
  }

 private:
  [[nodiscard]] bool is_list() const { return names_.required.empty(); }
  [[nodiscard]] bool looks_like_data(const Row& row) const {
    return row.has_numbers() &&
           (row.pattern() == block_.pattern || row.count("n") == row.shape.size());
  }
  [[nodiscard]] size_t next_filled(size_t i) const {
    while (i < rows_.size() && rows_[i].shape.empty()) ++i;
    return i;
  }

  /// A row of names or units. In a comment it need not use the data's delimiter, and between spaces
  /// a name may have its unit or several words.
  [[nodiscard]] Row labels(size_t i) const {
    if (i == rows_.size()) return {"", delimiter_};
    Row row = rows_[i];
    // A list's headings are carried into the result as they stand.
    if (is_list() && delimiter_ != ' ') split_cells(lines_[i], delimiter_, row.cells);
    if (row.shape.size() == block_.width || delimiter_ == no_delimiter ||
        !((row.is_comment && !is_list()) || delimiter_ == ' '))
      return row;
    std::string tabbed = lines_[i];
    for (size_t at = 0; (at = tabbed.find("  ", at)) != npos;)
      tabbed.replace(at, tabbed.find_first_not_of(' ', at) - at, "\t");
    for (const char other : row.is_comment ? delimiters : "\t ") {
      Row again(other == '\t' ? trimmed(tabbed) : lines_[i], other);
      for (size_t k = 0; other == ' ' && (k = again.shape.find("wu", k)) != npos; ++k) {
        if (again.cells[k + 1].size() < 2) continue;
        again.cells[k] += " " + again.cells[k + 1];
        again.cells.erase(again.cells.begin() + static_cast<std::ptrdiff_t>(k) + 1);
        again.shape.erase(k + 1, 1);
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
      return !row.shape.empty() && split_heading(row.cells[0]).name.find_first_of("\t;,|") == npos;
    return delimiter_ == ' ' ? row.shape.size() == block_.width
                             : row.cells.size() >= block_.width && row.shape.size() > 1;
  }

  /// A title or a logger's setting may hold a column's name too, but it is of another width, or has
  /// values beside the name.
  [[nodiscard]] bool may_be_header(size_t i, const Row& row, size_t named, const Row& below) const {
    // A comment is the header only if no other words stand between it and the data.
    for (size_t k = i + 1; row.is_comment && k < block_.start; ++k) {
      if (!rows_[k].is_comment && !rows_[k].has_numbers() && rows_[k].count("w") > 0) return false;
    }
    // A matrix's header has numbers but for its corner, which stands over a column of them.
    if (!names_.has_clock && !is_list() && row.count("n") > 1 && row.shape[0] != 'n' &&
        !row.is_comment && below.shape.starts_with('n') && fits(below))
      return true;
    if (named == 0)
      return i < block_.start && fits(row) && row.count("ntd") == 0 &&
             lines_[i].find('=') == npos && !is_labelled_units(row) &&
             Row(lines_[i], ' ').shape.find_first_not_of('n') != npos;
    if (is_list() || named > 1)
      return delimiter_ != ' ' ||
             row.shape.size() == (is_list() ? below.shape.size() : block_.width);
    // "Stress history" is a title, if what stands under its first word only rises.
    if (names_.has_clock && names_.heading(row.cells[0], 0).spec == names_.required[0] &&
        block_.width > 1 && content_of(rows_, block_.start, 0) == Content::rising_numbers)
      return false;
    // Channels may be headed by their numbers.
    return fits(row) && (row.count("ntd") == 0 || (row.shape.size() > 2 && looks_like_data(below)));
  }

  void find_header() {
    constexpr size_t lines_of_a_list = 100;
    bool is_settled = false;
    for (size_t i = 0; i < std::min(rows_.size(), is_list() ? lines_of_a_list : block_.start + 1);
         ++i) {
      // A header that comes again, as in files joined end to end, must not hide the rows above it.
      if (&*std::ranges::find(lines_, lines_[i]) != &lines_[i]) continue;
      const Row row = labels(i);
      const Row below = labels(next_filled(i + 1));
      std::vector headings =
          mapped(row.cells, [&](const auto& cell) { return names_.heading(cell, i + 1); });
      std::set<int> specs{-1};
      for (const Heading& heading : headings) specs.insert(heading.spec);
      const size_t named = specs.size() - 1;
      // Of rows that name as many columns, the first with data or units under it; else the last.
      const bool wins_tie = !is_settled && !row.is_units() && (below.has_numbers() || !is_list());
      if (named < named_ || (named == named_ && header_ && !wins_tie) ||
          !may_be_header(i, row, named, below))
        continue;
      std::tie(header_, named_, headings_) = std::tuple(i, named, std::move(headings));
      is_settled = looks_like_data(below) || (below.has_numbers() && (is_list() || named_ > 1)) ||
                   (below.is_units() && fits(below) && !is_one_column());
    }
  }

  void find_data() {
    data_ = header_ ? *header_ + 1 : 0;
    const bool has_units = count_units(next_filled(data_)) > 0;
    if (is_list() || block_.start == rows_.size()) {
      if (has_units) data_ = next_filled(data_) + 1;
      return;
    }
    // A logger's long list of settings under the header may hold some numbers.
    int wordy = 0;
    for (size_t i = data_; i < block_.start; ++i)
      wordy += rows_[i].has_numbers() ? -2 : rows_[i].shape.empty() || rows_[i].is_comment ? 0 : 1;
    if (has_units && wordy > 4) data_ = block_.start;
    // Under a header, a row that has its time is a reading even without a number.
    const auto starts_data = [&](const Row& row) {
      return !header_ ? looks_like_data(row)
                      : row.has_numbers() || (!row.is_comment && !row.pattern().empty() &&
                                              block_.pattern.starts_with(row.pattern()));
    };
    while (data_ < block_.start && !starts_data(rows_[data_])) ++data_;
  }

  /// For how many of the columns a row gives a unit, if it is one of units.
  [[nodiscard]] size_t count_units(size_t i) const {
    const Row row = labels(i);
    size_t count = 0;
    for (size_t k = 0; k < std::min({row.shape.size(), row.cells.size(), headings_.size()}); ++k) {
      // In a list, `mm` is also a value of the key units, and `strain` one of plane.
      const bool is_value = is_list() && row.cells[k].find_first_of("[(-") != 0 &&
                            !names_.is_numeric(headings_[k].spec);
      if (row.shape[k] == 'u' && is_value && squashed(headings_[k].name) == "units") return 0;
      count +=
          row.shape[k] == 'u' && !is_value && (row.cells[k] != "-" || row.shape.size() > 1) ? 1 : 0;
    }
    return row.count("n") == 0 && (!row.is_comment || (fits(row) && row.is_units())) ? count : 0;
  }

  /// Gives the row that the units came from. One that contradicts a heading is left as a remark.
  size_t take_units(std::vector<Heading>& headings) const {
    const size_t under = next_filled(header_ ? *header_ + 1 : data_);
    // What stands right under the header is taken for units even if none is known.
    const auto merit = [&](size_t i) -> size_t {
      if (is_labelled_units(rows_[i]))
        return i != header_ && delimiter_ != ' ' && rows_[i].shape.size() > 2 ? 2 : 0;
      if (i >= under && count_units(i) > 0) return 2 + labels(i).count("u");
      return i == under && !rows_[i].is_comment && lines_[i].find_first_of(":=") == npos ? 1 : 0;
    };
    const size_t best =
        data_ == 0 ? npos : std::ranges::max(std::views::iota(size_t{0}, data_), {}, merit);
    if (best == npos || merit(best) == 0) return npos;
    std::vector<std::string> cells = labels(best).cells;
    // A label either stands in the first column, or pushes the units along.
    if (is_labelled_units(rows_[best])) cells[0].clear();
    if (is_labelled_units(rows_[best]) && rows_[best].shape.size() > headings.size())
      cells.erase(cells.begin());
    bool agrees = true;
    for (size_t k = 0; k < std::min(cells.size(), headings.size()); ++k) {
      Heading& heading = headings[k];
      const std::string unit = without_brackets(cells[k]);
      if (unit.empty() || (!heading.unit.empty() && !dimension_of(unit))) continue;
      if (!dimension_of(heading.unit))
        std::tie(heading.unit, heading.unit_line) = std::pair(unit, best + 1);
      agrees = agrees && same_unit(heading.unit, unit);
    }
    return agrees ? best : npos;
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

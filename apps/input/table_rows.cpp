#include "apps/input/table_rows.hpp"

#include "apps/input/records.hpp"
#include "apps/input/timestamps.hpp"

namespace weldcrack::apps {
namespace {

char kind_of(std::string_view cell) {
  if (cell.empty()) return ' ';
  if (cell == "n/a") return 'w';  // Among units, it stands for none.
  if (plain_number(cell) || is_missing_value(cell)) return 'n';
  if (const auto stamp = parse_timestamp(cell)) return stamp->has_clock ? 't' : 'd';
  if (cell == "-" || dimension_of(cell)) return 'u';
  if (upper_edge(cell)) return 'n';
  if (cell.find_first_of("[(") == 0 && cell.find_last_of("])") == cell.size() - 1) return 'u';
  if (cell.starts_with('>')) cell = trimmed(cell.substr(1));
  const auto quantity = parse_loosely(cell);
  // A number that is mistyped, as in 20.5- or 12*, is still no title.
  return quantity && (dimension_of(quantity->unit) || squashed(quantity->unit).empty()) ? 'n' : 'w';
}

}  // namespace

bool is_missing_value(std::string_view cell) {
  return cell.size() < 12 && (is_among(squashed(cell), "nan inf infinity na null") ||
                              (cell.starts_with('#') && comment_start(cell) != 0));
}

Row::Row(std::string_view line, char delimiter) {
  constexpr size_t most_columns = 1000;
  line = delimiter == '\t' ? line : trimmed(line);
  is_comment = comment_start(line) == 0;
  const size_t start = is_comment ? std::min(line.find_first_not_of("#/!% "), line.size()) : 0;
  split_cells(line.substr(start), delimiter, cells);
  // An id such as #12 starts no comment, nor does the heading of a column of such ids.
  if (is_comment && line[0] == '#' && cells.size() > 1 && delimiter != ' ' &&
      (line[1] == delimiter || looks_numeric(line.substr(1, 1)))) {
    is_comment = false;
    cells[0].insert(0, "#");
  }
  if (cells.size() > most_columns) cells.resize(most_columns);
  for (size_t i = 0; i < cells.size(); ++i) {
    const size_t mark = comment_start(cells[i]);
    const std::string_view before = trimmed(std::string_view(cells[i]).substr(0, mark));
    if (mark != npos && (before.empty() ? shape.ends_with('n') : kind_of(before) == 'n')) {
      cells[i] = std::string(before);
      cells.resize(i + 1);
    }
    shape += kind_of(cells[i]);
  }
  shape.erase(shape.find_last_not_of(' ') + 1);
}

Block last_block(const std::vector<Row>& rows) {
  Block block{rows.size(), ""};
  std::map<std::string_view, size_t> counts;
  size_t most = 0;
  for (size_t i = rows.size(); i-- > 0;) {
    const Row& row = rows[i];
    if (row.shape.empty() || row.is_comment || (!row.has_numbers() && counts.empty())) continue;
    // A row that starts with a word ends a block of rows that start with numbers.
    if (!row.has_numbers() || (row.shape[0] == 'w' && most > 1 && block.pattern[0] != 'w')) break;
    block.start = i;
    if (++counts[row.pattern()] > most) {
      most = counts[row.pattern()];
      block.pattern = row.pattern();
      block.width = row.shape.size();
    }
    if (row.pattern() == block.pattern) block.width = std::min(block.width, row.shape.size());
    for (size_t column = 0; column < row.shape.size(); ++column) {
      const bool has_digits = row.cells[column].find_first_of("0123456789") != npos;
      block.cleanness += !has_digits ? 0 : row.shape[column] == 'w' ? -1 : 1;
    }
  }
  block.is_regular = counts.size() <= 1;
  return block;
}

Content content_of(const std::vector<Row>& rows, size_t first, size_t column) {
  std::map<char, size_t> kinds;
  bool rises = true;
  bool classes = false;
  std::optional<double> last;
  for (size_t i = first; i < rows.size(); ++i) {
    const Row& row = rows[i];
    if (!row.has_numbers() || column >= row.shape.size() || row.shape[column] == ' ' ||
        row.cells[column] == "-")
      continue;
    ++kinds[row.shape[column]];
    classes = classes || upper_edge(row.cells[column]);
    const auto now = rises ? parse_loosely(row.cells[column]) : std::nullopt;
    rises = now && (!last || now->value > *last);
    if (now) last = now->value;
  }
  if (kinds.empty()) return Content::text;
  const auto [kind, count] = *std::ranges::max_element(kinds, {}, [](auto k) { return k.second; });
  if (kind != 'n') return static_cast<Content>(std::string_view("wdtu").find(kind));
  if (classes) return Content::classes;
  return rises && count >= 3 ? Content::rising_numbers : Content::numbers;
}

}  // namespace weldcrack::apps

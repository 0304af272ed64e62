#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <ranges>
#include <set>

#include "apps/input/data_files.hpp"
#include "apps/input/names.hpp"
#include "sif/life/growth_rate.hpp"

namespace weldcrack::apps {
namespace {

enum : int {
  range,
  amplitude,
  count,
  cumulative,
  half_cycles,
  mean,
  from,
  to,
  upper,
  lower,
  corner
};

constexpr std::string_view periods = "year yr annum day week month hour block";

Schema spectrum_schema() {
  std::string other_counts = "number-of-cycles cycle-count ni occurrences frequency annual-cycles";
  for (const std::string& period : split(periods, ' ')) {
    for (const char* name : {"cycles", "count", "counts", "n", "number-of-cycles"})
      other_counts += fmt::format(" {0}-per-{1} {0}-1/{1} {0}/{1}", name, period);
  }
  using enum Dimension;
  Schema schema = range_columns("bin bins class range-bin");
  schema.insert(
      schema.end(),
      {{"count", cycles, "counts cycles n", true, other_counts},
       {"cumulative", cycles,
        "cumulative-cycles cumulative-count cumulative-counts cum-cycles exceedance exceedances",
        false, "", count, "cumul exceed orabove ormore atleast reach summen"},
       {"half-cycles", cycles, "reversals", false, "", count, "halfcycle reversal"},
       {"mean", stress, "mean-stress Sm σm"},
       {"from-stress", stress,
        "from min minimum min-stress Smin σmin stress-min sigma-min valley trough", false, "start",
        range},
       {"to-stress", stress, "to max maximum max-stress Smax σmax stress-max sigma-max peak", false,
        "end", range},
       {"upper", stress,
        "upper-edge range-max range-to range-upper range-high max-range bin-max bin-upper bin-high "
        "bin-end bin-to upper-bound upper-limit",
        false, "", range},
       {"lower", stress,
        "lower-edge range-min range-from range-lower range-low min-range bin-min bin-lower bin-low "
        "bin-start bin-from lower-bound lower-limit",
        false, "", range},
       {"matrix", stress, "range/mean mean/range amplitude/mean mean/amplitude from/to to/from",
        false, "", range}});
  return schema;
}

bool looks_like_class(std::string_view text) { return looks_numeric(text) || upper_edge(text); }

/// Whether pairs of stresses follow each other as the classes of a histogram do.
bool are_classes(std::vector<std::pair<double, double>> pairs) {
  std::ranges::sort(pairs);
  const auto width = [](const auto& pair) { return pair.second - pair.first; };
  for (size_t i = 1; i < pairs.size(); ++i) {
    const double gap = pairs[i].first - pairs[i - 1].second;
    if (gap < 0 || width(pairs[i]) <= 0 || width(pairs[0]) <= 0 ||
        (gap > 0 && std::abs(width(pairs[i]) / width(pairs[0]) - 1) > 0.3))
      return false;
  }
  return pairs.size() > 1 && pairs[0].first >= 0;
}

/// Turns cumulative counts into each level's own. They may count the cycles at or above each range,
/// or those at or below it. False if they do neither.
bool take_differences(std::vector<life::Level>& levels) {
  std::ranges::sort(levels, std::greater(), &life::Level::range);
  if (!std::ranges::is_sorted(levels, {}, &life::Level::count)) std::ranges::reverse(levels);
  if (!std::ranges::is_sorted(levels, {}, &life::Level::count) ||
      std::ranges::adjacent_find(levels, {}, &life::Level::range) != levels.end())
    return false;
  for (size_t i = levels.size(); i-- > 1;) levels[i].count -= levels[i - 1].count;
  return true;
}

class SpectrumReader {
 public:
  SpectrumReader(const Source& source, Reading& reading, double scale)
      : source_(source),
        reading_(reading),
        scale_(scale),
        layout_(find_layout(source, schema_, reading)) {
    for (const size_t i : {0, 1}) axes_[i] = ColumnNames(schema_).spec_of(reading.choices.axes[i]);
    if (!place_matrix()) place_columns();
  }

  Loading read() {
    TableReader table(source_, schema_, layout_, reading_);
    while (table.next()) read_row(table);
    if (!is_matrix() && are_classes(ends_)) {
      for (size_t i = 0; i < ends_.size(); ++i) loading_.levels[i].range = ends_[i].second;
      has_classes_ = true;
    }
    if (counts_ == cumulative && !take_differences(loading_.levels))
      source_.fail(
          layout_.header_line,
          "cumulative counts must only rise or only fall with the range, and these do not; "
          "if each is its own level's, give " +
              reading_.choices.column_flag("count", layout_.column_of(cumulative)));
    settle_lower_edges();
    const double largest_range = life::largest_range(loading_.levels);
    if (largest_range == 0)
      table.fail("the spectrum is empty: it has no cycle with a range above 0");
    if (peak_ > largest_range) loading_.peak = peak_;
    std::map<size_t, std::string> cells_read;
    for (size_t i = 0; i < layout_.headings.size(); ++i) {
      if (is_matrix() && i > 0 && holds_counts(i)) cells_read[i] = "";
      if (!is_matrix() && !table.is_accounted_for(i)) check_unread_column(i);
    }
    table.finish(cells_read);
    check_stress(source_, largest_.line, "a stress", largest_.value, reading_);
    reading_.read.largest_range = largest_range;
    add_notes(reading_.read.notes);
    return loading_;
  }

 private:
  [[nodiscard]] bool is_matrix() const { return axes_[0] >= 0; }
  [[nodiscard]] bool holds_counts(size_t column) const {
    return !layout_.headings[column].is_chosen && looks_like_class(layout_.headings[column].text);
  }

  /// A matrix has a row of classes above its counts, and its corner names the two axes.
  bool place_matrix() {
    const auto axis =
        std::ranges::find_if(layout_.head | std::views::reverse, [&](const HeadLine& line) {
          return line.cells.size() >= std::max<size_t>(3, layout_.headings.size()) &&
                 !looks_like_class(line.cells[0]) &&
                 std::ranges::count_if(line.cells, looks_like_class) > 1 &&
                 looks_like_class(line.cells[line.cells.size() / 2]);
        });
    const bool has_counts = layout_.first_of({count, cumulative, half_cycles}) >= 0 ||
                            (layout_.header_line == 0 && layout_.headings.size() == 2);
    if (axes_ == std::array{-1, -1} && (has_counts || axis == layout_.head.rend())) return false;
    if (axis == layout_.head.rend()) source_.fail("no row of classes stands above the matrix");
    std::vector<std::string> cells = axis->cells;
    // Between spaces, the corner may be several words, or none.
    const auto words = std::ranges::find_if(cells, looks_like_class);
    const std::string text = fmt::format("{}", fmt::join(cells.begin(), words, " "));
    if (layout_.delimiter == ' ') cells.erase(cells.begin() + 1, words);
    const std::string name = squashed(text);
    const bool is_chosen = is_matrix();
    if (!is_matrix() && holds_any(name, "from") && holds_any(name, "to")) axes_ = {from, to};
    for (const int size : {range, amplitude}) {
      const size_t at = name.find(schema_[size].name);
      if (!is_matrix() && at != npos && holds_any(name, "mean"))
        axes_ = at < name.find("mean") ? std::array<int, 2>{size, mean}
                                       : std::array<int, 2>{mean, size};
    }
    by_ = axes_[axes_[0] == mean ? 1 : 0];
    if (by_ < 0 || std::ranges::count(axes_, by_ == from ? to : by_ == to ? from : mean) != 1)
      source_.fail(
          axis->number,
          "this looks like a matrix of counts, but what its rows and columns are is unclear; "
          "give from and to, or mean with range, amplitude or lower, as in " +
              reading_.choices.flag("file-columns", "range=rows, mean=columns"));
    layout_.header_line = axis->number;
    axis->is_prose = axis->is_stray = false;
    layout_.head.erase(axis.base(), layout_.head.end());
    layout_.headings.resize(cells.size());
    for (size_t i = 0; i < cells.size(); ++i)
      layout_.headings[i] = {
          .text = cells[i], .name = cells[i], .is_chosen = layout_.headings[i].is_chosen};
    const NameAndUnit parts = split_heading(text);
    layout_.headings[0] = {text, parts.name,       parts.unit, layout_.header_line,
                           by_,  Content::numbers, is_chosen};
    schema_[count].required = false;
    return true;
  }

  void place_columns() {
    const bool has_ends = layout_.column_of(from) >= 0 && layout_.column_of(to) >= 0;
    for (Heading& heading : layout_.headings) {
      // "bin" and "class" may only number the rows.
      const bool numbers_rows =
          is_among(squashed(heading.name), "bin bins class") &&
          (has_ends || layout_.first_of({amplitude, upper, lower}) >= 0 || heading.unit.empty());
      if (heading.spec == range && numbers_rows && heading.content != Content::classes &&
          !heading.is_chosen)
        heading.spec = -1;
      if (heading.spec == count && !heading.is_chosen && holds_any(heading.text, "> ≥"))
        heading.spec = cumulative;
    }
    by_ = std::max<int>(range,
                        layout_.first_of({range, amplitude, upper, has_ends ? to : upper, lower}));
    counts_ = std::max<int>(count, layout_.first_of({count, half_cycles, cumulative}));
    for (Heading& heading : layout_.headings) {
      const bool is_second =
          by_ == to ? heading.spec == from : heading.spec == mean && heading.holds_numbers();
      if (heading.spec != counts_ && heading.spec != by_ && !is_second) heading.spec = -1;
    }
    // A range and a count can look alike, so only an array's order is taken on trust.
    if (layout_.header_line == 0 && layout_.named == 0 && layout_.headings.size() == 2 &&
        source_.array_start == 0)
      source_.fail(fmt::format("it has no header; say which column is which with {} or {}",
                               reading_.choices.flag("file-columns", "range=1, count=2"),
                               reading_.choices.flag("file-columns", "count=1, range=2")));
  }

  void read_row(TableReader& table) {
    // Each count of the row, with the stress that goes with the row's own: a mean, or another end.
    std::vector<std::pair<double, std::string_view>> counts;
    if (!is_matrix())
      counts.emplace_back(table.number(counts_), table.text(by_ == to ? from : mean));
    for (size_t i = 1; is_matrix() && i < layout_.headings.size(); ++i) {
      if (holds_counts(i) && !table.cells()[i].empty() && table.cells()[i] != "-")
        counts.emplace_back(table.number(count, table.cells()[i]), layout_.headings[i].text);
    }
    double sum = 0;
    for (const auto& entry : counts) sum += entry.first;
    if (!looks_like_class(table.text(by_)) && total_ > 0 && std::abs(sum - total_) < 1e-3 * total_)
      return table.leave_out("the total");
    total_ += sum;
    if (is_matrix()) refuse_counts_without_class(table, sum);
    for (const auto& [number, text] : counts) {
      double size = stress_in(table, by_, table.text(by_));
      double other = text.empty() && by_ != to ? not_a_number
                                               : stress_in(table,
                                                           is_matrix() ? by_
                                                           : by_ == to ? from
                                                                       : mean,
                                                           text);
      if (axes_[0] == mean) std::swap(size, other);
      if (by_ == amplitude) size *= 2;
      if (by_ == from || by_ == to) ends_.emplace_back(other, size);
      add(table,
          !ends_.empty()      ? life::swing_between(other, size)
          : std::isnan(other) ? life::Swing{size, size}
                              : life::swing_about(other, size),
          counts_ == half_cycles ? number / 2 : number);
    }
    if (!is_matrix()) rows_.push_back(table.cells());
  }

  /// Any number in a matrix but a row's sum may be cycles, which must not be lost.
  void refuse_counts_without_class(TableReader& table, double sum) const {
    for (size_t i = 1; i < layout_.headings.size(); ++i) {
      const std::string& cell = table.cells()[i];
      if (holds_counts(i) || layout_.headings[i].is_chosen || !looks_numeric(cell)) continue;
      const double number = table.number(count, cell);
      if (number != 0 && std::abs(number - sum) > 1e-3 * sum)
        table.fail(
            fmt::format("the column {} holds {}, but its heading is no class of stress. If "
                        "it holds no counts, give {}",
                        layout_.name_of(i), cell, reading_.choices.column_flag("none", i)));
    }
  }

  /// A class counts at its upper edge.
  double stress_in(TableReader& table, int spec, std::string_view text) {
    if (text.starts_with('>') || text.ends_with('+'))
      table.fail(fmt::format("range = {}: the class needs an upper edge", shown(text)));
    const std::optional<std::string_view> edge = upper_edge(text);
    has_classes_ = has_classes_ || spec == upper || spec == lower || (edge && spec != mean);
    return scale_ * table.number(spec, edge.value_or(text));
  }

  void add(TableReader& table, const life::Swing& swing, double number) {
    if (swing.range < 0 || number < 0)
      table.fail_row(
          fmt::format("range = {:g}, count = {:g}: both must be 0 or more", swing.range, number));
    if (number > 0) peak_ = std::max(peak_, largest_.add(swing.peak, table));
    if (number > 0) largest_.add(swing.range, table);
    if (number > 0 || !is_matrix()) loading_.levels.push_back({swing.range, number});
    if (loading_.levels.size() > most_table_rows) table.fail("the limit is 1,000,000 levels");
    sizes_.insert(swing.range);
  }

  /// A bin that is given by its lower edge reaches to the next, and the last is as wide as the one
  /// before it. Cycles in a bin of 0 show that the edges are such.
  void settle_lower_edges() {
    const std::vector<double> edges(sizes_.begin(), sizes_.end());
    const size_t last = edges.size() - 1;
    const Heading& heading = layout_.headings[layout_.column_of(by_)];
    const auto is_zero_bin = [](const life::Level& level) {
      return level.range == 0 && level.count > 0;
    };
    const bool has_zero_bin = (by_ == range || by_ == amplitude) && !heading.is_chosen &&
                              std::ranges::any_of(loading_.levels, is_zero_bin);
    if (by_ != lower && !(has_zero_bin && holds_any(squashed(heading.name), "bin class"))) {
      if (!has_zero_bin || last < 2 ||
          std::abs(edges[last] / edges[1] - static_cast<double>(last)) > 0.05)
        return;
      const auto flag = [&](const std::string& name) {
        return reading_.choices.flag(
            "file-columns", !is_matrix() ? fmt::format("{}={}", name, layout_.column_of(by_) + 1)
                            : axes_[0] == mean ? "mean=rows, " + name + "=columns"
                                               : name + "=rows, mean=columns");
      };
      source_.fail(fmt::format(
          "it has cycles at a range of 0, so its even steps may be the lower edges of bins. Say "
          "which with {} or {}",
          flag("lower") + (by_ == amplitude ? " --scale 2" : ""), flag(schema_[by_].name)));
    }
    if (edges.size() < 2) source_.fail("the lower edge of just one bin does not show its width");
    const double width = edges[last] - edges[last - 1];
    for (life::Level& level : loading_.levels)
      level.range =
          level.range == edges[last] ? level.range + width : *sizes_.upper_bound(level.range);
    peak_ += width / 2;
    has_classes_ = true;
  }

  /// It may count cycles too, as another lane's does, or divide the rows into several spectra.
  void check_unread_column(size_t i) const {
    const FileChoices& choices = reading_.choices;
    const std::string name = squashed(layout_.headings[i].text);
    if (layout_.headings[i].holds_numbers()) {
      if (!holds_any(name, "count cycle repe") ||
          layout_.headings[layout_.column_of(counts_)].is_chosen ||
          holds_any(name, "cum exceed half fail allow mean start end index cyclen cycleid"))
        return;
      source_.fail(
          layout_.header_line,
          fmt::format("the column {} may count cycles too. Say which does with {} or {}",
                      layout_.name_of(i),
                      choices.column_flag(schema_[counts_].name, layout_.column_of(counts_)),
                      choices.column_flag("count", i)));
    }
    std::set<std::string_view> labels;
    std::set<std::pair<std::string_view, double>> pairs;
    for (size_t row = 0; row < rows_.size(); ++row)
      pairs.emplace(*labels.insert(rows_[row][i]).first, loading_.levels[row].range);
    // A few labels, under which most of the ranges come again.
    if (2 * labels.size() > rows_.size() || 2 * pairs.size() < 3 * sizes_.size()) return;
    source_.fail(layout_.header_line,
                 fmt::format("the column {} divides the rows into several spectra. Add them up "
                             "with {}, or choose one with {}",
                             layout_.name_of(i), choices.flag("file-rows", "all"),
                             choices.flag("file-rows", fmt::format("{}={}", i + 1, rows_[0][i]))));
  }

  void add_notes(Remarks& notes) const {
    if (has_classes_)
      notes.emplace_back(
          "Each bin of the spectrum is taken at its upper edge, which is on the safe side.");
    if (is_matrix())
      notes.push_back(fmt::format("The spectrum is a matrix of counts, with {} down and {} across.",
                                  schema_[axes_[0]].name, schema_[axes_[1]].name));
    if (counts_ == cumulative)
      notes.emplace_back("The counts are cumulative, so each level has its step from the next.");
    const int column = layout_.column_of(count);
    if (column >= 0 && holds_any(squashed(layout_.headings[column].text), periods))
      notes.push_back(
          fmt::format("One block is the period of the column {}.", layout_.name_of(column)));
  }

  const Source& source_;
  Reading& reading_;
  double scale_;
  Schema schema_ = spectrum_schema();
  TableLayout layout_;
  std::array<int, 2> axes_{-1, -1};  ///< What a matrix's rows and columns are.
  int by_ = range;                   ///< The column that gives each cycle its size.
  int counts_ = count;
  Loading loading_;
  std::vector<std::vector<std::string>> rows_;
  std::vector<std::pair<double, double>> ends_;
  std::set<double> sizes_;
  Largest largest_;
  double peak_ = 0;
  double total_ = 0;
  bool has_classes_ = false;
};

}  // namespace

Loading read_spectrum(const Source& source, Reading& reading, double scale) {
  return SpectrumReader(source, reading, scale).read();
}

}  // namespace weldcrack::apps

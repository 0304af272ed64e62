#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <ranges>

#include "apps/input/data_files.hpp"
#include "apps/input/names.hpp"
#include "apps/input/spectrum_forms.hpp"
#include "sif/life/growth_rate.hpp"

namespace weldcrack::apps {
namespace {

constexpr std::string_view periods = "year yr annum day week month hour block";

class SpectrumReader {
 public:
  SpectrumReader(const Source& source, Reading& reading, double scale)
      : source_(source), reading_(reading), scale_(scale) {
    for (const size_t i : {0, 1}) axes_[i] = ColumnNames(schema_).spec_of(reading.choices.axes[i]);
    layout_ = find_layout(source, schema_, reading);
    if (!place_matrix()) place_columns();
  }

  Loading read() {
    TableReader table(source_, schema_, layout_, reading_);
    while (table.next()) read_row(table);
    if (!is_matrix() && are_classes(ends_)) {
      for (size_t i = 0; i < ends_.size(); ++i) loading_.levels[i].range = ends_[i].second;
      warn(layout_.header_line,
           "its rows look like classes of range, not the two ends of cycles, so each is taken at "
           "its upper edge, which is the more severe; if they are cycles, add a column of range");
    }
    if (counts_ == cumulative && !take_differences(loading_.levels))
      source_.fail(
          layout_.header_line,
          "cumulative counts must only rise or only fall with the range, and these do not; "
          "if each is its own level's, give " +
              flag("count=COLUMN"));
    const double largest_range = life::largest_range(loading_.levels);
    if (largest_range == 0)
      table.fail("the spectrum is empty: it has no cycle with a range above 0");
    check_stress(source_, largest_.line, "a stress", largest_.value, reading_);
    if (peak_ > largest_range) loading_.peak = peak_;
    warn_of_amplitudes(source_, layout_, reading_);
    warn_of_groups(table);
    if (counts_ == count && !is_matrix()) warn_of_remarks_on_counts(table);
    if (!is_matrix()) warn_of_other_counts(table);
    std::map<size_t, std::string> cells_read;
    for (size_t i = 1; is_matrix() && i < layout_.headings.size(); ++i) {
      if (holds_counts(i)) cells_read[i] = "";
    }
    table.finish(cells_read);
    reading_.read.largest_range = largest_range;
    add_notes(reading_.read.notes);
    return loading_;
  }

 private:
  enum : int { range, count, mean, from, to, upper, cumulative, corner };

  static Schema spectrum_schema() {
    std::string other_counts =
        "number-of-cycles cycle-count ni occurrences frequency annual-cycles";
    for (const std::string& period : split(periods, ' ')) {
      for (const char* name : {"cycles", "count", "counts", "n", "number-of-cycles"})
        other_counts += fmt::format(" {0}-per-{1} {0}/{1} {0}-1/{1}", name, period);
    }
    using enum Dimension;
    return {
        range_column(),
        {"count", cycles, "counts cycles n", true, other_counts},
        {"mean", stress, "mean-stress Sm σm"},
        {"from-stress", stress,
         "from min minimum min-stress Smin σmin stress-min sigma-min valley trough", false,
         "start"},
        {"to-stress", stress, "to max maximum max-stress Smax σmax stress-max sigma-max peak",
         false, "end"},
        {"upper-edge", stress,
         "upper range-max range-to range-upper range-high max-range bin-max bin-upper bin-high "
         "bin-end bin-to upper-bound upper-limit"},
        {"cumulative", cycles,
         "cumulative-cycles cumulative-count cumulative-counts cum-cycles exceedance exceedances",
         false, "", true},
        {"matrix", stress, "range/mean mean/range from/to to/from", false, "", true}};
  }

  static bool looks_like_class(const std::string& text) {
    return looks_numeric(text) || upper_edge(text);
  }
  [[nodiscard]] bool is_matrix() const { return axes_[0] >= 0; }
  [[nodiscard]] bool holds_counts(size_t column) const {
    const Heading& heading = layout_.headings[column];
    return !heading.is_chosen && looks_like_class(heading.text);
  }
  [[nodiscard]] std::string flag(std::string_view item) const {
    return reading_.choices.flag("file-columns", item);
  }
  void warn(size_t line, const std::string& what) {
    reading_.warnings.push_back(source_.at_line(line, what));
  }

  /// A matrix has a row of classes above its counts, and its corner names the two axes.
  bool place_matrix() {
    const auto axis =
        std::ranges::find_if(layout_.head | std::views::reverse, [](const HeadLine& line) {
          return line.cells.size() > 2 && !looks_like_class(line.cells[0]) &&
                 looks_like_class(line.cells[line.cells.size() / 2]) &&
                 std::ranges::count_if(line.cells, looks_like_class) > 1;
        });
    const bool has_counts = layout_.first_of({count, cumulative}) >= 0 ||
                            (layout_.header_line == 0 && layout_.headings.size() == 2);
    if (axes_ == std::array{-1, -1} && (has_counts || axis == layout_.head.rend())) return false;
    if (axis == layout_.head.rend()) source_.fail("no row of classes stands above the matrix");
    std::vector<std::string> cells = axis->cells;
    // Between spaces, the corner may be several words, or none.
    const auto words = std::ranges::find_if(cells, looks_like_class);
    const std::string text = fmt::format("{}", fmt::join(cells.begin(), words, " "));
    if (layout_.delimiter == ' ') cells.erase(cells.begin() + 1, words);
    const std::string name = squashed(text);
    if (!is_matrix() && holds_any(name, "from") && holds_any(name, "to")) axes_ = {from, to};
    if (!is_matrix() && holds_any(name, "range") && holds_any(name, "mean"))
      axes_ = name.find("range") < name.find("mean") ? std::array<int, 2>{range, mean}
                                                     : std::array<int, 2>{mean, range};
    const std::pair<int, int> pair = std::minmax(axes_[0], axes_[1]);
    if (pair != std::pair<int, int>{range, mean} && pair != std::pair<int, int>{from, to})
      source_.fail(axis->number,
                   "this looks like a matrix of counts, but what its rows and columns "
                   "are is unclear; give from and to, or range and mean, as in " +
                       flag("range=rows, mean=columns"));
    layout_.header_line = axis->number;
    axis->is_prose = false;
    layout_.head.erase(axis.base(), layout_.head.end());
    layout_.warnings.clear();
    const std::vector<Heading> before = std::exchange(layout_.headings, {});
    for (size_t i = 0; i < cells.size(); ++i) {
      layout_.headings.push_back({cells[i], cells[i]});
      layout_.headings[i].is_chosen = i < before.size() && before[i].is_chosen;
    }
    layout_.headings[0] = {
        text,           split_heading(text).name, split_heading(text).unit, layout_.header_line,
        by_ = axes_[0], Content::numbers};
    schema_[range].required = schema_[count].required = false;
    schema_[by_].required = true;
    return true;
  }

  void place_columns() {
    const bool has_ends = layout_.column_of(from) >= 0 && layout_.column_of(to) >= 0;
    // "bin" and "class" may only number the rows.
    for (Heading& heading : layout_.headings) {
      const bool numbers_rows = is_among(squashed(heading.name), "bin bins class") &&
                                (has_ends || layout_.column_of(upper) >= 0 || heading.unit.empty());
      if (heading.spec == range && numbers_rows && heading.content != Content::classes &&
          !heading.is_chosen)
        heading.spec = -1;
      // "count (cumulative)", "N >="
      if (heading.spec == count && !heading.is_chosen &&
          (holds_any(heading.text, "> ≥") || holds_any(squashed(heading.text), "cumul exceed"))) {
        heading.spec = cumulative;
        if (!dimension_of(heading.unit)) heading.unit.clear();
      }
    }
    by_ = std::max<int>(range, layout_.first_of({range, upper, has_ends ? to : upper}));
    counts_ = std::max<int>(count, layout_.first_of({count, cumulative}));
    schema_[range].required = by_ == range;
    schema_[count].required = counts_ == count;
    schema_[by_].required = schema_[counts_].required = true;
    for (Heading& heading : layout_.headings) {
      const bool needed =
          heading.spec == counts_ || heading.spec == by_ ||
          (by_ == to ? heading.spec == from : heading.spec == mean && heading.holds_numbers());
      if (!needed) heading.spec = -1;
    }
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
    if (!looks_like_class(std::string(table.text(by_))) && total_ > 0 &&
        std::abs(sum - total_) < 1e-3 * total_) {
      table.leave_out("the total");
      return;
    }
    total_ += sum;
    if (is_matrix()) refuse_counts_without_class(table, sum);
    const int other = is_matrix() ? by_ : by_ == to ? from : mean;
    for (const auto& [number, text] : counts) {
      double first = stress_in(table, by_, table.text(by_));
      if (by_ == from || by_ == to) {
        const double second = stress_in(table, other, text);
        ends_.emplace_back(second, first);
        add(table, life::swing_between(second, first), number);
      } else if (text.empty()) {
        add(table, {first, first}, number);
      } else {
        double second = stress_in(table, other, text);
        if (by_ == mean) std::swap(first, second);
        add(table, life::swing_about(second, first), number);
      }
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
      table.fail_row(fmt::format("range = {}: the class needs an upper edge", shown(text)));
    const std::optional<std::string_view> edge = upper_edge(text);
    has_classes_ = has_classes_ || spec == upper || (edge && spec != mean);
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
  }

  /// The same ranges under each value of a column are several spectra, which may not add up.
  void warn_of_groups(const TableReader& table) {
    for (size_t i = 0; i < layout_.headings.size() && !is_matrix(); ++i) {
      if (table.is_accounted_for(i) || layout_.headings[i].holds_numbers()) continue;
      std::vector<std::string_view> labels;
      labels.reserve(rows_.size());
      for (const auto& row : rows_) labels.emplace_back(row[i]);
      if (!repeats_ranges(loading_.levels, labels)) continue;
      warn(layout_.header_line,
           fmt::format("the column {} divides the rows into several spectra, which are added up; "
                       "choose one with {}, or confirm with {}",
                       layout_.name_of(i),
                       reading_.choices.flag("file-rows", fmt::format("{}={}", i + 1, labels[0])),
                       reading_.choices.flag("file-rows", "all")));
    }
  }

  /// A remark that defines the counts matters. So does any that mentions them, if they only fall as
  /// the range rises, since they may then be cumulative.
  void warn_of_remarks_on_counts(const TableReader& table) {
    const int column = layout_.column_of(count);
    if (column < 0 || layout_.headings[column].is_chosen) return;
    std::vector<life::Level> levels = loading_.levels;
    const bool may_be_cumulative = take_differences(levels);
    for (const HeadLine& line : table.remarks()) {
      const std::string text = squashed(line.text);
      const bool gives_unit = holds_any(text, "thousand million per");
      const bool defines = holds_any(
          text, "countsare countis cyclesare eachcount numberoftimes halfcycles reversals");
      const bool mentions = levels.size() > 3 && holds_any(text, "cycles counts number");
      if (!((defines || (may_be_cumulative && mentions)) && !gives_unit) &&
          !(may_be_cumulative && holds_any(text, "cumul exceed orabove summen")))
        continue;
      warn(line.number,
           fmt::format("{} is a remark on the counts, but each is read as whole cycles of its own "
                       "level. If they are cumulative, give {}; to confirm them, {}",
                       shown(line.text), reading_.choices.column_flag("cumulative", column),
                       reading_.choices.column_flag("count", column)));
    }
  }

  /// A second column of cycles, such as another lane's, may belong to the loading.
  void warn_of_other_counts(const TableReader& table) {
    for (size_t i = 0; i < layout_.headings.size(); ++i) {
      const std::string name = squashed(layout_.headings[i].text);
      if (table.is_accounted_for(i) || !layout_.headings[i].holds_numbers() ||
          !holds_any(name, "count cycle repe") ||
          holds_any(name, "cum exceed fail allow mean start end index cyclen cycleid"))
        continue;
      warn(layout_.header_line,
           fmt::format("the column {} may count cycles too, but is not read; choose it with {}, or "
                       "confirm with {}",
                       layout_.name_of(i), reading_.choices.column_flag("count", i),
                       reading_.choices.column_flag("none", i)));
    }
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
  int by_ = range;                   ///< The column that gives each row its stress.
  int counts_ = count;
  Loading loading_;
  std::vector<std::vector<std::string>> rows_;
  std::vector<std::pair<double, double>> ends_;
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

#include <ranges>
#include <set>

#include "apps/input/data_files.hpp"
#include "sif/life/growth_rate.hpp"

namespace weldcrack::apps {
namespace {

enum : int { range, amplitude, count, cumulative, halves, mean, from, to, upper, lower };

constexpr std::string_view periods = "year yr annum day week month hour block";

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
    for (const size_t i : {0, 1}) axes_[i] = ColumnNames(schema_).spec_of(choices_.axes[i]);
    // A matrix has a class of stress over each column of counts.
    const auto classes = std::ranges::count_if(headings_, looks_like_class, &Heading::text);
    is_matrix() || (classes > 1 && !has_any({count, cumulative, halves})) ? place_matrix()
                                                                          : place_columns();
  }

  Loading read() {
    TableReader table(source_, schema_, layout_, reading_);
    while (table.next()) read_row(table);
    if (sizes_.empty()) table.fail("the spectrum is empty");
    if (!is_matrix() && are_classes(ends_)) {
      for (size_t i = 0; i < ends_.size(); ++i) levels_[i].range = ends_[i].second;
      has_classes_ = true;
    }
    if (counts_ == cumulative && !take_differences(levels_))
      refuse("its counts both rise and fall, so they are not cumulative",
             flags({"count"}, counts_));
    settle_lower_edges();
    const double largest_range = life::largest_range(levels_);
    if (largest_range == 0) refuse("the spectrum has no cycle with a range above 0");
    std::map<size_t, std::string> cells_read;
    for (size_t i = 0; i < headings_.size(); ++i) {
      if (headings_[i].is_spare() && is_matrix()) cells_read[i] = "";
      if (headings_[i].is_spare() && !is_matrix()) check_spare_column(i);
    }
    table.finish(cells_read);
    check_stress(source_, largest_.second, "a stress", largest_.first, reading_);
    reading_.read.largest_range = largest_range;
    add_notes(reading_.read.notes);
    return {levels_, peak_ > largest_range ? std::optional(peak_) : std::nullopt};
  }

 private:
  [[nodiscard]] bool is_matrix() const { return axes_[0] >= 0; }
  [[nodiscard]] bool has_any(std::initializer_list<int> specs) const {
    return layout_.column_of(layout_.first_of(specs)) >= 0;
  }
  [[noreturn]] void refuse(const std::string& cause, const std::string& flags = "") const {
    source_.fail(layout_.header_line, flags.empty() ? cause : cause + ". Give " + flags);
  }
  /// The flags that give each of these meanings to the column, or the axis, that now has `spec`.
  [[nodiscard]] std::string flags(std::vector<std::string> names, int spec) const {
    if (!is_matrix()) return choices_.column_flags(names, layout_.column_of(spec));
    for (std::string& name : names)
      name += axes_[0] == mean ? "=columns, mean=rows" : "=rows, mean=columns";
    return choices_.flags("file-columns", names);
  }

  void place_matrix() {
    const std::string name = squashed(headings_[0].text);
    const bool is_chosen = is_matrix();
    for (const auto& [one, other] : {std::pair{from, to}, {range, mean}, {amplitude, mean}}) {
      const std::pair at{name.find(schema_[one].name), name.find(schema_[other].name)};
      if (is_matrix() || at.first == npos || at.second == npos) continue;
      axes_ = {one, other};
      if (at.first > at.second) std::ranges::reverse(axes_);
    }
    by_ = axes_[axes_[0] == mean ? 1 : 0];
    second_ = axes_[axes_[0] == mean ? 0 : 1];
    if (by_ < 0 || second_ != (by_ == from ? to : by_ == to ? from : mean))
      refuse("a matrix's axes must be from and to, or mean with range, amplitude or lower",
             choices_.flag("file-columns", "range=rows, mean=columns"));
    for (Heading& heading : headings_) heading.spec = -1;
    std::tie(headings_[0].spec, headings_[0].is_chosen) = std::pair(by_, is_chosen);
    schema_[count].required = false;
  }

  void place_columns() {
    const bool has_ends = has_any({from}) && has_any({to});
    for (Heading& heading : headings_ | std::views::filter(std::not_fn(&Heading::is_chosen))) {
      // "bin" and "class" may only number the rows.
      if (is_among(squashed(heading.name), "bin bins class") &&
          heading.content != Content::classes &&
          (has_ends || has_any({amplitude, upper, lower}) || heading.unit.empty()))
        heading.spec = -1;
      if (heading.spec == count && holds_any(heading.text, "> ≥")) heading.spec = cumulative;
    }
    by_ = layout_.first_of({range, amplitude, upper, has_ends ? to : upper, lower});
    second_ = by_ == to ? from : mean;
    counts_ = layout_.first_of({count, halves, cumulative});
    for (Heading& heading : headings_) {
      const bool is_read = heading.spec == counts_ || heading.spec == by_ ||
                           (heading.spec == second_ && (by_ == to || heading.holds_numbers()));
      if (!is_read && heading.spec >= 0)
        std::tie(heading.spec, heading.is_chosen) = std::pair(-1, true);
    }
    // A range and a count can look alike, so their order is not taken on trust.
    std::vector<std::string> orders{"range=1, count=2", "count=1, range=2"};
    if (headings_.size() > 2) orders = {"range=COLUMN, count=COLUMN"};
    if (!has_any({by_, counts_}) && (layout_.header_line == 0 || headings_.size() > 2))
      refuse("no header names the columns", choices_.flags("file-columns", orders));
  }

  void read_row(TableReader& table) {
    const double own = stress_in(table, by_, table.text(by_));
    if (!is_matrix()) {
      const bool has_second = by_ == to || !table.text(second_).empty();
      add(table, own, has_second ? stress_in(table, second_, table.text(second_)) : not_a_number,
          table.number(counts_));
      return rows_.push_back(table.cells());
    }
    for (size_t i = 1; i < headings_.size(); ++i) {
      const std::string& cell = table.cells()[i];
      if (headings_[i].is_chosen || is_among(cell, " -")) continue;
      if (!looks_like_class(headings_[i].text))
        refuse("the heading of column " + layout_.name_of(i) + " is no class of stress",
               choices_.column_flag("none", i));
      const double across = stress_in(table, by_, headings_[i].text);
      add(table, axes_[0] == mean ? across : own, axes_[0] == mean ? own : across,
          table.number(count, cell));
    }
  }

  /// A class counts at its upper edge.
  double stress_in(TableReader& table, int spec, std::string_view text) {
    if (text.starts_with('>') || text.ends_with('+'))
      table.fail("the class " + shown(text) + " needs an upper edge");
    const std::optional<std::string_view> edge = upper_edge(text);
    has_classes_ = has_classes_ || spec == upper || spec == lower || (edge && spec != mean);
    return scale_ * table.number(spec, edge.value_or(text));
  }

  /// `second` is the cycle's other end, or its mean; NaN if it has neither.
  void add(const TableReader& table, double size, double second, double number) {
    if (by_ == amplitude) size *= 2;
    life::Swing swing =
        std::isnan(second) ? life::Swing{size, size} : life::swing_about(second, size);
    if (second_ != mean) swing = life::swing_between(ends_.emplace_back(second, size).first, size);
    if (swing.range < 0 || number < 0) table.fail_row("the range and the count must be 0 or more");
    sizes_.insert(swing.range);
    if (number > 0 || !is_matrix())
      levels_.push_back({swing.range, counts_ == halves ? number / 2 : number});
    if (levels_.size() > most_table_rows) table.fail("the limit is 1,000,000 levels");
    if (number == 0) return;
    peak_ = std::max(peak_, swing.peak);
    largest_ =
        std::max(largest_, {std::max(std::abs(swing.peak), swing.range), table.line_number()});
  }

  /// A bin that is given by its lower edge reaches to the next, and the last is as wide as the one
  /// before it. Cycles at a range of 0 show that bins are given so.
  void settle_lower_edges() {
    const Heading& heading = headings_[layout_.column_of(by_)];
    const bool has_zero_bin =
        by_ == range && !heading.is_chosen && std::ranges::any_of(levels_, [](life::Level level) {
          return level.range == 0 && level.count > 0;
        });
    if (by_ != lower && (!has_zero_bin || sizes_.size() < 2)) return;
    if (by_ != lower && !holds_any(squashed(heading.name), "bin class"))
      refuse("with cycles at 0, its ranges may be lower edges", flags({"lower", "range"}, by_));
    if (sizes_.size() < 2) refuse("the lower edge of just one bin does not show its width");
    const double width = *sizes_.rbegin() - *std::next(sizes_.rbegin());
    sizes_.insert(*sizes_.rbegin() + width);
    for (life::Level& level : levels_) level.range = *sizes_.upper_bound(level.range);
    peak_ += width / 2;
    has_classes_ = true;
  }

  /// It may count cycles too, as another lane's does, or divide the rows into several spectra.
  void check_spare_column(size_t i) const {
    const std::string name = squashed(headings_[i].text);
    if (headings_[i].holds_numbers() && holds_any(name, "count cycle repe") &&
        !headings_[layout_.column_of(counts_)].is_chosen &&
        !holds_any(name, "cum exceed half fail allow mean start end index cyclen cycleid"))
      refuse("the column " + layout_.name_of(i) + " may be the count",
             flags({schema_[counts_].name}, counts_) + " or " + choices_.column_flag("count", i));
    if (headings_[i].holds_numbers() || choices_.all_rows) return;
    std::set<std::string_view> labels;
    std::set<std::pair<std::string_view, double>> pairs;
    for (size_t row = 0; row < rows_.size(); ++row)
      pairs.emplace(*labels.insert(rows_[row][i]).first, levels_[row].range);
    // A few labels, under which most of the ranges come again.
    if (2 * labels.size() <= rows_.size() && 2 * pairs.size() >= 3 * sizes_.size())
      refuse("the column " + layout_.name_of(i) + " divides it into several spectra",
             choices_.flags("file-rows", {"all", fmt::format("{}={}", i + 1, rows_[0][i])}));
  }

  void add_notes(Remarks& notes) const {
    if (has_classes_)
      notes.emplace_back("Each bin is taken at its upper edge, which is on the safe side.");
    if (is_matrix())
      notes.push_back(fmt::format("The spectrum is a matrix of counts, with {} down and {} across.",
                                  schema_[axes_[0]].name, schema_[axes_[1]].name));
    const int column = layout_.column_of(count);
    if (column >= 0 && holds_any(squashed(headings_[column].text), periods))
      notes.push_back("One block is the period of the column " + layout_.name_of(column) + ".");
  }

  const Source& source_;
  Reading& reading_;
  const FileChoices& choices_ = reading_.choices;
  double scale_;
  Schema schema_ = spectrum_schema();
  TableLayout layout_;
  std::vector<Heading>& headings_ = layout_.headings;
  std::array<int, 2> axes_{-1, -1};  ///< What a matrix's rows and columns are.
  int by_ = range;                   ///< The column that gives each cycle its size.
  int second_ = mean;                ///< Or the cycle's other end.
  int counts_ = count;
  std::vector<life::Level> levels_;
  std::vector<std::vector<std::string>> rows_;
  std::vector<std::pair<double, double>> ends_;
  std::set<double> sizes_;
  std::pair<double, size_t> largest_{};  ///< Of the peaks and the ranges, with its line.
  double peak_ = 0;
  bool has_classes_ = false;
};

}  // namespace

Schema spectrum_schema() {
  std::string counts = "number-of-cycles cycle-count ni occurrences frequency annual-cycles";
  for (const char* name : {"cycles", "count", "counts", "n", "number-of-cycles"}) {
    for (const std::string& period : split(periods, ' '))
      counts += fmt::format(" {0}-per-{1} {0}-1/{1} {0}/{1}", name, period);
  }
  // A stress that can stand for the range.
  const auto size = [](const char* name, const std::string& aliases, const char* last_resort = "") {
    return ColumnSpec{name, Dimension::stress, aliases, false, last_resort, range};
  };
  const auto edge = [&](const char* name, const char* extreme, const char* others) {
    return size(name, fmt::format("{0}-edge {0}-bound {0}-limit range-{0} bin-{0} ", name) +
                          fmt::format("range-{0} bin-{0} {0}-range {1}", extreme, others));
  };
  return {range_column("bin bins class range-bin"),
          amplitude_column(),
          {"count", Dimension::cycles, "counts cycles n", true, counts},
          {"cumulative", Dimension::cycles,
           "cumulative-cycles cumulative-count cumulative-counts cum-cycles exceedance exceedances",
           false, "", count, "cumul exceed -or-above -or-more -at-least -reach summen"},
          half_cycles_column(count),
          {"mean", Dimension::stress, "mean-stress Sm σm"},
          size("from",
               "from-stress min minimum min-stress Smin σmin stress-min sigma-min valley trough",
               "start"),
          size("to", "to-stress max maximum max-stress Smax σmax stress-max sigma-max peak", "end"),
          edge("upper", "max", "range-to range-high bin-high bin-end bin-to"),
          edge("lower", "min", "range-from range-low bin-low bin-start bin-from")};
}

Loading read_spectrum(const Source& source, Reading& reading, double scale) {
  return SpectrumReader(source, reading, scale).read();
}

}  // namespace weldcrack::apps

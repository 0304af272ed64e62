#include "apps/input/table_layout.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <tuple>

#include "apps/input/names.hpp"
#include "apps/input/records.hpp"
#include "apps/input/units.hpp"

namespace weldcrack::apps {
namespace {

constexpr size_t lines_searched = 100;
constexpr size_t most_columns = 1000;
constexpr std::string_view delimiters = "\t;,| ";

/// A number, or what a program writes for a missing one, which must not pass for a title.
bool is_value(std::string_view cell) {
  const std::string word = squashed(cell);
  return looks_numeric(cell) || word == "nan" || word == "inf" || word == "na" || word == "null";
}

class HeaderSearch {
 public:
  HeaderSearch(const Source& source, const Schema& schema) : source_(source), schema_(schema) {
    for (size_t spec = 0; spec < schema.size(); ++spec) {
      names_.emplace_back(squashed(schema[spec].name), spec);
      for (const std::string& alias : schema[spec].aliases)
        names_.emplace_back(squashed(alias), spec);
    }
    LineReader reader(source);
    for (std::string_view line; lines_.size() < lines_searched && reader.next(line);) {
      lines_.emplace_back(line);
    }
  }

  [[nodiscard]] TableLayout find() const {
    if (next_filled(0) == lines_.size()) throw InputError(source_.name + ": the file is empty");
    TableLayout layout = best_header();
    if (layout.headings.empty()) return bare_numbers();
    warn_of_skipped_lines(layout);
    take_units_row(layout);
    for (Heading& column : layout.headings) {
      if (column.unit == "-") column.unit.clear();
    }
    return layout;
  }

 private:
  [[nodiscard]] std::vector<std::string> cells(size_t line, char delimiter) const {
    std::vector<std::string> result;
    if (line < lines_.size()) split_cells(lines_[line], delimiter, result);
    if (result.size() > most_columns) result.resize(most_columns);
    return result;
  }

  [[nodiscard]] size_t next_filled(size_t line) const {
    while (line < lines_.size() && lines_[line].find_first_not_of("\t;,| \"") == std::string::npos)
      ++line;
    return line;
  }

  [[nodiscard]] int spec_of(std::string_view name) const {
    const auto found = std::ranges::find(names_, squashed(name), &Name::first);
    return found == names_.end() || found->first.empty() ? -1 : static_cast<int>(found->second);
  }

  /// `thickness [in]`, `thickness (in)`, `thickness, in` and `thickness_in` all carry a unit.
  [[nodiscard]] Heading heading(const std::string& text) const {
    Heading result{text, text, "", spec_of(text)};
    if (result.spec >= 0 || text.empty()) return result;
    size_t cut = text.find_first_of("[(");
    if (cut != std::string::npos && (text.back() == ']' || text.back() == ')') &&
        text.find_first_of(",;|\t", cut) == std::string::npos) {
      result.unit = trimmed(std::string_view(text).substr(cut + 1, text.size() - cut - 2));
    } else if (cut = text.find_last_of("_ ,/-");
               cut != std::string::npos && is_unit(text.substr(cut + 1))) {
      result.unit = text.substr(cut + 1);
    } else {
      return result;
    }
    result.name = trimmed(std::string_view(text).substr(0, cut));
    result.spec = spec_of(result.name);
    return result;
  }

  /// The line that names the most columns. A title may hold one of the names too, so a line with
  /// numbers under it wins a tie.
  [[nodiscard]] TableLayout best_header() const {
    TableLayout best;
    std::tuple<size_t, bool> best_score{0, true};
    for (size_t line = 0; line < lines_.size(); ++line) {
      // A header that comes again, as in files joined end to end, must not hide the rows above it.
      if (std::ranges::find(lines_, lines_[line]) !=
          lines_.begin() + static_cast<std::ptrdiff_t>(line))
        continue;
      for (const char delimiter : delimiters) {
        const std::vector<std::string> texts = cells(line, delimiter);
        const std::vector<std::string> below = cells(next_filled(line + 1), delimiter);
        if (delimiter == ' ' && below.size() != texts.size()) continue;
        TableLayout layout{texts.size() == 1 ? no_delimiter : delimiter, line + 1, {}, {}};
        std::tuple<size_t, bool> score{0, false};
        for (size_t i = 0; i < texts.size(); ++i) {
          if (looks_numeric(texts[i])) {
            layout.headings.push_back({texts[i], texts[i], "", -1});
          } else if (layout.headings.emplace_back(heading(texts[i])).spec >= 0) {
            ++std::get<0>(score);
            if (i < below.size() && looks_numeric(below[i])) std::get<1>(score) = true;
          }
        }
        if (score > best_score) {
          best_score = score;
          best = std::move(layout);
        }
      }
    }
    return best;
  }

  void warn_of_skipped_lines(TableLayout& layout) const {
    for (size_t line = 0; line + 1 < layout.lines_before_data; ++line) {
      const std::vector<std::string> texts = split(lines_[line], layout.delimiter);
      const std::string_view first =
          std::string_view(texts[0]).substr(0, texts[0].find_first_of(":="));
      if (spec_of(first) < 0 && !std::ranges::all_of(texts, looks_numeric)) continue;
      layout.warnings.push_back(
          fmt::format("{}, line {}: {} stands above the header and is not read", source_.name,
                      line + 1, shown(lines_[line])));
    }
  }

  void take_units_row(TableLayout& layout) const {
    const size_t line = next_filled(layout.lines_before_data);
    std::vector<std::string> units = cells(line, layout.delimiter);
    units.resize(layout.headings.size());
    bool any = false;
    for (size_t i = 0; i < units.size(); ++i) {
      std::string& unit = units[i];
      const bool bracketed = unit.size() >= 2 && (unit[0] == '[' || unit[0] == '(');
      if (bracketed) unit = std::string(trimmed(unit.substr(1, unit.size() - 2)));
      const Heading& heading = layout.headings[i];
      // A column of unit systems holds `mm` or `in` as its data.
      if (!bracketed && squashed(heading.name) == "units" && !unit.empty()) return;
      if (!bracketed && looks_numeric(unit)) return;
      any = any || (heading.spec >= 0 &&
                    (bracketed || is_unit(unit) || (unit == "-" && units.size() > 1)));
    }
    if (!any) return;
    for (size_t i = 0; i < units.size(); ++i) {
      if (layout.headings[i].unit.empty()) layout.headings[i].unit = units[i];
    }
    layout.lines_before_data = line + 1;
  }

  [[nodiscard]] TableLayout bare_numbers() const {
    TableLayout layout;
    std::vector<std::string> required;
    for (size_t spec = 0; spec < schema_.size(); ++spec) {
      if (!schema_[spec].required) continue;
      required.push_back(schema_[spec].name);
      layout.headings.push_back({required.back(), required.back(), "", static_cast<int>(spec)});
    }
    size_t line = next_filled(0);
    std::string title;
    for (; line < lines_.size() && !is_value(cells(line, ' ')[0]); line = next_filled(line + 1)) {
      title = trimmed(lines_[line]);
    }
    const auto* const used =
        std::ranges::find_if(delimiters, [&](char d) { return cells(line, d).size() > 1; });
    layout.delimiter = used == delimiters.end() ? no_delimiter : *used;
    layout.lines_before_data = line;
    // Two columns under unknown names could stand either way round.
    const bool fits = !required.empty() &&
                      cells(line, layout.delimiter).size() == required.size() &&
                      (title.empty() || required.size() == 1);
    if (!fits) {
      const size_t first = next_filled(0);
      std::vector<std::string> known;
      known.reserve(schema_.size());
      for (const ColumnSpec& spec : schema_) known.push_back(spec.name);
      const std::string_view text = title.empty() ? lines_[first] : title;
      throw InputError(
          fmt::format("{}, line {}: no header found in {}; a line must name {}{}", source_.name,
                      title.empty() ? first + 1 : line, shown(text),
                      required.empty() ? "the columns by their keys"
                                       : fmt::format("the columns: {}", fmt::join(required, ", ")),
                      suggestion(text.substr(0, text.find_first_of("\t;,|[(")), known)));
    }
    if (!title.empty()) layout.headings[0].unit = heading(title).unit;
    if (!title.empty() || required.size() > 1) {
      layout.warnings.push_back(fmt::format(
          "{}: {}, so it is read as: {}", source_.name,
          title.empty() ? "it has no header" : "its one column is headed " + shown(title),
          fmt::join(required, ", ")));
    }
    return layout;
  }

  using Name = std::pair<std::string, size_t>;
  const Source& source_;
  const Schema& schema_;
  std::vector<Name> names_;
  std::vector<std::string> lines_;
};

}  // namespace

TableLayout find_layout(const Source& source, const Schema& schema) {
  return HeaderSearch(source, schema).find();
}

}  // namespace weldcrack::apps

#include "apps/sweep/list_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "apps/input/case_file.hpp"
#include "apps/input/names.hpp"
#include "apps/input/records.hpp"

namespace weldcrack::apps {
namespace {

/// Whether a cell is of the kind that a key takes. One that is merely wrong, such as a negative
/// length or a misspelt word, counts: it must fail its case, not pass as a note.
bool is_value_of(const Key& key, const std::string& cell, const Source& list) {
  if (key.kind == Kind::text) return true;
  if (key.kind == Kind::file) {
    std::error_code error;
    const std::string ending = std::filesystem::path(cell).extension();
    return ending.find_first_not_of(".0123456789") != npos ||
           std::filesystem::is_regular_file(path_beside(list.name, cell), error);
  }
  if (std::ranges::count(key.choices, squashed(cell), squashed) > 0) return true;
  if (key.kind == Kind::choice)
    return near_miss(cell, key.choices) || is_among(squashed(cell), "true false inch inches");
  const auto number = parse_loosely(key.kind == Kind::list ? list_items(cell)[0] : cell);
  return number && (number->unit.empty() || is_unit(number->unit));
}

/// What the columns hold.
struct ListCells {
  std::vector<std::set<std::string>> values;  ///< The different ones, as far as a few hundred.
  std::vector<bool> has_gaps;
};

ListCells cells_of(const Source& list, const TableLayout& layout) {
  const size_t width = layout.headings.size();
  ListCells found{std::vector<std::set<std::string>>(width), std::vector<bool>(width)};
  LineReader lines(list);
  for (std::vector<std::string> cells; read_record(lines, layout.delimiter, cells);) {
    if (lines.line_number() <= layout.head.back().number ||
        std::ranges::all_of(cells, &std::string::empty) ||
        (cells.size() == 1 && comment_start(cells[0]) == 0))
      continue;
    cells.resize(width);
    for (size_t i = 0; i < width; ++i) {
      const std::string_view cell =
          trimmed(std::string_view(cells[i]).substr(0, comment_start(cells[i])));
      if (cell.empty()) found.has_gaps[i] = true;
      if (!cell.empty() && cell != layout.headings[i].text && found.values[i].size() < 500)
        found.values[i].emplace(cell);
    }
  }
  return found;
}

}  // namespace

Schema list_schema() {
  Schema schema;
  for (const Key& key : all_keys()) {
    const bool numeric = key.kind == Kind::number || key.kind == Kind::list;
    schema.push_back({key.name, numeric ? std::optional(key.dimension) : std::nullopt});
  }
  return schema;
}

void settle_key_columns(const Source& list, const std::string& command, bool names_a_file,
                        TableLayout& layout, Reading& reading) {
  if (layout.head.empty()) return;
  const ListCells cells = cells_of(list, layout);
  const auto& values = cells.values;
  const auto serves = [&](const Key& key) { return command.empty() || key.serves(command); };
  const auto holds_values = [&](size_t column, const Key& key) {
    // Any text would do for these, so they are keys only where they can act.
    if (key.kind == Kind::text)
      return serves(key) && (names_a_file || key.group == "Scatter" || key.group == "Inspection");
    const auto fits = [&](const std::string& cell) { return is_value_of(key, cell, list); };
    return serves(key) ? std::ranges::any_of(values[column], fits)
                       : std::ranges::all_of(values[column], fits);
  };
  const auto key_at = [&](size_t column) -> const Key* {
    const int spec = layout.headings[column].spec;
    return spec < 0 ? nullptr : &all_keys()[spec];
  };
  for (size_t i = 0; i < values.size(); ++i)
    names_a_file = names_a_file || (key_at(i) != nullptr && key_at(i)->kind == Kind::file &&
                                    holds_values(i, *key_at(i)));

  for (size_t i = 0; i < values.size(); ++i) {
    Heading& heading = layout.headings[i];
    const Key* const key = key_at(i);
    if (heading.is_chosen || values[i].empty()) continue;
    if (key != nullptr && !holds_values(i, *key)) {
      heading.spec = -1;
      if (serves(*key) && key->kind != Kind::text)
        reading.read.notes.push_back(fmt::format(
            "The column {} is carried as a note, since the key {} takes no value such as {}.",
            shown(heading.text), key->name, shown(*values[i].begin())));
    }
    const Key* const meant = find_key(heading.name) != nullptr
                                 ? nullptr
                                 : find_key(near_miss(heading.name, key_names()).value_or(""));
    // A span or a depth is as likely to describe the structure as to mean spans or depths.
    if (meant != nullptr && serves(*meant) && meant->kind != Kind::text &&
        holds_values(i, *meant) &&
        !(meant->kind == Kind::list && squashed(meant->name) == squashed(heading.name) + "s"))
      list.fail(
          layout.header_line,
          fmt::format("the column {} is no key; did you mean {}? If it is only a note, give {}",
                      shown(heading.text), meant->name, reading.choices.column_flag("none", i)));
  }
  for (size_t i = 0; i < values.size(); ++i) {
    const Key* const key = key_at(i);
    for (size_t other = 0; other < values.size() && key != nullptr && key->kind != Kind::choice;
         ++other) {
      // Where every row gives one thing in two ways, as a leg and a throat, the later key is a
      // note.
      if (key_at(other) == nullptr || key_at(other) >= key || key_at(other)->kind != key->kind ||
          cells.has_gaps[i] || cells.has_gaps[other] || layout.headings[i].is_chosen ||
          std::ranges::count(rivals_of(key->name), key_at(other)->name) == 0)
        continue;
      layout.headings[i].spec = -1;
      reading.read.notes.push_back(fmt::format(
          "The column {} is carried as a note, since the column {} gives the same in another way; "
          "to use it instead, give {}.",
          layout.name_of(i), layout.name_of(other), reading.choices.column_flag("none", other)));
      break;
    }
  }
}

}  // namespace weldcrack::apps

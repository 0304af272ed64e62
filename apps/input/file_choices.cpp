#include "apps/input/file_choices.hpp"

#include <fmt/ranges.h>

#include "core/require.hpp"

namespace weldcrack::apps {
namespace {

std::string after_file(std::string_view item) {
  return std::string(trimmed(item.substr(item.find_first_of(":=") + 1)));
}

/// False if the text is no choice of rows.
bool add_rows(const std::string& text, FileChoices& choices) {
  choices.all_rows = choices.all_rows || text == "all";
  choices.visible_rows = choices.visible_rows || text == "visible";
  if (text.starts_with("every ")) {
    const double step = plain_number(trimmed(text.substr(6))).value_or(0);
    choices.every = static_cast<size_t>(std::clamp(step, 0.0, 1e9));
    return step >= 1 && step == static_cast<double>(choices.every);
  }
  if (const size_t equals = text.find('='); equals != npos && equals > 0) {
    const bool is_wanted = text[equals - 1] != '!';
    choices.matches.push_back({std::string(trimmed(text.substr(0, equals - (is_wanted ? 0 : 1)))),
                               std::string(trimmed(text.substr(equals + 1))), is_wanted});
    return true;
  }
  const bool is_wanted = !text.starts_with("not ");
  const std::vector<std::string> ends = split(text.substr(is_wanted ? 0 : 4), '-');
  const double first = plain_number(ends.front()).value_or(0);
  const double last = ends.back().empty() ? 1e15 : plain_number(ends.back()).value_or(0);
  if (ends.size() > 2 || first < 1 || last < first || last > 1e15)
    return text == "all" || text == "visible";
  choices.lines.push_back({static_cast<size_t>(first), static_cast<size_t>(last), is_wanted});
  return true;
}

void add_choice(const std::string& key, const std::string& text, FileChoices& choices) {
  const auto refuse = [&](const std::string& form) { reject(key, shown(text), "write " + form); };
  if (key == "file-unit" && (text == "default mm" || text == "default in")) {
    if (find_key(choices.file) == nullptr) refuse("a unit; only a case's own files take a default");
    choices.default_units = Units(text.ends_with("in"));
  } else if (key == "file-unit") {
    if (!is_unit(text))
      refuse(
          "a unit, such as mm, in, MPa, ksi, microstrain or millions; or default mm or default in");
    choices.units.push_back(text);
  } else if (key == "file-columns") {
    const std::vector<std::string> sides = split(text, '=');
    if (sides.size() != 2 || sides[0].empty() || sides[1].empty())
      refuse("NAME=COLUMN, with the column's heading or its number from 1");
    if (is_among(sides[1], "rows columns")) {
      choices.axes[sides[1] == "rows" ? 0 : 1] = sides[0];
    } else {
      choices.columns.push_back({sides[0], sides[1]});
    }
  } else if (!add_rows(text, choices)) {
    refuse("COLUMN=VALUE, COLUMN!=VALUE, lines such as 5-90 or not 17, every 4, all, or visible");
  }
}

}  // namespace

FileChoices FileChoices::of(const std::string& file, const Settings& settings, bool is_only_file) {
  FileChoices choices;
  choices.file = file;
  for (const std::string& key : file_choice_keys) {
    if (!settings.contains(key)) continue;
    for (const std::string& item : split(settings.at(key).text, ';')) {
      const std::string named = file_named_in(item);
      if (item.empty() || (!named.empty() && named != file)) continue;
      if (named.empty() && !is_only_file)
        reject(key, shown(item), "the case has several files, so write " + choices.flag(key, item));
      for (const std::string& part : split(named.empty() ? item : after_file(item), ','))
        add_choice(key, part, choices);
    }
  }
  return choices;
}

bool FileChoices::keeps_line(size_t line) const {
  bool is_kept = std::ranges::none_of(lines, &Lines::is_wanted);
  for (const Lines& range : lines) {
    if (line < range.first || line > range.last) continue;
    if (!range.is_wanted) return false;
    is_kept = true;
  }
  return is_kept;
}

std::string FileChoices::flag(std::string_view key, std::string_view item) const {
  const std::string value = fmt::format("{}{}{}", file, file.empty() ? "" : ": ", item);
  const bool is_complete = !holds_any(item, "UNIT COLUMN KIND= KEY= FIRST-LAST");
  return offer(fmt::format("--{} '{}'", key, value), key, is_complete ? value : "");
}

std::string FileChoices::flags(std::string_view key, const std::vector<std::string>& items) const {
  return fmt::to_string(
      fmt::join(mapped(items, [&](const auto& item) { return flag(key, item); }), " or "));
}

std::string FileChoices::column_flags(const std::vector<std::string>& names, size_t column) const {
  const std::string number = column == npos ? "=COLUMN" : fmt::format("={}", column + 1);
  return flags("file-columns", mapped(names, [&](const auto& name) { return name + number; }));
}

std::string file_named_in(std::string_view item) {
  const size_t mark = item.find_first_of(":=");
  std::string name = mark == npos ? "" : squashed(item.substr(0, mark));
  if (is_among(name, "cases tests")) return name;
  const Key* const key = find_key(name);
  return key != nullptr && key->kind == Kind::file ? key->name : "";
}

std::string sheet_for(std::string_view key, const std::string& sheets) {
  bool paired = false;
  for (const std::string& item : split(sheets, ';')) {
    const std::string named = item.find('=') == npos ? "" : file_named_in(item);
    if (named == key) return after_file(item);
    paired = paired || !named.empty();
  }
  return paired ? "" : sheets;
}

}  // namespace weldcrack::apps

#include "apps/input/case_file.hpp"

#include <fmt/ranges.h>
#include <toml++/toml.h>

#include <filesystem>
#include <ranges>

#include "apps/input/records.hpp"
#include "apps/input/stated_units.hpp"

namespace weldcrack::apps {
namespace {

std::string_view before_comment(std::string_view text) {
  return trimmed(text.substr(0, text.find('#')));
}

/// Without its comment and any quotes or brackets round it. A number stays as it was typed, because
/// the key `decimal` decides what 500.000 is.
std::string text_of(std::string_view value, const Key& key) {
  // In a Windows path, \t and \n are folders rather than escapes.
  if (value.find_first_of("\"'") == 0 && (key.kind != Kind::file || value.find('\\') == npos)) {
    try {
      return toml::parse("value = " + std::string(value))["value"].value_or(std::string());
    } catch (const toml::parse_error&) {
      value = before_comment(value);
    }
  }
  std::string text(before_comment(value));
  if (is_among(text.substr(0, 3), "“ „ ‘")) text = replaced(text, "“=\"|”=\"|„=\"|‘='|’='");
  if (text.starts_with('[') && text.ends_with(']')) {
    std::vector<std::string> items;
    split_cells(replaced(text.substr(1, text.size() - 2), "'=\""),
                holds_any(text, ";") && !holds_any(text, "\" '") ? ';' : ',', items);
    std::erase(items, "");
    return fmt::to_string(fmt::join(items, "; "));
  }
  if (text.size() > 1 && text.find_first_of("\"'") == 0 && text.ends_with(text[0]))
    return text.substr(1, text.size() - 2);
  return plain_number(replaced(text, "_=")) && key.kind != Kind::file && key.kind != Kind::text
             ? replaced(text, "_=")
             : text;
}

class CaseParser {
 public:
  explicit CaseParser(const Source& source) : name_(source.name), lines_(source) {}

  Settings parse() {
    for (std::string_view line; lines_.next(line);) {
      line = trimmed(line);
      const bool is_comment = line.empty() || line[0] == '#' || line[0] == ';';
      const size_t equals = line.find('=');
      if (!is_comment && equals != npos) {
        take(trimmed(line.substr(0, equals)), std::string(trimmed(line.substr(equals + 1))));
        continue;
      }
      if (!is_comment) pass_title(line);
      if (!Remark(line).units.empty()) titles_.emplace_back(line);
    }
    if (settings_.contains("units")) titles_.clear();
    for (const std::string& title : titles_) {
      for (auto& [name, setting] : settings_) attach(title, require_key(name), setting);
    }
    for (const auto& [key, comment] : comments_) attach(comment, *key, settings_[key->name]);
    return std::move(settings_);
  }

 private:
  void pass_title(std::string_view line) {
    if (line[0] == '[') lines_.fail("a case file is flat, without tables; remove " + shown(line));
    const size_t gap = std::min(line.find_first_of(" \t:"), line.size());
    const std::string_view word = line.substr(0, gap);
    const bool names_key = (find_key(word) != nullptr || near_miss(word, key_names())) &&
                           (line.substr(gap).starts_with(':') || std::ranges::count(line, ' ') < 3);
    if (!settings_.empty() || names_key)
      lines_.fail(shown(line) + " is not of the form key = value");
  }

  /// A remark that names another unit than a bare number's stays with it, to be refused when the
  /// value is used. So the case still opens, and a flag can replace the value.
  void attach(std::string_view remark, const Key& key, Setting& setting) const {
    if (key.kind == Kind::number && is_bare_number(setting.text) &&
        other_unit_in(remark, key, units_of(settings_)))
      setting.text += " # " + std::string(trimmed(remark.substr(remark.starts_with('#') ? 1 : 0)));
  }

  void take(std::string_view name, std::string value) {
    Setting setting{"", fmt::format("{}, line {}", name_, lines_.line_number())};
    std::string unit;
    if (const size_t open = name.find_first_of("[("); open != npos && open + 2 < name.size()) {
      unit = " " + std::string(name.substr(open + 1, name.size() - open - 2));
      name = name.substr(0, open);
    }
    const Key* const key = find_key(name);
    if (key == nullptr) lines_.fail("unknown key " + shown(name) + suggestion(name, key_names()));
    if (settings_.contains(key->name) && !key->repeats)
      lines_.fail(key->name + " is given twice; the first is at " + settings_[key->name].origin);
    if (value.starts_with('[')) {
      value = before_comment(value);
      for (std::string_view more; value.find(']') == npos;) {
        if (!lines_.next(more)) lines_.fail(key->name + ": the list has no closing ]");
        value.append(" ").append(before_comment(more));
      }
    }
    setting.text = text_of(value, *key);
    if (key->kind == Kind::file) setting.text = path_beside(name_, setting.text);
    if (!unit.empty() && key->kind != Kind::number)
      lines_.fail(key->name + ": give a unit with each value, not with the key");
    if (const size_t mark = value.find('#');
        unit.empty() && mark != npos && key->kind == Kind::number && is_bare_number(setting.text)) {
      // `thickness = 0.625  # inches` gives the value its unit.
      std::string comment(trimmed(value.substr(mark + 1)));
      if (comment.starts_with(setting.text + " ")) comment.erase(0, setting.text.size() + 1);
      const Remark remark(comment);
      if (remark.units.size() == 1 && is_unit_of(remark.units[0], key->dimension) &&
          remark.states_only_units(key->name + " " + key->help))
        unit = " " + remark.units[0];
      if (is_unit_of(comment, key->dimension)) unit = " " + comment;
      comments_.emplace_back(key, comment);
    }
    setting.text += unit;
    if (settings_.contains(key->name)) setting.text.insert(0, settings_[key->name].text + "; ");
    settings_[key->name] = std::move(setting);
  }

  std::string name_;
  LineReader lines_;
  Settings settings_;
  std::vector<std::string> titles_;  ///< The lines without a key that name a unit.
  std::vector<std::pair<const Key*, std::string>> comments_;
};

}  // namespace

Settings read_case_file(const Source& source, std::string_view decimal) {
  Settings settings = CaseParser(source).parse();
  return is_among(decimal, "point comma") ? settings
                                          : with_shared_decimal_mark(std::move(settings));
}

std::optional<std::string> command_named_in(const Source& source) {
  LineReader lines(source);
  for (std::string_view line; lines.next(line) && line.starts_with('#');) {
    const std::vector<std::string> words = split(trimmed(line.substr(1)), ' ');
    if (words.size() > 1 && words[0] == "weldcrack" &&
        std::ranges::count(case_commands, words[1]) > 0)
      return words[1];
  }
  return std::nullopt;
}

Settings with_shared_decimal_mark(Settings settings) {
  if (choice_in(settings, "decimal") != "auto") return settings;
  auto numbers = settings | std::views::filter([](const auto& entry) {
                   return require_key(entry.first).kind == Kind::number;
                 });
  Marks marks;
  for (const auto& entry : numbers) marks.learn_from(entry.second.text);
  if (!marks.decimal_comma) return settings;
  for (auto& [name, setting] : numbers) {
    // Beside decimal commas, 500.000 is ambiguous, and this refuses it.
    if (plain_number(setting.text)) resolve(require_key(name), setting, Units(), marks);
    if (!marks.decimal_point && std::ranges::count(setting.text, ',') == 1 &&
        setting.text.find('.') == npos)
      std::ranges::replace(setting.text, ',', '.');
  }
  return settings;
}

std::string path_beside(const std::string& file, const std::string& path) {
  if (path.empty()) return path;
  return (std::filesystem::path(file).parent_path() / replaced(path, "\\=/")).lexically_normal();
}

}  // namespace weldcrack::apps

#include "apps/input/case_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <toml++/toml.h>

#include <algorithm>
#include <filesystem>
#include <ranges>

#include "apps/input/names.hpp"
#include "apps/input/stated_units.hpp"

namespace weldcrack::apps {
namespace {

std::optional<std::string> scalar_text(const toml::node& node, std::string_view line) {
  if (const auto* text = node.as_string()) return text->get();
  if (const auto* flag = node.as_boolean()) return flag->get() ? "yes" : "no";
  if (const auto* whole = node.as_integer()) return std::to_string(whole->get());
  const auto* real = node.as_floating_point();
  if (real == nullptr) return std::nullopt;
  // As it was typed, because the key `decimal` decides what 500.000 is.
  const size_t start = std::min<size_t>(node.source().begin.column - 1, line.size());
  const std::string_view typed =
      line.substr(start, line.find_first_not_of("+-.0123456789", start) - start);
  return plain_number(typed) == real->get() ? std::string(typed) : exact_text(real->get());
}

/// The value as text, if it is valid TOML of a kind that a key can take.
std::optional<std::string> toml_value(const std::string& value) {
  // The parser asserts on some malformed input, so it is shown only what could be a plain value.
  if (value.empty() ||
      std::string_view("\"'[+-0123456789").find(value[0]) == std::string_view::npos ||
      value.find_first_of("{:") < value.find_first_of("\"'#")) {
    return std::nullopt;
  }
  try {
    const std::string line = "value = " + value;
    const toml::table table = toml::parse(line);
    const toml::node& node = table.at("value");
    if (!node.is_array()) return scalar_text(node, line);
    std::vector<std::string> items;
    for (const toml::node& item : *node.as_array())
      items.push_back(scalar_text(item, line).value_or("?"));
    return fmt::format("{}", fmt::join(items, "; "));
  } catch (const toml::parse_error&) {
    return std::nullopt;
  }
}

std::string_view before_comment(std::string_view text) {
  return trimmed(text.substr(0, text.find('#')));
}

/// A value that is not TOML, without its comment and any quotes or brackets round it.
std::string bare_value(std::string_view value) {
  static const std::vector<std::pair<std::string_view, std::string_view>> pairs{
      {"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}, {"„", "“"}, {"[", "]"}};
  value = before_comment(value);
  for (const auto& [open, close] : pairs) {
    if (value.size() >= open.size() + close.size() && value.starts_with(open) &&
        value.ends_with(close)) {
      return std::string(value.substr(open.size(), value.size() - open.size() - close.size()));
    }
  }
  return std::string(value);
}

class CaseParser {
 public:
  explicit CaseParser(const Source& source) : name_(source.name), lines_(source) {}

  Settings parse() {
    for (std::string_view line; lines_.next(line);) {
      line = trimmed(line);
      const bool is_comment = line.empty() || line[0] == '#' || line[0] == ';';
      const size_t equals = line.find('=');
      if (!is_comment && equals != std::string_view::npos) {
        take(trimmed(line.substr(0, equals)), std::string(trimmed(line.substr(equals + 1))));
        continue;
      }
      if (!is_comment) pass_title(line);
      if (!Remark(line).units.empty()) titles_.emplace_back(line);
    }
    if (!settings_.contains("units")) {
      for (const std::string& title : titles_) {
        for (auto& [name, setting] : settings_) attach(title, require_key(name), setting);
      }
    }
    for (const auto& [key, comment] : comments_) attach(comment, *key, settings_[key->name]);
    return std::move(settings_);
  }

 private:
  void pass_title(std::string_view line) {
    if (line[0] == '[') {
      lines_.fail(fmt::format("a case file is flat, without tables; remove {}", shown(line)));
    }
    const size_t gap = std::min(line.find_first_of(" \t:"), line.size());
    const bool names_key = find_key(line.substr(0, gap)) != nullptr &&
                           (line.substr(gap).starts_with(':') || std::ranges::count(line, ' ') < 3);
    if (!settings_.empty() || names_key)
      lines_.fail(fmt::format("{} is not of the form key = value", shown(line)));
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
    if (const size_t open = name.find_first_of("[(");
        open != std::string_view::npos && open + 2 < name.size()) {
      unit = " " + std::string(name.substr(open + 1, name.size() - open - 2));
      name = name.substr(0, open);
    }
    const Key* key = nullptr;
    try {
      key = &require_key(name);
    } catch (const InputError& error) {
      lines_.fail(error.what());
    }
    if (settings_.contains(key->name) && !key->repeats) {
      lines_.fail(fmt::format("{} is given twice; the first is at {}", key->name,
                              settings_[key->name].origin));
    }
    if (value.starts_with('[')) {
      value = before_comment(value);
      for (std::string_view more; value.find(']') == std::string::npos;) {
        if (!lines_.next(more)) lines_.fail(key->name + ": the list has no closing ]");
        value.append(" ").append(before_comment(more));
      }
    }
    // In a Windows path, \t and \n are folders rather than escapes.
    const bool windows_path = key->kind == Kind::file && value.find('\\') != std::string::npos;
    setting.text = windows_path ? bare_value(value) : toml_value(value).value_or(bare_value(value));
    if (key->kind == Kind::file) setting.text = path_beside(name_, setting.text);
    if (!unit.empty() && key->kind != Kind::number)
      lines_.fail(key->name + ": give a unit with each value, not with the key");
    if (const size_t mark = value.find('#');
        unit.empty() && mark != npos && key->kind == Kind::number && is_bare_number(setting.text)) {
      // `thickness = 0.625  # inches` gives the value its unit.
      const std::string comment(trimmed(value.substr(mark + 1)));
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
  if (is_among(decimal, "point comma") || choice_in(settings, "decimal") != "auto") return settings;
  // The file's other numbers may show that 15,875 has a decimal comma.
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
  std::string portable = path;
  std::ranges::replace(portable, '\\', '/');
  return (std::filesystem::path(file).parent_path() / portable).lexically_normal();
}

}  // namespace weldcrack::apps

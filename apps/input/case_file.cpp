#include "apps/input/case_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <toml++/toml.h>

#include <algorithm>
#include <filesystem>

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
  CaseParser(const Source& source, std::vector<std::string>& warnings)
      : name_(source.name), lines_(source), warnings_(warnings) {}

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
      std::ranges::move(statements_in(line, lines_.line_number()), std::back_inserter(statements_));
    }
    warn_of_stated_units();
    return std::move(settings_);
  }

 private:
  [[nodiscard]] std::string origin() const {
    return fmt::format("{}, line {}", name_, lines_.line_number());
  }

  void pass_title(std::string_view line) {
    if (line[0] == '[') {
      lines_.fail(fmt::format("a case file is flat, without tables; remove {}", shown(line)));
    }
    const size_t gap = std::min(line.find_first_of(" \t:"), line.size());
    const bool names_key = find_key(line.substr(0, gap)) != nullptr &&
                           (line.substr(gap).starts_with(':') || std::ranges::count(line, ' ') < 3);
    if (!settings_.empty() || names_key)
      lines_.fail(fmt::format("{} is not of the form key = value", shown(line)));
    warnings_.push_back(fmt::format("{}: {} is taken as a title", origin(), shown(line)));
  }

  /// The unit that a value's comment states, as in `thickness = 0.625  # inches`. A comment that
  /// says more may be about another number, so its unit is kept to be asked about.
  [[nodiscard]] std::string unit_in_comment(const Key& key, std::string_view value) {
    const size_t mark = value.find('#');
    if (mark == std::string_view::npos) return "";
    std::string comment(trimmed(value.substr(mark + 1)));
    if (is_unit_of(comment, key.dimension)) return comment;
    const auto found = statements_on({key.name, key.dimension, false, {}, key.help},
                                     statements_in(comment, lines_.line_number()));
    if (found.empty() || !is_unit_of(found[0].unit, key.dimension)) return "";
    // One word may qualify the key's own name, as in "web thickness in inches".
    const size_t allowed = holds_any(squashed(comment), squashed(key.name)) ? 1 : 0;
    if (found.size() == 1 && found[0].force >= Statement::Force::likely &&
        found[0].other_words.size() <= allowed)
      return found[0].unit;
    if (found[0].force != Statement::Force::aside) unclear_.emplace_back(&key, found[0]);
    return "";
  }

  /// A remark may be about the drawing rather than the numbers, so it is not applied to them.
  void warn_of_stated_units() {
    const Units units = units_of(settings_);
    for (const auto& [key, unit] : noted_) {
      if (units.factor(unit, key->dimension) == 1) continue;
      warnings_.push_back(fmt::format("{}: {} is read in {}, as its comment says",
                                      settings_[key->name].origin, key->name, unit));
    }
    for (const auto& [key, statement] : unclear_) {
      if (units.factor(statement.unit, key->dimension) == 1) continue;
      const Setting& setting = settings_[key->name];
      const std::string label = units.label(key->dimension);
      const std::string cause = fmt::format(
          "{0}: the comment on {1} = {2} names the unit {3}, but says more; write '{2} {3}' or "
          "'{2} {4}'",
          setting.origin, key->name, setting.text, statement.unit, label);
      if (statement.force >= Statement::Force::likely) throw InputError(cause);
      warnings_.push_back(fmt::format("{}. It is read in {}", cause, label));
    }
    for (const auto& [name, setting] : settings_) {
      const Key& key = require_key(name);
      if (key.kind != Kind::number || !is_bare_number(setting.text)) continue;
      for (const Statement& statement :
           statements_on({name, key.dimension, false, {}}, statements_)) {
        const std::string label = units.label(key.dimension);
        if (statement.force == Statement::Force::aside ||
            dimension_of(statement.unit) != key.dimension || same_unit(statement.unit, label))
          continue;
        warnings_.push_back(
            fmt::format("{}, line {}: this names the unit {}, but {} = {} is read in {}; set "
                        "units, or give each value its own",
                        name_, statement.line, shown(statement.unit), name, setting.text, label));
        return;
      }
    }
  }

  void take(std::string_view name, std::string value) {
    Setting setting{"", origin()};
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
    if (unit.empty() && key->kind == Kind::number && is_bare_number(setting.text)) {
      if (const std::string noted = unit_in_comment(*key, value); !noted.empty()) {
        unit = " " + noted;
        noted_.emplace_back(key, noted);
      }
    }
    setting.text += unit;
    if (settings_.contains(key->name)) setting.text.insert(0, settings_[key->name].text + "; ");
    settings_[key->name] = std::move(setting);
  }

  std::string name_;
  LineReader lines_;
  std::vector<std::string>& warnings_;
  Settings settings_;
  std::vector<Statement> statements_;
  std::vector<std::pair<const Key*, std::string>> noted_;  ///< Units that came from comments.
  std::vector<std::pair<const Key*, Statement>> unclear_;
};

}  // namespace

Settings read_case_file(const Source& source, std::string_view decimal,
                        std::vector<std::string>& warnings) {
  Settings settings = CaseParser(source, warnings).parse();
  const std::string declared = decimal == "point" || decimal == "comma"
                                   ? std::string(decimal)
                                   : choice_in(settings, "decimal");
  // The file's other numbers may show that 15,875 has a decimal comma.
  Marks marks;
  const auto is_number = [](const auto& entry) {
    return require_key(entry.first).kind == Kind::number;
  };
  for (const auto& entry : settings) {
    if (is_number(entry)) marks.learn_from(entry.second.text);
  }
  if (declared == "point" || (declared == "auto" && !marks.decimal_comma)) return settings;
  for (const auto& entry : settings) {
    const Setting& setting = entry.second;
    const auto as_point = plain_number(setting.text);
    const auto as_comma =
        parse_quantity(setting.text, [](char) { return Marks::declared("comma"); });
    if (!is_number(entry) || !as_point || !as_comma || as_comma->value == as_point ||
        (declared == "comma" && !marks.decimal_point && setting.text.ends_with('0')))
      continue;
    warnings.push_back(fmt::format(
        "{}: {} = {} is read as {:g}; with decimal = {} it would be {:g}", setting.origin,
        entry.first, setting.text, declared == "comma" ? as_comma->value : *as_point,
        declared == "comma" ? "point" : "comma",
        declared == "comma" ? *as_point : as_comma->value));
  }
  if (declared == "comma" || marks.decimal_point) return settings;
  for (auto& entry : settings) {
    std::string& text = entry.second.text;
    if (is_number(entry) && std::ranges::count(text, ',') == 1 &&
        text.find('.') == std::string::npos) {
      std::ranges::replace(text, ',', '.');
    }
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

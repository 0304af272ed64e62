#include "apps/input/case_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <toml++/toml.h>

#include <algorithm>
#include <filesystem>

#include "apps/input/names.hpp"

namespace weldcrack::apps {
namespace {

std::optional<std::string> scalar_text(const toml::node& node) {
  if (const auto* text = node.as_string()) return text->get();
  if (const auto* flag = node.as_boolean()) return flag->get() ? "yes" : "no";
  if (const auto* whole = node.as_integer()) return std::to_string(whole->get());
  if (const auto* real = node.as_floating_point()) return exact_text(real->get());
  return std::nullopt;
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
    const toml::table table = toml::parse("value = " + value);
    const toml::node& node = table.at("value");
    if (!node.is_array()) return scalar_text(node);
    std::vector<std::string> items;
    for (const toml::node& item : *node.as_array())
      items.push_back(scalar_text(item).value_or("?"));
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
      if (line.empty() || line[0] == '#' || line[0] == ';') continue;
      const size_t equals = line.find('=');
      if (equals == std::string_view::npos) {
        pass_title(line);
      } else {
        take(trimmed(line.substr(0, equals)), std::string(trimmed(line.substr(equals + 1))));
      }
    }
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
    if (settings_.contains(key->name)) {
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
    setting.text += unit;
    settings_[key->name] = std::move(setting);
  }

  std::string name_;
  LineReader lines_;
  std::vector<std::string>& warnings_;
  Settings settings_;
};

}  // namespace

Settings read_case_file(const Source& source, std::string_view decimal,
                        std::vector<std::string>& warnings) {
  Settings settings = CaseParser(source, warnings).parse();
  if (decimal == "point" || decimal == "comma" || choice_in(settings, "decimal") != "auto")
    return settings;
  // The file's other numbers may show that 15,875 has a decimal comma.
  Marks marks;
  const auto is_number = [](const auto& entry) {
    return require_key(entry.first).kind == Kind::number;
  };
  for (const auto& entry : settings) {
    if (is_number(entry)) marks.learn_from(entry.second.text);
  }
  if (!marks.decimal_comma || marks.decimal_point) return settings;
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

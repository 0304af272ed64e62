#include "apps/sweep/case_set.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <ranges>
#include <set>

#include "apps/input/case_file.hpp"
#include "apps/input/data_files.hpp"
#include "apps/input/names.hpp"
#include "apps/input/workbook.hpp"

namespace weldcrack::apps {
namespace {

/// A cell as a setting's text, with the file's decimal marks and the header's unit settled.
std::string setting_text(TableReader& table, int spec, const std::string& file) {
  const Key& key = all_keys()[spec];
  std::string text(table.text(spec));
  if (key.kind == Kind::file) return path_beside(file, text);
  if (text.empty() || (key.kind != Kind::number && key.kind != Kind::list)) return text;
  const bool several =
      key.kind == Kind::list &&
      (text.find(';') != std::string::npos || std::ranges::count(text, ',') > 1 ||
       (text.find(',') != std::string::npos && text.find('.') != std::string::npos));
  if (several) {
    std::vector<std::string> items = list_items(text);
    for (std::string& item : items) {
      if (!item.empty() && std::isdigit(static_cast<unsigned char>(item.back())) != 0)
        item += " " + table.unit(spec);
    }
    return fmt::format("{}", fmt::join(items, ";"));
  }
  const auto quantity = table.quantity(spec);
  if (!quantity) return text;
  return exact_text(quantity->value) + (quantity->unit.empty() ? "" : " " + quantity->unit);
}

std::vector<std::string> even_steps(const std::vector<std::string>& parts, const Key& key,
                                    const Settings& base) {
  const Marks marks = marks_of(base);
  const auto quantity = [&](const std::string& text) {
    const auto parsed = parse_quantity(text, [&](char) { return marks; });
    if (!parsed)
      throw InputError(fmt::format("{} is not a number; write FROM:TO:COUNT", shown(text)));
    return *parsed;
  };
  Quantity from = quantity(parts[0]);
  Quantity to = quantity(parts[1]);
  const Quantity count = quantity(parts[2]);
  if (from.unit != to.unit) {
    if (from.unit.empty() || to.unit.empty())
      throw InputError("give a unit at both ends, or at neither");
    const Units units = units_of(base);
    for (Quantity* end : {&from, &to})
      *end = {units.convert(*end, key.dimension), units.label(key.dimension)};
  }
  const double least = from.value == to.value ? 1 : 2;
  if (!count.unit.empty() || count.value != std::floor(count.value) || count.value < least ||
      count.value > most_cases) {
    throw InputError(fmt::format("COUNT must be a whole number from {} to the limit of {} cases",
                                 least, most_cases));
  }
  std::vector<std::string> values(static_cast<size_t>(count.value));
  for (size_t i = 0; i < values.size(); ++i) {
    const double share = static_cast<double>(i) / std::max(count.value - 1, 1.0);
    values[i] = exact_text(tidied(std::lerp(from.value, to.value, share))) +
                (from.unit.empty() ? "" : " " + from.unit);
  }
  return values;
}

/// Whether a column holds what its key takes, rather than notes.
bool fits_key(const Key& key, const Heading& heading, const std::set<std::string>& cells,
              const Source& list) {
  if (key.kind == Kind::number) return heading.holds_numbers();
  return std::ranges::any_of(cells, [&](const std::string& cell) {
    if (key.kind == Kind::list) return !cell.empty() && cell.find_first_of("0123456789.-") == 0;
    std::error_code error;
    // A path that is misspelt must fail its case, not pass as a note.
    return key.kind != Kind::file ||
           std::filesystem::path(cell).extension().string().find_first_not_of(".0123456789") !=
               std::string::npos ||
           std::filesystem::is_regular_file(path_beside(list.name, cell), error);
  });
}

}  // namespace

CaseSet::CaseSet(Settings base, const std::optional<Source>& list,
                 const std::vector<std::string>& varied, std::string command)
    : base_(std::move(base)), command_(std::move(command)) {
  if (!list && varied.empty()) throw InputError("a sweep needs --vary, --cases or both");
  if (list) read_list(*list, varied);
  for (const std::string& text : varied) {
    try {
      Axis axis = parse_axis(text);
      if (std::ranges::count(varied_keys(), axis.key) > 0) {
        throw InputError(fmt::format("{} is varied already, by --vary or by a column", axis.key));
      }
      multiply_size(axes_.emplace_back(std::move(axis)).values.size());
    } catch (const InputError& error) {
      throw InputError(fmt::format("vary = {}: {}", shown(text), error.what()));
    }
  }
  for (const std::string& key : varied_keys()) {
    if (base_.contains(key) && base_.at(key).origin.empty()) {
      warnings_.push_back(fmt::format("--{} gives way to the sweep's own values of {}", key, key));
    }
  }
}

void CaseSet::multiply_size(size_t factor) {
  size_ *= factor;
  if (size_ > most_cases)
    throw InputError(fmt::format("that makes {} cases; the limit is {}", size_, most_cases));
}

CaseSet::Axis CaseSet::parse_axis(const std::string& text) const {
  const size_t equals = text.find('=');
  if (equals == std::string::npos) throw InputError("write KEY=FROM:TO:COUNT or KEY=A,B,C");
  const Key& key = require_key(trimmed(std::string_view(text).substr(0, equals)));
  const std::string values = text.substr(equals + 1);
  if ((key.kind == Kind::number || key.kind == Kind::list) &&
      values.find(':') != std::string::npos) {
    const std::vector<std::string> parts = split(values, ':');
    if (parts.size() != 3) throw InputError("write FROM:TO:COUNT");
    return {key.name, even_steps(parts, key, base_)};
  }
  Axis axis{key.name, key.repeats ? split(values, ';') : list_items(values)};
  if (std::ranges::any_of(axis.values, &std::string::empty)) throw InputError("a value is empty");
  return axis;
}

Source CaseSet::take_sheet(const Source& file) {
  const std::string sheets = base_.contains("sheet") ? base_.at("sheet").text : "";
  Source table = table_in(file, sheet_for("cases", sheets));
  if (table.sheet.empty()) return table;
  // What is left of the key is for the cases' own files.
  std::vector<std::string> pairs = split(sheets, ';');
  std::erase_if(pairs, [](const std::string& pair) {
    return pair.empty() || !sheet_for("cases", pair).empty();
  });
  base_.erase("sheet");
  if (!pairs.empty()) base_["sheet"] = {fmt::format("{}", fmt::join(pairs, "; "))};
  return table;
}

void CaseSet::keep_notes_as_notes(const Source& source, const Schema& schema, Reading& reading,
                                  const std::vector<std::string>& varied,
                                  TableLayout& layout) const {
  // No list was stored for the commands that are newer than format 1.
  const auto is_new = [&](const Heading& heading) {
    if (heading.spec < 0) return false;
    const Key& key = all_keys()[heading.spec];
    return !key.acts_on.empty() && !(is_among(command_, "assess risk") && key.serves(command_));
  };
  if (std::ranges::none_of(layout.headings, is_new)) return;
  // Each key that is given anywhere, with its values.
  std::map<std::string, std::set<std::string>> given;
  for (const auto& [name, setting] : base_) given[squashed(name)] = {setting.text};
  for (const std::string& text : varied) {
    const std::vector<std::string> parts = split(text, '=');
    for (const std::string& value : list_items(parts.back()))
      given[squashed(parts.front())].insert(value);
  }

  for (const auto& entry : std::map(given)) given["set" + entry.first];
  TableLayout as_text = layout;
  for (Heading& heading : as_text.headings) {
    if (is_new(heading)) heading.spec = -1;
  }
  Reading scratch = reading;
  for (TableReader table(source, schema, as_text, scratch); table.next();) {
    for (size_t i = 0; i < layout.headings.size(); ++i) {
      given[squashed(layout.headings[i].name)].insert(table.cells()[i]);
    }
  }
  const auto holds = [&](const std::string& name, const std::string& value) {
    const auto found = given.find(squashed(name));
    return found != given.end() &&
           (value.empty() || std::ranges::count(found->second, squashed(value), squashed) > 0);
  };
  for (Heading& heading : layout.headings) {
    if (!is_new(heading)) continue;
    const Key& key = all_keys()[heading.spec];
    const bool acts = !is_among(key.commands, "sn risk");
    const bool beside = std::ranges::any_of(split(key.acts_on, ' '), [&](const std::string& need) {
      const std::vector<std::string> parts = split(need, '=');
      return holds(parts.front(), parts.size() > 1 ? parts.back() : "");
    });
    const bool rivalled =
        any_word(key.unless, [&](std::string_view other) { return holds(std::string(other), ""); });
    if (!acts || !beside || rivalled ||
        !fits_key(key, heading, given[squashed(heading.name)], source)) {
      heading.spec = -1;
      if (heading.holds_numbers())
        reading.warnings.push_back(fmt::format(
            "{}: the column {} is carried as a note, since the key {} has no effect on these cases",
            source.label(), shown(heading.text), key.name));
    }
  }
}

void CaseSet::read_list(const Source& file, const std::vector<std::string>& varied) {
  const Source source = take_sheet(file);
  Schema schema;
  for (const Key& key : all_keys()) {
    const bool numeric = key.kind == Kind::number || key.kind == Kind::list;
    schema.push_back({key.name, numeric ? std::optional(key.dimension) : std::nullopt});
  }
  Reading reading{units_of(base_), choice_in(base_, "decimal")};
  TableLayout layout = find_layout(source, schema, reading.decimal == "comma");
  keep_notes_as_notes(source, schema, reading, varied, layout);
  std::vector<std::string> guarded_keys;
  for (const Key& key : all_keys()) {
    // A list of format 1 may have notes that are named much like a newer key.
    if (key.acts_on.empty() || (is_among(command_, "assess risk") && key.serves(command_)))
      guarded_keys.push_back(key.name);
  }
  TableReader table(source, schema, layout, reading);
  list_ = {source.name, {}, source.sheet};
  std::vector<int> specs;
  std::vector<size_t> extras;
  for (size_t column = 0; column < layout.headings.size(); ++column) {
    const Heading& heading = layout.headings[column];
    if (heading.spec >= 0) {
      const Key& key = all_keys()[heading.spec];
      specs.push_back(heading.spec);
      listed_keys_.push_back(key.name);
      try {
        if (key.kind == Kind::number || key.kind == Kind::list)
          static_cast<void>(Units().factor(table.unit(heading.spec), key.dimension));
      } catch (const InputError& error) {
        table.fail(fmt::format("the column {}: {}", shown(heading.text), error.what()));
      }
    } else if (const auto meant = near_miss(heading.name, guarded_keys);
               meant && find_key(heading.name) == nullptr) {
      table.fail(
          fmt::format("the column {} is no key; did you mean {}? If it is only a note, rename it",
                      shown(heading.text), *meant));
    } else {
      extras.push_back(column);
    }
  }
  while (table.next()) {
    Row& row = rows_.emplace_back(Row{table.line_number(), {}});
    for (const int spec : specs) row.cells.push_back(setting_text(table, spec, source.name));
    for (const size_t column : extras) row.cells.push_back(table.cells()[column]);
  }
  if (rows_.empty()) table.fail("the list holds no cases");
  multiply_size(rows_.size());

  // A spreadsheet often saves columns that have neither a name nor a value.
  for (size_t i = extras.size(); i-- > 0;) {
    const std::string& name = layout.headings[extras[i]].text;
    const size_t cell = specs.size() + i;
    if (name.empty() &&
        std::ranges::all_of(rows_, [&](const Row& row) { return row.cells[cell].empty(); })) {
      for (Row& row : rows_) row.cells.erase(row.cells.begin() + static_cast<std::ptrdiff_t>(cell));
    } else {
      carried_names_.insert(carried_names_.begin(),
                            name.empty() ? fmt::format("column{}", extras[i] + 1) : name);
    }
  }
  table.finish();
  warnings_ = reading.warnings;
  list_read_ = reading.read;
}

std::vector<std::string> CaseSet::varied_keys() const {
  std::vector<std::string> keys = listed_keys_;
  for (const Axis& axis : axes_) keys.push_back(axis.key);
  return keys;
}

Settings CaseSet::settings(size_t index) const {
  Settings grid;
  for (const Axis& axis : axes_ | std::views::reverse) {
    grid[axis.key] = {axis.values[index % axis.values.size()]};
    index /= axis.values.size();
  }
  Settings listed;
  for (size_t i = 0; i < listed_keys_.size(); ++i) {
    const Row& row = rows_[index];
    if (!row.cells[i].empty()) listed[listed_keys_[i]] = {row.cells[i], list_.place(row.line)};
  }
  return overlaid(overlaid(base_, listed), grid);
}

std::vector<std::string> CaseSet::carried(size_t index) const {
  if (rows_.empty()) return {};
  const std::vector<std::string>& cells = rows_[index / (size_ / rows_.size())].cells;
  return {cells.begin() + std::ssize(listed_keys_), cells.end()};
}

}  // namespace weldcrack::apps

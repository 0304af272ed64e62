#include "apps/sweep/case_set.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <ranges>

#include "apps/input/case_file.hpp"
#include "apps/input/data_files.hpp"
#include "apps/input/names.hpp"
#include "apps/input/unpack.hpp"
#include "apps/sweep/list_columns.hpp"
#include "core/require.hpp"
#include "sif/formula/fit.hpp"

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

}  // namespace

CaseSet::CaseSet(Settings base, const std::optional<Source>& list,
                 const std::vector<std::string>& varied, std::string command, size_t fill)
    : base_(std::move(base)), command_(std::move(command)) {
  if (!list && varied.empty()) throw InputError("a sweep needs --vary, --cases or both");
  if (list) read_list(*list, varied);
  for (const std::string& text : varied) {
    try {
      Axis axis = parse_axis(text);
      if (std::ranges::count(varied_keys(), axis.key) > 0) {
        throw InputError(fmt::format("{} is varied already, by --vary or by a column", axis.key));
      }
      if (axis.range && fill == 0)
        throw InputError(
            "write FROM:TO:COUNT, or give --fill N to spread N cases through the ranges");
      if (!axis.range) multiply_size(axis.values.size());
      axes_.push_back(std::move(axis));
    } catch (const InputError& error) {
      throw InputError("vary", fmt::format("vary = {}: {}", shown(text), error.what()));
    }
  }
  if (fill > 0) fill_ranges(fill);
  for (const std::string& key : varied_keys()) {
    if (base_.contains(key) && base_.at(key).origin.empty()) {
      warnings_.push_back(fmt::format("--{} gives way to the sweep's own values of {}", key, key));
    }
  }
}

void CaseSet::fill_ranges(size_t count) {
  const auto ranges = static_cast<size_t>(
      std::ranges::count_if(axes_, [](const Axis& axis) { return axis.range.has_value(); }));
  const auto asked = static_cast<double>(count);
  if (ranges == 0) reject("fill", asked, "it needs a range to fill, as in --vary leg=5:20");
  if (asked < std::exp2(ranges))
    reject("fill", asked, "must be at least {:.0f}, for the corners of the ranges",
           std::exp2(ranges));
  multiply_size(filled_ = count);
  for (const std::vector<double>& point : formula::spread(ranges, count)) {
    auto share = point.begin();
    for (Axis& axis : axes_) {
      if (axis.range) axis.values.push_back(axis.range->within(*share++, count));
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
    const Span span(values, key, base_);
    return span.is_range() ? Axis{key.name, {}, span} : Axis{key.name, span.steps()};
  }
  Axis axis{key.name, key.repeats ? split(values, ';') : list_items(values)};
  if (std::ranges::any_of(axis.values, &std::string::empty)) throw InputError("a value is empty");
  return axis;
}

Source CaseSet::take_list_keys(const Source& file, Reading& reading) {
  Source table =
      table_in(file, sheet_for("cases", base_.contains("sheet") ? base_.at("sheet").text : ""));
  Settings own;
  for (auto& [name, setting] : base_) {
    if (require_key(name).group != "Files") continue;
    std::string rest;
    for (const std::string& item : split(setting.text, ';')) {
      const bool is_own = name == "sheet"
                              ? !table.sheet.empty() && !sheet_for("cases", item).empty()
                              : file_named_in(item) == "cases";
      std::string& text = is_own ? own[name].text : rest;
      text += (text.empty() ? "" : "; ") + item;
    }
    setting.text = rest;
  }
  std::erase_if(base_, [&](const auto& entry) {
    return own.contains(entry.first) && entry.second.text.empty();
  });
  reading.choices = FileChoices::of("cases", own, true);
  return table;
}

void CaseSet::read_list(const Source& file, const std::vector<std::string>& varied) {
  Reading reading{units_of(base_), choice_in(base_, "decimal")};
  const Source source = take_list_keys(file, reading);
  const Schema schema = list_schema();
  TableLayout layout = find_layout(source, schema, reading);
  const bool names_a_file = std::ranges::any_of(all_keys(), [&](const Key& key) {
    return key.kind == Kind::file &&
           (base_.contains(key.name) || std::ranges::count(varied, key.name, file_named_in) > 0);
  });
  settle_key_columns(source, command_, names_a_file, layout, reading);
  TableReader table(source, schema, layout, reading);
  list_ = {.name = source.name, .sheet = source.sheet};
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
        table.fail(fmt::format("the column {}: {}. If it is only a note, give {}",
                               shown(heading.text), error.what(),
                               reading.choices.column_flag("none", column)));
      }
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
    if (axis.range) continue;
    grid[axis.key] = {axis.values[index % axis.values.size()]};
    index /= axis.values.size();
  }
  for (const Axis& axis : axes_) {
    if (axis.range) grid[axis.key] = {axis.values[index % filled_]};
  }
  index /= filled_;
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

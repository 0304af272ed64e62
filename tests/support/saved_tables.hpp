#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unicode/unistr.h>
#include <zlib.h>

#include "tests/support/joints.hpp"
#include "tests/support/workbook.hpp"

/// Saves a known table in the many ways that people and programs do.
namespace weldcrack::test {

struct KnownUnit {
  std::string name;
  double size;  ///< In mm, MPa, MPa√mm or cycles.
};

struct KnownColumn {
  std::vector<std::string> names;
  std::vector<KnownUnit> units;  ///< Empty if it has none. The first is the case's own.
  std::vector<double> values;
};

template <class Item>
const Item& one_of(Dice& dice, const std::vector<Item>& items) {
  return items.at(static_cast<size_t>(dice.between(0, static_cast<double>(items.size()))));
}

inline std::string gzipped(std::string text) {
  z_stream stream{};
  deflateInit2(&stream, 1, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = text.size();
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = packed.size();
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

/// Empty if the encoding lacks one of the text's characters.
inline std::string encoded(const std::string& text, const char* encoding) {
  const icu::UnicodeString wide = icu::UnicodeString::fromUTF8(text);
  std::string bytes(4 * text.size() + 8, '\0');
  bytes.resize(wide.extract(0, wide.length(), bytes.data(), bytes.size(), encoding));
  return icu::UnicodeString(bytes.data(), static_cast<int>(bytes.size()), encoding) == wide ? bytes
                                                                                            : "";
}

class TableSaver {
 public:
  explicit TableSaver(Dice& dice) : dice_(dice) {}

  /// `remark` is a line to put above the table, if it is not empty.
  std::string saved(std::vector<KnownColumn> columns, const std::string& remark = "") {
    rows_.clear();
    delimiter_ = one_of<std::string>(dice_, {",", ";", "\t", "|", "   ", ", "});
    is_workbook_ = chance(0.2);
    has_decimal_commas_ = !is_workbook_ && delimiter_[0] != ',' && chance(0.4);
    if (chance(0.5)) std::ranges::reverse(columns);
    if (chance(0.4))
      rows_.push_back(
          {one_of<std::string>(dice_, {"Bridge 12, north girder", "# exported 2026-03-04",
                                       "Brücke über die Weser", "Lorry of 400 kN at 60 km/h",
                                       "E = 207 GPa", "Constant amplitude blocks in lane 2"})});
    if (!remark.empty()) rows_.push_back({remark});
    if (chance(0.2)) rows_.emplace_back();
    add_table(columns);
    return is_workbook_ ? as_workbook() : as_text();
  }

 private:
  enum class UnitPlace { square, round, last_word, underscore, row, cells, own_line, nowhere };

  bool chance(double share) { return dice_.between(0, 1) < share; }

  void add_table(const std::vector<KnownColumn>& columns) {
    using enum UnitPlace;
    const UnitPlace place = one_of<UnitPlace>(
        dice_, {square, square, round, last_word, underscore, row, cells, own_line, nowhere});
    const bool is_spaced = delimiter_[0] == ' ' && !is_workbook_;
    const size_t count = columns[0].values.size();
    std::vector<std::vector<std::string>> table(count + 2);
    std::vector<std::string> stated;
    const bool is_upper_case = chance(0.2);
    for (const KnownColumn& column : columns) {
      const bool is_bare =
          column.units.empty() || place == nowhere || (place == cells && is_spaced);
      const KnownUnit unit = is_bare ? KnownUnit{"", 1} : one_of(dice_, column.units);
      std::string name = one_of(dice_, column.names);
      for (char& c : name)
        c = is_upper_case && c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
      const std::map<UnitPlace, const char*> forms{
          {square, "{} [{}]"}, {round, "{} ({})"}, {last_word, "{} in {}"}, {underscore, "{}_{}"}};
      table[0].push_back(is_bare || !forms.contains(place)
                             ? name
                             : fmt::format(fmt::runtime(forms.at(place)), name, unit.name));
      table[1].push_back(is_bare ? "[-]" : "[" + unit.name + "]");
      if (!is_bare) stated.push_back(name + " in " + unit.name);
      for (size_t i = 0; i < count; ++i) {
        std::string cell = fmt::format("{:.9e}", column.values[i] / unit.size);
        if (unit.size == 1) cell = fmt::format("{:.2f}", column.values[i]);
        if (has_decimal_commas_) std::ranges::replace(cell, '.', ',');
        table[i + 2].push_back(place == cells && !is_bare ? cell + " " + unit.name : cell);
      }
    }
    for (const std::string& line : stated) {
      if (place == own_line) rows_.push_back({"# " + line});
    }
    for (size_t i = 0; i < table.size(); ++i) {
      if (i != 1 || place == row) rows_.push_back(table[i]);
      if (i > 1 && chance(0.05)) rows_.push_back({chance(0.5) ? "" : "# checked"});
    }
  }

  std::string as_workbook() {
    std::string sheet;
    for (const std::vector<std::string>& row : rows_) {
      sheet += "<row>";
      for (const std::string& cell : row) {
        const bool is_number =
            !cell.empty() && cell.find_first_not_of("0123456789.e+-") == std::string::npos;
        sheet += fmt::format(fmt::runtime(is_number ? "<c><v>{}</v></c>"
                                                    : "<c t='inlineStr'><is><t>{}</t></is></c>"),
                             cell);
      }
      sheet += "</row>";
    }
    return workbook({{"Sheet1", sheet}});
  }

  std::string as_text() {
    const std::string ending = one_of<std::string>(dice_, {"\n", "\r\n", "\r"});
    const bool is_quoted = delimiter_.size() == 1 && chance(0.2);
    std::string text;
    for (std::vector<std::string> row : rows_) {
      for (std::string& cell : row)
        cell = is_quoted && row.size() > 1 ? fmt::format("\"{}\"", cell) : cell;
      text += fmt::format("{}{}", fmt::join(row, delimiter_), ending);
    }
    const std::string mark = chance(0.5) ? "\uFEFF" : "";
    const std::string other = one_of<std::string>(
        dice_, {mark + text, encoded(text, "windows-1252"), encoded(mark + text, "UTF-16LE"),
                encoded("\uFEFF" + text, "UTF-16BE"), encoded("\uFEFF" + text, "UTF-32LE")});
    text = other.empty() ? text : other;
    return chance(0.15) ? gzipped(text) : chance(0.15) ? archive({{"table.csv", text}}) : text;
  }

  Dice& dice_;
  std::vector<std::vector<std::string>> rows_;
  std::string delimiter_;
  bool is_workbook_ = false;
  bool has_decimal_commas_ = false;
};

}  // namespace weldcrack::test

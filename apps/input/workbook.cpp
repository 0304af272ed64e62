#include "apps/input/workbook.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <zip.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <fstream>
#include <functional>
#include <map>
#include <pugixml.hpp>
#include <ranges>
#include <utility>

#include "apps/input/keys.hpp"
#include "apps/input/names.hpp"
#include "apps/input/table_rows.hpp"

namespace weldcrack::apps {
namespace {

constexpr size_t most_part_bytes = 1024 * megabyte;
constexpr size_t most_text_bytes = 256 * megabyte;
constexpr size_t most_rows = size_t{1} << 20;
constexpr size_t most_columns = size_t{1} << 14;

/// A name without its namespace's prefix, which writers choose freely.
std::string_view local(const char* name) {
  const std::string_view whole = name;
  return whole.substr(whole.find(':') + 1);
}

pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return local(node.name()) == name; });
}

/// The text of a string that may come in runs of different fonts.
std::string rich_text(pugi::xml_node string) {
  std::string text = child(string, "t").text().get();
  for (const pugi::xml_node run : string) {
    if (local(run.name()) == "r") text += child(run, "t").text().get();
  }
  return text;
}

/// What a cell's number format adds to its number.
struct Format {
  bool has_date = false;
  bool has_clock = false;
  bool is_percent = false;
  std::string unit = {};  ///< As in 0.0 "ksi".

  static Format built_in(int id) {
    return {(id >= 14 && id <= 17) || id == 22, (id >= 18 && id <= 22) || (id >= 45 && id <= 47),
            id == 9 || id == 10};
  }

  static Format of(std::string_view code) {
    Format format;
    std::string literal;
    for (size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
      const char c = code[i];
      if (c == '"' || c == '[') {
        const size_t end = std::min(code.find(c == '"' ? '"' : ']', i + 1), code.size());
        if (c == '"') literal += code.substr(i + 1, end - i - 1);
        i = end;
      } else if (c == '\\' || c == '_' || c == '*') {
        if (++i < code.size() && c == '\\') literal += code[i];
      } else {
        format.has_date = format.has_date || std::string_view("dDyY").find(c) != npos;
        format.has_clock = format.has_clock || std::string_view("hHsS").find(c) != npos;
        format.is_percent = format.is_percent || c == '%';
      }
    }
    if (dimension_of(trimmed(literal))) format.unit = trimmed(literal);
    return format;
  }

  [[nodiscard]] std::string applied_to(double value) const {
    if (is_percent) return exact_text(tidied(100 * value)) + " %";
    if ((!has_date && !has_clock) || value < 0 || value > 2e6)
      return exact_text(value) + (unit.empty() ? "" : " " + unit);
    // Only the steps between times are read, so a workbook that counts from 1904 needs no care.
    const long long milliseconds = std::llround(value * 86'400'000);
    const std::chrono::year_month_day date(
        std::chrono::sys_days(std::chrono::days(milliseconds / 86'400'000 - 25569)));
    std::string day =
        fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()),
                    static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
    const long long clock = milliseconds % 86'400'000;
    if (!has_clock && clock == 0) return day;
    return fmt::format("{}{:02}:{:02}:{:02}.{:03}", value < 1 ? "" : day + " ", clock / 3'600'000,
                       clock / 60'000 % 60, clock / 1000 % 60, clock % 1000);
  }
};

class Workbook {
 public:
  struct Sheet {
    std::string name;
    std::string part;
    bool hidden;
  };

  explicit Workbook(const Source& file) : file_(file), archive_(open(file), &zip_discard) {
    if (!archive_ || zip_name_locate(archive_.get(), "xl/workbook.xml", 0) < 0)
      fail("this is an archive, but no whole .xlsx workbook; save the sheet as CSV or .xlsx");
    std::map<std::string, std::string> parts;
    each("xl/_rels/workbook.xml.rels", "Relationship", [&](pugi::xml_node link) {
      const std::string target = link.attribute("Target").value();
      parts[link.attribute("Id").value()] =
          target.starts_with('/') ? target.substr(1) : "xl/" + target;
    });
    each("xl/workbook.xml", "sheet", [&](pugi::xml_node sheet) {
      const auto id =
          sheet.find_attribute([](pugi::xml_attribute a) { return local(a.name()) == "id"; });
      sheets.push_back(
          {sheet.attribute("name").value(), parts[id.value()],
           std::string_view(sheet.attribute("state").as_string("visible")) != "visible"});
    });
    if (sheets.size() > 1000) fail("it has more than the limit of 1,000 sheets");
    each("xl/sharedStrings.xml", "si",
         [&](pugi::xml_node string) { strings_.push_back(rich_text(string)); });
    std::map<int, Format> custom;
    each("xl/styles.xml", "numFmts", [&](pugi::xml_node list) {
      for (const pugi::xml_node format : list)
        custom[format.attribute("numFmtId").as_int()] =
            Format::of(format.attribute("formatCode").value());
    });
    each("xl/styles.xml", "cellXfs", [&](pugi::xml_node list) {
      for (const pugi::xml_node style : list) {
        const int id = style.attribute("numFmtId").as_int();
        formats_.push_back(custom.contains(id) ? custom[id] : Format::built_in(id));
      }
    });
  }

  /// Cells between tabs, from as many rows as `most` allows.
  [[nodiscard]] std::string text_of(const Sheet& sheet, size_t most = npos) const {
    std::string text;
    size_t lines = 0;
    each(
        sheet.part, "row",
        [&](pugi::xml_node row) {
          const size_t number = row.attribute("r").as_ullong(lines + 1);
          if (number <= lines || number > most_rows) fail("its rows are out of order");
          text.append(number - lines - 1, '\n').append(line_of(row)).append("\n");
          lines = number;
          if (text.size() > most_text_bytes) fail("its sheet is larger than the limit of 256 MiB");
        },
        most);
    return text;
  }

  std::vector<Sheet> sheets;

 private:
  static zip_t* open(const Source& file) {
    if (!file.text) return zip_open(file.name.c_str(), ZIP_RDONLY, nullptr);
    zip_source_t* const bytes =
        zip_source_buffer_create(file.text->data(), file.text->size(), 0, nullptr);
    zip_t* const archive =
        bytes == nullptr ? nullptr : zip_open_from_source(bytes, ZIP_RDONLY, nullptr);
    if (archive == nullptr) zip_source_free(bytes);
    return archive;
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(fmt::format("{}: {}", file_.name, cause));
  }

  /// Visits each element of one name in a part. They are parsed one at a time as the part is
  /// unpacked, since a whole sheet's tree would take twenty times the room of its numbers.
  void each(const std::string& part, std::string_view name,
            const std::function<void(pugi::xml_node)>& visit, size_t most = npos) const {
    if (zip_name_locate(archive_.get(), part.c_str(), 0) < 0) return;
    const auto damaged = [&] { fail(fmt::format("the workbook is damaged, in {}", shown(part))); };
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> stream(
        zip_fopen(archive_.get(), part.c_str(), 0), &zip_fclose);
    if (!stream) damaged();
    std::string buffer;
    std::array<char, size_t{1} << 16> chunk{};
    pugi::xml_document element;
    size_t total = 0;
    for (zip_int64_t got = 0; (got = zip_fread(stream.get(), chunk.data(), chunk.size())) != 0;) {
      if (got < 0) damaged();
      total += got;
      if (total > most_part_bytes || buffer.size() > 8 * megabyte)
        fail("it unpacks to more than the limit of 1 GiB, or 8 MiB a row");
      buffer.append(chunk.data(), got);
      size_t at = 0;
      for (size_t close = 0;
           (at = buffer.find('<', at)) != npos && (close = buffer.find('>', at)) != npos;) {
        const std::string tag =
            buffer.substr(at + 1, buffer.find_first_of(" \t\r\n/>", at + 1) - at - 1);
        if (local(tag.c_str()) == name) {
          const size_t end =
              buffer[close - 1] == '/' ? close : buffer.find("</" + tag + ">", close);
          if (end == npos) break;
          close = buffer.find('>', end);
          if (!element.load_buffer(&buffer[at], close + 1 - at,
                                   pugi::parse_default | pugi::parse_ws_pcdata_single))
            damaged();
          visit(element.first_child());
          if (--most == 0) return;
        }
        at = close;
      }
      buffer.erase(0, at);
    }
    if (!buffer.empty()) damaged();
  }

  [[nodiscard]] std::string cell_text(pugi::xml_node cell) const {
    const std::string_view type = cell.attribute("t").value();
    const pugi::xml_text value = child(cell, "v").text();
    if (type == "inlineStr") return rich_text(child(cell, "is"));
    // A formula that was never worked out must not pass for an empty cell.
    if (value.empty()) return child(cell, "f").empty() || type == "str" ? "" : "#UNCALCULATED!";
    if (type == "b") return value.as_bool() ? "TRUE" : "FALSE";
    if (type == "s") {
      if (value.as_ullong() >= strings_.size())
        fail("the workbook is damaged: a cell's text is missing");
      return strings_[value.as_ullong()];
    }
    const auto number = type.empty() || type == "n" ? plain_number(value.get()) : std::nullopt;
    const size_t style = cell.attribute("s").as_ullong();
    return number ? (style < formats_.size() ? formats_[style] : Format{}).applied_to(*number)
                  : value.get();
  }

  [[nodiscard]] std::string line_of(pugi::xml_node row) const {
    std::string line;
    size_t last = 0;
    size_t written = 1;
    for (const pugi::xml_node cell : row) {
      if (local(cell.name()) != "c") continue;
      size_t column = 0;
      for (const char* c = cell.attribute("r").value();
           *c >= 'A' && *c <= 'Z' && column <= most_columns; ++c)
        column = 26 * column + (*c - 'A' + 1);
      if (column == 0) column = last + 1;
      if (column <= last || column > most_columns) fail("its cells are out of order");
      last = column;
      const std::string text = cell_text(cell);
      if (text.empty()) continue;
      line.append(column - std::exchange(written, column), '\t');
      const bool quoted = text.find('"') != npos;
      if (quoted) line += '"';
      for (const char c : text)
        line.append(c == '"' ? 2 : 1, c == '\t' || c == '\n' || c == '\r' ? ' ' : c);
      if (quoted) line += '"';
      if (line.size() > megabyte) fail("a row is longer than the limit of 1 MiB");
    }
    return line;
  }

  const Source& file_;
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive_;
  std::vector<std::string> strings_;
  std::vector<Format> formats_;
};

bool is_archive(const Source& file) {
  std::string start = file.text ? file.text->substr(0, 4) : std::string(4, ' ');
  if (!file.text) std::ifstream(file.name, std::ios::binary).read(start.data(), 4);
  return start == "PK\3\4";
}

}  // namespace

Source table_in(const Source& file, const std::string& sheet) {
  if (!is_archive(file)) return file;
  const Workbook book(file);
  const std::vector<Workbook::Sheet>& sheets = book.sheets;
  // A sheet without numbers holds remarks, which may state the units of the others.
  std::vector<std::string> names;
  std::vector<std::string> remarks;
  std::vector<bool> has_numbers;
  for (const Workbook::Sheet& other : sheets) {
    names.push_back(fmt::format("{} {}", names.size() + 1, shown(other.name)));
    const std::string start = sheets.size() == 1 || other.hidden ? "" : book.text_of(other, 200);
    const std::vector<std::string> lines = split(start, '\n');
    has_numbers.push_back(std::ranges::any_of(
        lines, [](const std::string& line) { return Row(line, '\t').has_numbers(); }));
    remarks.push_back(has_numbers.back() ? "" : start);
  }
  const std::vector<std::function<bool(size_t)>> matches{
      [&](size_t i) {
        return sheet.empty() ? sheets.size() == 1 || has_numbers[i] : sheets[i].name == sheet;
      },
      [&](size_t i) {
        return sheet.empty() ? !trimmed(remarks[i]).empty()
                             : squashed(sheets[i].name) == squashed(sheet);
      },
      [&](size_t i) { return std::to_string(i + 1) == sheet; }};
  std::vector<size_t> chosen;
  for (auto match = matches.begin(); match != matches.end() && chosen.empty(); ++match)
    std::ranges::copy_if(std::views::iota(size_t{0}, sheets.size()), std::back_inserter(chosen),
                         *match);
  if (chosen.size() != 1) {
    throw InputError(fmt::format(
        "{}: {}; set sheet to the name or number of one of: {}", file.name,
        sheet.empty() ? "which sheet holds the table is unclear"
                      : fmt::format("sheet = {} is not one of its sheets", shown(sheet)),
        fmt::join(names, ", ")));
  }
  const Workbook::Sheet& found = sheets[chosen[0]];
  Source table = Source::memory(file.name, book.text_of(found));
  table.sheet = found.name.empty() ? "1" : found.name;
  remarks[chosen[0]] = found.name;
  table.remarks = fmt::format("{}", fmt::join(remarks, "\n"));
  return table;
}

std::string sheet_for(std::string_view key, const std::string& sheets) {
  bool paired = false;
  for (const std::string& pair : split(sheets, ';')) {
    const size_t equals = pair.find('=');
    if (equals == npos) continue;
    const std::string name = squashed(pair.substr(0, equals));
    if (name == squashed(key))
      return std::string(trimmed(std::string_view(pair).substr(equals + 1)));
    paired = paired || name == "cases" || find_key(name) != nullptr;
  }
  return paired ? "" : sheets;
}

}  // namespace weldcrack::apps

#include "apps/input/workbook.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "apps/input/cell_format.hpp"
#include "apps/input/names.hpp"
#include "apps/input/table_rows.hpp"
#include "apps/input/xml_parts.hpp"

namespace weldcrack::apps {
namespace {

constexpr size_t most_text_bytes = 256 * megabyte;
constexpr size_t most_rows = size_t{1} << 20;
constexpr size_t most_columns = size_t{1} << 14;

/// The text of a string that may come in runs of different fonts.
std::string rich_text(pugi::xml_node string) {
  std::string text = child_of(string, "t").text().get();
  for (const pugi::xml_node run : string) {
    if (local_name(run.name()) == "r") text += child_of(run, "t").text().get();
  }
  return text;
}

/// A cell's text between tabs: on one line, and quoted if it holds a quote.
std::string as_field(std::string_view text) {
  std::string field;
  for (size_t i = 0; i < text.size(); ++i) {
    // A workbook writes a control character as _x000D_.
    const bool escaped = text.substr(i).starts_with("_x000") && text.find('_', i + 1) == i + 6;
    i += escaped ? 6 : 0;
    const char c = text[i];
    field.append(c == '"' ? 2 : 1, escaped || c == '\t' || c == '\n' || c == '\r' ? ' ' : c);
  }
  return text.find('"') == npos ? field : '"' + field + '"';
}

/// The column and the row of a reference such as B12, from 1; 0 for one that it lacks.
std::pair<size_t, size_t> cell_place(const char* reference) {
  size_t column = 0;
  for (; *reference >= 'A' && *reference <= 'Z' && column <= most_columns; ++reference)
    column = 26 * column + (*reference - 'A' + 1);
  return {column, std::strtoul(reference, nullptr, 10)};
}

class Workbook {
 public:
  struct Sheet {
    std::string name;
    std::string part;
    bool hidden;
  };

  explicit Workbook(const Archive& archive) : file_(archive.file), parts_(archive) {
    std::map<std::string, std::string> links = parts_.links_of("xl/workbook.xml");
    links.insert({{"sharedStrings", "xl/sharedStrings.xml"}, {"styles", "xl/styles.xml"}});
    parts_.each("xl/workbook.xml", "sheet workbookPr calcPr", [&](auto name, pugi::xml_node node) {
      from_1904_ = from_1904_ || node.attribute("date1904").as_bool();
      is_uncalculated_ = is_uncalculated_ || node.attribute("fullCalcOnLoad").as_bool();
      if (name != "sheet") return;
      const auto id =
          node.find_attribute([](pugi::xml_attribute a) { return local_name(a.name()) == "id"; });
      sheets.push_back({node.attribute("name").value(), links[id.value()],
                        node.attribute("state").as_string("visible") != std::string("visible")});
      if (sheets.size() > 1000) file_.fail("it has more than the limit of 1,000 sheets");
    });
    size_t bytes = 0;
    parts_.each(links["sharedStrings"], "si", [&](auto, pugi::xml_node string) {
      check_size(bytes +=
                 2 * sizeof(std::string) + strings_.emplace_back(rich_text(string)).size());
    });
    read_styles(links["styles"]);
  }

  /// The first `most` rows, or all.
  [[nodiscard]] Source table_of(const Sheet& sheet, size_t most = npos) {
    lines_.clear();
    facts_ = {};
    bytes_ = 0;
    merged_cells_ = 0;
    const auto take = [&](std::string_view name, pugi::xml_node node) {
      if (name == "row") add_row(node);
      if (name == "mergeCell") fill_merged(node.attribute("ref").value());
      if (name != "col" || !node.attribute("hidden").as_bool()) return;
      const size_t last = std::min<size_t>(node.attribute("max").as_ullong(), 1000);
      for (size_t i = std::max(node.attribute("min").as_ullong(), 1ULL); i <= last; ++i)
        facts_.column_doubts[i - 1] = "is hidden, but is read";
    };
    parts_.each(sheet.part, most == npos ? "row col mergeCell" : "row", take, most);
    std::string text;
    text.reserve(bytes_ + lines_.size());
    for (const std::string& line : lines_) text.append(line).append("\n");
    Source table = Source::memory(file_.name, std::move(text));
    table.sheet = sheet.name.empty() ? "1" : sheet.name;
    table.facts = std::move(facts_);
    return table;
  }

  /// A note may say anything of its cell, so each is shown to the user.
  void warn_of_notes(const Sheet& sheet, Source& table) {
    const auto warn = [&](auto, pugi::xml_node note) {
      const std::string cell = note.attribute("ref").value();
      table.facts.unused.push_back("the note on " + shown(cell));
      table.facts.warnings.push_back(
          fmt::format("{}: the cell {} has a note, which is not read: {}", table.label(),
                      shown(cell), shown(rich_text(child_of(note, "text")))));
    };
    parts_.each(parts_.links_of(sheet.part)["comments"], "comment", warn, 20);
  }

  std::vector<Sheet> sheets;

 private:
  struct Style {
    CellFormat format;
    bool is_struck = false;
  };

  void check_size(size_t bytes) const {
    if (bytes > most_text_bytes) file_.fail("its cells hold more than the limit of 256 MiB");
  }

  void read_styles(const std::string& part) {
    std::map<int, std::string> codes;
    std::map<size_t, bool> is_struck;
    const auto take = [&](std::string_view name, pugi::xml_node list) {
      for (const pugi::xml_node item : list) {
        const int id = item.attribute("numFmtId").as_int();
        const pugi::xml_node strike = child_of(item, "strike");
        if (name == "numFmts") codes[id] = item.attribute("formatCode").value();
        if (name == "fonts")
          is_struck.emplace(is_struck.size(), strike.attribute("val").as_bool(!strike.empty()));
        if (name == "cellXfs" && styles_.size() < 65'536)
          styles_.push_back({codes.contains(id) ? CellFormat(codes[id]) : CellFormat::built_in(id),
                             is_struck[item.attribute("fontId").as_ullong()]});
      }
    };
    parts_.each(part, "numFmts fonts cellXfs", take, 3);
  }

  [[nodiscard]] CellFormat::Shown cell_text(pugi::xml_node cell, const Style& style) const {
    const std::string_view type = cell.attribute("t").value();
    const pugi::xml_text value = child_of(cell, "v").text();
    if (type == "inlineStr") return {rich_text(child_of(cell, "is"))};
    // A program that cannot work a formula out leaves it empty or 0, for the spreadsheet to do.
    if (!child_of(cell, "f").empty() && type != "str" &&
        (value.empty() || (is_uncalculated_ && plain_number(value.get()) == 0.0)))
      return {"#UNCALCULATED!"};
    if (value.empty()) return {};
    if (type == "b") return {value.as_bool() ? "TRUE" : "FALSE"};
    if (type == "s") {
      if (value.as_ullong() >= strings_.size())
        file_.fail("the workbook is damaged: a cell's text is missing");
      return {strings_[value.as_ullong()]};
    }
    const auto number = type.empty() || type == "n" ? plain_number(value.get()) : std::nullopt;
    return number ? style.format.applied_to(*number, from_1904_) : CellFormat::Shown{value.get()};
  }

  void add_row(pugi::xml_node row) {
    const size_t number = row.attribute("r").as_ullong(lines_.size() + 1);
    if (number <= lines_.size()) file_.fail("its rows are out of order");
    if (number > most_rows) file_.fail(fmt::format("it has over {} rows, the limit", most_rows));
    lines_.resize(number);
    std::string& line = lines_.back();
    bool hidden = row.attribute("hidden").as_bool();
    size_t last = 0;
    size_t written = 1;
    for (const pugi::xml_node cell : row) {
      if (local_name(cell.name()) != "c") continue;
      const size_t stated = cell_place(cell.attribute("r").value()).first;
      const size_t column = stated == 0 ? last + 1 : stated;
      if (column <= last || column > most_columns)
        file_.fail(fmt::format("the cells of row {} are out of order, or past column XFD", number));
      last = column;
      static const Style plain{CellFormat()};
      const size_t index = cell.attribute("s").as_ullong();
      const Style& style = index < styles_.size() ? styles_[index] : plain;
      const auto [text, doubt] = cell_text(cell, style);
      if (text.empty()) continue;
      hidden = hidden || (style.is_struck && looks_numeric(text));
      if (!doubt.empty())
        facts_.column_doubts.try_emplace(
            column - 1, fmt::format("is shown {}, but is read as it is stored: {}", doubt, text));
      line.append(column - std::exchange(written, column), '\t').append(as_field(text));
      if (line.size() > megabyte) file_.fail("a row is longer than the limit of 1 MiB");
    }
    if (hidden) facts_.hidden_rows.push_back(number);
    check_size(bytes_ += line.size());
  }

  /// A cell that is merged downwards, such as a series' name, stands in each row of numbers.
  void fill_merged(const std::string& range) {
    const auto [column, top] = cell_place(range.c_str());
    const size_t bottom = std::min(cell_place(&range[range.find(':') + 1]).second, lines_.size());
    if (column == 0 || column > most_columns || top == 0 || top >= bottom) return;
    const std::vector<std::string> first = split(lines_[top - 1], '\t');
    for (size_t row = top; row < bottom && column <= first.size(); ++row) {
      // Each cell costs the time to split its row.
      merged_cells_ += 1 + (lines_[row].size() + lines_[top - 1].size()) / 100;
      if (merged_cells_ > 2 * most_rows) file_.fail("it has too many merged cells");
      if (!Row(lines_[row], '\t').has_numbers()) continue;
      std::vector<std::string> cells = split(lines_[row], '\t');
      cells.resize(std::max(cells.size(), column));
      cells[column - 1] = first[column - 1];
      check_size(bytes_ += column + first[column - 1].size());
      lines_[row] = fmt::format("{}", fmt::join(cells, "\t"));
    }
  }

  const Source& file_;
  XmlParts parts_;
  std::vector<std::string> strings_;
  std::vector<Style> styles_;
  bool from_1904_ = false;
  bool is_uncalculated_ = false;
  // Of the sheet that is being read:
  std::vector<std::string> lines_;
  SheetFacts facts_;
  size_t bytes_ = 0;
  size_t merged_cells_ = 0;
};

}  // namespace

Source sheet_of_workbook(const Archive& archive, const std::string& sheet) {
  Workbook book(archive);
  std::vector<std::string> names;
  // A sheet without numbers holds remarks, which may state the units of the others.
  std::vector<std::string> remarks(book.sheets.size());
  std::vector<size_t> with_numbers;
  std::vector<size_t> with_text;
  for (size_t i = 0; i < book.sheets.size(); ++i) {
    names.push_back(book.sheets[i].name);
    if (book.sheets[i].hidden && book.sheets.size() > 1) continue;
    const std::string start = book.table_of(book.sheets[i], 200).first_bytes(size_t{1} << 16);
    const auto has_numbers = [](const std::string& line) { return Row(line, '\t').has_numbers(); };
    if (book.sheets.size() == 1 || std::ranges::any_of(split(start, '\n'), has_numbers)) {
      with_numbers.push_back(i);
    } else if (!trimmed(start).empty()) {
      with_text.push_back(i);
      remarks[i] = start;
    }
  }
  const size_t chosen =
      chosen_part(archive.file, names, sheet, with_numbers.empty() ? with_text : with_numbers);
  Source table = book.table_of(book.sheets[chosen]);
  book.warn_of_notes(book.sheets[chosen], table);
  remarks[chosen] = names[chosen];
  table.facts.remarks = fmt::format("{}", fmt::join(remarks, "\n"));
  for (size_t i = 0; i < names.size(); ++i) {
    if (i != chosen) table.facts.unused.push_back("the sheet " + shown(names[i]));
  }
  return table;
}

}  // namespace weldcrack::apps

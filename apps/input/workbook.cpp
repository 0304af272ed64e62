#include <fmt/ranges.h>

#include <utility>

#include "apps/input/cell_format.hpp"
#include "apps/input/table_rows.hpp"
#include "apps/input/unpack.hpp"
#include "apps/input/xml_parts.hpp"

namespace weldcrack::apps {
namespace {

constexpr size_t most_rows = size_t{1} << 20;
constexpr size_t most_columns = size_t{1} << 14;

/// A string that may come in runs of different fonts, as a cell between tabs: on one line, and
/// quoted if it holds a quote.
std::string field_of(const XmlElement& string) {
  std::string text = string.text + string.child("t").text;
  for (const XmlElement& run : string.children) text += run.name == "r" ? run.child("t").text : "";
  std::string field;
  for (size_t i = 0; i < text.size(); ++i) {
    // A workbook writes a control character as _x000D_.
    const bool escaped = text.compare(i, 5, "_x000") == 0 && text.find('_', i + 1) == i + 6;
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
    parts_.each("xl/workbook.xml", "sheet workbookPr calcPr", [&](const XmlElement& node) {
      from_1904_ = from_1904_ || node.is("date1904");
      is_uncalculated_ = is_uncalculated_ || node.is("fullCalcOnLoad");
      if (node.name != "sheet") return;
      sheets.push_back({node["name"], links[node["id"]], node["state"].ends_with("idden")});
      if (sheets.size() > 1000) file_.fail("it has more than the limit of 1,000 sheets");
    });
    parts_.each(links["sharedStrings"], "si", [&](const XmlElement& string) {
      add_bytes(2 * sizeof(std::string) + strings_.emplace_back(field_of(string)).size());
    });
    read_styles(links["styles"]);
  }

  /// The first `most` rows, or all.
  [[nodiscard]] Source table_of(const Sheet& sheet, size_t most = npos) {
    lines_.clear();
    facts_ = {};
    bytes_ = 0;
    const auto take = [&](const XmlElement& node) {
      if (node.name == "row") add_row(node);
      if (node.name == "mergeCell") fill_merged(node["ref"]);
      if (node.name != "col" || !node.is("hidden")) return;
      for (size_t i = node.number("min"); i <= std::min<size_t>(node.number("max"), 1000); ++i)
        facts_.column_doubts[i - 1] = "is hidden";
    };
    parts_.each(sheet.part, most == npos ? "row col mergeCell" : "row", take, most);
    const auto add_note = [&](const XmlElement& note) {
      const std::string text = field_of(note.child("text"));
      facts_.unused.push_back(fmt::format("the note on {} {}", shown(note["ref"]), shown(text)));
      facts_.remarks += "note: " + text + "\n";
    };
    if (most == npos) parts_.each(parts_.links_of(sheet.part)["comments"], "comment", add_note, 20);
    std::string text;
    text.reserve(bytes_ + lines_.size());
    for (const std::string& line : lines_) text.append(line).append("\n");
    Source table = Source::memory(file_.name, std::move(text));
    table.sheet = sheet.name.empty() ? "1" : sheet.name;
    table.facts = std::move(facts_);
    return table;
  }

  std::vector<Sheet> sheets;

 private:
  void add_bytes(size_t more) {
    bytes_ += more;
    if (bytes_ > 256 * megabyte) file_.fail("its cells hold over the limit of 256 MiB");
  }

  void read_styles(const std::string& part) {
    std::map<size_t, std::string> codes{{9, "%"}, {10, "%"}, {22, "d h"}};
    for (const size_t id : {14, 15, 16, 17}) codes[id] = "d";
    for (const size_t id : {18, 19, 20, 21, 45, 46, 47}) codes[id] = "h";
    std::map<size_t, bool> is_struck;
    const auto take = [&](const XmlElement& list) {
      for (const XmlElement& item : list.children) {
        const size_t id = item.number("numFmtId");
        const XmlElement& strike = item.child("strike");
        if (list.name == "numFmts") codes[id] = item["formatCode"];
        if (list.name == "fonts")
          is_struck.emplace(is_struck.size(),
                            !strike.name.empty() && (strike["val"].empty() || strike.is("val")));
        if (list.name == "cellXfs" && styles_.size() < 65'536)
          styles_.emplace_back(CellFormat(codes[id]), is_struck[item.number("fontId")]);
      }
    };
    parts_.each(part, "numFmts fonts cellXfs", take, 3);
    styles_.emplace_back(CellFormat(), false);  // For a cell whose own is missing.
  }

  /// With any doubt that its format leaves.
  [[nodiscard]] std::pair<std::string, std::string> cell_text(const XmlElement& cell,
                                                              const CellFormat& format) const {
    const std::string& type = cell["t"];
    const std::string& value = cell.child("v").text;
    const std::optional<double> number = plain_number(value);
    // A program that cannot work a formula out leaves it empty or 0, for the spreadsheet to do.
    if (!cell.child("f").name.empty() && type != "str" &&
        (value.empty() || (is_uncalculated_ && number == 0.0)))
      return {"#UNCALCULATED!", ""};
    if (!number || type == "str")
      return {field_of(cell.child(type == "inlineStr" ? "is" : "v")), ""};
    if (type == "b") return {number == 0.0 ? "FALSE" : "TRUE", ""};
    if (type != "s") return format.applied_to(*number, from_1904_);
    if (*number < 0 || *number >= static_cast<double>(strings_.size()))
      file_.fail("the workbook is damaged: a cell's text is missing");
    return {strings_[static_cast<size_t>(*number)], ""};
  }

  void add_row(const XmlElement& row) {
    const size_t number = row["r"].empty() ? lines_.size() + 1 : row.number("r");
    if (number <= lines_.size() || number > most_rows)
      file_.fail(fmt::format("its rows are out of order, or over the limit of {}", most_rows));
    lines_.resize(number);
    std::string& line = lines_.back();
    bool hidden = row.is("hidden");
    size_t last = 0;
    size_t written = 1;
    for (const XmlElement& cell : row.children) {
      if (cell.name != "c") continue;
      const size_t column = cell["r"].empty() ? last + 1 : cell_place(cell["r"].c_str()).first;
      if (column <= std::exchange(last, column) || column > most_columns)
        file_.fail(fmt::format("the cells of row {} are out of order, or past column XFD", number));
      const auto& [format, is_struck] = styles_[std::min(cell.number("s"), styles_.size() - 1)];
      const auto [text, doubt] = cell_text(cell, format);
      if (text.empty()) continue;
      hidden = hidden || (is_struck && looks_numeric(text));
      if (!doubt.empty())
        facts_.column_doubts.try_emplace(column - 1, fmt::format("shows {} {}", text, doubt));
      line.append(column - std::exchange(written, column), '\t').append(text);
      if (line.size() > megabyte) file_.fail("a row is longer than the limit of 1 MiB");
    }
    if (hidden) facts_.hidden_rows.push_back(number);
    add_bytes(line.size());
  }

  /// A cell that is merged downwards, such as a series' name, stands in each row of numbers.
  void fill_merged(const std::string& range) {
    const auto [column, top] = cell_place(range.c_str());
    const size_t bottom = std::min(cell_place(&range[range.find(':') + 1]).second, lines_.size());
    if (column == 0 || column > most_columns || top == 0 || top >= bottom) return;
    const std::vector<std::string> first = split(lines_[top - 1], '\t');
    for (size_t row = top; row < bottom; ++row) {
      // Splitting a row takes time, so that counts towards the limit too.
      add_bytes(100 + column + lines_[row].size() + lines_[top - 1].size());
      if (column > first.size() || !Row(lines_[row], '\t').has_numbers()) continue;
      std::vector<std::string> cells = split(lines_[row], '\t');
      cells.resize(std::max(cells.size(), column));
      cells[column - 1] = first[column - 1];
      lines_[row] = fmt::format("{}", fmt::join(cells, "\t"));
    }
  }

  const Source& file_;
  XmlParts parts_;
  std::vector<std::string> strings_;
  std::vector<std::pair<CellFormat, bool>> styles_;  ///< With whether it is struck through.
  bool from_1904_ = false;
  bool is_uncalculated_ = false;
  // Of the sheet that is being read:
  std::vector<std::string> lines_;
  SheetFacts facts_;
  size_t bytes_ = 0;
};

}  // namespace

Source sheet_of_workbook(const Archive& archive, const std::string& sheet) {
  Workbook book(archive);
  const std::vector names = mapped(book.sheets, &Workbook::Sheet::name);
  // A sheet without numbers holds remarks, which may state the units of the others.
  std::vector<std::string> remarks(names.size());
  std::vector<size_t> with_numbers;
  for (size_t i = 0; i < names.size(); ++i) {
    if (book.sheets[i].hidden || names.size() == 1) continue;
    const std::string start = book.table_of(book.sheets[i], 200).first_bytes(size_t{1} << 16);
    const auto has_numbers = [](const std::string& line) { return Row(line, '\t').has_numbers(); };
    if (std::ranges::any_of(split(start, '\n'), has_numbers)) with_numbers.push_back(i);
    if (with_numbers.empty() || with_numbers.back() != i) remarks[i] = start;
  }
  const size_t chosen = archive.chosen_part(names, sheet, with_numbers);
  Source table = book.table_of(book.sheets[chosen]);
  table.facts.sheets = names;
  remarks[chosen] = names[chosen];
  table.facts.remarks += fmt::to_string(fmt::join(remarks, "\n"));
  for (size_t i = 0; i < names.size(); ++i) {
    if (i != chosen) table.facts.unused.push_back("the sheet " + shown(names[i]));
  }
  return table;
}

}  // namespace weldcrack::apps

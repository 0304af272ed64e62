#pragma once

#include <string>
#include <variant>
#include <vector>

#include "apps/json.hpp"
#include "apps/output/plot.hpp"

namespace weldcrack::apps {

struct Column {
  std::string field;
  std::string unit = {};
  std::string format = "{:.5g}";
  std::string label = {};  ///< Empty for the field's name.
  double factor = 1;
};

/// Headings, paragraphs, tables and figures, shown as text or as one self-contained HTML page.
/// All text is the caller's plain text: the page escapes it.
class Document {
 public:
  explicit Document(std::string title) : title_(std::move(title)) {}

  void heading(std::string text) { blocks_.emplace_back(Text{"h2", std::move(text)}); }
  void subheading(std::string text) { blocks_.emplace_back(Text{"h3", std::move(text)}); }
  void paragraph(std::string text) { blocks_.emplace_back(Text{"p", std::move(text)}); }
  /// Shown on the page only, since a terminal gets warnings on standard error.
  void warning(std::string text) { blocks_.emplace_back(Text{"aside", std::move(text)}); }
  /// Columns that no row has are left out.
  void table(const Json& rows, std::vector<Column> columns);
  /// Figures appear on the page only.
  void plot(Plot plot) { blocks_.emplace_back(std::move(plot)); }
  void drawing(std::string svg) { blocks_.emplace_back(Drawing{std::move(svg)}); }

  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::string html() const;

 private:
  struct Text {
    std::string tag;
    std::string text;
  };
  struct Table {
    std::vector<std::vector<std::string>> rows;  ///< Names, units, then the data.
    std::vector<bool> is_text;
  };
  struct Drawing {
    std::string svg;
  };

  static std::string table_text(const Table& table);
  static std::string table_html(const Table& table);

  std::string title_;
  std::vector<std::variant<Text, Table, Plot, Drawing>> blocks_;
};

}  // namespace weldcrack::apps

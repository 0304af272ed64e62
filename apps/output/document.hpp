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
///
/// Text keeps the order in which they are added. A page has them in the order of Part; if it has
/// headings of its own, only its answer moves.
class Document {
 public:
  enum class Part { answer, warnings, pictures, results, input, assumptions };
  enum class Tone { plain, good, bad };

  explicit Document(std::string title) : title_(std::move(title)) {}

  /// The first is the headline, and gives the answer its tone.
  void answer(std::string text, Tone tone = Tone::plain);
  void heading(std::string text) { add(Text{"h2", std::move(text)}); }
  void subheading(std::string text) { add(Text{"h3", std::move(text)}); }
  void paragraph(std::string text, Part part = Part::results) {
    add(Text{"p", std::move(text)}, part);
  }
  /// Text to be copied, whose lines and spaces are kept.
  void code(std::string text) { add(Text{"pre", std::move(text)}); }
  void assumption(std::string text) { paragraph(std::move(text), Part::assumptions); }
  /// Shown on the page only, since a terminal gets warnings on standard error.
  void warning(std::string text) { add(Text{"aside", std::move(text)}, Part::warnings); }
  /// Columns that no row has are left out.
  void table(const Json& rows, std::vector<Column> columns, Part part = Part::results);
  /// Figures appear on the page only.
  void plot(Plot plot) { add(std::move(plot), Part::pictures); }
  void drawing(std::string svg) { add(Drawing{std::move(svg)}, Part::pictures); }
  /// One figure with a row of stops, each a label and the SVG that it shows. It needs no script,
  /// and paper gets the one that is chosen.
  void frames(const std::string& name,
              const std::vector<std::pair<std::string, std::string>>& stops, size_t chosen);

  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::string html() const;
  /// What html() holds between its title and its footer, and the CSS that goes with it.
  [[nodiscard]] std::string html_body() const;
  static std::string_view style_sheet();
  [[nodiscard]] const std::string& title() const { return title_; }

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

  using Content = std::variant<Text, Table, Plot, Drawing>;
  struct Block {
    Content content;
    Part part;
  };

  void add(Content content, Part part = Part::results) {
    blocks_.push_back({std::move(content), part});
  }
  [[nodiscard]] bool has_chapters() const;
  [[nodiscard]] std::string_view answer_class() const;
  [[nodiscard]] std::string signature_block() const;
  static std::string table_text(const Table& table);
  static std::string table_html(const Table& table, Part part);

  std::string title_;
  std::vector<Block> blocks_;
  std::optional<Tone> tone_;  ///< Unset without an answer.
};

}  // namespace weldcrack::apps

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "apps/input/table_layout.hpp"
#include "apps/input/units.hpp"

namespace weldcrack::apps {

/// The one reader for every table that users bring. It streams rows, so a file may be larger than
/// memory. Columns are asked for by their place in the schema.
class TableReader {
 public:
  /// `decimal` is "point", "comma", or anything else to go by the file's own numbers.
  TableReader(Source source, Schema schema, std::string_view decimal = "");

  /// Moves to the next row that holds anything.
  bool next();

  [[nodiscard]] bool has(int spec) const { return place_[spec] >= 0; }
  /// Empty if the column or the cell is missing.
  [[nodiscard]] std::string_view text(int spec) const;
  /// The header's unit for a column; empty if it has none.
  [[nodiscard]] std::string unit(int spec) const;

  /// The cell with its own unit, or else the header's. Nothing if it is not a number.
  [[nodiscard]] std::optional<Quantity> quantity(int spec);
  /// The cell in `units`; a bare number under a bare header is in `bare`. Fails if it is no number.
  [[nodiscard]] double number(int spec, Dimension dimension, const Units& units,
                              const std::optional<Units>& bare = {});

  [[nodiscard]] const std::vector<Heading>& headings() const { return layout_.headings; }
  [[nodiscard]] const std::vector<std::string>& cells() const { return cells_; }
  [[nodiscard]] size_t line_number() const { return lines_.line_number(); }
  /// Whether empty rows lay between this row and the one before it.
  [[nodiscard]] bool follows_gap() const { return follows_gap_; }
  /// What was assumed so far.
  [[nodiscard]] std::vector<std::string> warnings() const;

  [[noreturn]] void fail(std::string_view cause) const { lines_.fail(cause); }

 private:
  void place_columns();
  [[nodiscard]] bool is_data() const;
  [[nodiscard]] Marks marks(char in_doubt);

  Source source_;
  Schema schema_;
  TableLayout layout_;
  LineReader lines_;
  std::vector<int> place_;
  std::vector<double> header_factors_;  ///< NaN until first needed.
  std::vector<std::string> cells_;
  std::optional<Marks> marks_;
  bool started_ = false;
  bool follows_gap_ = false;
};

}  // namespace weldcrack::apps

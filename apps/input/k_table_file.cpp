#include "apps/input/data_files.hpp"
#include "sif/life/unit_slips.hpp"
#include "sif/plane/k_factors.hpp"

namespace weldcrack::apps {
namespace {

/// The curve of a JSON result, as the table that the CSV format would have held.
std::optional<Source> table_of_json(const Source& source) {
  try {
    const std::optional<Json> result = json_in(source);
    if (!result) return std::nullopt;
    const bool is_stress = result->contains("path");
    const char* const along = is_stress ? "depth" : "a";
    const char* const value = is_stress ? "Mk" : "Y";
    const bool is_plane = !is_stress && result->at("curve").at(0).contains("compliance");
    std::string table = fmt::format("{},{},units{}\n", along, value, is_plane ? ",compliance" : "");
    for (const Json& point : result->at(is_stress ? "path" : "curve")) {
      if (std::isnan(number_in(point, value))) continue;
      table += fmt::format("{},{},{}\n", number_in(point, along), number_in(point, value),
                           squashed(result->at("units").get<std::string>()));
    }
    return Source::memory(source.name, table);
  } catch (const Json::exception& error) {
    source.fail(fmt::format("not a JSON result of weldcrack sif or stress ({})", error.what()));
  }
}

enum KColumn : int {
  a_column,
  y_column,
  k_column,
  nominal_column,
  beta_column,
  lambda_column,
  mk_column,
  share_column
};

TableLayout k_table_layout(const Source& source, Reading& reading) {
  TableLayout layout = find_layout(source, k_table_schema(), reading);
  for (size_t i = 0; i < layout.headings.size(); ++i) {
    Heading& heading = layout.headings[i];
    // Of two columns named y, one that follows x is a coordinate, and the other is the factor Y.
    if (i > 0 && squashed(layout.headings[i - 1].name) == "x" &&
        std::ranges::count(layout.headings, y_column, &Heading::spec) > 1)
      heading.spec = -1;
    // Without its prime, a handbook's a/W may be over the whole width or over half of it.
    if (heading.is_spare() && is_among(squashed(heading.text), "aw aw′ aw’") &&
        holds_any(heading.text, "' ′ ’") && layout.column_of(share_column) < 0)
      heading.spec = share_column;
  }
  return layout;
}

/// Refuses a table whose values no crack has, unless the user has vouched for their column.
void check_k_values(const KTable& table, const TableLayout& layout, int by, const Source& source,
                    const Reading& reading) {
  std::vector<double> k = table.k;
  // λ and M_k are of about the size of Y.
  for (size_t i = 0; i < k.size() && table.measure != assessment::KMeasure::k; ++i)
    k[i] *= sif::root_pi(table.a[i]);
  const auto doubt =
      by == k_column && table.holds_a_over_w
          ? std::nullopt
          : life::doubt_of_k_table(table.a, k, table.needs_stress ? table.stress.value_or(1) : 1);
  if (table.needs_stress && !table.stress && (doubt || table.holds_a_over_w))
    throw MissingKey(
        "stress", "The nominal stress behind the table's K" + (doubt ? "; for 1, " + *doubt : ""));
  if (by == k_column) return check_size(source, doubt, reading, 1);
  const int column = layout.column_of(by);
  const std::string name = by == beta_column ? "Y" : k_table_schema()[by].name;
  if (doubt && !layout.headings[column].is_chosen)
    source.fail(layout.header_line, "{}. If the column {} does hold {}, say so with {}", *doubt,
                layout.name_of(column), name, reading.choices.column_flag(name, column));
}

}  // namespace

Schema k_table_schema() {
  using enum Dimension;
  return {{"a", length, "depth crack-length crack-depth", true, "crack-size"},
          {"Y", none},
          {"K", intensity, "KI K1 SIF stress-intensity stress-intensity-factor"},
          {"stress", stress, "nominal-stress"},
          {"beta", none, "β geometry-factor", false, "", y_column},
          {"lambda", none, "λ λT λR lambda-T lambda-R", false, "", y_column},
          {"Mk", none, "magnification", false, "", y_column},
          {"a_over_w", none, "", false, "", a_column}};
}

KTable read_k_table(const Source& source, Reading& reading, std::optional<double> stress) {
  using assessment::KMeasure;
  const Source text = table_of_json(source).value_or(source);
  const TableLayout layout = k_table_layout(text, reading);
  TableReader table(text, k_table_schema(), layout, reading);
  // Beside a K, beta may as well be an angle.
  const int by = layout.first_of({y_column, k_column, beta_column, lambda_column, mk_column});
  const int along = layout.first_of({a_column, share_column});
  const auto has_heading = [&](const char* name) {
    return std::ranges::count(layout.headings, name, &Heading::text) > 0;
  };
  if (!table.has(by) && has_heading("Fg"))
    text.fail(
        "it holds stresses, and no K. stress adds Mk only for a weld's toe, with compare = yes; "
        "else give the output of sif");
  if (!table.has(by))
    text.fail(layout.header_line,
              "no column is Y, Beta, K, KI, lambda or Mk. For Y = K/σ√(πa), give {}",
              reading.choices.column_flag("Y", npos));
  KTable result{.a = {},
                .k = {},
                .needs_stress = by == k_column && !table.has(nominal_column),
                .stress = stress,
                .measure = by == k_column        ? KMeasure::k
                           : by == lambda_column ? KMeasure::lambda
                           : by == mk_column     ? KMeasure::mk
                                                 : KMeasure::y,
                .holds_a_over_w = along == share_column,
                .is_plane = has_heading("compliance")};
  // sif and stress leave a cell empty where they have no value, as at a rounded toe's surface.
  const bool may_have_gaps = result.is_plane || has_heading("Fg");
  std::map<double, double> curve;
  while (table.next()) {
    if (may_have_gaps && is_among(table.text(by), " -")) continue;
    const double at = table.positive(along);
    double value = table.positive(by);
    if (by == k_column && table.has(nominal_column)) value /= table.positive(nominal_column);
    // Only a free path is longer than w′, and not by much.
    if (result.holds_a_over_w && at >= (by == lambda_column ? 1 : 3))
      table.fail_row(fmt::format("a_over_w = {:g}: must be a share of w', below 1", at));
    if (!curve.emplace(tidied(at), value).second)
      text.fail(table.line_number(), "{} = {:g} stands twice; choose one curve with {}",
                result.holds_a_over_w ? "a_over_w" : "a", at,
                reading.choices.flag("file-rows", "COLUMN=VALUE"));
  }
  if (curve.size() < 2) table.fail("a table of K needs two or more rows");
  table.finish();
  using Point = std::pair<const double, double>;
  result.a = mapped(curve, &Point::first);
  result.k = mapped(curve, &Point::second);
  check_k_values(result, layout, by, text, reading);
  return result;
}

}  // namespace weldcrack::apps

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "apps/output/drawing.hpp"
#include "apps/tables/chapters.hpp"
#include "apps/tables/published.hpp"

namespace weldcrack::apps {
namespace {

using enum Basis;

constexpr double agreement_percent = 3.5;

void draw_joints(const FrankRows& rows, Document& report) {
  const auto draw = [&](const Settings& settings, const std::string& title) {
    const mesh::Joint joint = joint_of(settings);
    report.drawing(joint_drawing(joint, mesh::make_outline(joint), title, "in"));
  };
  report.heading("The joints");
  draw(frank_row(rows, "LR-29").settings, "Load-carrying cruciform joint, root crack (LR-29)");
  draw(frank_row(rows, "LT-11", true).settings, "Load-carrying cruciform joint, toe crack (LT-11)");
  draw(frank_row(rows, "NT-10").settings, "Non-load-carrying cruciform joint (NT-10)");
  draw(albrecht_fisher_joint(published_rows("albrecht_fisher_table1").back()),
       "Stiffener on a girder's flange");
  draw(nchrp_attachment(4), "Cover plate or flange attachment");
}

const std::vector<Column> dimension_columns{{"Tp_in", "in", "{:g}", "Tp"},
                                            {"Tc_in", "in", "{:g}", "Tc"},
                                            {"W_in", "in", "{:g}", "W"},
                                            {"H_in", "in", "{:g}", "H"},
                                            {"Hc_in", "in", "{:g}", "Hc"}};

/// A row of Table 5, 7 or 9.
Json joint_dimensions(const FrankRow& row) {
  Json line{{"id", row.id()}};
  if (row.table != 6) line["penetration_percent"] = row.penetration();
  for (const Column& column : dimension_columns) line[column.field] = row.data.at(column.field);
  line.update({{"weld_angle", row.weld_angle()}, {"H_over_Tp", row.leg_ratio()}});
  return line;
}

/// Table 6, 8 or 10, with the dimensions from the table before it.
void write_coefficients(const FrankRows& rows, int table, const std::string& title,
                        Findings& findings) {
  Json lines = Json::array();
  std::vector<Column> columns{{"id"}, {"penetration_percent", "%", "{:g}", "penetration"}};
  std::vector<Column> joint_columns = columns;
  for (const FrankRow& row : rows) {
    if (row.table != table) continue;
    Json line = joint_dimensions(row);
    const std::vector<std::string> names = row.coefficient_names();
    for (size_t i = 0; i < names.size(); ++i) line[names[i]] = row.coefficients(regenerated)[i];
    for (const std::string& name : names) line["printed_" + name] = row.data.at(name);
    line.update({{"coefficient_divisor", row.divisor()},
                 {"standard_error", row.result->at("standard_error")},
                 {"regenerated_vs_printed_percent", row.worst_deviation(regenerated, printed)},
                 {"printed_vs_converged_percent", row.worst_deviation(printed, converged)}});
    for (const double x : {0.2, 0.5, 0.7}) {
      line[fmt::format("K_regenerated_at_{}", x)] = row.k(regenerated, x);
      line[fmt::format("K_printed_at_{}", x)] = row.k(printed, x);
      line[fmt::format("K_converged_at_{}", x)] = row.k(converged, x);
    }
    line["note"] = row.data.at("note");
    if (lines.empty()) {
      for (const std::string& name : names) columns.push_back({name, "", "{:.5g}"});
      for (const std::string& name : names)
        columns.push_back({"printed_" + name, "printed", "{:.5g}", name});
    }
    lines.push_back(std::move(line));
  }
  joint_columns.insert(joint_columns.end(), dimension_columns.begin(), dimension_columns.end());
  joint_columns.insert(joint_columns.end(),
                       {{"weld_angle", "deg", "{:.0f}", "angle"},
                        {"H_over_Tp", "", "{:.3f}", "H/Tp"},
                        {"K_regenerated_at_0.5", "at 0.5", "{:.3f}", "K/σ"},
                        {"K_printed_at_0.5", "printed", "{:.3f}", "K/σ"},
                        {"K_converged_at_0.5", "converged", "{:.3f}", "K/σ"},
                        {"regenerated_vs_printed_percent", "off print, %", "{:+.1f}", "worst"}});
  findings.report.subheading(fmt::format("Tables {} and {}: {}", table - 1, table, title));
  findings.report.table(lines, joint_columns);
  findings.table(fmt::format("table{}", table), lines, columns);
}

void write_curves(const FrankRows& rows, Findings& findings) {
  Json& lines = findings.tables["frank_curves"] = Json::array();
  for (const FrankRow& row : rows) {
    for (const double x : solved_points()) {
      lines.push_back({{"id", row.id()},
                       {"penetration_percent", row.table == 6 ? Json() : Json(row.penetration())},
                       {"a_over_w", x},
                       {"K_regenerated", row.k(regenerated, x)},
                       {"K_printed", row.k(printed, x)},
                       {"K_converged", row.k(converged, x)},
                       {"lambda_regenerated", row.lambda(regenerated, x)},
                       {"lambda_printed", row.lambda(printed, x)},
                       {"lambda_converged", row.lambda(converged, x)}});
    }
  }
}

void state_thickness_factor(const FrankRows& rows, Findings& findings) {
  Series scaled{"Table 10, LT-20 to LT-22", {}, {}, Stroke::points};
  Series others{"the other toe rows", {}, {}, Stroke::open_points};
  std::vector<double> over_root;
  for (const FrankRow& row : rows) {
    const double ratio = row.k(printed, 0.4) * std::sqrt(row.divisor()) / row.k(converged, 0.4);
    if (row.table == 6 || std::isnan(ratio)) continue;
    const bool is_scaled = row.table == 10 || row.divisor() != 1;
    (is_scaled ? scaled : others).x.push_back(row.thickness());
    (is_scaled ? scaled : others).y.push_back(ratio);
    if (is_scaled) over_root.push_back(ratio / std::sqrt(row.thickness()));
  }
  const auto [least, most] = std::ranges::minmax(scaled.y);
  const auto [low, high] = std::ranges::minmax(over_root);
  findings.report.subheading("A factor Tp in Table 10 and in LT-20 to LT-22");
  findings.report.paragraph(fmt::format(
      "These {} rows are printed multiplied by the plate's thickness in inches. At a/w′ = 0.4, "
      "their printed K is {:.2f} to {:.2f} times the converged K; divided by √Tp, it is {:.2f} to "
      "{:.2f} times. For a plate under 1 in, the printed K is therefore too low, and a life from "
      "it too long. Every comparison here divides the factor out first.",
      scaled.y.size(), least, most, low, high));
  const std::vector<double> thicknesses{0.25, 0.35, 0.5, 0.7, 1, 1.4, 2};
  findings.report.plot(
      {"Printed over converged K at a/w′ = 0.4",
       "Tp [in]",
       "ratio",
       Scale::log_log,
       {scaled,
        others,
        {"√Tp", thicknesses, mapped(thicknesses, [](double t) { return std::sqrt(t); }),
         Stroke::dashed}}});
  findings.summary.push_back(
      fmt::format("  Table 10 and LT-20 to LT-22 are printed multiplied by Tp: their K is {:.2f} "
                  "to {:.2f} times the true one.",
                  least, most));
}

void state_rows_apart(const FrankRows& rows, Findings& findings) {
  Json apart = Json::array();
  std::vector<std::string> incomplete;
  int near_regenerated = 0;
  int near_converged = 0;
  for (const FrankRow& row : rows) {
    const double off = row.worst_deviation(regenerated, printed);
    const double off_converged = row.worst_deviation(printed, converged);
    near_regenerated += std::abs(off) <= agreement_percent ? 1 : 0;
    near_converged += std::abs(off_converged) <= agreement_percent ? 1 : 0;
    if (std::isnan(off)) incomplete.push_back(row.name());
    if (std::max(std::abs(off), std::abs(off_converged)) > agreement_percent) {
      apart.push_back({{"row", row.name()},
                       {"regenerated_vs_printed_percent", off},
                       {"printed_vs_converged_percent", off_converged}});
    }
  }
  const size_t complete = rows.size() - incomplete.size();
  findings.report.subheading("The rows that stay apart");
  findings.report.paragraph(fmt::format(
      "For a/w′ from 0.2 to 0.7, K by Frank's method is within {}% of the printed polynomial in {} "
      "of the {} complete rows, and the printed K is as near the converged K in {}. The others "
      "follow; no cause is known. {} lack their last coefficient in the copy at hand.",
      agreement_percent, near_regenerated, complete, near_converged, fmt::join(incomplete, ", ")));
  findings.table("frank_rows_apart", apart,
                 {{"row"},
                  {"regenerated_vs_printed_percent", "%", "{:+.1f}", "regenerated, off the print"},
                  {"printed_vs_converged_percent", "%", "{:+.1f}", "print, off the converged K"}});
  findings.summary.push_back(
      fmt::format("Frank's Tables 6, 8 and 10: {} rows; K within {}% of the print in {} of the {} "
                  "complete ones.",
                  rows.size(), agreement_percent, near_regenerated, complete));
}

void state_short_cracks(const FrankRows& rows, Findings& findings) {
  const auto shortfall = [&](bool root, double x) {
    std::vector<double> low;
    for (const FrankRow& row : rows) {
      const double percent = -percent_off(row.k(printed, x), row.k(converged, x));
      if ((row.table == 6) == root && !std::isnan(percent)) low.push_back(percent);
    }
    std::ranges::sort(low);
    return fmt::format("{:.0f}% low (from {:.0f} to {:.0f}%)", low[low.size() / 2], low.front(),
                       low.back());
  };
  findings.report.subheading("The short cracks that the polynomial misses");
  findings.report.paragraph(
      fmt::format("Below his first station the polynomial extrapolates, and it forces K to grow as "
                  "√a. At a sharp 45° toe K grows as a^0.174. At a/w′ = 0.02 the printed K of the "
                  "median toe crack is {}, and at 0.002 it is {}. For root cracks at 0.02 it is "
                  "{}. Most of a toe crack's life is spent at these depths.",
                  shortfall(false, 0.02), shortfall(false, 0.002), shortfall(true, 0.02)));
  Plot plot{"Short cracks: the print (points) and the converged solution", "a/w′", "λ",
            Scale::log_x};
  int colour = 0;
  for (const char* id : {"NT-6", "LR-29"}) {
    const FrankRow& row = frank_row(rows, id);
    const std::vector<double> x = solved_points();
    plot.series.push_back({id, x, mapped(x, [&](double at) { return row.lambda(converged, at); }),
                           Stroke::line, colour});
    plot.series.push_back({"", x, mapped(x, [&](double at) { return row.lambda(printed, at); }),
                           Stroke::open_points, colour++});
  }
  findings.report.plot(plot);
  findings.summary.push_back("  At a/w' = 0.02 his polynomial for the median toe crack is " +
                             shortfall(false, 0.02) + ".");
}

}  // namespace

WriteUp frank_tables(const FrankRows& rows) {
  return [&rows](Findings& findings) {
    findings.report.heading("Where Frank's print departs from the solution");
    state_rows_apart(rows, findings);
    state_thickness_factor(rows, findings);
    state_short_cracks(rows, findings);
    draw_joints(rows, findings.report);
    findings.report.heading("Frank's Tables 5 to 10");
    findings.report.paragraph(
        "Each joint's dimensions stand beside its K, and both are in the CSV file of its "
        "coefficients. These are the coefficients of Eq. 19, K = σ Tp √((2A1 x + 3A2 x² + …) / "
        "8w′) with x = a/w′, by his method: constant-strain triangles, his crack stations and his "
        "fit. The printed coefficients stand as printed; the printed K has its divisor applied. "
        "The coefficients are ill-conditioned, so judge by K/σ, in √in. The column \"worst\" is "
        "the largest difference for x from 0.2 to 0.7.");
    write_coefficients(rows, 6, "root cracks", findings);
    write_coefficients(rows, 8, "toe cracks in load-carrying joints", findings);
    write_coefficients(rows, 10, "toe cracks in non-load-carrying joints", findings);
    write_curves(rows, findings);
  };
}

}  // namespace weldcrack::apps

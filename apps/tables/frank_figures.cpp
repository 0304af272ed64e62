#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "apps/tables/chapters.hpp"
#include "compliance/polynomial.hpp"
#include "sif/plane/frank_method.hpp"
#include "sif/published/frank_formulas.hpp"

namespace weldcrack::apps {
namespace {

using enum Basis;
using Selection = std::vector<const FrankRow*>;
using Labeller = std::string (*)(const FrankRow&);

enum class Shows { k, lambda, decay };

std::string by_leg(const FrankRow& row) { return fmt::format("H/Tp {:.2f}", row.leg_ratio()); }
std::string by_angle(const FrankRow& row) { return fmt::format("{:.0f}°", row.weld_angle()); }
std::string by_leg_and_penetration(const FrankRow& row) {
  return fmt::format("{}, {:g}%", by_leg(row), row.penetration());
}
std::string by_sizes(const FrankRow& row) {
  return fmt::format("Tc {:g}, H {:g}", number_in(row.data, "Tc_in"), number_in(row.data, "H_in"));
}
std::string by_penetration(const FrankRow& row) {
  return fmt::format("{:g}% penetration", row.penetration());
}

Selection pick(const FrankRows& rows, std::initializer_list<const char*> ids,
               bool partial = false) {
  Selection chosen;
  for (const char* id : ids) chosen.push_back(&frank_row(rows, id, partial));
  return chosen;
}

template <class Condition>
Selection where(const FrankRows& rows, const Condition& holds) {
  Selection chosen;
  for (const FrankRow& row : rows) {
    if (holds(row)) chosen.push_back(&row);
  }
  return chosen;
}

double value_of(const FrankRow& row, Shows shows, Basis basis, double x) {
  if (shows == Shows::k) return row.k(basis, x);
  // A sharp toe has no finite λ̄, so the converged solution has no decay curve.
  if (shows == Shows::decay && basis == converged) return not_a_number;
  return row.lambda(basis, x) / (shows == Shows::decay ? row.lambda_bar(basis) : 1);
}

Plot figure(const std::string& title, const Selection& rows, Shows shows, Labeller label,
            double most_x = 0.7) {
  Plot plot{title, "a/w′",
            shows == Shows::k        ? "K/σ [√in]"
            : shows == Shows::lambda ? "λ"
                                     : "λT over its limit at a = 0"};
  std::vector<double> x = frank_points();
  std::erase_if(x, [&](double at) { return at > most_x; });
  int colour = 0;
  for (const FrankRow* row : rows) {
    for (const auto& [basis, stroke] :
         {std::pair{regenerated, Stroke::line}, std::pair{converged, Stroke::dotted},
          std::pair{printed, Stroke::open_points}}) {
      const auto value = [&, on = basis](double at) { return value_of(*row, shows, on, at); };
      plot.series.push_back(
          {basis == regenerated ? label(*row) : "", x, mapped(x, value), stroke, colour});
    }
    ++colour;
  }
  return plot;
}

/// K against a in inches. A root's w′ grows with its leg, so equal a/w′ would compare a long crack
/// in a large weld with a short crack in a small one.
Plot root_k_figure(const std::string& title, const Selection& rows, Labeller label) {
  Plot plot = figure(title, rows, Shows::k, label);
  plot.x_label = "a [in]";
  const size_t per_row = plot.series.size() / rows.size();
  for (size_t i = 0; i < plot.series.size(); ++i) {
    for (double& x : plot.series[i].x) x *= rows[i / per_row]->w_prime();
  }
  return plot;
}

/// The changes in K that Frank reads from Figs. 34 and 35, at the root of an unpenetrated weld.
void write_root_trends(const FrankRows& rows, Findings& findings) {
  Json table = Json::array();
  const auto add = [&](int figure, const char* first, const char* last, Labeller label,
                       const Json& quoted) {
    const FrankRow& from = frank_row(rows, first);
    const FrankRow& to = frank_row(rows, last);
    const double a = from.thickness() / 2;
    const auto change = [&](Basis basis) {
      return percent_off(to.k(basis, a / to.w_prime()), from.k(basis, a / from.w_prime()));
    };
    table.push_back({{"figure", figure},
                     {"from", label(from)},
                     {"to", label(to)},
                     {"a_in", a},
                     {"change_percent", change(regenerated)},
                     {"printed_change_percent", change(printed)},
                     {"converged_change_percent", change(converged)},
                     {"quoted_percent", quoted}});
  };
  add(34, "LR-12", "LR-17", by_leg, -45);
  add(34, "LR-15", "LR-17", by_leg, {});
  add(35, "LR-24", "LR-31", by_angle, 10);
  findings.report.paragraph(
      "Figs. 34 and 35 are drawn over a, since w′ grows with the leg. The table gives the change "
      "in K at a = Tp/2, the root of a weld without penetration. Frank names no crack length for "
      "the changes that he quotes. His fall of 45% is said of a change in H/Tp like that from 0.65 "
      "to 0.94, but his own polynomials give so large a fall only over most of Fig. 34's range.");
  findings.table("frank_figs34_35", table,
                 {{"figure", "", "{:g}", "Fig."},
                  {"from"},
                  {"to"},
                  {"a_in", "in", "{:.3f}", "a"},
                  {"change_percent", "Frank's method, %", "{:+.0f}", "change in K"},
                  {"printed_change_percent", "his polynomials, %", "{:+.0f}", "change in K"},
                  {"converged_change_percent", "converged, %", "{:+.0f}", "change in K"},
                  {"quoted_percent", "his text, %", "{:+.0f}", "change in K"}});
}

Series formula(const std::string& label, std::span<const double> coefficients,
               const std::vector<double>& x, Stroke stroke) {
  return {label, x, mapped(x, [&](double at) { return compliance::polynomial(coefficients, at); }),
          stroke, 6};
}

void add_equation(Json& table, const std::string& equation, const std::string& basis,
                  std::span<const double> coefficients) {
  Json& row = table.emplace_back(Json{{"equation", equation}, {"from", basis}});
  for (size_t i = 0; i < coefficients.size(); ++i) row[fmt::format("c{}", i)] = coefficients[i];
}

const std::vector<Column> equation_columns{{"equation"}, {"from"}, {"c0"}, {"c1"},
                                           {"c2"},       {"c3"},   {"c4"}, {"c5"}};

/// Eq. 24: C₁ and C₂ of the line through λ_R.
std::vector<double> root_line(const FrankRow& row, Basis basis) {
  const std::vector<double> x = frank_points();
  return compliance::fit_polynomial(x, mapped(x, [&](double at) { return row.lambda(basis, at); }),
                                    1)
      .coefficients;
}

Json root_factors(const Selection& roots) {
  Json table = Json::array();
  for (const FrankRow* row : roots) {
    Json& line = table.emplace_back(Json{
        {"id", row->id()}, {"H_over_Tp", row->leg_ratio()}, {"weld_angle", row->weld_angle()}});
    for (const auto& [basis, suffix] : {std::pair{regenerated, ""}, std::pair{printed, "_printed"},
                                        std::pair{converged, "_converged"}}) {
      const std::vector<double> c = root_line(*row, basis);
      line.update({{fmt::format("C1{}", suffix), c[0]}, {fmt::format("C2{}", suffix), c[1]}});
    }
    for (const double x : {0.2, 0.5})
      line[fmt::format("lambda_R_at_{}", x)] = row->lambda(regenerated, x);
    const double harrison =
        published::harrison_eq21(row->thickness(), row->data.at("H_in"), 0.5 * row->w_prime());
    line.update({{"K_harrison_at_0.5", harrison},
                 {"converged_over_harrison", row->k(converged, 0.5) / harrison}});
  }
  return table;
}

/// Refits Eq. 25 (term 0) or Eq. 26 (term 1), and plots Fig. 37 or 38.
void refit_root_term(const Selection& roots, size_t term, Json& equations, Document& report) {
  Series equal{"45°, equal plates", {}, {}, Stroke::points, 0};
  Series others{"other joints", {}, {}, Stroke::open_points, 1};
  Series exact{"45°, converged K", {}, {}, Stroke::open_points, 2};
  for (const FrankRow* row : roots) {
    const bool fitted = row->is_45_degrees() && row->data.at("Tc_in") == row->data.at("Tp_in");
    (fitted ? equal : others).x.push_back(row->leg_ratio());
    (fitted ? equal : others).y.push_back(root_line(*row, regenerated)[term]);
    if (fitted) exact.y.push_back(root_line(*row, converged)[term]);
  }
  exact.x = equal.x;
  const std::string name = fmt::format("Eq. {}", 25 + term);
  const auto& as_printed = term == 0 ? published::frank_eq25 : published::frank_eq26;
  const std::vector<double> refit = compliance::fit_polynomial(equal.x, equal.y, 5).coefficients;
  add_equation(equations, name, "printed", as_printed);
  add_equation(equations, name, "Frank's method", refit);
  add_equation(equations, name, "converged K",
               compliance::fit_polynomial(exact.x, exact.y, 5).coefficients);
  std::vector<double> ratios;
  for (int i = 5; i <= 24; ++i) ratios.push_back(i / 20.0);
  report.plot(
      {fmt::format("Fig. {}: C{} against weld size", 37 + term, term + 1),
       "H/Tp",
       fmt::format("C{}", term + 1),
       Scale::linear,
       {equal, others, exact, formula(name + " printed", as_printed, ratios, Stroke::dashed),
        formula(name + " refitted", refit, ratios, Stroke::line)}});
}

Json toe_factors(const FrankRows& rows) {
  Json table = Json::array();
  for (const FrankRow& row : rows) {
    if (row.table == 6) continue;
    Json& line = table.emplace_back(Json{{"id", row.id()},
                                         {"penetration_percent", row.penetration()},
                                         {"H_over_Tp", row.leg_ratio()},
                                         {"weld_angle", row.weld_angle()},
                                         {"lambda_bar", row.lambda_bar(regenerated)},
                                         {"lambda_bar_printed", row.lambda_bar(printed)}});
    for (const double x : {0.02, 0.2, 0.5}) {
      line[fmt::format("lambda_T_at_{}", x)] = row.lambda(regenerated, x);
      line[fmt::format("lambda_T_converged_at_{}", x)] = row.lambda(converged, x);
    }
  }
  return table;
}

}  // namespace

WriteUp frank_root_cracks(const FrankRows& rows) {
  return [&rows](Findings& findings) {
    Document& report = findings.report;
    report.heading("Frank: root cracks");
    report.paragraph(
        "In the plots of K and λ, lines are by Frank's method, open points are his printed "
        "polynomials after their divisor, and dotted lines are converged.");
    Plot compliance{"Fig. 33: compliance against crack length", "a/w′", "E B C"};
    for (const FrankRow* row : pick(rows, {"LR-24", "LR-27", "LR-29"})) {
      const double modulus = row->result->at("input").at("youngs-modulus");
      compliance.series.push_back({by_angle(*row), solved_points(),
                                   mapped(column_of(row->result->at("curve"), "compliance"),
                                          [&](double c) { return modulus * c; })});
    }
    report.plot(compliance);
    const Selection sizes = pick(rows, {"LR-12", "LR-13", "LR-14", "LR-15", "LR-17"});
    report.plot(root_k_figure("Fig. 34: K against weld size", sizes, by_leg));
    report.plot(root_k_figure("Fig. 35: K against weld angle, at equal area",
                              pick(rows, {"LR-24", "LR-27", "LR-29", "LR-31"}), by_angle));
    write_root_trends(rows, findings);
    Plot lambda = figure("Fig. 36: λR against weld size", sizes, Shows::lambda, by_leg);
    lambda.series.push_back({"Harrison, Eq. 21", frank_points(),
                             mapped(frank_points(),
                                    [](double x) {
                                      return published::harrison_eq21(1, 0.5, x) /
                                             (0.5 * std::sqrt(std::numbers::pi * x) *
                                              sif::secant_correction(x));
                                    }),
                             Stroke::dashed, 6});
    report.plot(lambda);

    const Selection roots = where(rows, [](const FrankRow& row) { return row.table == 6; });
    Json equations = Json::array();
    for (const size_t term : {0, 1}) refit_root_term(roots, term, equations, report);
    report.paragraph(
        "Eqs. 25 and 26 give C1 and C2 in powers of H/Tp, for 45° welds between equal plates. "
        "Their coefficients are ill-conditioned too; the curves above compare them.");
    findings.table("frank_eq25_eq26", equations, equation_columns);

    const Json factors = root_factors(roots);
    const auto [least, most] = std::ranges::minmax(column_of(factors, "converged_over_harrison"));
    report.paragraph(
        fmt::format("λR = C1 + C2 a/w′ (Eq. 24), fitted from 0.02 to 0.70. At a/w′ = 0.5 the "
                    "converged K is {:.2f} to {:.2f} times Harrison's.",
                    least, most));
    findings.table("frank_root_factors", factors,
                   {{"id"},
                    {"H_over_Tp", "", "{:.3f}", "H/Tp"},
                    {"weld_angle", "deg", "{:.0f}", "angle"},
                    {"lambda_R_at_0.2", "at 0.2", "{:.3f}", "λR"},
                    {"lambda_R_at_0.5", "at 0.5", "{:.3f}", "λR"},
                    {"C1", "", "{:.3f}"},
                    {"C2", "", "{:.3f}"},
                    {"C1_printed", "printed", "{:.3f}", "C1"},
                    {"C2_printed", "printed", "{:.3f}", "C2"},
                    {"C1_converged", "converged", "{:.3f}", "C1"},
                    {"C2_converged", "converged", "{:.3f}", "C2"},
                    {"K_harrison_at_0.5", "Harrison, at 0.5", "{:.3f}", "K/σ"},
                    {"converged_over_harrison", "over Harrison", "{:.2f}", "converged K"}});
  };
}

WriteUp frank_toe_cracks(const FrankRows& rows) {
  return [&rows](Findings& findings) {
    Document& report = findings.report;
    report.heading("Frank: toe cracks");
    for (const auto& [small, large] : {std::pair{"LT-1", "LT-2"}, std::pair{"LT-4", "LT-7"}}) {
      Selection chosen = pick(rows, {small, large});
      std::ranges::copy(pick(rows, {small, large}, true), std::back_inserter(chosen));
      report.plot(figure(
          fmt::format("Fig. 39: K against penetration, Tp = {:g} in", chosen[0]->thickness()),
          chosen, Shows::k, by_leg_and_penetration));
    }

    Series band{"the joints, by Frank's method", {}, {}, Stroke::points, 0};
    Series exact{"converged", {}, {}, Stroke::open_points, 1};
    for (const FrankRow* row : where(rows, [](const FrankRow& r) {
           return r.table == 8 && r.penetration() == 100 && r.is_45_degrees();
         })) {
      for (const double x : frank_points()) {
        band.x.push_back(x);
        band.y.push_back(row->lambda(regenerated, x));
        exact.y.push_back(row->lambda(converged, x));
      }
    }
    exact.x = band.x;
    const std::vector<double> eq31 = compliance::fit_polynomial(band.x, band.y, 4).coefficients;
    const std::vector<double> eq36 = mapped(eq31, [&](double c) { return c / eq31[0]; });
    report.plot({"Fig. 40: λT of fully fused 45° welds",
                 "a/w′",
                 "λT",
                 Scale::linear,
                 {band, exact,
                  formula("Eq. 31 printed", published::frank_eq31, frank_points(), Stroke::dashed),
                  formula("Eq. 31 refitted", eq31, frank_points(), Stroke::line)}});
    report.plot(figure("Fig. 41: λT against weld angle, fully fused",
                       pick(rows, {"LT-8", "LT-9", "LT-11", "LT-12"}), Shows::lambda, by_angle));
    const Selection shallow = pick(rows, {"LT-1", "LT-5", "LT-2", "LT-11"}, true);
    report.plot(figure("Fig. 42: λT against weld size, small penetration", shallow, Shows::lambda,
                       by_leg_and_penetration));
    const auto plot_decay = [&](const char* title, const Selection& chosen) {
      Plot plot = figure(title, chosen, Shows::decay, by_leg);
      plot.series.push_back(
          formula("Eq. 36 printed", published::frank_eq36, frank_points(), Stroke::dashed));
      report.plot(plot);
    };
    plot_decay("Fig. 48: the decay of λT, small penetration", shallow);

    const Selection angles = pick(rows, {"NT-1", "NT-4", "NT-6", "NT-9"});
    const Selection fusion = pick(rows, {"NT-10", "LT-11"});
    report.plot(figure("Fig. 49: K in non-load-carrying joints, Tp = 0.5 in",
                       pick(rows, {"NT-19", "NT-18", "NT-11", "NT-13"}), Shows::k, by_sizes));
    report.plot(figure("Fig. 50: K against weld angle, non-load-carrying", angles, Shows::k,
                       by_angle, 0.3));
    const auto plot_fusion = [&](const char* title, Shows shows) {
      Plot plot = figure(title, fusion, shows, by_penetration);
      const auto undivided = [&](double x) {
        return value_of(*fusion[0], shows, printed, x) * std::sqrt(fusion[0]->divisor());
      };
      plot.series.push_back({"0%, with the factor Tp", frank_points(),
                             mapped(frank_points(), undivided), Stroke::dashed, 6});
      report.plot(plot);
    };
    plot_fusion("Fig. 51: K against penetration, non-load-carrying", Shows::k);
    report.plot(figure("Fig. 52: λT against weld angle, non-load-carrying", angles, Shows::lambda,
                       by_angle));
    plot_fusion("Fig. 53: λT against penetration, non-load-carrying", Shows::lambda);
    plot_decay("Fig. 54: the decay of λT, non-load-carrying",
               pick(rows, {"NT-17", "NT-18", "NT-16", "NT-15"}));
    report.paragraph(
        fmt::format("Frank found that penetration raises K in a non-load-carrying joint (Figs. 51 "
                    "and 53). That gap is the factor Tp: at a/w′ = 0.2, the converged K of the "
                    "fully fused joint differs from the unfused one's by {:+.2f}%.",
                    percent_off(fusion[1]->k(converged, 0.2), fusion[0]->k(converged, 0.2))));

    Json equations = Json::array();
    add_equation(equations, "Eq. 31", "printed", published::frank_eq31);
    add_equation(equations, "Eq. 31", "Frank's method", eq31);
    add_equation(equations, "Eq. 36", "printed", published::frank_eq36);
    add_equation(equations, "Eq. 36", "Frank's method", eq36);
    report.paragraph(
        fmt::format("Eq. 31 gives λT in powers of a/w′, and Eq. 36 is the same over its first "
                    "term. As printed, both stray from the joints that they were fitted to (Figs. "
                    "40, 48 and 54): at 0.5, Eq. 31 gives {:.2f} and the refit {:.2f}. The linear "
                    "term looks misprinted. Eq. 36 has −2.862 where the refit has {:.3f}, and "
                    "Albrecht and Fisher quote the same polynomial with −3.215.",
                    compliance::polynomial(published::frank_eq31, 0.5),
                    compliance::polynomial(eq31, 0.5), eq36[1]));
    findings.table("frank_eq31_eq36", equations, equation_columns);
    std::vector<Column> columns{{"id"},
                                {"penetration_percent", "%", "{:g}", "penetration"},
                                {"H_over_Tp", "", "{:.3f}", "H/Tp"},
                                {"weld_angle", "deg", "{:.0f}", "angle"},
                                {"lambda_bar", "Eq. 34", "{:.3f}", "λ̄T"},
                                {"lambda_bar_printed", "printed", "{:.3f}", "λ̄T"}};
    for (const double x : {0.02, 0.2, 0.5}) {
      columns.push_back(
          {fmt::format("lambda_T_at_{}", x), fmt::format("at {}", x), "{:.3f}", "λT"});
      columns.push_back({fmt::format("lambda_T_converged_at_{}", x), "converged", "{:.3f}", "λT"});
    }
    findings.table("frank_toe_factors", toe_factors(rows), columns);
  };
}

}  // namespace weldcrack::apps

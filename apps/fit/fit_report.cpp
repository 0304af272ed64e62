#include "apps/fit/fit_report.hpp"

#include <fmt/ranges.h>

#include <random>

#include "apps/fit/formula_text.hpp"
#include "apps/output/digits.hpp"

namespace weldcrack::apps {
namespace {

std::string unit_of(const formula::Variable& variable, const Units& units) {
  const Key* const key = find_key(variable.name);
  return key == nullptr || variable.over_thickness ? "" : units.label(key->dimension);
}

/// Whether values from the one to the other are best seen on a logarithmic axis.
bool spans_widely(double least, double most) { return least > 0 && most > 8 * least; }

class FitPlots {
 public:
  FitPlots(const SweptSamples& samples, const formula::FitResult& fit)
      : swept_(samples), samples_(samples.request.samples), fit_(fit) {
    // A long sweep is thinned at random, but keeps its largest errors.
    constexpr double most_points = 1500;
    std::mt19937 engine;
    std::bernoulli_distribution is_drawn(
        std::min(most_points / static_cast<double>(samples_.size()), 1.0));
    const double worst =
        std::abs(std::ranges::max(fit.errors, {}, [](double e) { return std::abs(e); }));
    for (size_t i = 0; i < samples_.size(); ++i) {
      if (is_drawn(engine) || std::abs(fit.errors[i]) > 0.9 * worst)
        drawn_[fit.is_unseen[i] ? 1 : 0].push_back(i);
    }
  }

  [[nodiscard]] Plot against_solves() const {
    const auto solved = [&](size_t i) { return samples_[i].value * swept_.scales[i]; };
    const auto by_formula = [&](size_t i) {
      return fit_.formula(samples_[i].variables) * swept_.scales[i];
    };
    Plot plot{"The formula against the solves", swept_.fitted.of + ", solved",
              swept_.fitted.of + ", by the formula"};
    plot.series = points(solved, by_formula);
    const auto [least, most] = std::ranges::minmax(plot.series[0].x);
    if (spans_widely(least, most)) plot.scale = Scale::log_log;
    plot.series.push_back({"", {least, most}, {least, most}, Stroke::guide});
    return plot;
  }

  /// Those of some of the joints that were held back.
  [[nodiscard]] Plot curves() const {
    constexpr int most_curves = 5;
    constexpr int steps = 80;
    const formula::Variable& along = fit_.formula.variables.back();
    Plot plot{"Joints that were held back: the formula's lines, and the solves", along.name,
              swept_.fitted.of,
              spans_widely(along.range.least, along.range.most) ? Scale::log_x : Scale::linear};
    std::vector<double> joint;
    int colour = -1;
    for (size_t i = 0; i < samples_.size(); ++i) {
      if (!fit_.is_unseen[i]) continue;
      const std::vector<double> own(samples_[i].variables.begin(), samples_[i].variables.end() - 1);
      if (own != joint) {
        if (++colour == most_curves) break;
        joint = own;
        Series line{label_of(joint), {}, {}, Stroke::line, colour};
        const auto curve = fit_.formula.curve(joint);
        for (int step = 0; step <= steps; ++step) {
          line.x.push_back(
              along.value_at(std::lerp(along.transformed(along.range.least),
                                       along.transformed(along.range.most), 1.0 * step / steps)));
          line.y.push_back(curve(line.x.back()) * swept_.scales[i]);
        }
        plot.series.insert(plot.series.end(), {line, {"", {}, {}, Stroke::open_points, colour}});
      }
      plot.series.back().x.push_back(samples_[i].variables.back());
      plot.series.back().y.push_back(samples_[i].value * swept_.scales[i]);
    }
    return plot;
  }

  [[nodiscard]] Plot errors_against(size_t index) const {
    const formula::Variable& variable = fit_.formula.variables[index];
    const auto [least, most] = variable.range;
    const std::string unit = unit_of(variable, swept_.fitted.units);
    Plot plot{"The error against " + written(variable),
              written(variable) + (unit.empty() ? "" : " [" + unit + "]"),
              "the formula less the solve [%]",
              spans_widely(least, most) ? Scale::log_x : Scale::linear,
              points([&](size_t i) { return samples_[i].variables[index]; },
                     [&](size_t i) { return 100 * fit_.errors[i]; })};
    for (const double edge : {100 * fit_.unseen_worst, -100 * fit_.unseen_worst})
      plot.series.push_back(
          {edge > 0 ? "the stated error" : "", {least, most}, {edge, edge}, Stroke::dotted, 6});
    return plot;
  }

 private:
  [[nodiscard]] std::string label_of(const std::vector<double>& joint) const {
    std::vector<std::string> parts;
    for (size_t i = 0; i < joint.size(); ++i) {
      const formula::Variable& variable = fit_.formula.variables[i];
      parts.push_back(
          fmt::format("{} {:.3g}{}", variable.name, joint[i], variable.over_thickness ? " t" : ""));
    }
    return fmt::format("{}", fmt::join(parts, ", "));
  }

  template <class X, class Y>
  [[nodiscard]] std::vector<Series> points(const X& x, const Y& y) const {
    return {{"fitted", mapped(drawn_[0], x), mapped(drawn_[0], y), Stroke::open_points, 5},
            {"held back", mapped(drawn_[1], x), mapped(drawn_[1], y), Stroke::points, 1}};
  }

  const SweptSamples& swept_;
  const std::vector<formula::Sample>& samples_;
  const formula::FitResult& fit_;
  std::array<std::vector<size_t>, 2> drawn_;  ///< Of the fitted joints, and of those held back.
};

void describe_ranges(const Fitted& fitted, Document& document) {
  const std::vector<formula::Variable>& variables = fitted.formula.variables;
  Json rows = Json::array();
  const auto add = [&](const std::string& name, const formula::Range& range,
                       const std::string& unit) {
    rows.push_back({{"variable", name}, {"from", range.least}, {"to", range.most}});
    if (!unit.empty()) rows.back()["unit"] = unit;
  };
  for (const formula::Variable& variable : variables)
    add(written(variable), variable.range, unit_of(variable, fitted.units));
  for (const auto& [dividend, divisor, range] : fitted.formula.quotients)
    add(variables[dividend].name + " / " + variables[divisor].name, range, "");
  document.subheading("Where it holds");
  document.table(rows, {{"variable"}, {"from"}, {"to"}, {"unit"}});

  std::vector<std::string> fixed;
  const double thickness = number_in(fitted.family, "thickness");
  for (const auto& [name, setting] : settings_of(fitted.family)) {
    const Key& key = require_key(name);
    if (key.serves("fit") || is_among(name, "thickness at crack-depths depths")) continue;
    const double size = number_in(fitted.family, name) / thickness;
    fixed.push_back(
        fitted.serves_every_size && key.dimension == Dimension::length && !std::isnan(size)
            ? fmt::format("{} = {:.6g} × thickness", name, size)
            : fmt::format("{} = {}", name,
                          trimmed(setting.text + " " + fitted.units.label(key.dimension))));
  }
  const char* const size = fitted.serves_every_size
                               ? "It holds at any thickness."
                               : "This result depends on the joint's size, so its lengths are not "
                                 "divided by the thickness.";
  document.paragraph(fixed.empty()
                         ? size
                         : fmt::format("With {}, and the defaults of {}. {}",
                                       fmt::join(fixed, ", "), fitted.swept_command, size));
}

}  // namespace

Document fit_document(const Json& result, const SweptSamples& samples,
                      const formula::FitResult& fit) {
  const Fitted& fitted = samples.fitted;
  Document document("A formula for " + fitted.of);
  const size_t terms = fitted.formula.terms.size();
  document.answer(fmt::format("{} term{} within {}%{}.", terms, terms == 1 ? " is" : "s are",
                              round_up_text(100 * fit.unseen_worst, 2),
                              fitted.formula.is_exponential ? "" : " of the largest value"));
  document.answer(fmt::format(
      "That is the worst error anywhere in its ranges, as judged from {} joints. {} of them took "
      "no part in choosing or fitting the terms. The root mean square is {}%.",
      fit.joints, fit.unseen_joints, round_up_text(100 * fit.unseen_rms, 2)));
  for (const Json& warning : result.at("warnings"))
    document.warning("Warning: " + warning.get<std::string>());
  describe_ranges(fitted, document);
  document.subheading("For a paper");
  document.code(result.at("paper"));
  std::vector<std::string> cells = spreadsheet_cells(fitted);
  for (size_t i = 0; i < cells.size(); ++i) cells[i] = fitted.arguments()[i] + " in " + cells[i];
  document.subheading(fmt::format("For a spreadsheet, with {}", fmt::join(cells, ", ")));
  document.code(result.at("spreadsheet"));
  document.subheading("For Python");
  document.code(result.at("python"));

  const FitPlots plots(samples, fit);
  document.plot(plots.against_solves());
  const std::vector<formula::Variable>& variables = fitted.formula.variables;
  const auto varies = [](const formula::Variable& variable) {
    return variable.range.most > variable.range.least;
  };
  if (samples.request.has_curves && varies(variables.back())) document.plot(plots.curves());
  for (size_t i = 0; i < variables.size(); ++i) {
    if (varies(variables[i])) document.plot(plots.errors_against(i));
  }
  return document;
}

}  // namespace weldcrack::apps

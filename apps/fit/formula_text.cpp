#include "apps/fit/formula_text.hpp"

#include <fmt/ranges.h>

#include <map>

#include "apps/output/digits.hpp"
#include "apps/output/text.hpp"

namespace weldcrack::apps {
namespace {

using formula::Term;
using formula::Transform;

/// How one of the forms spells things.
struct Notation {
  std::vector<std::string> arguments;
  std::string_view log;
  std::string_view exp;
  std::string_view times;
  std::string_view over;
  std::string_view power;
  std::string_view space = " ";
};

/// The pieces of a formula in one notation.
class Spelling {
 public:
  Spelling(const Fitted& fitted, Notation notation) : fitted_(fitted), as_(std::move(notation)) {}

  [[nodiscard]] std::string variable(size_t i) const {
    const std::string& own = as_.arguments[i + (fitted_.serves_every_size ? 1 : 0)];
    return fitted_.formula.variables[i].over_thickness
               ? fmt::format("{}{}{}", own, as_.over, as_.arguments[0])
               : own;
  }

  [[nodiscard]] std::string u(size_t i) const {
    const formula::Variable& own = fitted_.formula.variables[i];
    const std::string v = variable(i);
    if (own.transform == Transform::linear)
      return fmt::format("({1}{0}{2}{0}{3})", as_.space, v, own.centre < 0 ? '+' : '-',
                         std::abs(own.centre));
    const std::string odds = own.transform == Transform::logit
                                 ? fmt::format("{1}(1{0}-{0}{2})", as_.space, as_.over, v)
                                 : "";
    return fmt::format("{}({}{}{}{})", as_.log, v, odds, as_.over, own.centre);
  }

  /// The value, from the sum of the terms.
  [[nodiscard]] std::string value(const std::string& sum) const {
    const formula::Formula& own = fitted_.formula;
    std::string text = own.factor == 1 ? "" : fmt::format("{}{}", own.factor, as_.times);
    if (fitted_.thickness_power != 0)
      text +=
          fmt::format("{}{}{}{}", as_.arguments[0], as_.power, fitted_.thickness_power, as_.times);
    return fmt::format("{}{}({})", text, own.is_exponential ? as_.exp : "", sum);
  }

  /// Each expression that must lie within a range.
  [[nodiscard]] std::vector<std::pair<std::string, formula::Range>> limits() const {
    const formula::Formula& own = fitted_.formula;
    std::vector<std::pair<std::string, formula::Range>> all;
    all.reserve(own.variables.size() + own.quotients.size());
    for (size_t i = 0; i < own.variables.size(); ++i)
      all.emplace_back(variable(i), own.variables[i].range);
    for (const auto& [dividend, divisor, range] : own.quotients)
      all.emplace_back(fmt::format("({}){}({})", variable(dividend), as_.over, variable(divisor)),
                       range);
    return all;
  }

 private:
  const Fitted& fitted_;
  Notation as_;
};

bool is_used(const Fitted& fitted, size_t variable) {
  return std::ranges::any_of(fitted.formula.terms,
                             [&](const Term& term) { return term.powers[variable] > 0; });
}

/// The terms with their signs between them, in lines that fit a page. `factor` spells a power of a
/// u.
template <class Factor>
std::string sum_text(const std::vector<Term>& terms, std::string_view indent,
                     const Factor& factor) {
  constexpr size_t width = 96;
  std::vector<std::string> lines{""};
  for (const Term& term : terms) {
    const bool is_first = &term == terms.data();
    std::string text = is_first ? fmt::format("{}", term.coefficient)
                                : fmt::format("{} {}", term.coefficient < 0 ? '-' : '+',
                                              std::abs(term.coefficient));
    for (size_t i = 0; i < term.powers.size(); ++i)
      text += term.powers[i] > 0 ? factor(i + 1, term.powers[i]) : "";
    if (indent.size() + display_width(lines.back() + text) >= width) lines.emplace_back();
    lines.back() += (lines.back().empty() ? "" : " ") + text;
  }
  return fmt::format("{}", fmt::join(lines, fmt::format("\n{}", indent)));
}

std::string u_name(size_t number) { return "u" + lowered_digits(static_cast<int>(number)); }

/// By Horner's rule in each of the first `count` variables, which names each u far fewer times.
std::string nested(const std::vector<Term>& terms, size_t count, const Spelling& spelling) {
  if (count == 0) return fmt::format("{}", terms[0].coefficient);
  std::map<int, std::vector<Term>, std::greater<>> by_power;
  for (const Term& term : terms) by_power[term.powers[count - 1]].push_back(term);
  std::string text;
  int above = 0;
  const auto lowered_to = [&](int power) {
    return fmt::format("{}{}*({})", spelling.u(count - 1),
                       above - power == 1 ? "" : fmt::format("^{}", above - power), text);
  };
  for (const auto& [power, own] : by_power) {
    const std::string rest = text.empty() ? "" : "+" + lowered_to(power);
    text = nested(own, count - 1, spelling) + rest;
    above = power;
  }
  return above == 0 ? text : lowered_to(0);
}

}  // namespace

std::string written(const formula::Variable& variable) {
  return variable.name + (variable.over_thickness ? " / thickness" : "");
}

std::string paper_text(const Fitted& fitted) {
  const Spelling spelling(fitted, {python_names(fitted), "ln", "exp", " · ", " / ", "^"});
  const std::string sum = sum_text(fitted.formula.terms, "    ", [](size_t number, int power) {
    return " " + u_name(number) + (power == 1 ? "" : raised_digits(power));
  });
  std::string text = fmt::format("{} = {}\n\nS = {}\n", fitted.of, spelling.value("S"), sum);
  for (size_t i = 0; i < fitted.formula.variables.size(); ++i) {
    if (is_used(fitted, i)) text += fmt::format("\n{} = {}", u_name(i + 1), spelling.u(i));
  }
  return text;
}

std::vector<std::string> spreadsheet_cells(const Fitted& fitted) {
  char column = 'A';
  return mapped(fitted.arguments(),
                [&](const std::string&) { return fmt::format("{}2", column++); });
}

std::string spreadsheet_text(const Fitted& fitted) {
  const Spelling spelling(fitted, {spreadsheet_cells(fitted), "LN", "EXP", "*", "/", "^", ""});
  const std::vector checks = mapped(spelling.limits(), [](const auto& limit) {
    return fmt::format("({0}>={1:.9g})*({0}<={2:.9g})", limit.first, limit.second.lowest(),
                       limit.second.highest());
  });
  const std::string sum = nested(fitted.formula.terms, fitted.formula.variables.size(), spelling);
  return fmt::format("=IF({},{},NA())", fmt::join(checks, "*"), spelling.value(sum));
}

std::vector<std::string> python_names(const Fitted& fitted) {
  return mapped(fitted.arguments(), [](const std::string& key) { return replaced(key, "-=_"); });
}

std::string python_text(const Fitted& fitted) {
  const std::vector<std::string> names = python_names(fitted);
  const Spelling spelling(fitted, {names, "math.log", "math.exp", " * ", " / ", "**"});
  // As JSON in ASCII, a column's name cannot end the comment.
  std::string text = fmt::format(
      "import math\n\n\ndef formula({}):\n    # {}, within {}%. Units: {} and {}.\n",
      fmt::join(names, ", "), Json(fitted.of).dump(-1, ' ', true, Json::error_handler_t::replace),
      round_up_text(100 * fitted.unseen_worst, 2), fitted.units.length_unit(),
      fitted.units.stress_unit());
  for (const auto& [expression, range] : spelling.limits()) {
    text += fmt::format(
        "    if not {1:.9g} <= {0} <= {2:.9g}:\n        raise ValueError(\"{0} must be from "
        "{3:.6g} to {4:.6g}\")\n",
        expression, range.lowest(), range.highest(), range.least, range.most);
  }
  for (size_t i = 0; i < fitted.formula.variables.size(); ++i) {
    if (is_used(fitted, i)) text += fmt::format("    u{} = {}\n", i + 1, spelling.u(i));
  }
  const std::string sum = sum_text(fitted.formula.terms, "        ", [](size_t number, int power) {
    return power == 1 ? fmt::format(" * u{}", number) : fmt::format(" * u{}**{}", number, power);
  });
  return fmt::format("{}    return {}\n", text,
                     spelling.value(fmt::format("\n        {}\n    ", sum)));
}

}  // namespace weldcrack::apps

#include "apps/fit/fit.hpp"

#include <filesystem>
#include <fstream>

#include "apps/fit/fit_report.hpp"
#include "apps/fit/formula_text.hpp"
#include "apps/input/data_files.hpp"
#include "apps/output/csv.hpp"
#include "apps/output/files.hpp"
#include "core/require.hpp"

namespace weldcrack::apps {
namespace {

/// A formula may replace an earlier one, but nothing else: least of all the sweep's own record.
void require_replaceable(const std::string& path) {
  require_writable("out", path);
  std::error_code error;
  if (std::filesystem::file_size(path, error) == 0 || error) return;
  const Json old = Json::parse(std::ifstream(path), nullptr, false);
  if (!old.is_object() || old.value("command", Json()) != "fit")
    reject("out", path, "that file exists, and is no formula; choose another name");
}

Json result_of(const Arguments& arguments, const SweptColumn& swept, const Fitted& fitted,
               const formula::FitResult& fit) {
  Remarks warnings(fit.warnings.begin(), fit.warnings.end());
  if (swept.cases_left_out > 0)
    warnings.push_back(fmt::format(
        "{} of the cases failed or lack a value of {}, so the formula is not checked near those",
        swept.cases_left_out, swept.name));
  Json input{{"sweep", arguments.files[0]}, {"of", fitted.of}};
  if (arguments.terms) {
    input["terms"] = *arguments.terms;
  } else {
    input["tolerance"] = arguments.tolerance;
  }
  Json result{{"format_version", format_version},
              {"command", "fit"},
              {"units", fitted.units.name()},
              {"input", input},
              {"warnings", warnings},
              {"joints", fit.joints},
              {"unseen_joints", fit.unseen_joints},
              {"unseen_worst", fit.unseen_worst},
              {"unseen_rms", fit.unseen_rms}};
  result.update(fields_of(fitted));
  result.update({{"arguments", python_names(fitted)},
                 {"paper", paper_text(fitted)},
                 {"spreadsheet", spreadsheet_text(fitted)},
                 {"python", python_text(fitted)}});
  return result;
}

/// A row for each term, with the power of each variable.
Json term_rows(const formula::Formula& fitted) {
  Json rows = Json::array();
  for (const formula::Term& term : fitted.terms) {
    Json& row = rows.emplace_back(Json{{"coefficient", term.coefficient}});
    for (size_t i = 0; i < term.powers.size(); ++i) row[fitted.variables[i].name] = term.powers[i];
  }
  return rows;
}

}  // namespace

void run_fit(const Arguments& arguments, const Settings& flags) {
  const std::string& out = arguments.sweep.out;
  if (!out.empty()) require_replaceable(out);
  if (!arguments.report.empty()) require_writable("report", arguments.report);
  const SweptColumn swept = read_swept_column(
      Source::file("sweep", arguments.files[0], most_table_bytes), arguments.of, flags);
  SweptSamples samples = samples_of(swept);
  samples.request.tolerance = arguments.tolerance;
  samples.request.terms = arguments.terms;
  const formula::FitResult fit = formula::fit(samples.request);
  samples.fitted.formula = fit.formula;
  samples.fitted.unseen_worst = fit.unseen_worst;

  const Json result = result_of(arguments, swept, samples.fitted, fit);
  const std::string text = json_text(result, 2) + "\n";
  const Document document = fit_document(result, samples, fit);
  for (const Json& warning : result.at("warnings")) print_warning(warning.get<std::string>());
  if (!out.empty()) write_file("out", out, text);
  if (!arguments.report.empty()) write_file("report", arguments.report, document.html());
  print(arguments.format == "json"  ? text
        : arguments.format == "csv" ? csv_table(term_rows(fit.formula))
                                    : document.text());
}

}  // namespace weldcrack::apps

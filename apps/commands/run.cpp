#include "apps/commands/run.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <list>
#include <set>

#include "apps/input/case_file.hpp"
#include "apps/input/data_files.hpp"
#include "apps/output/files.hpp"
#include "apps/results/views.hpp"

namespace weldcrack::apps {
namespace {

/// A slip such as `--report case.toml` must not cost the user an input.
void protect_inputs(const Arguments& arguments, const Settings& settings) {
  std::vector<std::string> inputs = arguments.files;
  inputs.insert(inputs.end(), {arguments.case_file, arguments.sweep.cases});
  for (const auto& [name, setting] : settings) {
    if (require_key(name).kind == Kind::file) inputs.push_back(setting.text);
  }
  for (const auto& [key, path] :
       {std::pair{"report", arguments.report}, std::pair{"out", arguments.sweep.out}}) {
    for (const std::string& input : inputs) {
      std::error_code error;
      if (!path.empty() && (path == input || std::filesystem::equivalent(path, input, error))) {
        throw InputError(std::string(key) + " = " + path +
                         ": that file is in use by this command; choose another name");
      }
    }
    inputs.push_back(path);
  }
}

/// A .vtu file for each crack length, or one without a crack, and fields.pvd to list them.
void write_fields(const Answer& answer, const assessment::JointRequest& model,
                  const std::string& folder, bool mirror) {
  const Json& result = answer.result;
  const bool cracked = result.contains("curve");
  const std::vector<double> asked =
      cracked ? column_of(result.at("curve"), "a_over_w") : std::vector{0.0};
  const std::set<double> steps(asked.begin(), asked.end());
  const auto faces = answer.surface ? assessment::surface_field_files(*answer.surface)
                                    : std::vector<std::string>();

  std::list<AtomicFile> files;
  const auto stage = [&](const std::string& name, const std::string& text) {
    AtomicFile& file = files.emplace_back("fields", folder + "/" + name);
    file.write(text);
    file.close();
  };
  std::string index =
      "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>\n";
  for (const double x : steps) {
    const std::string name =
        cracked ? fmt::format("crack_{:04}.vtu", files.size() + 1) : "uncracked.vtu";
    stage(name, answer.surface ? faces[std::ranges::find(asked, x) - asked.begin()]
                               : assessment::field_file(model, when(cracked, x), mirror));
    index += fmt::format("<DataSet timestep=\"{:.10g}\" part=\"0\" file=\"{}\"/>\n",
                         x * number_in(result, "w_prime"), name);
  }
  stage("fields.pvd", index + "</Collection>\n</VTKFile>\n");
  for (AtomicFile& file : files) file.commit();
}

}  // namespace

Settings read_settings(const Arguments& arguments, Messages& warnings) {
  Settings from_file;
  if (!arguments.case_file.empty()) {
    from_file = read_case_file(Source::file("case file", arguments.case_file, most_case_bytes),
                               choice_in(arguments.flags, "decimal"), warnings);
  }
  Settings settings = overlaid(from_file, arguments.flags);
  if (from_file.contains("units") && units_of(from_file).inches != units_of(settings).inches)
    warnings.emplace_back(
        "--units differs from the case file's units, and the file's bare numbers are now read in "
        "the new ones");
  protect_inputs(arguments, settings);
  return settings;
}

void run_one(const Arguments& arguments, const Settings& settings, const Messages& on_settings,
             Tables tables, const std::function<void(const Json&)>& show) {
  const bool reports = !arguments.report.empty();
  if (reports) require_writable("report", arguments.report);
  if (!arguments.files.empty())
    tables.emplace("tests", Source::file("tests", arguments.files[0], most_table_bytes));
  Answer answer = run_command({arguments.command, settings, std::move(tables), reports});
  Json& result = answer.result;
  Messages warnings = on_settings;
  add_new(warnings, result.at("warnings").get<Messages>());
  result["warnings"] = warnings;
  const auto& model = answer.model;
  if (!arguments.fields.empty()) require_folder("fields", arguments.fields);
  show(result);
  if (!arguments.fields.empty() && model)
    write_fields(answer, *model, arguments.fields, arguments.mirror);
  if (reports)
    write_file("report", arguments.report,
               describe(result, true, model ? std::optional(model->joint) : std::nullopt).html());
}

}  // namespace weldcrack::apps

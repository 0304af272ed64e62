#include "apps/commands/run.hpp"

#include <filesystem>
#include <list>

#include "apps/commands/outputs.hpp"
#include "apps/input/case_file.hpp"
#include "apps/input/data_files.hpp"
#include "apps/output/files.hpp"
#include "core/require.hpp"

namespace weldcrack::apps {
namespace {

/// A slip such as `--report case.toml` must not cost the user an input.
void protect_inputs(const Arguments& arguments, const Settings& settings) {
  std::vector<std::string> inputs = arguments.files;
  inputs.insert(inputs.end(), {arguments.case_file, arguments.sweep.cases});
  if (arguments.command == "fit") inputs.push_back(arguments.files[0] + ".json");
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

assessment::FieldOptions field_options(const Arguments& arguments) {
  if (arguments.fields_mesh.empty()) return {.mirrored = arguments.mirror};
  if (arguments.fields_mesh != "solved")
    reject("fields-mesh", arguments.fields_mesh,
           "must be solved; leave it out for a mesh that follows the fusion lines");
  if (arguments.fields.empty())
    reject("fields-mesh", "solved", "needs fields, the folder to write them in");
  return {assessment::FieldMesh::solved, arguments.mirror};
}

void write_fields(const Answer& answer, const std::string& folder,
                  const assessment::FieldOptions& options) {
  std::list<AtomicFile> files;
  make_field_files(answer, options, [&](const std::string& name, const std::string& text) {
    AtomicFile& file = files.emplace_back("fields", folder + "/" + name);
    file.write(text);
    file.close();
  });
  for (AtomicFile& file : files) file.commit();
}

}  // namespace

Settings read_settings(const Arguments& arguments) {
  Settings from_file;
  if (!arguments.case_file.empty()) {
    from_file = read_case_file(Source::file("case file", arguments.case_file, most_case_bytes),
                               choice_in(arguments.flags, "decimal"));
  }
  // The file's bare numbers are in its own units, whatever the flags' are.
  if (from_file.contains("units") && arguments.flags.contains("units") &&
      units_of(from_file).inches != units_of(arguments.flags).inches)
    reject("units", fmt::format("{} differs from the {} at {}, which the file's numbers are in; "
                                "leave out --units, or change it there",
                                units_of(arguments.flags).name(), units_of(from_file).name(),
                                from_file.at("units").origin));
  Settings settings = overlaid(from_file, arguments.flags);
  protect_inputs(arguments, settings);
  return settings;
}

void run_one(const Arguments& arguments, const Settings& settings, Tables tables,
             const std::function<void(const Json&)>& show) {
  const assessment::FieldOptions fields = field_options(arguments);
  const bool reports = !arguments.report.empty();
  if (reports) require_writable("report", arguments.report);
  if (!arguments.files.empty())
    tables.emplace("tests", Source::file("tests", arguments.files[0], most_table_bytes));
  const Answer answer = run_command({arguments.command, settings, std::move(tables), reports});
  if (answer.surface && fields.mesh == assessment::FieldMesh::solved)
    reject(
        "fields-mesh", "solved",
        "an elliptical crack is solved without a solid mesh; leave it out for the crack's faces");
  if (!arguments.fields.empty()) require_folder("fields", arguments.fields);
  show(answer.result);
  if (!arguments.fields.empty()) write_fields(answer, arguments.fields, fields);
  if (reports) write_file("report", arguments.report, report_of(answer));
}

}  // namespace weldcrack::apps

#include "apps/commands/field_output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <list>

#include "apps/commands/commands.hpp"
#include "apps/commands/joint_input.hpp"
#include "apps/commands/solves.hpp"
#include "apps/output/files.hpp"
#include "sif/fields.hpp"

namespace weldcrack::apps {

void write_fields(const Json& result, const Settings& settings, const std::string& folder,
                  bool mirror) {
  const bool cracked = result.contains("curve");
  Case input(result.at("command"), settings);
  const mesh::Joint joint = read_joint(input);
  sif::Options options = cracked ? read_sif_options(input) : read_loading(input);
  options.stress = input.number("stress");
  const auto model = shared_model(joint, options);

  std::vector<double> steps =
      cracked ? column_of(result.at("curve"), "a_over_w") : std::vector{0.0};
  std::ranges::sort(steps);
  steps.erase(std::unique(steps.begin(), steps.end()), steps.end());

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
    const auto length = cracked ? std::optional(x) : std::nullopt;
    stage(name, fem::vtu_text(sif::joint_field(*model, joint, options, length, mirror),
                              options.material));
    index += fmt::format("<DataSet timestep=\"{:.10g}\" part=\"0\" file=\"{}\"/>\n",
                         x * mesh::reference_length(joint), name);
  }
  stage("fields.pvd", index + "</Collection>\n</VTKFile>\n");
  for (AtomicFile& file : files) file.commit();
}

}  // namespace weldcrack::apps

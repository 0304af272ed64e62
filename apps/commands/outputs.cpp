#include "apps/commands/outputs.hpp"

#include <fmt/format.h>

#include <set>

#include "apps/input/names.hpp"
#include "apps/results/pictures.hpp"
#include "apps/results/views.hpp"
#include "core/parallel.hpp"

namespace weldcrack::apps {

Document document_of(const Answer& answer) {
  const auto& model = answer.model;
  return describe(answer.result, true, model ? std::optional(model->joint) : std::nullopt);
}

bool has_fields(std::string_view command) { return is_among(command, "sif stress"); }

std::string report_of(const Answer& answer) {
  Document document = document_of(answer);
  if (answer.model && has_fields(answer.result.at("command").get<std::string>())) {
    try {
      document.drawing(stress_picture(answer.result, *answer.model).svg);
    } catch (const std::runtime_error& error) {
      // The picture has a mesh of its own, whose failure says nothing against the result.
      document.paragraph(fmt::format("The stress could not be drawn: {}", error.what()));
    }
  }
  return document.html();
}

void make_field_files(const Answer& answer, bool mirror,
                      const std::function<void(const std::string&, const std::string&)>& take) {
  if (!answer.model) return;
  const Json& result = answer.result;
  const bool cracked = result.contains("curve");
  const std::vector<double> asked =
      cracked ? column_of(result.at("curve"), "a_over_w") : std::vector{0.0};
  const std::set<double> steps(asked.begin(), asked.end());
  const auto faces = answer.surface ? assessment::surface_field_files(*answer.surface)
                                    : std::vector<std::string>();
  std::string index =
      "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>\n";
  size_t done = 0;
  for (const double x : steps) {
    show_progress("fields", done++, steps.size());
    const std::string name = cracked ? fmt::format("crack_{:04}.vtu", done) : "uncracked.vtu";
    take(name, answer.surface ? faces[std::ranges::find(asked, x) - asked.begin()]
                              : assessment::field_file(*answer.model, when(cracked, x), mirror));
    index += fmt::format("<DataSet timestep=\"{:.10g}\" part=\"0\" file=\"{}\"/>\n",
                         x * number_in(result, "w_prime"), name);
  }
  take("fields.pvd", index + "</Collection>\n</VTKFile>\n");
}

}  // namespace weldcrack::apps

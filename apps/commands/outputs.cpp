#include "apps/commands/outputs.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "apps/results/pictures.hpp"
#include "apps/results/views.hpp"

namespace weldcrack::apps {
namespace {

/// The page's picture. In place of its slider it has a few more lengths, unless the model is so
/// large that they would take far longer than the result did.
void draw_stress(const Json& result, const assessment::JointRequest& model, Document& document) {
  constexpr size_t most_nodes = 20'000;
  const StressPicture own = stress_picture(result, model);
  if (own.nodes > most_nodes) return document.drawing(own.svg);
  std::map<double, std::string> pictures{{own.a, own.svg}};
  for (const double share : {0.0, 0.05, 0.25, 0.5, 0.75}) {
    const double a = plain_number(fmt::format("{:.2g}", share * own.longest)).value_or(0);
    if (std::abs(a - own.a) > 0.2 * own.a) pictures[a] = stress_picture(result, model, a).svg;
  }
  std::vector<std::pair<std::string, std::string>> stops;
  stops.reserve(pictures.size());
  for (const auto& [a, svg] : pictures) stops.emplace_back(fmt::format("{:.3g}", a), svg);
  document.frames(fmt::format("a [{}]", model.units.length_unit()), stops,
                  std::distance(pictures.begin(), pictures.find(own.a)));
}

}  // namespace

Document document_of(const Answer& answer) { return describe(answer.result, true, answer.model); }

std::string report_of(const Answer& answer) {
  Document document = document_of(answer);
  if (answer.model && has_fields(answer.result.at("command").get<std::string>())) {
    try {
      draw_stress(answer.result, *answer.model, document);
    } catch (const std::exception& error) {
      // The picture has a mesh of its own, whose failure says nothing against the result.
      document.paragraph(fmt::format("The stress could not be drawn: {}", error.what()));
    }
  }
  return document.html();
}

void make_field_files(const Answer& answer, const assessment::FieldOptions& options,
                      const std::function<void(const std::string&, const std::string&)>& take) {
  if (!answer.model) return;
  std::string index =
      "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>\n";
  size_t done = 0;
  const auto add = [&](double a, const std::string& text) {
    const std::string name = a > 0 ? fmt::format("crack_{:04}.vtu", ++done) : "uncracked.vtu";
    take(name, text);
    index += fmt::format("<DataSet timestep=\"{:.10g}\" part=\"0\" file=\"{}\"/>\n", a, name);
  };
  if (answer.curve) assessment::field_files(*answer.model, *answer.curve, options, add);
  if (answer.stress) add(0, assessment::stress_field_file(*answer.stress, options));
  if (answer.surface) {
    const std::vector<std::string> faces = assessment::surface_field_files(*answer.surface);
    const std::vector<double> depths = column_of(answer.result.at("curve"), "a");
    for (const double a : std::set(depths.begin(), depths.end()))
      add(a, faces[std::ranges::find(depths, a) - depths.begin()]);
  }
  take("fields.pvd", index + "</Collection>\n</VTKFile>\n");
}

}  // namespace weldcrack::apps

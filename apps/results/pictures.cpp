#include "apps/results/pictures.hpp"

#include <fmt/format.h>

#include "apps/output/drawing.hpp"
#include "apps/output/stress_drawing.hpp"
#include "apps/results/views.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/elliptic/surface_section.hpp"

namespace weldcrack::apps {
namespace {

std::optional<life::Girder> girder_in(const Json& input) {
  const life::Girder girder{number_in(input, "girder-depth"), number_in(input, "thickness"),
                            number_in(input, "flange-width"), number_in(input, "flange-thickness"),
                            number_in(input, "stiffener-gap")};
  const double sum = girder.depth + girder.flange_width + girder.flange_thickness + girder.gap;
  return when(std::isfinite(sum), girder);
}

bool is_elliptical(const Json& input) {
  return input.contains("flaw-length") || input.contains("aspect");
}

/// A plane model has no room for a buried flaw or one through the wall, so those get no crack.
bool is_buried_or_through(const Json& input) {
  return input.contains("ligament") || input.value("crack", "") == "through";
}

double own_crack_length(const Json& result, const mesh::Joint& joint) {
  const Json& input = result.at("input");
  if (result.at("command") == "stress" || is_buried_or_through(input)) return 0;
  if (const auto a = stated_depth(input, joint)) return *a;
  const auto middle_of = [&](const char* key) -> double {
    return input.at(key).at(input.at(key).size() / 2);
  };
  const double w = mesh::reference_length(joint);
  if (input.contains("crack-depths")) return middle_of("crack-depths");
  if (input.contains("at")) return w * middle_of("at");
  const double gap = mesh::is_root(joint) ? mesh::unfused_length(joint) : 0;
  return gap > 0 ? gap : w / 4;
}

/// The other commands have loads of their own, and the picture is then that of a unit stress.
bool states_stress(const Json& result) {
  return has_fields(result.at("command").get<std::string>());
}

/// What the colours are multiples of, and its description.
std::pair<double, std::string> reference_of(const Json& result, const sif::Options& options) {
  const std::string unit = units_of_result(result).stress_unit();
  double peak = 0;
  if (options.profile) {
    for (const auto* stresses : {&options.profile->normal, &options.profile->shear}) {
      for (const double stress : *stresses) peak = std::max(peak, std::abs(stress));
    }
  }
  if (peak > 0) return {peak, fmt::format("the profile's peak of {:.4g} {}", peak, unit)};
  return {options.stress, states_stress(result)
                              ? fmt::format("the nominal stress of {:g} {}", options.stress, unit)
                              : "the nominal stress, without residual stress"};
}

}  // namespace

std::vector<NamedDrawing> model_drawings(const Json& result, assessment::JointRequest model) {
  mesh::Joint& joint = model.joint;
  std::vector<NamedDrawing> drawings;
  const std::string unit = result.at("units");
  const std::optional<FlawPicture> picture = flaw_picture(result, joint);
  const auto draw = [&](const Json& crack, const char* title) {
    const Json found = crack.value("crack_path", Json::object());
    std::vector<mesh::Point> path;
    for (const Json& point : found.value("points", Json::array()))
      path.push_back({point.at("x"), point.at("y")});
    const auto flaw = picture && path.empty() ? std::optional(picture->flaw) : std::nullopt;
    const mesh::Outline outline = assessment::solved_outline(model);
    drawings.push_back({"Section", joint_drawing(joint, outline, title, unit, path, flaw)});
    if (picture && flaw) drawings.push_back({"Flaw", flaw_drawing(*picture)});
    if (path.empty()) return;
    drawings.push_back({"Path", path_drawing(joint, outline, path,
                                             fmt::format("Its end: {}, at a = {:.4g} {}.",
                                                         found.at("end").get<std::string>(),
                                                         number_in(found, "length"), unit))});
  };
  const Json cracks = result.value("cracks", Json{{"toe", result}});
  draw(cracks.at("toe"), "The model");
  if (const auto girder = girder_in(result.at("input")))
    drawings.push_back({"Girder", girder_drawing(*girder, unit)});
  if (!cracks.contains("root") || !cracks.at("root").contains("crack_path")) return drawings;
  joint = mesh::with_root_crack(joint);
  draw(cracks.at("root"), "The root's model");
  return drawings;
}

assessment::JointRequest pictured_model(const Json& result, assessment::JointRequest model) {
  model.joint = assessment::completed(model.joint);
  if (is_elliptical(result.at("input")) && mesh::is_at_toe(model.joint))
    model.joint = sif::surface_joint(model.joint, "method");
  return model;
}

StressPicture stress_picture(const Json& result, const assessment::JointRequest& model,
                             std::optional<double> a) {
  const Json& input = result.at("input");
  const assessment::JointRequest pictured = pictured_model(result, model);
  const mesh::Joint& joint = pictured.joint;
  const assessment::JointField solved =
      assessment::joint_field(pictured, a ? *a : own_crack_length(result, joint));
  const auto [reference, meaning] = reference_of(result, model.options);
  StressCaptions captions{solved.a > 0 ? fmt::format("The stress with a crack of a = {:.3g} {}",
                                                     solved.a, model.units.length_unit())
                                       : "The stress without a crack",
                          "The largest principal stress, over " + meaning + ".",
                          {},
                          states_stress(result)};
  if (!a && solved.a > 0 && !states_stress(result) && !stated_depth(input, joint) &&
      !mesh::is_root(joint))
    captions.notes.emplace_back("You have given no flaw, so this length is only an example.");
  if (solved.a > 0 && solved.outline.copies() > 1)
    captions.notes.emplace_back("The model is symmetric, so its crack is mirrored too.");
  if (solved.a > 0 && is_elliptical(input))
    captions.notes.emplace_back("Unlike the flaw, this crack runs along the whole weld.");
  if (solved.a == 0 && is_buried_or_through(input))
    captions.notes.emplace_back(
        "This plane model cannot show a buried flaw, or one through the wall.");
  if (model.options.profile)
    captions.notes.emplace_back("The profile acts on the crack's faces, and is the only load.");
  return {stress_drawing(solved, joint, reference, captions), solved.a, solved.longest,
          solved.field.mesh.nodes.size()};
}

}  // namespace weldcrack::apps

#include "apps/results/pictures.hpp"

#include <fmt/format.h>

#include "apps/output/drawing.hpp"
#include "apps/output/stress_drawing.hpp"
#include "apps/results/views.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/elliptic/surface_section.hpp"
#include "sif/plane/options.hpp"
#include "sif/solves/load_shares.hpp"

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

/// A mark for each place of a result that has several sites, with their numbers in its table.
std::vector<SiteMark> site_marks(const Json& places, bool is_turned_over) {
  using mesh::CrackType;
  std::vector<SiteMark> marks;
  for (size_t i = 0; i < places.size() && places.size() > 1; ++i) {
    const auto named = std::ranges::find(
        choices<CrackType>, places[i].at("crack").get<std::string>(), &Choice<CrackType>::name);
    CrackType crack = named == choices<CrackType>.end() ? CrackType::toe : named->value;
    if (is_turned_over && crack != CrackType::root)
      crack = crack == CrackType::toe ? CrackType::back_toe : CrackType::toe;
    auto mark = std::ranges::find(marks, crack, &SiteMark::crack);
    if (mark == marks.end()) mark = marks.insert(mark, {crack, {}});
    mark->sites.push_back(i + 1);
  }
  return marks;
}

}  // namespace

std::vector<NamedDrawing> model_drawings(const Json& result, const assessment::JointRequest& model,
                                         const Json& places) {
  const mesh::Joint& joint = model.joint;
  const std::string unit = result.at("units");
  const Json found = result.value("crack_path", Json::object());
  std::vector<mesh::Point> path;
  for (const Json& point : found.value("points", Json::array()))
    path.push_back({point.at("x"), point.at("y")});
  const std::optional<FlawPicture> picture = flaw_picture(result, joint);
  const mesh::Outline outline = assessment::solved_outline(model);
  const bool is_turned_over =
      result.value("governing", result.at("input").value("crack", "")) == "back-toe";
  std::vector<NamedDrawing> drawings{
      {"Section",
       joint_drawing(joint, outline,
                     is_turned_over ? "The model, with its back cap on top" : "The model", unit,
                     path, picture && path.empty() ? std::optional(picture->flaw) : std::nullopt,
                     site_marks(result.value("places", places), is_turned_over))}};
  if (picture && (path.empty() || picture->flaw.length))
    drawings.push_back({"Flaw", flaw_drawing(*picture)});
  if (!path.empty()) {
    drawings.push_back({"Path", path_drawing(joint, outline, path,
                                             fmt::format("Its end: {}, at a = {:.4g} {}.",
                                                         found.at("end").get<std::string>(),
                                                         number_in(found, "length"), unit))});
  }
  if (const auto girder = girder_in(result.at("input")))
    drawings.push_back({"Girder", girder_drawing(*girder, unit)});
  return drawings;
}

assessment::JointRequest pictured_model(const Json& result, assessment::JointRequest model) {
  const bool is_bent = sif::end_load(model.options).bending != 0;
  if ((is_elliptical(result.at("input")) || is_bent) && mesh::is_at_toe(model.joint))
    model.joint = sif::surface_joint(model.joint, "method");
  if (is_elliptical(result.at("input"))) model = assessment::on_straight_path(model);
  return model;
}

StressPicture stress_picture(const Json& result, const assessment::JointRequest& model,
                             std::optional<double> a) {
  const Json& input = result.at("input");
  // A held or symmetric model carries only the tension.
  const auto shares = assessment::load_shares(pictured_model(result, model));
  const assessment::JointRequest& pictured = shares[0].model;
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
  if (shares.size() > 1)
    captions.notes.emplace_back("This model cannot bend, so only the tension is shown.");
  if (model.options.profile)
    captions.notes.emplace_back("The profile acts on the crack's faces, and is the only load.");
  return {stress_drawing(solved, joint, reference, captions), solved.a, solved.longest,
          solved.field.mesh.nodes.size()};
}

}  // namespace weldcrack::apps

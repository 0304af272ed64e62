#include "apps/results/views.hpp"
#include "sif/study/sizes.hpp"

namespace weldcrack::apps {
namespace {

std::optional<double> size_in(const Json& object, const char* name) {
  const double size = number_in(object, name);
  return when(std::isfinite(size), size);
}

DrawnFlaw drawn_flaw(double a, std::optional<double> length, std::optional<double> ligament) {
  return {ligament.value_or(0), ligament ? *ligament + 2 * a : a, length};
}

/// From a row that has a, and perhaps c.
DrawnFlaw drawn_row(const Json& row, std::optional<double> ligament) {
  const std::optional<double> c = size_in(row, "c");
  return drawn_flaw(number_in(row, "a"), when(c.has_value(), 2 * c.value_or(0)), ligament);
}

/// The fronts at which each stage ends, and a few on the way, as beach marks would show them.
void add_fronts(const Json& life, FlawPicture& picture) {
  const Json& growth = life.at("growth");
  const Json stages = life.value("stages", Json::array());
  for (size_t i = 1; i < growth.size(); ++i) {
    const Json& row = growth[i];
    const size_t stage = row.value("stage", 1) - 1;
    const bool ends =
        i + 1 == growth.size() || growth[i + 1].value("stage", 1) != row.value("stage", 1);
    // A girder's later stages leave this plane's picture.
    if (life.contains("cycles_after_visible") && stage > 0) break;
    if (!ends && i % (growth.size() / 4 + 1) != 0) continue;
    const bool is_through = !stages.empty() && stages[stage].at("name") == "through the wall";
    picture.later.push_back(is_through ? DrawnFlaw{0, picture.wall, 2 * number_in(row, "a"), true}
                                       : drawn_row(row, size_in(row, "ligament")));
  }
  picture.later_are = "its front as it grows";
}

assessment::MeasuredFlaw measured_in(const Json& input) {
  return {size_in(input, "flaw-height"), size_in(input, "flaw-length"), size_in(input, "ligament"),
          input.value("crack", "") == "through"};
}

}  // namespace

std::optional<double> stated_depth(const Json& input, const mesh::Joint& joint) {
  const std::optional<double> measured = assessment::measured_depth(measured_in(input), joint);
  return measured ? measured : size_in(input, "initial-depth");
}

std::optional<FlawPicture> flaw_picture(const Json& result, const mesh::Joint& joint) {
  const Json& input = result.at("input");
  FlawPicture picture{
      {}, {}, {}, mesh::reference_length(joint), size_in(input, "width"), result.at("units")};
  picture.is_half = assessment::height_over_depth({}, joint) == 2;
  const assessment::MeasuredFlaw measured = measured_in(input);
  if (input.value("method", "") == "surface") {
    const Json& curve = result.at("curve");
    picture.flaw = drawn_row(curve[drawn_row_of(curve)], measured.ligament);
    return picture;
  }
  const assessment::Flaw flaw{.aspect = size_in(input, "aspect"), .measured = measured};
  const bool is_turned_over =
      result.value("governing", "") == "back-toe" && input.at("crack") != "back-toe";
  // A site with a flaw of its own has that in the result, and not in the input.
  const bool is_given = !result.contains("places") || result.at("places")[0].at("flaw") == "given";
  const auto at = [&](double a) {
    if (!is_given) return drawn_flaw(a, {}, {});
    assessment::AnyFlaw sized =
        assessment::flaw_of(assessment::with_depth(flaw, a, joint), {joint});
    if (is_turned_over) sized = assessment::from_far_face(sized, {.reach = picture.wall});
    const assessment::MeasuredFlaw sizes = assessment::measured_of(sized);
    return sizes.through ? DrawnFlaw{0, picture.wall, sizes.length, true}
                         : drawn_flaw(a, sizes.length, sizes.ligament);
  };
  const double a = is_given ? stated_depth(input, joint).value_or(not_a_number)
                            : result.value("a", number_in(result, "initial_depth"));
  if (std::isnan(a)) return std::nullopt;
  picture.flaw = at(a);
  if (const double critical = number_in(result, "critical_depth");
      critical > 0 && result.at("critical_at") == result.at("governing")) {
    DrawnFlaw& later = picture.later.emplace_back(at(critical));
    if (const auto length = picture.flaw.length) later.length = *length * critical / a;
    picture.later_are = "its critical size";
  }
  if (!result.contains("growth")) return picture;
  // A usual flaw, or Albrecht and Fisher's shape, has a length that no key gives.
  if (!picture.flaw.length) picture.flaw = drawn_row(result.at("growth")[0], {});
  add_fronts(result, picture);
  return picture;
}

}  // namespace weldcrack::apps

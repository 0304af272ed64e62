#include "sif/assessment/as_built.hpp"

#include "core/mapped.hpp"
#include "core/require.hpp"
#include "mesh/joint_meshes.hpp"
#include "mesh/joint_traits.hpp"
#include "mesh/profile.hpp"
#include "mesh/section.hpp"
#include "sif/plane/interaction.hpp"
#include "sif/plane/options.hpp"
#include "sif/solves/load_shares.hpp"
#include "sif/solves/store.hpp"

namespace weldcrack::assessment {
namespace {

double notch_stress(mesh::Joint joint, const sif::Options& options) {
  joint.crack = mesh::CrackType::toe;
  const JointRequest loaded = load_shares({completed(joint), options})[0].model;
  const auto model = shared_straight_model(loaded.joint, loaded.options);
  const mesh::Mesh mesh = mesh::notch_mesh(model->outline);
  const auto forces = sif::end_forces(mesh, model->outline, sif::end_load(loaded.options));
  return sif::notch_peak(mesh, *model, sif::solve_once(mesh, model->material, forces)).stress;
}

void add_doubts(const mesh::Profile& profile, const UnitSystem& units, BuiltJoint& built) {
  const char* const unit = units.length_unit();
  say(built.notes, "profile",
      "The profile's toe, at x = {:.5g}, has a radius of {:.3g} {} and an angle of {:.1f}°{}. Its "
      "points scatter by {:.2g} {}.",
      profile.toe_place, profile.toe_radius, unit, profile.toe_angle,
      profile.undercut > 0 ? fmt::format(", with an undercut of {:.2g} {}", profile.undercut, unit)
                           : "",
      profile.noise, unit);
  if (profile.toe_radius * profile.toe_angle * mesh::degree < profile.smoothing) {
    say(built.warnings, "smoothing",
        "profile: its toe is about as sharp as smoothing = {:.3g} can show, so the notch stress, "
        "and K of cracks shallower than that, may be too low",
        profile.smoothing);
  }
  if (profile.noise > profile.smoothing / 25) {
    say(built.warnings, "smoothing",
        "profile: its points scatter by {:.2g}, which moves the notch stress; try a smoothing of "
        "{:.2g} or more",
        profile.noise, 25 * profile.noise);
  }
  const bool butt = mesh::kind_of(built.joint.type).weld == mesh::Weld::butt;
  const double given = butt ? built.joint.cap_width / 2 : built.joint.leg_main;
  if (profile.weld_width && std::abs(*profile.weld_width / given - 1) > 0.15) {
    say(built.warnings, "profile",
        "profile: it shows {} = {:.4g}, against the {:.4g} that is given; its toe is put where the "
        "given one says",
        butt ? "cap-width" : "leg-main", *profile.weld_width * (butt ? 2 : 1),
        given * (butt ? 2 : 1));
  }
}

}  // namespace

BuiltJoint outline_joint(const std::vector<mesh::Corner>& corners, XY crack_start,
                         double crack_direction, const mesh::NamedEdges& named) {
  BuiltJoint built{{mesh::JointType::outline, mesh::CrackType::edge}};
  Remarks notes;
  built.joint.section = std::make_shared<const mesh::Section>(
      mesh::make_section(corners, {crack_start[0], crack_start[1]}, crack_direction, named, notes));
  built.notes = about("outline", notes);
  built.joint = completed(built.joint);
  return built;
}

BuiltJoint profiled_joint(const JointRequest& request, const std::vector<XY>& points,
                          std::optional<double> smoothing,
                          std::optional<mesh::PlateEnd> plate_end) {
  if (!mesh::kind_of(request.joint.type).is_welded())
    reject("profile", "only a built-in welded joint takes one");
  const std::vector scan = mapped(points, [](XY point) { return mesh::Point{point[0], point[1]}; });
  Remarks notes;
  std::vector<mesh::Joint> joints;
  for (mesh::Profile& toe : mesh::measure_profile(
           scan,
           smoothing ? *smoothing : mesh::usual_smoothing(scan, plate_end, request.units.mm()),
           notes, plate_end)) {
    mesh::Joint joint = request.joint;
    joint.profile = std::make_shared<const mesh::Profile>(std::move(toe));
    joint = completed(joint);
    if (joint.leg_main == 0 && joint.cap_width == 0) {
      throw MissingKey(mesh::kind_of(joint.type).weld == mesh::Weld::butt ? "cap-width" : "leg",
                       "the profile does not show the weld's whole width");
    }
    // The profile says nothing of the attachment, so sizes that were left open stay so.
    joint.attachment_thickness = request.joint.attachment_thickness;
    joint.attachment_length = request.joint.attachment_length;
    joints.push_back(joint);
  }
  BuiltJoint built{joints[0], {}, about("profile", notes)};
  if (joints.size() == 2) {
    if (notch_stress(joints[1], request.options) > notch_stress(joints[0], request.options))
      built.joint = joints[1];
    say(built.notes, "profile",
        "The profile shows two toes. The one with the higher stress is taken, with its half of the "
        "weld on both sides.");
  }
  mesh::validate(completed(built.joint));
  add_doubts(*built.joint.profile, request.units, built);
  return built;
}

std::optional<MeasuredToe> measured_toe(const mesh::Joint& joint) {
  if (!joint.profile) return std::nullopt;
  const mesh::Profile& profile = *joint.profile;
  const auto as_xy = [](mesh::Point p) { return XY{p.x, p.y}; };
  return MeasuredToe{profile.toe_radius,
                     profile.toe_angle,
                     profile.undercut,
                     profile.noise,
                     profile.smoothing,
                     mapped(*profile.points, as_xy),
                     mapped(mesh::meshed_toe_line(completed(joint)), as_xy)};
}

XY legs_of_throat(double throat, double weld_angle) {
  require_positive("throat", throat);
  require_within("weld-angle", weld_angle, 5, 85, " degrees");
  return {throat / std::sin(weld_angle * mesh::degree),
          throat / std::cos(weld_angle * mesh::degree)};
}

double severest_crack_angle(const JointRequest& request) {
  JointRequest upright = on_straight_path(request);
  upright.joint = mesh::with_one_crack(completed(request.joint));
  if (upright.joint.crack != mesh::CrackType::toe)
    reject("crack-angle", "auto", "only a toe crack leans; leave it out");
  upright.joint.crack_angle = 0;
  const JointRequest loaded = load_shares(upright)[0].model;
  sif::Model model = *shared_model(loaded.joint, loaded.options);
  return *stored_solve({loaded.joint, loaded.options}, {}, [&] {
    constexpr double length = 0.1;
    const auto k_at = [&](double angle) {
      model.outline.direction = {-std::sin(angle * mesh::degree), -std::cos(angle * mesh::degree)};
      if (mesh::path_reach(model.outline) < 1.2 * length) return 0.0;
      return sif::solve_tip(model, length, sif::end_load(loaded.options),
                            {0.01, 0.25, {0.35, 0.06}})
          .estimate.k.equivalent();
    };
    // The peak is flat, so a parabola through wide steps places it better than a search would.
    constexpr double step = 10;
    double middle = 10;
    std::array k{k_at(middle - step), k_at(middle), k_at(middle + step)};
    while (k[2] > k[1] && middle < 50) {
      middle += step;
      k = {k[1], k[2], k_at(middle + step)};
    }
    while (k[0] > k[1] && middle > -30) {
      middle -= step;
      k = {k_at(middle - step), k[0], k[1]};
    }
    const double shift = (k[2] - k[0]) / (2 * (2 * k[1] - k[0] - k[2]));
    return std::round(2 * (middle + step * std::clamp(shift, -1.0, 1.0))) / 2;
  });
}

double misalignment_bending(double thickness, const Misalignment& misalignment) {
  require_positive("thickness", thickness);
  require_within("misalignment", misalignment.offset, 0, thickness, " (the thickness)");
  require_within("misalignment-angle", misalignment.angle, 0, 10, " degrees");
  for (const double span : misalignment.spans)
    require_within("spans", span, 2 * thickness, 1e6 * thickness,
                   " (a beam is at least twice as long as it is thick)");
  const double whole = misalignment.spans[0] + misalignment.spans[1];
  const double a = misalignment.spans[0] / whole;
  // Under a unit pull, an offset is a couple at the joint, and an angle a force across it.
  const double first_share = misalignment.fixed_ends ? a * (4 - 9 * a + 6 * a * a) : a;
  const double arm =
      whole * (misalignment.fixed_ends ? 2 * a * a * (1 - a) * (1 - a) : a * (1 - a));
  return 6 *
         (std::max(first_share, 1 - first_share) * misalignment.offset +
          arm * misalignment.angle * mesh::degree) /
         thickness;
}

double add_misalignment(JointRequest& request, Misalignment misalignment) {
  mesh::Joint& joint = request.joint;
  if (mesh::is_cruciform(joint) && !mesh::is_root(joint)) joint.toe_cracks = mesh::ToeCracks::one;
  if (!mesh::can_bend(joint) || mesh::kind_of(joint.type).stands_on_base ||
      request.options.load != sif::Load::tension) {
    reject("misalignment",
           "it bends two plates in line under tension, and needs a model that can bend: a butt "
           "weld, a free stiffener, cover plate or plate, or a cruciform joint's toe");
  }
  if (misalignment.spans == XY{}) {
    if (misalignment.angle != 0)
      reject("spans", "a misalignment-angle needs the distance from the joint to the supports");
    // Equal spans share an offset's moment equally, however long they are.
    misalignment.spans.fill(10 * joint.thickness);
  }
  const double bending = misalignment_bending(joint.thickness, misalignment);
  request.options.bending_ratio += bending;
  request.options.misalignment_ratio += bending;
  return bending;
}

}  // namespace weldcrack::assessment

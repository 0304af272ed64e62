#include "sif/assessment/surface.hpp"

#include "compliance/crack_faces.hpp"
#include "core/mapped.hpp"
#include "core/messages.hpp"
#include "core/parallel.hpp"
#include "core/require.hpp"
#include "core/stress_limits.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/flaw/flaw_model.hpp"
#include "sif/plane/options.hpp"
#include "sif/questions/field_files.hpp"
#include "sif/solves/store.hpp"
#include "sif/study/sizes.hpp"

namespace weldcrack::assessment {
namespace {

using sif::Resolution;

/// A request, checked and brought to unit thickness and stress.
class SurfaceProblem {
 public:
  explicit SurfaceProblem(const SurfaceRequest& request)
      : joint(sif::surface_joint(
            joint_for(request.measured, mesh::with_one_crack(completed(request.joint))), "method")),
        options(request.options),
        flaw_{{},
              request.aspect == 0 ? std::nullopt : std::optional(request.aspect),
              {},
              {},
              request.width.value_or(HUGE_VAL),

              request.pitch,
              request.measured} {
    if (sif::is_free(options)) {
      reject("path", "free",
             "it needs a straight front, but method = surface makes this a surface crack, whose K "
             "is solved only on a flat plane; leave out path, or use a straight front");
    }
    options.method = sif::Method::compliance;
    sif::validate(joint, options);
    sif::require_bendable(joint, options);
    sif::require_section_mesh_size(options.mesh_size);
    result.joint = joint;
    result.w_prime = mesh::reference_length(joint);
    check_stress("stress", options.stress, request.units, result.warnings);
    check_request(request);
    room_ = room_of(flaw_, {joint, options, request.units});
    for (const double a : depths_of(request)) add_crack(a);
    if (options.profile) read_profile(*options.profile);
  }

  [[nodiscard]] std::shared_ptr<const sif::SurfaceSection> section_at(Resolution resolution) const {
    const auto [least, most] = std::ranges::minmax(cracks, {}, &sif::Ellipse::depth);
    return shared_section(
        joint, options,
        least.is_buried()
            ? sif::buried_range(shared_model(joint, options)->outline)
            : sif::CrackRange{least.depth, most.depth, least.half_length, most.half_length},
        resolution, options.mesh_size);
  }

  /// The solutions of all the cracks.
  [[nodiscard]] std::vector<compliance::CrackSolution> solve(Resolution resolution) const {
    const auto section = section_at(resolution);
    // The section's range is that of these cracks, so they need nearly all of it. Solving it before
    // their threads start takes less memory.
    if (cracks.size() > 1 && !cracks[0].is_buried()) section->prepare_all();
    std::vector<std::unique_ptr<compliance::CrackSolution>> solved(cracks.size());
    parallel_for(
        cracks.size(),
        [&](size_t i) {
          solved[i] =
              std::make_unique<compliance::CrackSolution>(section->open(cracks[i], profile_));
        },
        "cracks");
    return mapped(solved, [](const auto& solution) { return std::move(*solution); });
  }

  mesh::Joint joint;
  sif::Options options;
  std::vector<sif::Ellipse> cracks;
  std::vector<double> edges;  ///< What free edges multiply each crack's K by.
  SurfaceResult result;  ///< As far as the request alone decides it; its cracks have their sizes.

 private:
  void check_request(const SurfaceRequest& request) const {
    const MeasuredFlaw& measured = request.measured;
    if (measured.through) reject("crack", "through", "only assess, life and risk take it");
    forbid_both("flaw-height", "crack-depths",
                measured.height && !(request.depths.empty() && options.at.empty()));
    // A plate's centre crack and its pair of edge cracks are ellipses here too.
    mesh::Joint at_face = joint;
    if (!measured.ligament) at_face.crack = mesh::CrackType::edge;
    check_sizes(flaw_, at_face);
    if (!measured.length)
      require_within("aspect", request.aspect, sif::least_aspect, sif::most_aspect, " (a/c)");

    if (request.pitch) require_positive("pitch", *request.pitch);
    if (request.pitch && measured.ligament)
      reject("pitch", *request.pitch, "a row of buried flaws is not modelled; leave it out");
  }

  /// Whether one of the usual depths can be solved.
  [[nodiscard]] bool fits(double a) const {
    const AnyFlaw flaw = flaw_of(with_depth(flaw_, a, joint), {joint});
    const double c = half_length_of(flaw).value_or(0);
    const auto* const buried = std::get_if<BuriedFlaw>(&flaw);
    return 2 * c < 0.99 * room_.pitch && a <= sif::most_aspect * c * (1 + 1e-9) &&
           (buried != nullptr ? buried->stays_buried(room_)
                              : a <= deepest() && a >= sif::least_aspect * c * (1 - 1e-9));
  }

  [[nodiscard]] double deepest() const { return sif::most_surface_share * room_.reach; }

  void add_crack(double a) {
    const Flaw stated = with_depth(flaw_, a, joint);
    const AnyFlaw flaw = flaw_of(stated, {joint});
    const MeasuredFlaw sizes = measured_of(flaw);
    const double c = half_length_of(flaw).value_or(0);
    const double t = joint.thickness;
    require_fit(stated, {joint});
    // A profile is taken to balance itself, as a residual stress does.
    edges.push_back(options.profile ? 1 : edge_factor(flaw, room_));
    if (flaw_.measured.length) {
      require_within("flaw-length", 2 * c, 2 * a / sif::most_aspect,
                     sizes.ligament ? HUGE_VAL : 2 * a / sif::least_aspect,
                     " to solve a flaw of this height");
    }
    SurfaceCrack& crack =
        result.cracks.emplace_back(SurfaceCrack{a, c, 0, 0, 0, 0, {}, {}, sizes.ligament});
    if (sizes.ligament) {
      const double least = sif::least_ligament(a, room_.reach);
      if (2 * (a + least) >= room_.reach)
        reject("flaw-height", 2 * a,
               "leaves too little of the wall on either side to solve; life and assess take it as "
               "open");
      require_within("ligament", *sizes.ligament, least, room_.reach - 2 * a - least,
                     " to solve a flaw of this height; life and assess take one that is nearer to "
                     "a face as open");
      const BuriedFlaw buried{a, c, *sizes.ligament};
      cracks.push_back(sif::shortened(ellipse_of(buried, room_, t)));
      if (!options.profile) crack.y_handbook = handbook_y(buried, room_, {joint, options});
      if (!buried.has_ends(room_)) return;
    } else {
      if (2 * c >= room_.width)
        reject("width", room_.width, "must be above the flaw's length, {:.6g}", 2 * c);
      require_room_in_row(room_.pitch, 2 * c);
      cracks.push_back({a / t, c / t, room_.pitch / t});
    }
    add_new(result.warnings, doubt_of_width(c, room_.width));
  }

  std::vector<double> depths_of(const SurfaceRequest& request) {
    const double deepest = this->deepest();
    const double w = result.w_prime;
    const std::string why = deepest < (sif::most_surface_share - 1e-6) * w
                                ? " for a surface crack, which must stay clear of the root gap and "
                                  "the model's edge; crack-angle sets its path"
                                : " for a surface crack, which may cut 0.9 of its path";
    if (const auto a = measured_depth(flaw_.measured, joint)) {
      const double scale = height_over_depth(flaw_.measured, joint);
      require_within("flaw-height", scale * *a, scale * sif::least_a_over_w * w, scale * deepest,
                     flaw_.measured.ligament ? "" : why);
      return {*a};
    }
    for (const double a : request.depths)
      require_within("crack-depths", a, sif::least_a_over_w * w, deepest, why);
    if (!request.depths.empty()) return request.depths;
    std::vector<double> asked;
    for (const double x : options.at) {
      require_within("at", x, sif::least_a_over_w, deepest / w, why);
      asked.push_back(x * w);
    }
    if (!asked.empty()) return asked;
    const std::vector<double> usual = sif::usual_a_over_w();
    for (const double x : usual)
      if (fits(x * w)) asked.push_back(x * w);
    // The first one's refusal says why none fits.
    if (asked.empty()) return {usual[0] * w};
    if (asked.size() < usual.size()) {
      say(result.notes, "crack-depths",
          "Of the usual depths, those from {:.4g} to {:.4g} fit: other cracks would {}.",
          asked.front(), asked.back(),
          flaw_.measured.is_given()           ? "not be solved with these sizes"
          : usual[asked.size()] * w > deepest ? "leave their path"
                                              : "join");
    }
    return asked;
  }

  void read_profile(const sif::StressProfile& profile) {
    const std::vector at = mapped(cracks, [&](const sif::Ellipse& crack) {
      return crack.far_tip() * joint.thickness / result.w_prime;
    });
    sif::check_profile_covers(profile, result.w_prime, at, result.warnings);
    if (joint.crack == mesh::CrackType::centre &&
        std::ranges::any_of(profile.shear, [&](double shear) {
          return std::abs(shear) >
                 1e-3 * std::abs(std::ranges::max(profile.normal, {},
                                                  [](double s) { return std::abs(s); }));
        })) {
      reject("stress-profile",
             "with method = surface, a centre crack takes no shear; leave out that column");
    }
    profile_ = sif::path_load(profile, joint.thickness, options.stress);
  }

  Flaw flaw_;
  Room room_{};
  std::optional<sif::PathLoad> profile_;
};

/// A surface crack has no near tip, and repeats its deepening instead.
Eigen::Array4d figures_of(const compliance::CrackOpening& opening) {
  return {opening.k_at(std::numbers::pi / 2).equivalent, opening.deepening_k(),
          opening.lengthening_k(),
          opening.shape().is_buried() ? opening.surfacing_k() : opening.deepening_k()};
}

/// The problem's crack of this index, with all of its figures but the error.
SurfaceCrack solved_crack(const SurfaceProblem& problem, size_t i,
                          const compliance::CrackOpening& opening) {
  const double to_k =
      problem.edges[i] * problem.options.stress * std::sqrt(problem.joint.thickness);
  const double to_y = problem.edges[i] / sif::root_pi(problem.cracks[i].depth);
  const Eigen::Array4d y = to_y * figures_of(opening);
  SurfaceCrack crack = problem.result.cracks[i];
  crack.y = y[0];
  crack.y_depth = y[1];
  crack.y_length = y[2];
  if (crack.ligament) {
    crack.y_near = y[3];
    crack.y_at_near_tip = to_y * opening.k_at(-std::numbers::pi / 2).equivalent;
  }
  for (int degrees = crack.ligament ? -90 : 5; degrees <= 90; degrees += 5) {
    const compliance::FrontK point = opening.k_at(degrees * mesh::degree);
    crack.front.push_back({1.0 * degrees, to_k * point.equivalent, to_k * point.opening,
                           to_k * point.sliding, to_k * point.tearing});
  }
  return crack;
}

void add_warnings(SurfaceResult& result) {
  const auto warn_where = [&](const char* key, const auto& applies, std::string_view what) {
    std::vector<double> where;
    for (const SurfaceCrack& crack : result.cracks)
      if (applies(crack)) where.push_back(crack.a);
    sif::warn_at(key, "a", where, what, result.warnings);
  };
  warn_where(
      "accuracy", [](const SurfaceCrack& crack) { return crack.error > 0.02; },
      "the estimated error in K is above 2%");
  warn_where(
      "load",
      [](const SurfaceCrack& crack) {
        return std::ranges::any_of(crack.front,
                                   [](const FrontPoint& p) { return p.k_opening < 0; });
      },
      "K is negative on part of the front: alone, this stress would close the crack there, and "
      "contact is not modelled");
  warn_where(
      "crack-angle",
      [](const SurfaceCrack& crack) {
        return std::abs(crack.front.back().k_sliding) >
               0.5 * std::abs(crack.front.back().k_opening);
      },
      "K_II is over half of K_I at the deepest point: a real crack would turn out of this plane");
}

}  // namespace

SurfaceResult surface_k(const SurfaceRequest& request) {
  const SurfaceProblem problem(request);
  // Side by side, each fills the cores that the other's meshing leaves idle.
  const Resolution asked = sif::resolution_of(problem.options);
  const std::array resolutions{asked, sif::coarser_than(asked)};
  std::array<std::vector<compliance::CrackSolution>, 2> both;
  parallel_for(2, [&](size_t i) { both[i] = problem.solve(resolutions[i]); });
  const std::vector<compliance::CrackSolution>& solutions = both[0];
  const std::vector<compliance::CrackSolution>& coarser = both[1];
  SurfaceResult result = problem.result;
  result.mesh = problem.section_at(asked)->mesh_count();
  for (size_t i = 0; i < solutions.size(); ++i) {
    const Eigen::Array4d k = figures_of(solutions[i].full);
    const Eigen::Array4d change =
        (k - figures_of(solutions[i].lower)).abs() + (k - figures_of(coarser[i].full)).abs();
    result.cracks[i] = solved_crack(problem, i, solutions[i].full);
    result.cracks[i].error = (k != 0).select(change / k.abs(), 0).maxCoeff();
  }
  add_warnings(result);
  return result;
}

std::vector<std::string> surface_field_files(const SurfaceRequest& request) {
  const SurfaceProblem problem(request);
  const auto model = shared_model(problem.joint, problem.options);
  std::vector<std::string> files;
  for (const compliance::CrackSolution& solution :
       problem.solve(sif::resolution_of(problem.options))) {
    const SurfaceCrack crack = solved_crack(problem, files.size(), solution.full);
    files.push_back(fem::vtu_text(
        compliance::crack_faces(solution.full, model->outline, problem.joint.thickness,
                                problem.edges[files.size()] * problem.options.stress,
                                problem.options.material.youngs_modulus),
        file_labels(request, {{"a", crack.a},
                              {"a_over_w", crack.a / problem.result.w_prime},
                              {"K", crack.listed_point().k},
                              {"c", crack.c}})));
  }
  return files;
}

}  // namespace weldcrack::assessment

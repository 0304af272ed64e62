#include "sif/assessment/surface.hpp"

#include "core/messages.hpp"
#include "core/parallel.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/crack_path.hpp"
#include "sif/life/plausibility.hpp"
#include "sif/plan/site.hpp"
#include "sif/solves/store.hpp"
#include "sif/surface_field.hpp"
#include "sif/unit_curve.hpp"

namespace weldcrack::assessment {
namespace {

using sif::Resolution;

/// A request, checked and brought to unit thickness and stress.
class SurfaceProblem {
 public:
  explicit SurfaceProblem(const SurfaceRequest& request)
      : joint(sif::surface_joint(completed(request.joint), "method")), options(request.options) {
    sif::refuse_free_path_for_surface_crack(options, "method = surface");
    options.method = sif::Method::compliance;
    const double deepest =
        sif::deepest_surface_crack(shared_model(joint, options)->outline) * joint.thickness;
    result.joint = joint;
    result.w_prime = mesh::reference_length(joint);
    life::check_stress("stress", options.stress, request.units, result.warnings);
    require_within("aspect", request.aspect, sif::least_aspect, sif::most_aspect, " (a/c)");
    if (request.pitch) require_positive("pitch", *request.pitch);
    const double pitch = request.pitch.value_or(std::numeric_limits<double>::infinity());
    depths = depths_of(request, deepest, pitch);
    for (const double a : depths) {
      require_room_in_row(pitch, 2 * a / request.aspect);
      cracks.push_back(
          {a / joint.thickness, a / request.aspect / joint.thickness, pitch / joint.thickness});
    }
    if (options.accuracy == sif::Accuracy::finest)
      result.notes.emplace_back("For a surface crack, accuracy = finest is the same as fine.");
    if (options.profile) read_profile(*options.profile);
  }

  /// The solutions of all the cracks.
  [[nodiscard]] std::vector<compliance::CrackSolution> solve(Resolution resolution) const {
    const auto [least, most] = std::ranges::minmax(cracks, {}, &sif::Ellipse::depth);
    const auto section = shared_section(
        joint, options, {least.depth, most.depth, least.half_length, most.half_length}, resolution);
    std::vector<std::unique_ptr<compliance::CrackSolution>> solved(cracks.size());
    parallel_for(
        cracks.size(),
        [&](size_t i) {
          solved[i] =
              std::make_unique<compliance::CrackSolution>(section->open(cracks[i], profile_));
        },
        "cracks");
    std::vector<compliance::CrackSolution> solutions;
    solutions.reserve(solved.size());
    for (const auto& solution : solved) solutions.push_back(std::move(*solution));
    return solutions;
  }

  [[nodiscard]] Resolution resolution() const {
    return options.accuracy == sif::Accuracy::normal ? Resolution::normal : Resolution::fine;
  }

  mesh::Joint joint;
  sif::Options options;
  std::vector<double> depths;
  std::vector<sif::Ellipse> cracks;
  SurfaceResult result;  ///< As far as the request alone decides it.

 private:
  std::vector<double> depths_of(const SurfaceRequest& request, double deepest, double pitch) {
    const double w = result.w_prime;
    const std::string why =
        deepest < (sif::most_surface_share - 1e-6) * w
            ? " for a surface crack, which must stay clear of the root gap and the model's edge; "
              "crack-angle sets its path"
            : " for a surface crack, which may cut 0.9 of its path";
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
    for (const double x : usual) {
      if (asked.empty() || (x * w <= deepest && 2 * x * w / request.aspect < 0.99 * pitch))
        asked.push_back(x * w);
    }
    if (asked.size() < usual.size()) {
      result.notes.push_back(
          fmt::format("The usual depths stop at {:.4g}: deeper cracks would {}.", asked.back(),
                      usual[asked.size()] * w > deepest ? "leave their path" : "join"));
    }
    return asked;
  }

  void read_profile(const sif::StressProfile& profile) {
    std::vector<double> at = depths;
    for (double& x : at) x /= result.w_prime;
    sif::check_profile_covers(profile, result.w_prime, at, result.warnings);
    if (joint.crack == mesh::CrackType::centre &&
        std::ranges::any_of(profile.shear, [&](double shear) {
          return std::abs(shear) >
                 1e-3 * std::abs(std::ranges::max(profile.normal, {},
                                                  [](double s) { return std::abs(s); }));
        })) {
      throw InputError(
          "stress-profile: with method = surface, a centre crack takes no shear; leave out that "
          "column");
    }
    profile_ = sif::path_load(profile, joint.thickness, options.stress);
  }

  std::optional<sif::PathLoad> profile_;
};

Eigen::Array3d figures_of(const compliance::CrackOpening& opening) {
  return {opening.k_at(std::numbers::pi / 2).equivalent, opening.deepening_k(),
          opening.lengthening_k()};
}

void add_warnings(SurfaceResult& result) {
  const auto warn_where = [&](const auto& applies, std::string_view what) {
    std::vector<double> where;
    for (const SurfaceCrack& crack : result.cracks) {
      if (applies(crack)) where.push_back(crack.a);
    }
    sif::warn_at("a", where, what, result.warnings);
  };
  warn_where([](const SurfaceCrack& crack) { return crack.error > 0.02; },
             "the estimated error in K is above 2%");
  warn_where(
      [](const SurfaceCrack& crack) {
        return std::ranges::any_of(crack.front,
                                   [](const FrontPoint& p) { return p.k_opening < 0; });
      },
      "K is negative on part of the front: alone, this stress would close the crack there, and "
      "contact is not modelled");
  warn_where(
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
  const std::array resolutions{problem.resolution(), problem.resolution() == Resolution::fine
                                                         ? Resolution::normal
                                                         : Resolution::rough};
  std::array<std::vector<compliance::CrackSolution>, 2> both;
  parallel_for(2, [&](size_t i) { both[i] = problem.solve(resolutions[i]); });
  const std::vector<compliance::CrackSolution>& solutions = both[0];
  const std::vector<compliance::CrackSolution>& coarser = both[1];
  const double scale = problem.options.stress * std::sqrt(problem.joint.thickness);
  SurfaceResult result = problem.result;
  for (size_t i = 0; i < solutions.size(); ++i) {
    const Eigen::Array3d k = figures_of(solutions[i].full);
    const Eigen::Array3d change =
        (k - figures_of(solutions[i].lower)).abs() + (k - figures_of(coarser[i].full)).abs();
    const Eigen::Array3d y = k / sif::root_pi(problem.cracks[i].depth);
    const double a = problem.depths[i];
    SurfaceCrack& crack =
        result.cracks.emplace_back(SurfaceCrack{a,
                                                a / request.aspect,
                                                y[0],
                                                y[1],
                                                y[2],
                                                (k != 0).select(change / k.abs(), 0).maxCoeff(),
                                                {}});
    for (int degrees = 5; degrees <= 90; degrees += 5) {
      const compliance::FrontK point = solutions[i].full.k_at(degrees * mesh::degree);
      crack.front.push_back({1.0 * degrees, scale * point.equivalent, scale * point.opening,
                             scale * point.sliding, scale * point.tearing});
    }
  }
  add_warnings(result);
  return result;
}

std::vector<std::string> surface_field_files(const SurfaceRequest& request) {
  const SurfaceProblem problem(request);
  const auto model = shared_model(problem.joint, problem.options);
  std::vector<std::string> files;
  for (const compliance::CrackSolution& solution : problem.solve(problem.resolution())) {
    files.push_back(fem::vtu_text(
        sif::crack_faces(solution.full, model->outline, problem.joint.thickness, problem.options)));
  }
  return files;
}

}  // namespace weldcrack::assessment

#include "sif/assessment/surface_solves.hpp"

#include "core/parallel.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "mesh/whole_section.hpp"
#include "sif/unit_curve.hpp"

namespace weldcrack::assessment {
namespace {

std::shared_ptr<const sif::SurfaceTable> new_table(const mesh::Joint& joint,
                                                   const sif::Options& options, double least,
                                                   double pitch) {
  const auto section = shared_section(
      joint, options, sif::grid_range(shared_model(joint, options)->outline, least),
      options.accuracy == sif::Accuracy::normal ? sif::Resolution::table : sif::Resolution::fine);
  return std::make_shared<const sif::SurfaceTable>(section, least, pitch);
}

std::shared_ptr<const sif::DenseCurves> shared_whole_curves(const mesh::Joint& joint,
                                                            const sif::Options& options) {
  const auto model = shared_model(joint, options);
  return remembered(shape_key(joint, options), [&] {
    return sif::dense_curves({mesh::unfolded(model->outline), model->material},
                             sif::end_load(options), mesh::can_bend(joint), options.accuracy);
  });
}

}  // namespace

double least_table_depth(double shallowest) {
  // Nearly every flaw is deeper than this, and each decade below it costs a quarter more.
  constexpr double usual_least = 1e-3;
  return shallowest < usual_least ? sif::least_a_over_w : usual_least;
}

std::shared_ptr<const sif::SurfaceSection> shared_section(const mesh::Joint& joint,
                                                          const sif::Options& options,
                                                          const sif::CrackRange& range,
                                                          sif::Resolution resolution) {
  const auto model = shared_model(joint, options);
  return remembered(
      fmt::format("{} {} {} {} {} {}", shape_key(joint, options), static_cast<int>(resolution),
                  range.least_depth, range.most_depth, range.least_half_length,
                  range.most_half_length),
      [&] { return sif::SurfaceSection(*model, sif::end_load(options), range, resolution); });
}

SurfaceSolves shared_surface_solves(const mesh::Joint& joint, const sif::Options& options,
                                    bool with_table, double shallowest, double pitch) {
  SurfaceSolves solves;
  if (!with_table) return {nullptr, shared_whole_curves(joint, options)};
  const auto solve = [&](size_t part) {
    if (part == 0) solves.table = new_table(joint, options, least_table_depth(shallowest), pitch);
    if (part == 1) solves.straight = shared_whole_curves(joint, options);
  };
  static Memo<SurfaceSolves> known;
  return *known.get(
      fmt::format("{} {} {}", shape_key(joint, options), least_table_depth(shallowest), pitch),
      [&] {
        parallel_for(2, solve);
        return solves;
      });
}

void require_room_in_row(double pitch, double length) {
  if (pitch > length * (1 + 1e-9)) return;
  reject("pitch", pitch,
         fmt::format("must be above the crack's length 2c = {:.6g}; cracks that touch are a "
                     "straight front",
                     length));
}

}  // namespace weldcrack::assessment

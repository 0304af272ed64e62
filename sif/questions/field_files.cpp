#include "sif/questions/field_files.hpp"

#include <map>

#include "core/parallel.hpp"
#include "sif/paths/unit_curve.hpp"
#include "sif/plane/fields.hpp"
#include "sif/questions/joint_field.hpp"
#include "sif/solves/store.hpp"

namespace weldcrack::assessment {

fem::FileLabels file_labels(const JointRequest& request,
                            std::vector<std::pair<std::string, double>> numbers) {
  numbers.emplace_back("nominal_stress", request.options.stress);
  const UnitSystem& units = request.units;
  return {std::move(numbers),
          {{"units", units.length_unit()},
           {"stress_unit", units.stress_unit()},
           {"K_unit", units.k_unit()}}};
}

std::string plane_field_file(fem::Field field, const mesh::Outline& outline,
                             const fem::Material& material, bool mirrored,
                             const fem::FileLabels& labels) {
  if (mirrored && outline.mirrors_x) field = fem::with_mirror_image(field, 0);
  if (mirrored && outline.mirrors_y) field = fem::with_mirror_image(field, 1);
  return fem::vtu_text(fem::grid_of(field, material), labels);
}

void field_files(const JointRequest& request, const sif::KCurve& curve, const FieldOptions& options,
                 const std::function<void(double a, const std::string& text)>& take) {
  const mesh::Joint joint = one_model(request);
  std::map<double, sif::KPoint> points;
  for (const sif::KPoint& point : curve.points) points.emplace(point.a_over_w, point);
  if (points.empty()) return;
  size_t done = 0;
  const auto write = [&](double x, const sif::Model& model, fem::Field field, double open_length) {
    const sif::KPoint& point = points.at(x);
    const fem::FileLabels labels =
        file_labels(request, {{"a", point.a},
                              {"a_over_w", x},
                              {"K", point.k},
                              {"a_open", joint.thickness * open_length}});
    take(point.a, plane_field_file(std::move(field), model.outline, request.options.material,
                                   options.mirrored, labels));
    show_progress("fields", ++done, points.size());
  };
  sif::Options rising = request.options;
  rising.at.clear();
  for (const auto& [x, point] : points) rising.at.push_back(x);
  if (options.mesh == FieldMesh::solved) {
    // Solves are stored without their meshes, so this repeats the one that gave the curve.
    sif::unit_curve(joint, rising, [&](double x, const sif::SolvedMesh& solved) {
      write(x, solved.model,
            sif::scaled_field(solved.mesh, solved.displacements(), solved.model, joint, rising),
            solved.open_length);
    });
    return;
  }
  const auto model = shared_model(joint, rising);
  for (const double x : rising.at)
    write(x, *model, sif::joint_field(*model, joint, rising, x),
          sif::solved_length(model->outline, x));
}

std::string field_file(const JointRequest& request, std::optional<double> a_over_w, bool mirrored) {
  if (!a_over_w) {
    const mesh::Joint joint = one_model(request);
    const auto model = shared_model(joint, request.options);
    return plane_field_file(sif::joint_field(*model, joint, request.options, {}), model->outline,
                            request.options.material, mirrored, file_labels(request));
  }
  JointRequest one_crack = request;
  one_crack.options.at = {*a_over_w};
  std::string file;
  field_files(one_crack, k_curve(one_crack), {.mirrored = mirrored},
              [&](double, const std::string& text) { file = text; });
  return file;
}

}  // namespace weldcrack::assessment

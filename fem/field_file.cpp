#include "fem/field_file.hpp"

#include <stdexcept>

#include "core/module.hpp"

namespace weldcrack::fem {
namespace {

template <class... Input>
std::string encoded(const char* function, const Input&... input) {
  static const auto encode = module_function<bool(const Input&..., std::string&)>("vtk", function);
  std::string text;
  if (!encode(input..., text)) throw std::runtime_error("VTK could not encode the field");
  return text;
}

}  // namespace

Field with_mirror_image(const Field& field, int axis) {
  Field both = field;
  const auto flip = [&](Point p) { return axis == 0 ? Point{-p.x, p.y} : Point{p.x, -p.y}; };
  const int offset = static_cast<int>(field.mesh.nodes.size());
  for (int node = 0; node < offset; ++node) {
    const Stress& s = field.stresses[node];
    both.mesh.nodes.push_back(flip(field.mesh.nodes[node]));
    both.displacements.push_back(flip(field.displacements[node]));
    both.stresses.push_back({s.xx, s.yy, -s.xy});
  }
  for (const mesh::Element& e : field.mesh.elements) {
    mesh::Element image{e[0], e[2], e[1], e[5], e[4], e[3]};
    for (int& node : image) node += offset;
    both.mesh.elements.push_back(image);
  }
  both.regions.insert(both.regions.end(), field.regions.begin(), field.regions.end());
  return both;
}

std::string vtu_text(const Field& field, const Material& material) {
  return encoded("weldcrack_vtu_text", field, material);
}

std::string vtu_text(const Surface& surface) { return encoded("weldcrack_surface_text", surface); }

}  // namespace weldcrack::fem

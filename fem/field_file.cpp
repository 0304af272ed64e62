#include "fem/field_file.hpp"

#include <dlfcn.h>

#include <filesystem>
#include <stdexcept>

namespace weldcrack::fem {
namespace {

void* vtk_module() {
  // Beside this code where it is built, and in the library folder where it is installed.
  Dl_info self{};
  dladdr(reinterpret_cast<void*>(&with_mirror_image), &self);
  const bool in_library =
      self.dli_fname != nullptr &&
      std::filesystem::path(self.dli_fname).filename().string().find(".so") != std::string::npos;
  const std::filesystem::path folder =
      std::filesystem::canonical(in_library ? self.dli_fname : "/proc/self/exe").parent_path();
  std::filesystem::path module;
  for (const char* place : {".", "weldcrack", VTK_MODULE_INSTALLED}) {
    if (!exists(module)) module = folder / place / VTK_MODULE;
  }
  return dlopen(module.c_str(), RTLD_LAZY);
}

template <class... Input>
std::string encoded(const char* function, const Input&... input) {
  static const auto encode = [&] {
    void* const handle = vtk_module();
    void* const symbol = handle == nullptr ? nullptr : dlsym(handle, function);
    if (symbol == nullptr)
      throw std::runtime_error(std::string("the VTK writer could not be loaded: ") + dlerror());
    return reinterpret_cast<bool (*)(const Input&..., std::string&)>(symbol);
  }();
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

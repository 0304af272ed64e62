#pragma once

#include <dlfcn.h>

#include <filesystem>
#include <stdexcept>
#include <string>

namespace weldcrack {

/// A function of weldcrack_NAME.so. Gmsh, CHOLMOD and VTK take longer to load than most commands
/// take to run, so each stands behind a module that is loaded when it is first needed.
template <class Function>
Function* module_function(const std::string& name, const char* function) {
  // Beside this code where it is built, and in the library folder where it is installed.
  static const char here = 0;
  Dl_info self{};
  dladdr(&here, &self);
  const bool in_library =
      self.dli_fname != nullptr &&
      std::filesystem::path(self.dli_fname).filename().string().find(".so") != std::string::npos;
  const std::filesystem::path folder =
      std::filesystem::canonical(in_library ? self.dli_fname : "/proc/self/exe").parent_path();
  std::filesystem::path module;
  for (const char* place : {".", "weldcrack", WELDCRACK_MODULES_FROM_PROGRAM}) {
    if (!exists(module)) module = folder / place / ("weldcrack_" + name + ".so");
  }
  void* const handle = dlopen(module.c_str(), RTLD_LAZY);
  void* const symbol = handle == nullptr ? nullptr : dlsym(handle, function);
  if (symbol != nullptr) return reinterpret_cast<Function*>(symbol);
  const std::string reason = dlerror();
  if (reason.find("failed to map") != std::string::npos ||
      reason.find("annot allocate") != std::string::npos ||
      reason.find("cannot map") != std::string::npos)
    throw std::bad_alloc();
  throw std::runtime_error("a module could not be loaded: " + reason);
}

}  // namespace weldcrack

# weldcrack_find_plain(NAME HEADER LIBRARY) provides NAME::NAME and NAME_LIBRARY. Debian 12 has no
# CMake config for Gmsh or CHOLMOD, and libzip's fails unless its tools are installed.
function(weldcrack_find_plain name header library)
  find_path(${name}_INCLUDE_DIR ${header} PATH_SUFFIXES suitesparse REQUIRED)
  find_library(${name}_LIBRARY ${library} REQUIRED)
  add_library(${name}::${name} UNKNOWN IMPORTED)
  set_target_properties(${name}::${name} PROPERTIES
    IMPORTED_LOCATION ${${name}_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${${name}_INCLUDE_DIR})
endfunction()

# The installed program, the shared library with its CMake package, and the Debian package.

include(CMakePackageConfigHelpers)

# One shared library holds every layer, so that its users need none of our dependencies' headers.
add_library(weldcrack_shared SHARED)
foreach(layer mesh fem compliance sif published life formula reliability assessment)
  target_sources(weldcrack_shared PRIVATE $<TARGET_OBJECTS:weldcrack_${layer}>)
endforeach()
target_link_libraries(weldcrack_shared PRIVATE $<BUILD_INTERFACE:weldcrack_assessment>)
target_compile_features(weldcrack_shared INTERFACE cxx_std_20)
target_include_directories(weldcrack_shared INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(weldcrack_shared PROPERTIES
  OUTPUT_NAME weldcrack EXPORT_NAME weldcrack LINKER_LANGUAGE CXX
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

add_custom_target(weldcrack_product DEPENDS weldcrack weldcrack_shared)
if(WELDCRACK_PYTHON)
  add_dependencies(weldcrack_product weldcrack_python)
endif()
install(TARGETS weldcrack)

# These headers are the whole public interface, and later releases must keep it working.
foreach(header core/input_error.hpp core/messages.hpp core/unit_system.hpp mesh/joint.hpp
               fem/material.hpp sif/k_curve.hpp sif/life/geometry.hpp sif/life/growth_law.hpp
               sif/life/life.hpp sif/life/named_laws.hpp sif/life/rainflow.hpp
               sif/assessment/life.hpp sif/assessment/sif.hpp sif/assessment/sn.hpp
               sif/assessment/stress.hpp sif/assessment/surface.hpp sif/assessment/as_built.hpp
               mesh/corner.hpp sif/assessment/failure.hpp sif/assessment/assess.hpp
               sif/assessment/flaw.hpp sif/assessment/place.hpp sif/assessment/tolerable.hpp
               sif/assessment/risk.hpp sif/reliability/distribution.hpp
               sif/formula/formula.hpp sif/formula/fit.hpp)
  get_filename_component(folder ${header} DIRECTORY)
  install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/weldcrack/${folder})
endforeach()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/weldcrack)
set(version_file ${PROJECT_BINARY_DIR}/package/weldcrackConfigVersion.cmake)
write_basic_package_version_file(${version_file} COMPATIBILITY AnyNewerVersion)
install(TARGETS weldcrack_shared EXPORT weldcrack)
install(EXPORT weldcrack NAMESPACE weldcrack:: FILE weldcrackConfig.cmake DESTINATION ${package_folder})
install(FILES ${version_file} DESTINATION ${package_folder})
install(FILES README.md CHANGELOG.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The weldcrack maintainers")
set(CPACK_PACKAGE_DESCRIPTION "A finite-element fracture solver for cruciform joints, stiffeners,
cover plates and plate girders, with its C++ library and Python package.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
# CHOLMOD accepts any BLAS, but takes more than twice as long on the reference one.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libopenblas0, gnuplot-nox | gnuplot")
if(WELDCRACK_PYTHON)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", python3-numpy, python${Python_VERSION_MAJOR}.${Python_VERSION_MINOR}")
endif()
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "xdg-utils")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "paraview, parallel")
include(CPack)

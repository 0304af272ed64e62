weldcrack_layer(fem
  SOURCES cholesky.cpp dense_front.cpp element.cpp elimination.cpp field_file.cpp loads.cpp
          stresses.cpp system.cpp tip_field.cpp wave_system.cpp
  ON mesh
  USES CAMD::CAMD Eigen3::Eigen ${CMAKE_DL_LIBS})

add_library(weldcrack_vtk MODULE vtk_writer.cpp)
target_link_libraries(weldcrack_vtk PRIVATE
  weldcrack_settings VTK::CommonCore VTK::CommonDataModel VTK::IOXML)
set_target_properties(weldcrack_vtk PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(weldcrack_fem weldcrack_vtk)
install(TARGETS weldcrack_vtk DESTINATION ${CMAKE_INSTALL_LIBDIR}/weldcrack)

file(RELATIVE_PATH from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/weldcrack)
set_source_files_properties(field_file.cpp PROPERTIES COMPILE_DEFINITIONS
  "VTK_MODULE=\"weldcrack_vtk${CMAKE_SHARED_MODULE_SUFFIX}\";VTK_MODULE_INSTALLED=\"${from_program}\"")

weldcrack_layer(fem
  SOURCES assembly.cpp cholesky.cpp dense.cpp element.cpp field_file.cpp loads.cpp sparse_pattern.cpp
          stresses.cpp substructure.cpp system.cpp tip_field.cpp wave_system.cpp
  ON mesh
  USES ${CMAKE_DL_LIBS})
target_link_libraries(weldcrack_fem PUBLIC Eigen3::Eigen)

weldcrack_module(cholmod FOR fem SOURCES blas_session.cpp cholmod_adapter.cpp
  USES CHOLMOD::CHOLMOD Eigen3::Eigen ${CMAKE_DL_LIBS})
weldcrack_module(vtk FOR fem SOURCES vtk_writer.cpp USES VTK::CommonCore VTK::CommonDataModel VTK::IOXML)

weldcrack_layer(fem
  SOURCES cholesky.cpp dense_front.cpp element.cpp elimination.cpp field_file.cpp loads.cpp
          stresses.cpp system.cpp tip_field.cpp wave_system.cpp
  ON mesh
  USES CAMD::CAMD Eigen3::Eigen ${CMAKE_DL_LIBS})

weldcrack_module(vtk FOR fem SOURCES vtk_writer.cpp USES VTK::CommonCore VTK::CommonDataModel VTK::IOXML)

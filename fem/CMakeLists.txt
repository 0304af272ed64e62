weldcrack_layer(fem
  SOURCES cholesky.cpp element.cpp field_file.cpp loads.cpp stresses.cpp system.cpp tip_field.cpp
  ON mesh
  USES CHOLMOD::CHOLMOD VTK::CommonCore VTK::CommonDataModel VTK::IOXML ${CMAKE_DL_LIBS})

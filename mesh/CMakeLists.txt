file(GLOB joints CONFIGURE_DEPENDS joints/*.cpp)
weldcrack_layer(mesh
  SOURCES ${joints}
          geometry.cpp gmsh_fill.cpp gmsh_session.cpp joint.cpp joint_meshes.cpp mesh_plan.cpp
          outline.cpp seam_band.cpp size_field.cpp triangulation.cpp whole_section.cpp
  USES Gmsh::Gmsh ${CMAKE_DL_LIBS})

file(GLOB joints CONFIGURE_DEPENDS joints/*.cpp)
weldcrack_layer(mesh
  SOURCES ${joints}
          chains.cpp corner_loops.cpp geometry.cpp gmsh_fill.cpp gmsh_session.cpp joint.cpp
          joint_meshes.cpp keyholes.cpp mesh_plan.cpp outline.cpp profile.cpp scan_line.cpp
          seam_band.cpp section.cpp size_field.cpp triangulation.cpp whole_section.cpp
  USES Eigen3::Eigen Gmsh::Gmsh ${CMAKE_DL_LIBS})

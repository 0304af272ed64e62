file(GLOB joints CONFIGURE_DEPENDS joints/*.cpp)
weldcrack_layer(mesh
  SOURCES ${joints}
          chains.cpp corner_loops.cpp crack_start.cpp curved_path.cpp drawn_curves.cpp drawn_part.cpp
          edge_network.cpp figures.cpp fill.cpp named_edges.cpp
          geometry.cpp hollow.cpp joint.cpp joint_meshes.cpp keyholes.cpp loose_edges.cpp mesh_plan.cpp outline.cpp profile.cpp
          scan_arcs.cpp scan_ends.cpp scan_line.cpp scanned_toe.cpp
          seam_band.cpp seam_mesh.cpp section.cpp size_field.cpp standard_shape.cpp triangulation.cpp
          shared_plate.cpp subdivision.cpp surroundings.cpp whole_section.cpp
  USES Eigen3::Eigen ${CMAKE_DL_LIBS})

weldcrack_module(gmsh FOR mesh SOURCES gmsh_fill.cpp gmsh_session.cpp USES Gmsh::Gmsh ${CMAKE_DL_LIBS})
weldcrack_load_first(weldcrack_gmsh)

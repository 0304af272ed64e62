file(GLOB joints CONFIGURE_DEPENDS joints/*.cpp)
weldcrack_layer(mesh
  SOURCES ${joints}
          chains.cpp corner_loops.cpp fill.cpp frontal_fill.cpp geometry.cpp joint.cpp joint_meshes.cpp
          keyholes.cpp loose_edges.cpp mesh_plan.cpp outline.cpp profile.cpp scan_line.cpp seam_band.cpp
          section.cpp size_field.cpp triangulation.cpp whole_section.cpp
  USES Eigen3::Eigen ${CMAKE_DL_LIBS})

# CGAL's exact tests change the rounding mode, and so few are needed that GMP would not pay. Its own
# CMake package would set both for the whole layer.
target_include_directories(weldcrack_mesh SYSTEM PRIVATE ${CGAL_INCLUDE_DIR})
set_source_files_properties(frontal_fill.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -frounding-math COMPILE_DEFINITIONS CGAL_DISABLE_GMP=1)

weldcrack_module(gmsh FOR mesh SOURCES gmsh_fill.cpp gmsh_session.cpp USES Gmsh::Gmsh ${CMAKE_DL_LIBS})
weldcrack_load_first(weldcrack_gmsh)

weldcrack_layer(sif
  SOURCES buried_fronts.cpp crack_grid.cpp crack_path.cpp dense_curves.cpp effective_notch.cpp fields.cpp frank_method.cpp
          free_edges.cpp free_path.cpp front_k.cpp interaction.cpp
          k_curve.cpp k_function.cpp local_fit.cpp model.cpp options.cpp path_error.cpp polynomial.cpp
          seam_solution.cpp surface_field.cpp surface_section.cpp surface_table.cpp toe_stress.cpp
  ON compliance)

add_subdirectory(published)
add_subdirectory(life)
add_subdirectory(reliability)

# The engineer's questions. These folders share one namespace, and each uses only those before it.
file(GLOB sources CONFIGURE_DEPENDS
  solves/*.cpp flaw/*.cpp judge/*.cpp plan/*.cpp grow/*.cpp risk/*.cpp assessment/*.cpp)
weldcrack_layer(assessment SOURCES ${sources} ON life reliability)

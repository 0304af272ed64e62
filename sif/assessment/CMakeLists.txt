weldcrack_layer(assessment
  SOURCES as_built.cpp basis.cpp k_sources.cpp life.cpp life_doubts.cpp life_inverse.cpp life_problem.cpp sif.cpp sn.cpp
          solves.cpp stress.cpp surface.cpp surface_solves.cpp toe_models.cpp
  ON life
  USES Eigen3::Eigen)

weldcrack_layer(assessment
  SOURCES k_sources.cpp life.cpp life_doubts.cpp life_inverse.cpp life_problem.cpp sif.cpp sn.cpp
          solves.cpp stress.cpp toe_models.cpp
  ON life)

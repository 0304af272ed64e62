weldcrack_layer(assessment
  SOURCES as_built.cpp assess.cpp basis.cpp crack_site.cpp flaw_model.cpp inspections.cpp
          k_sources.cpp life.cpp
          life_categories.cpp life_doubts.cpp life_inverse.cpp life_problem.cpp ligament.cpp
          random_keys.cpp risk.cpp sampled_life.cpp sif.cpp
          site_growth.cpp sn.cpp solves.cpp strength.cpp stress.cpp surface.cpp surface_solves.cpp
          toe_models.cpp
  ON life reliability)

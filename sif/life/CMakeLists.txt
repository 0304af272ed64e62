weldcrack_layer(life
  SOURCES crack_model.cpp girder.cpp growth_rate.cpp named_laws.cpp one_way.cpp
          plate_formulas.cpp rainflow.cpp sn_fit.cpp two_way.cpp
  ON sif)

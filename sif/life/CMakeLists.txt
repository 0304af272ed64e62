weldcrack_layer(life
  SOURCES crack_model.cpp girder.cpp growth_rate.cpp label_screen.cpp many_ways.cpp named_laws.cpp one_way.cpp
          plausibility.cpp rainflow.cpp record_screen.cpp sn_fit.cpp spectrum_forms.cpp
          surface_crack.cpp weibull.cpp
  ON published)

weldcrack_layer(compliance
  SOURCES condensed_seam.cpp tip_lag.cpp
  ON fem
  USES Eigen3::Eigen)

weldcrack_layer(reliability
  SOURCES proposal.cpp tally.cpp variate.cpp
  USES Eigen3::Eigen)

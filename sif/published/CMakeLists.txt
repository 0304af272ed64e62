weldcrack_layer(published
  SOURCES assessment_line.cpp categories.cpp frank_formulas.cpp plate_formulas.cpp toe_formulas.cpp
  ON sif)

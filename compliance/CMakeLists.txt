weldcrack_layer(compliance
  SOURCES condensed_seam.cpp crack_opening.cpp ellipse_basis.cpp elliptical_crack.cpp
          seam_spectrum.cpp seam_splines.cpp tip_lag.cpp unbounded_ellipse.cpp
  ON fem)

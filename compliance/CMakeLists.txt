weldcrack_layer(compliance
  SOURCES condensed_seam.cpp crack_faces.cpp crack_opening.cpp ellipse_basis.cpp elliptical_crack.cpp
          least_squares.cpp local_fit.cpp polynomial.cpp seam_spectrum.cpp seam_splines.cpp tip_lag.cpp
          unbounded_ellipse.cpp
  ON fem)

weldcrack_layer(compliance
  SOURCES bessel_table.cpp condensed_seam.cpp crack_faces.cpp crack_opening.cpp ellipse_basis.cpp
          elliptical_crack.cpp local_fit.cpp polynomial.cpp row_kernel.cpp seam_spectrum.cpp
          seam_splines.cpp tip_lag.cpp unbounded_ellipse.cpp unbounded_seam.cpp
  ON fem)

#pragma once

// Shear resistance of a corrugated web by EN 1993-1-5:2006 Annex D, without a partial factor.

namespace steelproof::closed_form {

/// Half of one wave.
struct Corrugation {
  double projected = 0;      ///< w
  double developed = 0;      ///< s
  double depth = 0;          ///< a_3, between the mid-surface's crests
  double second_moment = 0;  ///< I_z of the mid-surface, per thickness
  double widest_fold = 0;    ///< a_max; zero for a sinusoid
};

/// Integrated along the exact curve.
Corrugation sinusoidal_corrugation(double wavelength, double depth);
/// `flat` is a_1, the width of a fold that is parallel to the girder.
Corrugation trapezoidal_corrugation(double wavelength, double depth, double flat);

struct CorrugatedWeb {
  Corrugation wave;
  double hw = 0;
  double tw = 0;
  double fyw = 0;
  double e = 0;
  double nu = 0.3;
};

struct ShearBuckling {
  double tau_cr = 0;
  double slenderness = 0;
  double chi = 0;
  double resistance = 0;  ///< (D.4)
};

/// (D.5) to (D.7), and the note to them for a sinusoid.
ShearBuckling local_buckling(const CorrugatedWeb& web);

struct OrthotropicStiffness {
  double dx = 0;
  double dz = 0;
};
OrthotropicStiffness orthotropic_stiffness(const CorrugatedWeb& web);

/// (D.8) to (D.10).
ShearBuckling global_buckling(const CorrugatedWeb& web);

}  // namespace steelproof::closed_form

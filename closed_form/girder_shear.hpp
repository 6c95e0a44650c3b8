#pragma once

// Nominal shear strength of a flat web panel by the codes, without partial or resistance factors.

#include "closed_form/sections.hpp"

namespace steelproof::closed_form {

struct GirderPanel {
  Section section;
  double a = 0;  ///< spacing of the transverse stiffeners
  double fyw = 0;
  double fyf = 0;
  double e = 0;
  double nu = 0.3;
};

/// EN 1993-1-5:2006 section 5.
struct EurocodeShear {
  double k_tau = 0;
  double tau_cr = 0;
  double slenderness = 0;
  double chi = 0;
  double web = 0;  ///< V_bw
  double effective_flange_width = 0;
  double hinge_distance = 0;  ///< c
  double flanges = 0;         ///< V_bf under no moment
  double flange_moment = 0;   ///< M_f
  double cap = 0;

  [[nodiscard]] double flanges_under(double moment) const;
  /// V_b under a given moment.
  [[nodiscard]] double resistance(double moment) const;
  /// V_b where the moment is the shear itself times `shear_span`.
  [[nodiscard]] double resistance_over(double shear_span) const;
};
EurocodeShear eurocode_shear(const GirderPanel& panel, double eta, bool rigid_end_post);

/// AISC 360-22 G2.1(b) and G2.2, for a built-up girder.
struct AiscShear {
  double kv = 0;
  double limit = 0;  ///< sqrt(k_v E / F_y)
  double cv1 = 0;
  double cv2 = 0;
  double without_tension_field = 0;
  bool tension_field_allowed = false;  ///< a/h at most 3
  bool full_tension_field = false;     ///< the flanges are large enough for (G2-7)
  double with_tension_field = 0;       ///< the same as without, where it is not allowed
};
AiscShear aisc_shear(const GirderPanel& panel);

}  // namespace steelproof::closed_form

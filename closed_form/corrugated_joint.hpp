#pragma once

// A shear joint to a girder with a sinusoidal web. Equation numbers are those of D. K. Kim (2023),
// "Design Method for Shear Joints of Sinusoidally Corrugated Web Beams with Reinforcing Plates".

namespace steelproof::closed_form {

/// The web with a reinforcing plate on each side.
struct ReinforcedWeb {
  double half_wave = 0;   ///< w
  double wave_depth = 0;  ///< a_3
  double tw = 0;
  double plate_t = 0;
  bool full_height = false;
  double fy = 0;  ///< the lesser of the web's and the plates'

  [[nodiscard]] double web_second_moment() const;    ///< (2a)
  [[nodiscard]] double plate_second_moment() const;  ///< (2b), halved for partial plates
  [[nodiscard]] double torsion_resistance() const;   ///< (1)
};

/// The beam's end plate, simply supported on the flanges and loaded by the tab's moment R e.
struct EndPlate {
  double height = 0;
  double width = 0;
  double tab_height = 0;
  double fy = 0;

  /// (3a), the exact largest moment.
  [[nodiscard]] double exact_moment(double tab_moment) const;
  /// The larger moment on which (3c) rests.
  [[nodiscard]] double design_moment(double tab_moment) const;
  [[nodiscard]] double required_thickness(double tab_moment) const;  ///< (3c)
};

/// A tab with one vertical line of bolts, centred on its height. Strengths are design strengths.
struct ShearTab {
  double height = 0;
  double t = 0;
  double fy = 0;
  double fu = 0;
  int bolts = 0;
  double pitch = 0;
  double diameter = 0;
  double hole = 0;
  double side_distance = 0;  ///< from the bolts to the free vertical edge

  [[nodiscard]] double end_distance() const { return (height - (bolts - 1) * pitch) / 2; }
  [[nodiscard]] double horizontal_bearing() const;  ///< (7), of one bolt
  [[nodiscard]] double vertical_bearing() const;    ///< (8), of all
  /// The paper's (9) and (10) are the formulas for tension; these are those for shear.
  [[nodiscard]] double shear_yield() const;
  [[nodiscard]] double shear_rupture() const;
  [[nodiscard]] double net_tension_area() const;  ///< (11a)
  [[nodiscard]] double net_shear_area() const;    ///< (11b)
  [[nodiscard]] double gross_shear_area() const;  ///< (11c)
  [[nodiscard]] double block_shear() const;       ///< (11d)
};

/// Two components at right angles: forces on a bolt, or stresses on a weld's throat.
struct Components {
  double from_moment = 0;
  double from_shear = 0;

  [[nodiscard]] double resultant() const;
};

/// (6), on the outermost bolt of a line by the elastic method.
Components outer_bolt_force(int bolts, double pitch, double shear, double moment);

/// (13)
double weld_design_stress(double fuw);
/// (14), for that many vertical fillets side by side.
Components vertical_weld_stress(int lines, double leg, double height, double shear, double moment);
/// (15), for a fillet of that length at each flange. As in the paper, the lever arm is taken as
/// half the end plate's height, which doubles the stress from the moment.
Components flange_weld_stress(double leg, double length, double height, double shear,
                              double moment);

}  // namespace steelproof::closed_form

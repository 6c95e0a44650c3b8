#pragma once

// This project's resistance of a reinforced sinusoidal web to the eccentric moment R e of a shear
// tab. It is a mean curve through finite-element results, with no margin of safety:
// docs/corrugated-joint-findings.md has its mechanisms, its derivation and its accuracy.

#include <optional>
#include <string>

namespace steelproof::closed_form {

/// In N, mm and MPa. The first three mechanisms' moments are about the plate's mid-plane.
struct TabOnWaves {
  double hw = 0;
  double tw = 0;
  double half_wave = 0;   ///< w
  double wave_depth = 0;  ///< a_3
  double plate_t = 0;
  double plate_height = 0;
  double tab_t = 0;
  double tab_height = 0;
  double tab_position = 0;  ///< from midway between the plate's two crests
  double eccentricity = 0;
  double fy_web = 0;
  double fy_plate = 0;
  double fy_tab = 0;

  [[nodiscard]] bool full_height() const;
  /// q: the force per length of tab that folds the nearer crest.
  [[nodiscard]] double crest_resistance() const;
  /// l: how far the plate spreads that force beyond each end of the tab.
  [[nodiscard]] double spread() const;

  /// The crest folds under the tab, and the plate bends over its ends.
  [[nodiscard]] double crest_moment() const;
  /// The plate turns as a whole. One of full height cannot.
  [[nodiscard]] std::optional<double> turning_moment() const;
  /// u: 1 for a tab midway between the crests, and 0 for one on a crest.
  [[nodiscard]] double span_factor() const;
  /// Yield lines in the plate, for u = 1; otherwise divide by u.
  [[nodiscard]] double plate_moment() const;
  /// R e when the tab yields in shear.
  [[nodiscard]] double tab_moment() const;
  /// The share of R e that acts about the plate's mid-plane.
  [[nodiscard]] double lever_share() const;
};

/// R e
double torsion_steelproof(const TabOnWaves& joint);

/// Which limit of the fitted range the joint breaks; empty if it breaks none.
std::string torsion_steelproof_range_fault(const TabOnWaves& joint);

}  // namespace steelproof::closed_form

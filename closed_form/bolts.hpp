#pragma once

// Bolts in shear, after S.-W. Kim, "Shear Strength of Eccentrically Loaded Bolt Group and Fillet
// Weld Group based on the Instantaneous Center of Rotation Method", Part I, and the KBC.

#include <vector>

#include "closed_form/rigid_plate.hpp"

namespace steelproof::closed_form {

/// For the rupture of bolts, welds and plates, and for bearing.
inline constexpr double phi_rupture = 0.75;
inline constexpr double bolt_ultimate_slip = 8.636;

/// (2.1): R/R_ult at a deformation in mm. It reaches 0.9815 at the ultimate.
double bolt_force_ratio(double slip);

/// KBC (0710.3.1), nominal, for one shear plane.
double bolt_shear_strength(double fnv, double diameter);

/// KBC (0710.3.4a) and (0710.3.4b), nominal. `clear` is L_c, from the hole's edge to the next edge.
double bearing_strength(double clear, double diameter, double t, double fu,
                        bool deformation_matters = true);

/// A rectangular pattern about the origin: column by column from the left, each from the top.
std::vector<Point> bolt_grid(int columns, int rows, double gauge, double pitch);

GroupFrame frame_of(const std::vector<Point>& bolts);

struct BoltGroupState {
  /// The multiple of the load that the group carries, in strengths of one bolt: C for a unit force
  /// and C', a length, for a unit moment. Zero for a single bolt under a moment.
  double coefficient = 0;
  std::optional<Point> centre;
  std::vector<Point> forces;  ///< of the plate on each bolt, over R_ult
  std::vector<double> slips;  ///< instantaneous-centre method only
};

/// The farthest bolt is at its ultimate deformation. As in the published tables, the result is not
/// divided by 0.9815, so n bolts under a concentric load give 0.9815 n.
BoltGroupState bolts_by_instantaneous_centre(const std::vector<Point>& bolts,
                                             const PlaneLoad& load);

/// The most loaded bolt is at R_ult.
BoltGroupState bolts_by_elastic_method(const std::vector<Point>& bolts, const PlaneLoad& load);

}  // namespace steelproof::closed_form

#pragma once

// Uniaxial stress-strain curves of structural steel, as straight lines between corners.

#include <vector>

namespace steelproof::closed_form {

struct CurvePoint {
  double strain;
  double stress;
};

/// The corners from the yield point on; the stress stays constant after the last.
using SteelCurve = std::vector<CurvePoint>;

SteelCurve perfectly_plastic_curve(double e, double fy);

/// Rises at `slope` times E from the yield point, up to a strain of 1.
SteelCurve bilinear_curve(double e, double fy, double slope);

/// Yun and Gardner (2017), "Stress-strain curves for hot-rolled steels": a yield plateau and two
/// lines of hardening up to f_u.
SteelCurve quad_linear_curve(double e, double fy, double fu);

}  // namespace steelproof::closed_form

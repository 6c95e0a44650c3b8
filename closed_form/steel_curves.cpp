#include "closed_form/steel_curves.hpp"

#include <algorithm>

namespace steelproof::closed_form {

SteelCurve perfectly_plastic_curve(double e, double fy) {
  return {{fy / e, fy}};
}

SteelCurve bilinear_curve(double e, double fy, double slope) {
  return {{fy / e, fy}, {1, fy + slope * (e - fy)}};
}

SteelCurve quad_linear_curve(double e, double fy, double fu) {
  const double hardening_strain = std::clamp(0.1 * fy / fu - 0.055, 0.015, 0.03);
  const double ultimate_strain = std::max(0.6 * (1 - fy / fu), 0.06);
  return {{fy / e, fy},
          {hardening_strain, fy},
          {hardening_strain + 0.25 * (ultimate_strain - hardening_strain), fy + 0.625 * (fu - fy)},
          {ultimate_strain, fu}};
}

}  // namespace steelproof::closed_form

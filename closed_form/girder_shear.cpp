#include "closed_form/girder_shear.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "closed_form/web_buckling.hpp"

namespace steelproof::closed_form {

using std::numbers::sqrt3;

double EurocodeShear::flanges_under(double moment) const {
  return flanges * std::max(0.0, 1 - std::pow(moment / flange_moment, 2));  // (5.8)
}

double EurocodeShear::resistance(double moment) const {
  return std::min(web + flanges_under(moment), cap);  // (5.1)
}

double EurocodeShear::resistance_over(double shear_span) const {
  // The positive root of V = V_bw + V_bf (1 - (V shear_span / M_f)^2).
  const double q = flanges * std::pow(shear_span / flange_moment, 2);
  const double root = 2 * (web + flanges) / (1 + std::sqrt(1 + 4 * q * (web + flanges)));
  return std::min(std::max(root, web), cap);
}

EurocodeShear eurocode_shear(const GirderPanel& panel, double eta, bool rigid_end_post) {
  const auto& [d, bf, tw, tf] = panel.section;
  const double h = panel.section.clear_web();
  EurocodeShear s;
  s.k_tau = kv_timoshenko(panel.a / h);  // (A.5)
  s.tau_cr = s.k_tau * plate_reference_stress(panel.e, panel.nu, h / tw);
  s.slenderness = 0.76 * std::sqrt(panel.fyw / s.tau_cr);  // (5.3)
  s.chi = rigid_end_post && s.slenderness >= 1.08 ? 1.37 / (0.7 + s.slenderness)
                                                  : std::min(eta, 0.83 / s.slenderness);
  s.web = s.chi * panel.fyw * h * tw / sqrt3;  // (5.2)
  s.cap = eta * panel.fyw * h * tw / sqrt3;

  s.effective_flange_width = std::min(bf, tw + 30 * std::sqrt(235 / panel.fyf) * tf);  // 5.4(1)
  const double hinges = s.effective_flange_width * tf * tf * panel.fyf;
  s.hinge_distance = panel.a * (0.25 + 1.6 * hinges / (tw * h * h * panel.fyw));
  s.flanges = hinges / s.hinge_distance;
  s.flange_moment = bf * tf * panel.fyf * (d - tf);
  return s;
}

AiscShear aisc_shear(const GirderPanel& panel) {
  const auto& [d, bf, tw, tf] = panel.section;
  const double h = panel.section.clear_web();
  // A ratio of exactly 3 must not fall beyond the limit by a rounding error of the units.
  const double r = std::abs(panel.a / h - 3) < 1e-9 ? 3 : panel.a / h;
  const double slenderness = h / tw;
  const double yield = 0.6 * panel.fyw * d * tw;
  AiscShear s;
  s.kv = kv_aisc(r);
  s.limit = std::sqrt(s.kv * panel.e / panel.fyw);
  s.cv1 = std::min(1.0, 1.10 * s.limit / slenderness);  // (G2-3), (G2-4)
  s.cv2 = slenderness <= 1.37 * s.limit ? s.cv1         // (G2-9) to (G2-11)
                                        : 1.51 * std::pow(s.limit / slenderness, 2);
  s.without_tension_field = yield * s.cv1;  // (G2-1)

  s.tension_field_allowed = r <= 3;
  s.full_tension_field = d * tw / (bf * tf) <= 2.5 && h / bf <= 6;
  const double g = std::sqrt(1 + r * r) + (s.full_tension_field ? 0 : r);
  s.with_tension_field = s.tension_field_allowed
                             ? yield * (s.cv2 + (1 - s.cv2) / (1.15 * g))  // (G2-7), (G2-8)
                             : s.without_tension_field;
  return s;
}

}  // namespace steelproof::closed_form

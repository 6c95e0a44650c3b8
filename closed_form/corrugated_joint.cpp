#include "closed_form/corrugated_joint.hpp"

#include <algorithm>
#include <cmath>

#include "closed_form/bolts.hpp"

namespace steelproof::closed_form {
namespace {

constexpr double throat_per_leg = 0.7;

}  // namespace

double ReinforcedWeb::web_second_moment() const {
  return 3 * half_wave * tw * wave_depth * wave_depth / 8;
}

double ReinforcedWeb::plate_second_moment() const {
  return (full_height ? 1 : 0.5) * half_wave * plate_t * std::pow(wave_depth + plate_t, 2);
}

double ReinforcedWeb::torsion_resistance() const {
  return (web_second_moment() + plate_second_moment()) / (wave_depth / 2) * fy;
}

double EndPlate::exact_moment(double tab_moment) const {
  return tab_moment / height * std::sqrt(0.25 - tab_height / (6 * height)) *
         (height - 2 * tab_height / 3);
}

double EndPlate::design_moment(double tab_moment) const {
  return tab_moment * (0.5 - tab_height / (3 * height));
}

double EndPlate::required_thickness(double tab_moment) const {
  return std::sqrt(4 * design_moment(tab_moment) / (width * fy));
}

double ShearTab::horizontal_bearing() const {
  return phi_rupture * bearing_strength(side_distance - hole / 2, diameter, t, fu);
}

double ShearTab::vertical_bearing() const {
  return phi_rupture * (bearing_strength(end_distance() - hole / 2, diameter, t, fu) +
                        (bolts - 1) * bearing_strength(pitch - hole, diameter, t, fu));
}

double ShearTab::shear_yield() const {
  return 0.6 * fy * height * t;
}

double ShearTab::shear_rupture() const {
  return phi_rupture * 0.6 * fu * (height - bolts * hole) * t;
}

double ShearTab::net_tension_area() const {
  return t * (side_distance - hole / 2);
}

double ShearTab::gross_shear_area() const {
  return t * (height - end_distance());
}

double ShearTab::net_shear_area() const {
  return gross_shear_area() - t * (bolts - 0.5) * hole;
}

double ShearTab::block_shear() const {
  return phi_rupture *
         (0.6 * std::min(fu * net_shear_area(), fy * gross_shear_area()) + fu * net_tension_area());
}

double Components::resultant() const {
  return std::hypot(from_moment, from_shear);
}

Components outer_bolt_force(int bolts, double pitch, double shear, double moment) {
  // The sum of y^2 over the outermost y is n (n + 1) pitch / 6.
  return {6 * moment / (bolts * (bolts + 1) * pitch), shear / bolts};
}

double weld_design_stress(double fuw) {
  return phi_rupture * 0.6 * fuw;
}

Components vertical_weld_stress(int lines, double leg, double height, double shear, double moment) {
  const double area = lines * throat_per_leg * leg * height;
  return {moment / (area * height / 6), shear / area};
}

Components flange_weld_stress(double leg, double length, double height, double shear,
                              double moment) {
  const double area = throat_per_leg * leg * length;
  return {moment / (area * height / 2), shear / (2 * area)};
}

}  // namespace steelproof::closed_form

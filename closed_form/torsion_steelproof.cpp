#include "closed_form/torsion_steelproof.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <sstream>

namespace steelproof::closed_form {
namespace {

constexpr double rounding = 1e-9;

double cube(double x) {
  return x * x * x;
}

}  // namespace

bool TabOnWaves::full_height() const {
  return plate_height >= hw * (1 - rounding);
}

// The nearer crest takes (w + x) / 2 w of the load, by the lever rule. Its flanks stretch and
// buckle as well as bend, so they gain less than fy tw^2 does.
double TabOnWaves::crest_resistance() const {
  return 3.25 * fy_web * tw * tw * std::cbrt(235 * half_wave / (fy_web * tw)) /
         (half_wave + std::abs(tab_position));
}

double TabOnWaves::spread() const {
  return 5.2 * plate_t * std::sqrt(fy_plate * half_wave / crest_resistance());
}

// The work of the crest under the tab and over l, and of the plate's hinges, is least at that l.
// The flanges hold the crest the more, the nearer the tab's ends are to them.
double TabOnWaves::crest_moment() const {
  return crest_resistance() * tab_height * (tab_height + 2 * spread()) * (1 + tab_height / hw) / 4;
}

// The web beyond the plate's ends turns with it.
std::optional<double> TabOnWaves::turning_moment() const {
  if (full_height()) return std::nullopt;
  return crest_resistance() * std::pow(plate_height + half_wave + 0.3 * spread(), 2) / 4;
}

// Near a crest the first is 2 (1 - x / w). An overhang has one hinge where a span has two.
double TabOnWaves::span_factor() const {
  const double position = std::abs(tab_position) / half_wave;
  return std::max(1 - position * position, 4 * (position - 1));
}

// Lines along the tab and the crests, whose rotation grows with the tab's height.
double TabOnWaves::plate_moment() const {
  return fy_plate * plate_t * plate_t * tab_height * tab_height / half_wave;
}

double TabOnWaves::tab_moment() const {
  return eccentricity * tab_t * tab_height * fy_tab / std::numbers::sqrt3;
}

double TabOnWaves::lever_share() const {
  return 1 - (wave_depth + plate_t) / (2 * eccentricity);
}

double torsion_steelproof(const TabOnWaves& joint) {
  double sum = cube(1 / joint.crest_moment()) + cube(joint.span_factor() / joint.plate_moment());
  if (const std::optional<double> turning = joint.turning_moment()) sum += cube(1 / *turning);
  const double tab = joint.tab_moment();
  return std::min(tab, 1 / std::cbrt(cube(joint.lever_share()) * sum + 0.5 / cube(tab)));
}

std::string torsion_steelproof_range_fault(const TabOnWaves& joint) {
  struct Limit {
    const char* name;
    double value;
    double low;
    double high;
  };
  for (const auto& [name, value, low, high] : {
           Limit{"hw", joint.hw, 500, 1500},
           Limit{"tw", joint.tw, 2, 3},
           Limit{"wavelength", 2 * joint.half_wave, 155, 155},
           Limit{"wave_depth", joint.wave_depth, 40, 43},
           Limit{"plate_t", joint.plate_t, 6, 12},
           Limit{"tab_height", joint.tab_height, 260, std::min(500.0, joint.hw / 1.5)},
           Limit{"plate_height", joint.plate_height, 1.5 * joint.tab_height, joint.hw},
           Limit{"tab_t", joint.tab_t, 9, 9},
           Limit{"tab_position", joint.tab_position, 0, 95.5},
           Limit{"eccentricity", joint.eccentricity, 75, 160},
           Limit{"fy", joint.fy_tab, 235, 355},
           Limit{"fyw", joint.fy_web, joint.fy_tab, joint.fy_tab},
           Limit{"fyp", joint.fy_plate, joint.fy_tab, joint.fy_tab},
       }) {
    if (value >= low * (1 - rounding) && value <= high * (1 + rounding)) continue;
    std::ostringstream fault;
    fault << name << " = " << value << " is not ";
    if (low == high)
      fault << low;
    else
      fault << "within " << low << " to " << high;
    return fault.str();
  }
  return {};
}

}  // namespace steelproof::closed_form

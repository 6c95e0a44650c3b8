#include "models/structures/corrugated_joint/torsion.hpp"

#include <fmt/core.h>

#include <cmath>

#include "closed_form/torsion_steelproof.hpp"
#include "models/input/checks.hpp"

namespace steelproof::models::corrugated_joint {
namespace {

constexpr const char* name = "torsion_steelproof";

closed_form::TabOnWaves sizes(const Input& in) {
  return {.hw = in.hw,
          .tw = in.tw,
          .half_wave = in.wavelength / 2,
          .wave_depth = in.wave_depth,
          .plate_t = in.plate_t,
          .plate_height = in.plate_height,
          .tab_t = in.tab_t,
          .tab_height = in.tab_height,
          .tab_position = in.tab_position,
          .eccentricity = in.eccentricity,
          .fy_web = in.fyw,
          .fy_plate = in.fyp,
          .fy_tab = in.fy};
}

/// Where the joint is laid out otherwise than those that were fitted; empty if it is not.
std::string layout_fault(const Input& in) {
  struct Setting {
    const char* parameter;
    double value;
    double fitted;
  };
  for (const auto& [parameter, value, fitted] : {
           Setting{"plate_width", in.plate_width, 200},
           Setting{"plate_sides", 1.0 * in.plate_sides, 2},
           Setting{"plate_stagger", in.plate_stagger, in.wavelength / 2},
           Setting{"phase", in.phase < 0 ? in.phase : in.phase - 360, -90},
           Setting{"weld_share", in.weld_share, 1},
           Setting{"weld_width", in.weld_width, 2},
           Setting{"beams", 1.0 * in.beams, 1},
       }) {
    if (std::abs(value - fitted) > 1e-9 * std::abs(fitted))
      return fmt::format("it was fitted with {} = {:g} only", parameter, fitted);
  }
  return {};
}

}  // namespace

ResultDeclaration torsion_steelproof_declaration() {
  return {
      name,
      "kN·m",
      "mean resistance to R e by plastic mechanisms, for torsion_ult with gmna",
      "fitted to this model by studies/torsion_steelproof_fit.toml",
      "hw 500 to 1500, tw 2 to 3, waves 155 by 40 to 43, plate_t 6 to 12, plates from 1.5 "
      "tab_height to hw, tab_height 260 to 500, tab_position 0 to 95.5, eccentricity 75 to 160, "
      "one steel of 235 to 355; the default tab_t, plate_width, welds and layout",
      "T_{steelproof}"};
}

void add_torsion_steelproof(const Input& in, Outcome& out) {
  if (at_most(in.hw, in.tab_height)) return;
  const closed_form::TabOnWaves joint = sizes(in);
  out.add(name, closed_form::torsion_steelproof(joint) * to_knm);
  std::string fault = closed_form::torsion_steelproof_range_fault(joint);
  if (fault.empty()) fault = layout_fault(in);
  if (!fault.empty()) out.outside_range({name}, fault);
}

void write_torsion_steelproof(Sheet& sheet, const Input& in) {
  if (sheet.outcome().find(name) == nullptr) return;
  const closed_form::TabOnWaves joint = sizes(in);
  sheet.part("Torsion by plastic mechanisms");
  sheet.note("This is a mean value with no margin of safety, and no part of the checks above.");
  sheet.let("w", "wavelength / 2", joint.half_wave, "mm", "half a wave");
  sheet.let("q", "3.25 * fyw * tw^2 * (235 * w / (fyw * tw))^(1 / 3) / (w + abs(tab_position))",
            joint.crest_resistance(), "N/mm", "folds the nearer crest");
  sheet.let("l", "5.2 * plate_t * sqrt(fyp * w / q)", joint.spread(), "mm",
            "how far the plate spreads it beyond the tab");
  sheet.let("m_c", "q * tab_height * (tab_height + 2 * l) * (1 + tab_height / hw) / 4",
            joint.crest_moment(), "kN·m", "the crest folds under the tab");
  const std::optional<double> turning = joint.turning_moment();
  if (turning)
    sheet.let("m_r", "q * (plate_height + w + 0.3 * l)^2 / 4", *turning, "kN·m",
              "the plate turns as a whole");
  sheet.let("u", "max(1 - (tab_position / w)^2, 4 * (abs(tab_position) / w - 1))",
            joint.span_factor(), "", "for the tab's place on the plate");
  sheet.let("m_p", "fyp * plate_t^2 * tab_height^2 / w", joint.plate_moment(), "kN·m",
            "yield lines in the plate, for u = 1");
  sheet.let("t_v", "eccentricity * tab_t * tab_height * fy / sqrt(3)", joint.tab_moment(), "kN·m",
            "the tab yields in shear");
  sheet.let("k", "1 - (wave_depth + plate_t) / (2 * eccentricity)", joint.lever_share(), "",
            "the share of R e that acts about the plate");
  sheet.result(name,
               fmt::format("min(t_v, 1 / ((k / m_c)^3{} + (k * u / m_p)^3 + 0.5 / t_v^3)^(1 / 3))",
                           turning ? " + (k / m_r)^3" : ""));
}

}  // namespace steelproof::models::corrugated_joint

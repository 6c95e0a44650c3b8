#include "models/fe_inputs.hpp"

#include <algorithm>

#include "models/input/position_formula.hpp"
#include "models/input/special_parameters.hpp"
#include "models/input/text.hpp"
#include "models/registry.hpp"
#include "models/structures/panel_zone/equations.hpp"

namespace steelproof::models {
namespace {

// tests/validation/fe/unused_inputs_test.cpp tries every rule on the FE models.
constexpr UnusedRule rules[] = {
    {"", "analysis=la|lba",
     "steel fyw fyr fu fuw fuf fur material hardening stress_strain stress_strain_flange "
     "curve ramberg_n ramberg_m ultimate_strain residual_pattern "
     "residual_stress control deflection_limit strain_limit strain_length peak_drop test_curve"},
    {"plate-girder corrugated-girder perforated-beam corrugated-joint custom", "analysis=la|lba",
     "fy fyf"},
    // The column's axial force is a share of its squash load.
    {"panel-zone", "analysis=lba axial_ratio=0", "fy fyf"},
    {"", "strain_limit=0", "strain_length"},
    {"", "analysis=la|lba|mna|gmna",
     "imperfection imperfection_shape imperfection_modes imperfection_sign stiffener_bow "
     "imperfection_local imperfection_distortional imperfection_global imperfection_flexural "
     "imperfection_lateral_torsional imperfection_amplitudes imperfection_formula "
     "imperfection_file"},
    {"", "analysis=la|lba", "gauges"},
    {"", "imperfection_shape=sine", "imperfection_modes"},
    {"", "imperfection_shape=mode", "stiffener_bow"},
    {"", "material!=bilinear", "hardening"},
    {"", "material!=measured",
     "stress_strain stress_strain_flange stress_strain_beam stress_strain_doubler"},
    {"", "material!=ramberg-osgood", "ramberg_n ramberg_m ultimate_strain"},
    {"", "material!=quad-linear|ramberg-osgood", "fuw fuf fur fub fup fud"},
    {"custom panel-zone weld-group", "material!=quad-linear|ramberg-osgood", "fu"},
    {"", "longitudinal_stiffeners=0",
     "longitudinal_width longitudinal_t longitudinal_sides stiffener_bow"},
    {"girder-panel", "stiffeners=0", "stiffener_width stiffener_t stiffener_sides"},
    {"girder-panel", "edges=simple|clamped", "bf tf"},
    {"plate-girder", "", "eta applied_load patch_type end_distance"},
    {"plate-girder corrugated-girder", "load!=segment", "moment shear"},
    {"plate-girder corrugated-girder", "load=segment", "end_post symmetry"},
    {"plate-girder corrugated-girder", "load!=two-point", "load_spacing"},
    {"plate-girder corrugated-girder", "load!=patch", "bearing_length rigid_plate"},
    {"corrugated-girder", "load=cantilever", "overhang symmetry"},
    {"plate-girder", "overhang=0", "end_post"},
    {"corrugated-girder", "profile=sinusoidal", "flat_length"},
    {"perforated-beam", "", "Z fabrication"},
    {"perforated-beam", "load=segment", "applied_load span opening_x load_height"},
    {"perforated-beam", "count=1", "pitch"},
    {"perforated-beam", "bar_width=0", "bar_t bar_offset bar_extension bar_sides fyr fur"},
    {"perforated-beam", "opening=circle", "opening_length"},
    {"perforated-beam", "opening=circle|elongated|hexagon", "corner_radius"},
    {"perforated-beam", "opening=rectangle|circle|elongated", "hexagon_angle"},
    {"perforated-beam", "opening=none load=midspan|uniform|points",
     "opening_height opening_length hexagon_angle corner_radius opening_x opening_e count pitch "
     "bar_width bar_t bar_offset bar_extension bar_sides fyr fur"},
    {"corrugated-joint", "", "shear tab_leg end_plate_leg fexx"},
    {"corrugated-joint", "fidelity=shell", "plate_leg nut_friction"},
    {"corrugated-joint", "setup=frame", "waves_beyond symmetry"},
    {"corrugated-joint", "setup=local",
     "tf fyf fuf girder_length girder_twist beam db bb tbf tbw root_radius beam_span fyb fub "
     "end_plate_t end_plate_height end_plate_width beam_tab_height beam_tab_width beam_tab_t "
     "bolts pitch bolt_offset grade diameter hole_diameter threads fnv pretension nut_friction "
     "moment_ratio yield_area"},
    {"corrugated-joint", "setup=local fidelity=shell", "friction"},
    {"corrugated-joint", "setup=local material!=quad-linear|ramberg-osgood", "fu"},
    {"panel-zone", "", "gamma_hardening hardening_ratio"},
    {"panel-zone", "doubler_t=0", "doubler_width doubler_weld fyd fud stress_strain_doubler"},
    {"panel-zone", "position=interior", "bending"},
    {"panel-zone", "slab_t=0",
     "deck_height slab_width fc Ec fyr stud_spacing stud_strength stud_stiffness transverse_ratio "
     "confinement"},
    {"bolt-group weld-group", "", "applied_load applied_moment"},
    {"bolt-group weld-group", "load=moment", "ex ey angle"},
    {"bolt-group", "coordinates!=", "columns rows gauge pitch"},
    {"weld-group", "shape=lines", "length width"},
    {"custom", "analysis=la|mna|gmna", "modes"},
};

// Residual stresses are not among them, since they set the default of a beam's fabrication.
constexpr std::string_view fe_settings =
    "analysis fidelity material hardening curve ramberg_n ramberg_m ultimate_strain imperfection "
    "imperfection_local imperfection_distortional imperfection_global imperfection_flexural "
    "imperfection_lateral_torsional imperfection_shape imperfection_sign stiffener_bow "
    "junction symmetry waves_beyond loaded_side control "
    "deflection_limit strain_limit strain_length peak_drop modes tolerance degree refinement";

bool among(std::string_view word, std::string_view list, char separator = ' ') {
  const std::string edge(1, separator);
  return (edge + std::string(list) + edge).find(edge + std::string(word) + edge) != list.npos;
}

/// A variable of the user's geometry may have any name, and is no concern of a rule.
bool is_declared(const Inputs& in, std::string_view name) {
  const auto model = std::ranges::find(all_models(), in.model().name, &Model::name);
  return model != all_models().end() &&
         (name.find('.') != name.npos || model->find_parameter(name) != nullptr);
}

bool has_equation_curves(const Inputs& in, const Chart& chart) {
  return in.model().name == "panel-zone" && chart.name == "shear_distortion";
}

}  // namespace

bool UnusedRule::applies(const Inputs& in) const {
  if (!models.empty() && !among(in.model().name, models)) return false;
  return std::ranges::all_of(words_of(when), [&](const std::string& condition) {
    const std::string name = condition.substr(0, condition.find_first_of("!="));
    if (!is_declared(in, name)) return false;

    return among(to_text(*find_value(in, name)), condition.substr(condition.find('=') + 1), '|') ==
           (condition[name.size()] == '=');
  });
}

std::span<const UnusedRule> unused_rules() {
  return rules;
}

std::vector<bool> used_by_fe(const Inputs& in) {
  std::string unused;
  for (const UnusedRule& rule : rules) {
    if (rule.applies(in)) unused.append(rule.names) += ' ';
  }
  std::vector<bool> used;
  for (const std::string& name : in.model().parameter_names())
    used.push_back(!among(name.substr(name.rfind('.') + 1), unused) || !is_declared(in, name));
  // What a formula of position reads is used wherever the formula is.
  const std::vector<Parameter>& parameters = in.model().parameters;
  for (std::size_t i = 0; i < used.size(); ++i) {
    const std::string& name = parameters[i].name;
    if (!used[i] ||
        !among(name.substr(name.rfind('.') + 1),
               "imperfection_formula select distribution gauges") ||
        !is_declared(in, name) || in.text(name).empty())
      continue;
    for (std::size_t k = 0; k < used.size(); ++k)
      used[k] = used[k] || formula_reads(in.text(name), parameters[k].name);
  }
  return used;
}

bool is_fe_setting(std::string_view name) {
  return among(name, fe_settings);
}

std::vector<std::size_t> inputs_to_list(const Inputs& in, bool for_fe) {
  std::vector<std::size_t> listed;
  for (std::size_t i = 0; i < in.values().size(); ++i) {
    const std::string& name = in.model().parameters[i].name;
    if (!for_reading(in.values()[i]).empty() && (for_fe || in.given(name) || !is_fe_setting(name)))
      listed.push_back(i);
  }
  return listed;
}

void erase_equation_curves(const Inputs& in, Chart& chart) {
  if (!has_equation_curves(in, chart)) return;
  for (const Series& curve : panel_zone::curve_series(in, 1))
    std::erase_if(chart.series, [&](const Series& drawn) { return drawn.label == curve.label; });
}

void draw_equation_curves(const Inputs& in, Chart& chart) {
  erase_equation_curves(in, chart);
  if (!has_equation_curves(in, chart) || chart.series.empty() || chart.series[0].x.empty()) return;
  for (Series& curve : panel_zone::curve_series(in, chart.series[0].x.back()))
    chart.series.push_back(std::move(curve));
}

}  // namespace steelproof::models

// The user draws the plates' mid-surfaces in Gmsh and names physical groups, which the keys
// GROUP.key then give a section, supports, loads and gauges. The example is a square tube:
//
//         | | | |   top.force
//        +-------+  top.hold
//        |       |
//        | walls |  thickness           z
//        |       |                      |
//        +-------+  base.hold           +-- x
//        ^ ^ ^ ^ ^

#include "models/custom/custom.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <mutex>

#include "models/core/error.hpp"
#include "models/core/fe_parameters.hpp"
#include "models/core/text.hpp"
#include "models/core/units.hpp"
#include "models/custom/check.hpp"
#include "models/custom/geometry.hpp"
#include "models/custom/groups.hpp"
#include "models/named/named.hpp"

namespace steelproof::models::custom {
namespace {

Default for_example(double value) {
  return {fmt::format("{:g} in the example, else none", value),
          [=](const Inputs& in) { return in.text("geometry").empty() ? value : 0.0; }};
}

std::vector<Parameter> parameters() {
  std::vector<Parameter> shape = imperfection_parameters(for_example(1.5), "");
  *std::ranges::find(shape, "imperfection_shape", &Parameter::name) =
      choice("imperfection_shape", "mode", {"mode"}, "buckling modes");
  std::vector<Parameter> path = path_parameters(0, 0.05);
  *std::ranges::find(path, "deflection_limit", &Parameter::name) =
      number("deflection_limit", "mm", 0, a_size_or_zero,
             "deflection that ends the analysis; 0 for a twentieth of the structure's size");
  const Default tensile = {"1.3 fy", [](const Inputs& in) { return 1.3 * in["fy"]; }};
  const Default tolerance = {"0.005 for la and lba, else 0.03",
                             [](const Inputs& in) { return is_elastic(in) ? 0.005 : 0.03; }};
  return joined({
      {file("geometry",
            "a Gmsh .geo or .msh file of the mid-surfaces; none for the example, a square tube in "
            "compression. Any variable of a .geo file is a parameter too"),
       choice("mesh_unit", "mm", {"mm", "cm", "m", "in", "ft"}, "unit of length of a .msh file"),
       number("thickness", "mm", for_example(4), a_size_or_zero,
              "of every plate that has none from a group"),
       named::steel("steel", "every plate that has none from a group"),
       number("fy", "MPa", named::yield_of("steel", "thickness", 355), a_stress, "yield stress"),
       number("fu", "MPa", named::tensile_strength_of("steel", "thickness", tensile), a_stress,
              "tensile strength, for the quad-linear curve"),
       named::youngs_modulus(), named::poissons_ratio(),
       choice("analysis", "lba", {"la", "lba", "mna", "gmnia"},
              "linear; linear buckling; plastic collapse with small displacements; or collapse "
              "with large displacements and imperfections"),
       count("modes", 1, 1, 50, "buckling modes to report")},
      material_parameters(),
      shape,
      path,
      accuracy_parameters(tolerance, 5),
  });
}

std::vector<ResultDeclaration> fe_results() {
  const std::vector<ResultDeclaration> own = {
      {"volume", "mm3", "of the steel: the mid-surfaces' areas times their thicknesses"},
      {"deflection", "mm", "elastic movement with the loads, as a mean weighted by their sizes"},
      {"factor_cr", "", "lowest buckling factor on the loads; for lba, and gmnia if imperfect"},
      {"factor_cr_#", "", "that of each further mode"},
      {"factor_ult", "", "highest factor on the loads; for mna and gmnia"},
  };
  return joined({own, path_results(), accuracy_results()});
}

/// What sets one tailored model apart from another.
struct Cut {
  bool example = false;
  std::map<std::string, std::set<std::string>> keys;      ///< of each group
  std::map<std::string, std::set<std::string>> measures;  ///< of each group
  std::map<std::string, std::string> variables;           ///< with their units

  bool operator<(const Cut& other) const {
    return std::tie(example, keys, measures, variables) <
           std::tie(other.example, other.keys, other.measures, other.variables);
  }
};

const Model& plain() {
  static const Model model = declare();
  return model;
}

void add_key(const std::string& name, const Value& value, Cut& cut) {
  const std::string group = name.substr(0, name.rfind('.'));
  const std::string key = name.substr(group.size() + 1);
  std::vector<std::string> keys;
  for (const Parameter& parameter : plain().group_keys) keys.push_back(parameter.name);
  if (std::ranges::count(keys, key) == 0) {
    throw InputError(name, fmt::format("{}: a group has no key '{}'; the keys are {}{}", name, key,
                                       join(keys), did_you_mean(key, keys)));
  }
  if (group.empty() || group != group_name(group)) {
    throw InputError(name, fmt::format("{}: write the group's name with letters, digits and _ "
                                       "alone, as in {}.{}",
                                       name, group.empty() ? "web" : group_name(group), key));
  }
  cut.keys[group].insert(key);
  if (key != "measure") return;
  for (const std::string& word : words_of(lower(to_text(value)))) cut.measures[group].insert(word);
}

/// A variable has the project's unit for whatever kind of quantity was typed.
std::string unit_for(const std::string& name, const Value& value) {
  const auto* typed = std::get_if<std::string>(&value);
  if (typed == nullptr || parse_number(trim(*typed))) return "";
  for (const char* unit : {"", "deg", "MPa", "kN", "kN·m", "mm2"}) {
    try {
      parse_quantity(name, *typed, unit);
      return unit;
    } catch (const InputError&) {
      continue;
    }
  }
  return "mm";
}

void add_variables(const std::string& file, const Assignments& unknown, Cut& cut) {
  const ScriptNeeds needs = inspect_geometry(file).needs;
  for (const auto& [name, value] : unknown) {
    if (std::ranges::count(needs.names, name) == 0) {
      throw InputError(
          name,
          fmt::format("'{}' is not a parameter of custom, nor a variable of the geometry{}{}", name,
                      needs.declared.empty() ? "" : " (" + join(needs.declared) + ")",
                      did_you_mean(name, joined({plain().parameter_names(), needs.declared}))));
    }
    cut.variables[name] = unit_for(name, value);
  }
}

Model tailored(const Cut& cut) {
  Model model = plain();
  for (const auto& [group, keys] : cut.keys) {
    const bool has_section = std::ranges::any_of(keys, is_section_key);
    for (Parameter& parameter : group_keys(group)) {
      const std::string key = parameter.name.substr(group.size() + 1);
      if (!keys.contains(key) && !(has_section && is_section_key(key))) continue;
      for (const auto& [name, value] : example_assignments()) {
        if (cut.example && name == parameter.name)
          parameter.fallback.value = accept(parameter, value);
      }
      model.parameters.push_back(std::move(parameter));
    }
  }
  for (const auto& [name, unit] : cut.variables)
    model.parameters.push_back(number(name, unit, 0, any_value, "a variable of the geometry"));
  for (const auto& [group, words] : cut.measures) {
    for (const Reading& reading : readings()) {
      if (words.contains(reading.name))
        model.fe_results.push_back({group + "." + reading.name, reading.unit, reading.meaning});
    }
  }
  return model;
}

const Model& tailor(const Assignments& given) {
  Cut cut{.example = true};
  std::string file;
  Assignments unknown;
  for (const auto& [name, value] : given) {
    if (name == "geometry") {
      file = trim(to_text(value));
      cut.example = file.empty();
    } else if (name.find('.') != std::string::npos) {
      add_key(name, value, cut);
    } else if (plain().find_parameter(name) == nullptr) {
      unknown.emplace_back(name, value);
    }
  }
  if (!unknown.empty()) add_variables(file, unknown, cut);
  if (cut.example) {
    for (const auto& [name, value] : example_assignments()) add_key(name, value, cut);
  }

  // Cases and studies point to their model, so each is kept.
  static std::map<Cut, Model> made;
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  const auto found = made.find(cut);
  return found != made.end() ? found->second : made.emplace(cut, tailored(cut)).first->second;
}

}  // namespace

bool is_elastic(const Inputs& in) {
  return in.text("analysis") == "la" || in.text("analysis") == "lba";
}

std::vector<std::pair<std::string, double>> geometry_variables(const Inputs& in) {
  std::vector<std::pair<std::string, double>> variables;
  for (const Parameter& parameter : in.model().parameters) {
    const std::string& name = parameter.name;
    if (name.find('.') == std::string::npos && plain().find_parameter(name) == nullptr)
      variables.emplace_back(name, in[name]);
  }
  // A geometry may need the thickness to place its mid-surfaces. One with a thickness of its own
  // would otherwise disagree with the shells in silence.
  if (in["thickness"] > 0 &&
      std::ranges::count(inspect_geometry(in.text("geometry")).needs.names, "thickness") > 0) {
    variables.emplace_back("thickness", in["thickness"]);
  }
  return variables;
}

const Assignments& example_assignments() {
  static const Assignments assignments = {
      {"base.hold", "pinned"}, {"top.hold", "ux uy"}, {"top.force", std::vector{0.0, 0.0, -1.0}}};
  return assignments;
}

Model declare() {
  return {
      .name = "custom",
      .summary = "Buckling and collapse of your own structure of plates, from a Gmsh file",
      .parameters = parameters(),
      .fe_results = fe_results(),
      .check = check,
      .evaluate = [](const Inputs&) { return Outcome(); },
      .group_keys = group_keys(""),
      .tailor = tailor,
      .inspect = [](const std::string& file) { return inspect_geometry(file).needs; },
  };
}

}  // namespace steelproof::models::custom

#include "validation/manual/starter.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace steelproof::validation {
namespace {

using models::Parameter;

std::string as_toml(const models::Value& value) {
  if (std::holds_alternative<double>(value)) return fmt::format("{:.6g}", std::get<double>(value));
  const std::string text = models::to_text(value);
  return std::holds_alternative<std::string>(value) ? '"' + text + '"' : '[' + text + ']';
}

std::string listed(const std::vector<models::ResultDeclaration>& results) {
  std::string text;
  for (const models::ResultDeclaration& result : results) {
    text += fmt::format("#   {}{}: {}\n", result.name,
                        result.unit.empty() ? "" : " [" + result.unit + "]", result.meaning);
  }
  return text;
}

}  // namespace

std::string starter_study(const models::Model& model) {
  const models::Inputs defaults(model, {});
  // The first size will do to show a sweep.
  const auto swept = std::ranges::find_if(model.parameters, [&](const Parameter& p) {
    return p.kind == models::Kind::number && p.unit == "mm" && defaults[p.name] > 0;
  });
  std::string text = fmt::format(
      "# {}.\n# Bare numbers are in mm, MPa, kN, kN·m and degrees; a value may carry its unit, as "
      "\"60 cm\".\n\nmodel = \"{}\"\n",
      model.summary, model.name);
  if (swept != model.parameters.end()) {
    const double size = defaults[swept->name];
    text += fmt::format(
        "\n# Every combination is a case. A name of your own can be used in formulas "
        "below.\n[sweep]\n{} = [{:g}, {:g}]   # {}\n",
        swept->name, size, 1.1 * size, swept->meaning);
  }
  text += "\n# Numbers, quantities or formulas. These are the defaults.\n[parameters]\n";
  for (const Parameter& parameter : model.parameters) {
    if (swept != model.parameters.end() && &parameter == &*swept) continue;
    const std::string value = as_toml(defaults.values()[&parameter - model.parameters.data()]);
    text += fmt::format("# {:<32} # {}{}{}\n", parameter.name + " = " + value,
                        parameter.unit.empty() ? "" : parameter.unit + "; ", parameter.meaning,
                        parameter.choices.empty() ? "" : ": " + allowed_values(parameter));
  }
  text +=
      "\n# Statistics of reference over prediction, where below 1 is unsafe.\n# [[compare]]\n"
      "# reference = \"an FE result or a measured column\"\n# predictions = [\"an equation\", "
      "\"another\"]\n"
      "\n# Your own equation, with constants to be found.\n# [[fit]]\n"
      "# reference = \"an FE result or a measured column\"\n# formula = \"c1 * an_equation\"\n# "
      "start = { c1 = 1 }\n";
  return text + "\n# FE results:\n" + listed(model.fe_results) + "#\n# Equations:\n" +
         listed(model.equations);
}

}  // namespace steelproof::validation

#pragma once

// Which inputs the FE models leave unused, and which only they use. A parameter that no rule names
// counts as used by both them and the equations.

#include <span>

#include "models/core/model.hpp"

namespace steelproof::models {

/// Each member is a list of words.
struct UnusedRule {
  std::string_view models;  ///< none for all
  /// Conditions "name=this|that" or "name!=this", which must all hold. Choices are listed one by
  /// one, so that a new choice uses every input.
  std::string_view when;
  std::string_view names;  ///< of parameters, and of the keys of any group

  [[nodiscard]] bool applies(const Inputs& in) const;
};

std::span<const UnusedRule> unused_rules();

/// In the order of the model's parameters.
std::vector<bool> used_by_fe(const Inputs& in);

/// Whether the parameter only steers an FE analysis, in every model that has it.
bool is_fe_setting(std::string_view name);

/// Those that have a value, by their places among the model's parameters. With `for_fe` false, FE
/// settings at their defaults are left out.
std::vector<std::size_t> inputs_to_list(const Inputs& in, bool for_fe);

/// The curves of equations in an FE chart depend on inputs that FE does not use. So they are erased
/// from a chart that cases share, and drawn for each case.
void erase_equation_curves(const Inputs& in, Chart& chart);
void draw_equation_curves(const Inputs& in, Chart& chart);

}  // namespace steelproof::models

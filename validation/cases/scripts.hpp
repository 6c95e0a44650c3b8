#pragma once

// Studies of a model that runs a script of the user's, into which their variables are passed.

#include <set>
#include <string>

#include "validation/study/study.hpp"

namespace steelproof::validation {

bool has_script(const Study& study);

/// Of the script that the assignments name. Throws InputError.
models::ScriptNeeds script_needs(const models::Model& model, const models::Assignments& given);

/// The variables that the scripts named in the study file offer. Scripts that cannot be read are
/// passed over, since the cases that use them are refused.
std::set<std::string> declared_in_scripts(const Study& study);

}  // namespace steelproof::validation

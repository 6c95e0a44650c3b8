#pragma once

#include <string>

#include "models/core/model.hpp"

namespace steelproof::validation {

/// A study file that runs as it is, with every parameter of the model as a comment.
std::string starter_study(const models::Model& model);

}  // namespace steelproof::validation

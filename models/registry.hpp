#pragma once

#include <string_view>
#include <vector>

#include "models/core/model.hpp"

namespace steelproof::models {

const std::vector<Model>& all_models();

/// Throws InputError, with the names that exist, for an unknown one.
const Model& find_model(std::string_view name);

}  // namespace steelproof::models

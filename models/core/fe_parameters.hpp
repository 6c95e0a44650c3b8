#pragma once

// Parameters and results that the FE sides of several models share.

#include <vector>

#include "models/core/model.hpp"

namespace steelproof::models {

template <class Item>
std::vector<Item> operator+(std::vector<Item> first, const std::vector<Item>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// `tolerance`, `degree` and `refinement`.
std::vector<Parameter> accuracy_parameters(Default tolerance, Default degree);

/// `degree_used` and `unknowns`.
std::vector<ResultDeclaration> accuracy_results();

}  // namespace steelproof::models

#pragma once

// What --json prints: one object on stdout.

#include <vector>

#include "models/core/model.hpp"

namespace steelproof::cli {

void print_json(const models::Inputs& inputs, const models::Outcome& outcome);
void print_json(const models::Model& model);
void print_json(const std::vector<models::Model>& all);

}  // namespace steelproof::cli

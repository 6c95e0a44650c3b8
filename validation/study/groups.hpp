#pragma once

// Study files of a model whose parts the user names.

#include "validation/study/entry.hpp"

namespace steelproof::validation {

/// TOML reads `web.thickness = 8` as a table `web`. This makes it one key again, in every table
/// that sets variables or maps columns.
void flatten_groups(Entry& root);

/// The model with the groups' keys that a flattened study sets. Throws InputError with the place.
const models::Model& tailored_model(const models::Model& model, const Entry& root);

}  // namespace steelproof::validation

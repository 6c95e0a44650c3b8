#pragma once

// Cases written as on the command line.

#include <sstream>
#include <string>

#include "models/registry.hpp"

namespace steelproof::test {

/// `typed` is "key=value key=value ...", with no blank inside a value.
inline models::Inputs inputs(const std::string& model, const std::string& typed = "") {
  models::Assignments given;
  std::istringstream words(typed);
  for (std::string word; words >> word;) {
    given.emplace_back(word.substr(0, word.find('=')), word.substr(word.find('=') + 1));
  }
  return {models::find_model(model), given};
}

inline models::Outcome evaluate(const std::string& model, const std::string& typed = "") {
  return models::find_model(model).evaluate(inputs(model, typed));
}

inline std::string word(const models::Outcome& outcome, const std::string& name) {
  const models::Result* result = outcome.find(name);
  return result == nullptr ? "(absent)" : models::to_text(result->value);
}

inline bool out_of_range(const models::Outcome& outcome, const std::string& name) {
  const models::Result* result = outcome.find(name);
  return result != nullptr && result->out_of_range && !outcome.warnings.empty();
}

}  // namespace steelproof::test

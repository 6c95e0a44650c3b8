#pragma once

// Cases written as on the command line, and CalculiX as a second opinion.

#include <filesystem>
#include <string>
#include <vector>

#include "models/registry.hpp"

namespace steelproof::test {

/// From "girder-panel a=600 tf=8", with no blank inside a value.
models::Inputs case_of(const std::string& words);
/// The same, with the model's name apart.
inline models::Inputs inputs(const std::string& model, const std::string& typed = "") {
  return case_of(model + " " + typed);
}

/// The equations' results.
models::Outcome evaluate(const std::string& model, const std::string& typed = "");
/// A result as text, or "(absent)".
std::string word(const models::Outcome& outcome, const std::string& name);
/// Whether a result is marked, with a warning, as outside its equation's range.
bool out_of_range(const models::Outcome& outcome, const std::string& name);

/// Runs a deck in CalculiX, and returns its buckling factors or the driver's forces, each
/// multiplied by the factor that the deck's last comment gives.
std::vector<double> run_calculix(const std::filesystem::path& deck);

}  // namespace steelproof::test

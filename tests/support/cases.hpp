#pragma once

// Cases written as on the command line, and CalculiX as a second opinion.

#include <filesystem>
#include <string>
#include <vector>

#include "models/core/model.hpp"

namespace steelproof::test {

/// From "girder-panel a=600 tf=8".
models::Inputs case_of(const std::string& words);

/// Runs a deck in CalculiX, and returns its buckling factors or the driver's forces, each
/// multiplied by the factor that the deck's last comment gives.
std::vector<double> run_calculix(const std::filesystem::path& deck);

}  // namespace steelproof::test

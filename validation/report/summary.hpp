#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "validation/report/figures.hpp"

namespace steelproof::validation {

std::string summary_json(const Results& results, const Figures& figures);

/// The names of the figures in a summary.json; none if there is no such file.
std::vector<std::string> listed_figures(const std::filesystem::path& file);

}  // namespace steelproof::validation

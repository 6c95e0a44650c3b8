#pragma once

// Labels and tables for Markdown.

#include <string>

#include "validation/report/tables.hpp"

namespace steelproof::validation {

/// Symbols become LaTeX between dollar signs, and all else stays text.
std::string markdown(const std::string& label);

/// The first row is the header.
std::string table_markdown(const TextTable& table);

}  // namespace steelproof::validation

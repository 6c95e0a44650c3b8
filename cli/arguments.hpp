#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cli/commands.hpp"
#include "models/core/model.hpp"

namespace steelproof::cli {

/// Resolves MODEL key=value ... Throws models::InputError.
models::Inputs read_case(const CaseOptions& options);

/// Refuses, before any work is done, a file that could not be written or has none of the
/// extensions. `option` is the flag that named it.
void require_writable(const std::string& option, const std::filesystem::path& file,
                      const std::vector<std::string>& extensions);

}  // namespace steelproof::cli

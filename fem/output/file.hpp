#pragma once

#include <filesystem>
#include <string_view>

namespace steelproof::fem {

/// Throws SolverError, with the system's reason, unless all of it is written.
void write_file(const std::filesystem::path& file, std::string_view content);

}  // namespace steelproof::fem

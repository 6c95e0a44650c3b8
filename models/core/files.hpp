#pragma once

#include <filesystem>

namespace steelproof::models {

/// What an analysis writes. An empty path is not written.
struct Files {
  /// An existing folder for the case's .vtu files, curves and pictures.
  std::filesystem::path folder;
  /// One .vtu file, as asked for by `solve --vtk`.
  std::filesystem::path vtk;
};

}  // namespace steelproof::models

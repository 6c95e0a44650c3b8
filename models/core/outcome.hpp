#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "models/core/chart.hpp"
#include "models/core/parameter.hpp"

namespace steelproof::models {

struct Result {
  std::string name;
  Value value;                  ///< a number in its declared unit, or a word
  std::optional<double> error;  ///< estimated relative discretisation error of an FE result
  bool out_of_range = false;    ///< from an equation used outside its range of validity
};

/// A picture that an analysis wrote into its case's folder.
struct Picture {
  std::string file;
  std::string caption;
};

/// What one case gave. A result that does not apply to the case is absent, never NaN.
struct Outcome {
  std::vector<Result> results;
  std::vector<std::string> warnings;
  std::vector<Chart> charts;
  std::vector<Picture> pictures;

  /// Throws AnalysisError for a number that is not finite.
  void add(std::string name, Value value, std::optional<double> error = std::nullopt);

  /// Marks results that were added before, and warns once with the reason.
  void outside_range(const std::vector<std::string>& names, const std::string& reason);

  void append(Outcome other);

  [[nodiscard]] const Result* find(std::string_view name) const;
  /// Throws std::out_of_range if there is no such result.
  [[nodiscard]] double number(std::string_view name) const;
};

}  // namespace steelproof::models

#pragma once

// A diagram as plain data. Models describe their diagrams; validation/ draws them.

#include <string>
#include <vector>

namespace steelproof::models {

struct Series {
  enum class Style { line, dashed, points, line_and_points, arrows };

  std::string label;  ///< empty keeps it out of the legend
  Style style = Style::line;
  /// For arrows, each two points in turn are a tail and a head. In lines, NaN breaks the line.
  std::vector<double> x;
  std::vector<double> y;
};

struct Chart {
  std::string name;  ///< a file stem, such as "load_deflection"
  std::string title;
  std::string x_label;
  std::string y_label;
  std::vector<Series> series;
  bool equal_scales = false;
};

}  // namespace steelproof::models

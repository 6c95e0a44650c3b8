#pragma once

// Charts drawn as stand-alone SVG, sized for a column of a paper and legible in grey.

#include <string>
#include <vector>

#include "models/core/chart.hpp"

namespace steelproof::validation {

/// How a series is drawn, as places in the lists of colours, markers and dashes.
struct Look {
  static constexpr int black = -1;
  int colour = 0;
  int marker = 0;
  int dash = 0;
};

/// Each series gets its own colour and marker. Points that would hide each other are drawn once,
/// so the size is bounded however many there are. The text can also stand inside an HTML page.
std::string render_svg(const models::Chart& chart);

/// With one look for each series, so that related series can share a colour.
std::string render_svg(const models::Chart& chart, const std::vector<Look>& looks);

}  // namespace steelproof::validation

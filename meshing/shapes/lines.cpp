#include "meshing/shapes/lines.hpp"

#include <algorithm>
#include <cmath>

#include "meshing/core/mesh.hpp"

namespace steelproof::meshing {

Lines in_order(Lines lines) {
  std::ranges::sort(lines);
  lines.erase(std::unique(lines.begin(), lines.end(), same), lines.end());
  return lines;
}

Lines times(Lines lines, double factor, double plus) {
  for (double& line : lines) line = factor * line + plus;
  return in_order(std::move(lines));
}

Lines mirrored(const Lines& lines) {
  Lines both = lines;
  for (const double line : lines) add_line(both, -line, 0);
  return both;
}

double nearest_line(const Lines& lines, double at) {
  return std::ranges::min(lines, {}, [&](double line) { return std::abs(line - at); });
}

double add_line(Lines& lines, double at, double snap) {
  if (!lines.empty()) {
    if (const double nearest = nearest_line(lines, at); std::abs(nearest - at) <= snap)
      return nearest;
  }
  return *lines.insert(std::ranges::upper_bound(lines, at), at);
}

double add_end(Lines& lines, double at, double snap) {
  const double last = lines.back();
  if (at > last || same(at, last)) return last;
  return add_line(lines, std::min(at, last - 1.001 * snap), snap);
}

}  // namespace steelproof::meshing

#pragma once

// Results as they are shown: values on the nodes, or on each cell's own points.

#include <string>
#include <vector>

#include "fem/structure.hpp"

namespace steelproof::fem {

struct Field {
  std::string name;
  int components = 1;
  /// Cell by cell, and in a cell node by node, since stresses jump between cells.
  std::vector<double> values;
  /// A polynomial through the values could overshoot where they have a kink or a bound, as plastic
  /// strain and the von Mises stress do. Such a field is interpolated linearly between the nodes.
  bool smooth = true;

  /// One component at (s, t) in a cell.
  [[nodiscard]] double at(const Basis& basis, std::size_t cell, const Basis::Row& along_s,
                          const Basis::Row& along_t, int component) const;
};

/// The weights with which a field's nodes along one direction make its value at s.
Basis::Row weights_at(const Basis& basis, double s, bool smooth);

Field position_field(const Grid& grid);

/// The translations in a vector of unknowns.
Field displacement_field(const Grid& grid, std::string name, std::span<const double> values);

/// Of the elements' last trial: "stress" (membrane), "stress_top" and "stress_bottom" as tensors in
/// the global axes (xx, yy, zz, xy, yz, xz), "von_mises" and "plastic_strain".
std::vector<Field> stress_fields(const Structure& structure);

}  // namespace steelproof::fem

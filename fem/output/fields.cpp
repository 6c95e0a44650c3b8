#include "fem/output/fields.hpp"

namespace steelproof::fem {
namespace {

void add_tensor(Field& field, const Shell::Point& point, const PlaneTensor& s) {
  const auto& [a, b] = point.axis;
  for (const auto& [i, j] : {std::pair{0, 0}, {1, 1}, {2, 2}, {0, 1}, {1, 2}, {0, 2}}) {
    field.values.push_back(s[0] * a[i] * a[j] + s[1] * b[i] * b[j] +
                           s[2] * (a[i] * b[j] + b[i] * a[j]));
  }
}

template <class At>
Field vector_field(const Grid& grid, std::string name, const At& at) {
  Field field{std::move(name), 3};
  for (const std::vector<int>& cell : grid.cells()) {
    for (const int node : cell) {
      const Vec3 v = at(node);
      field.values.insert(field.values.end(), {v.x, v.y, v.z});
    }
  }
  return field;
}

}  // namespace

double Field::at(const Basis& basis, std::size_t cell, const Basis::Row& along_s,
                 const Basis::Row& along_t, int component) const {
  const int n = basis.size;
  const double* own = &values[cell * n * n * components + component];
  double sum = 0;
  for (int j = 0; j < n; ++j) {
    if (along_t[j] == 0) continue;
    double row = 0;
    for (int i = 0; i < n; ++i) row += along_s[i] * own[(j * n + i) * components];
    sum += along_t[j] * row;
  }
  return sum;
}

Basis::Row weights_at(const Basis& basis, double s, bool smooth) {
  if (smooth) return basis.values(s);
  int i = 0;
  while (i + 1 < basis.degree && s > basis.points[i + 1]) ++i;
  Basis::Row weights{};
  weights[i + 1] = (s - basis.points[i]) / (basis.points[i + 1] - basis.points[i]);
  weights[i] = 1 - weights[i + 1];
  return weights;
}

Field position_field(const Grid& grid) {
  return vector_field(grid, "position", [&](int node) { return grid.nodes()[node]; });
}

Field displacement_field(const Grid& grid, std::string name, std::span<const double> values) {
  return vector_field(grid, std::move(name),
                      [&](int node) { return translation_of(values, node); });
}

std::vector<Field> stress_fields(const Structure& structure) {
  std::vector<Field> fields = {{"stress", 6},
                               {"stress_top", 6},
                               {"stress_bottom", 6},
                               {"von_mises", 1, {}, false},
                               {"plastic_strain", 1, {}, false}};
  for (std::size_t c = 0; c < structure.grid().cells().size(); ++c) {
    const Shell& shell = structure.shell(c);
    for (int k = 0; k < static_cast<int>(shell.points().size()); ++k) {
      const SectionStress stress = shell.stress(k);
      add_tensor(fields[0], shell.points()[k], stress.membrane);
      add_tensor(fields[1], shell.points()[k], stress.top);
      add_tensor(fields[2], shell.points()[k], stress.bottom);
      fields[3].values.push_back(stress.von_mises);
      fields[4].values.push_back(stress.plastic_strain);
    }
  }
  return fields;
}

}  // namespace steelproof::fem

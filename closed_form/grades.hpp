#pragma once

// Specified strengths of steels and bolts, in MPa.

#include <optional>
#include <string_view>
#include <vector>

namespace steelproof::closed_form {

inline constexpr double inch = 25.4;
inline constexpr double kip = 4448.2216152605;
inline constexpr double ksi = kip / (inch * inch);

struct SteelStrength {
  double up_to_thickness = 0;
  double fy = 0;
  double fu = 0;
};

struct SteelGrade {
  std::string_view name;
  std::vector<SteelStrength> by_thickness;

  /// Nothing for a plate thicker than the grade is tabulated for.
  [[nodiscard]] std::optional<SteelStrength> at(double thickness) const;
};

const std::vector<SteelGrade>& steel_grades();

/// Nominal shear stress F_nv on the shank's gross area.
struct BoltGrade {
  std::string_view name;
  double threads_included = 0;
  double threads_excluded = 0;
};

const std::vector<BoltGrade>& bolt_grades();

}  // namespace steelproof::closed_form

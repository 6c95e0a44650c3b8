#include "closed_form/grades.hpp"

namespace steelproof::closed_form {

std::optional<SteelStrength> SteelGrade::at(double thickness) const {
  for (const SteelStrength& strength : by_thickness) {
    if (thickness <= strength.up_to_thickness) return strength;
  }
  return std::nullopt;
}

const std::vector<SteelGrade>& steel_grades() {
  static const std::vector<SteelGrade> grades = {
      // KS D 3503, 3515, 3861 and 3866, in the names used since 2017.
      {"SS235", {{16, 235, 330}, {40, 225, 330}, {100, 205, 330}}},
      {"SS275", {{16, 275, 410}, {40, 265, 410}, {100, 245, 410}}},
      {"SS315", {{16, 315, 490}, {40, 305, 490}, {100, 295, 490}}},
      {"SM275", {{16, 275, 410}, {40, 265, 410}, {75, 255, 410}, {100, 245, 410}}},
      {"SM355", {{16, 355, 490}, {40, 345, 490}, {75, 335, 490}, {100, 325, 490}}},
      {"SM420", {{16, 420, 520}, {40, 410, 520}, {75, 400, 520}, {100, 390, 520}}},
      {"SM460", {{16, 460, 570}, {40, 450, 570}, {75, 430, 570}, {100, 420, 570}}},
      {"SN275", {{40, 275, 410}, {100, 255, 410}}},
      {"SN355", {{40, 355, 490}, {100, 335, 490}}},
      {"SHN275", {{75, 275, 410}}},
      {"SHN355", {{75, 355, 490}}},
      // The earlier KS names, with the design values of KBC 2009.
      {"SS400", {{40, 235, 400}, {100, 215, 400}}},
      {"SM400", {{40, 235, 400}, {100, 215, 400}}},
      {"SM490", {{40, 325, 490}, {100, 295, 490}}},
      // EN 1993-1-1:2005 Table 3.1; S420 and S460 are the N qualities.
      {"S235", {{40, 235, 360}, {80, 215, 360}}},
      {"S275", {{40, 275, 430}, {80, 255, 410}}},
      {"S355", {{40, 355, 490}, {80, 335, 470}}},
      {"S420", {{40, 420, 520}, {80, 390, 520}}},
      {"S460", {{40, 460, 540}, {80, 430, 540}}},
      // ASTM. The limit of A992 and A913 is only a bound above the heaviest rolled shape.
      {"A36", {{8 * inch, 36 * ksi, 58 * ksi}}},
      {"A572-50", {{4 * inch, 50 * ksi, 65 * ksi}}},
      {"A588", {{4 * inch, 50 * ksi, 70 * ksi}}},
      {"A992", {{6 * inch, 50 * ksi, 65 * ksi}}},
      {"A913-65", {{6 * inch, 65 * ksi, 80 * ksi}}},
  };
  return grades;
}

const std::vector<BoltGrade>& bolt_grades() {
  static const std::vector<BoltGrade> grades = {
      // KBC Table 0710.3.1, as given by S.-W. Kim.
      {"F8T", 320, 400},
      {"F10T", 400, 500},
      {"F13T", 520, 650},
      {"ordinary", 160, 160},
      // ISO 898-1 classes at the same table's shares of the tensile strength, 0.4 and 0.5, so that
      // they go with the same resistance factor. These are not the rules of EN 1993-1-8.
      {"4.6", 160, 160},
      {"5.6", 200, 200},
      {"8.8", 320, 400},
      {"10.9", 400, 500},
      // AISC 360-22 Table J3.2.
      {"A307", 27 * ksi, 27 * ksi},
      {"A325", 54 * ksi, 68 * ksi},
      {"A490", 68 * ksi, 84 * ksi},
  };
  return grades;
}

}  // namespace steelproof::closed_form

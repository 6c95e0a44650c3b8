#include "closed_form/torsion_steelproof.hpp"

#include <catch2/catch.hpp>

#include "tests/support/cases.hpp"

using namespace steelproof;

namespace {

models::Outcome joint(const std::string& words) {
  return test::evaluate("corrugated-joint", words);
}

}  // namespace

TEST_CASE("torsion_steelproof: Case 1 by hand") {
  // q = 130.4 N/mm and l = 598.2 mm give 30.37 kN·m for the crest; 33.06 for turning, 55.64 / 0.929
  // for the plate, and 69.16 for the tab. The lever's share is 0.7636.
  const double sum = std::pow(0.7636, 3) *
                         (std::pow(30.37, -3) + std::pow(33.06, -3) + std::pow(0.929 / 55.64, 3)) +
                     0.5 * std::pow(69.16, -3);
  const models::Outcome out = joint("");
  CHECK(out.number("torsion_steelproof") == Approx(1 / std::cbrt(sum)).epsilon(1e-3));
  CHECK_FALSE(test::out_of_range(out, "torsion_steelproof"));
}

TEST_CASE("torsion_steelproof grows with the cube of the size, and never falls with a thickness") {
  const double position = GENERATE(0.0, 40.0, 77.5, 95.5);
  const double plate_height = GENERATE(700.0, 900.0);
  const auto scaled = [&](double s) -> closed_form::TabOnWaves {
    return {900 * s,      2.5 * s, 77.5 * s, 41 * s, 8 * s, plate_height * s, 9 * s, 400 * s,
            position * s, 110 * s, 300,      300,    300};
  };
  const double plain = torsion_steelproof(scaled(1));
  CHECK(torsion_steelproof(scaled(2)) == Approx(8 * plain));
  using Joint = closed_form::TabOnWaves;
  for (const auto size : {&Joint::tw, &Joint::plate_t, &Joint::tab_t}) {
    Joint thicker = scaled(1);
    thicker.*size *= 1.1;
    CHECK(torsion_steelproof(thicker) > plain);
  }
}

TEST_CASE("torsion_steelproof: only a plate that is welded to the flanges cannot turn") {
  // Case 1 as above. At a height of 1,499, turning takes 100.5 kN·m.
  const auto inverse_cube = [](const char* words) {
    return std::pow(joint(words).number("torsion_steelproof"), -3);
  };
  CHECK(inverse_cube("plate_height=1499") - inverse_cube("plate_height=1500") ==
        Approx(std::pow(0.7636 / 100.5, 3)).epsilon(5e-3));
}

TEST_CASE("torsion_steelproof says where it does not hold") {
  const std::string words =
      GENERATE("hw=1600", "tw=1.5", "wavelength=160", "plate_t=14", "plate_height=600",
               "tab_position=-20", "fyw=355", "plate_width=190", "plate_sides=1", "weld_share=0.5");
  INFO(words);
  CHECK(test::out_of_range(joint(words), "torsion_steelproof"));
  CHECK(joint("plate_height=1500 tab_height=1500").find("torsion_steelproof") == nullptr);
}

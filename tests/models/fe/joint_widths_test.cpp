// The widths of the corrugated joint's tab and welds in shells.

#include <catch2/catch.hpp>

#include "tests/models/fe/grids.hpp"
#include "tests/support/cases.hpp"

using namespace steelproof;

TEST_CASE("shells give the strength of solids where the plate is thinner than its tab") {
  // Bricks of degree 4, which take minutes; see docs/corrugated-joint-solids.md.
  const auto out = models::analyse(test::case_of("corrugated-joint plate_t=6"));
  CHECK(out.number("torsion_ult") == Approx(28.73).epsilon(0.04));
  CHECK(out.number("torsion_yield") == Approx(16.07).epsilon(0.05));
  CHECK(out.number("rotational_stiffness") == Approx(2234).epsilon(0.05));
}

TEST_CASE("the joint's perfectly plastic steel thickens in a hinge, as that of bricks does") {
  const auto strength = [](const std::string& material) {
    const std::string joint =
        "corrugated-joint hw=400 plate_height=300 tab_height=200 pitch=60 waves_beyond=1 "
        "analysis=gmna ";
    return test::solve_once(test::case_of(joint + material), 3).number("torsion_ult");
  };
  CHECK(strength("") == Approx(strength("material=bilinear hardening=0")).epsilon(1e-3));
}

TEST_CASE("refinement does not crush the strip of web beyond a weld's end") {
  // A thick, short plate turns as a whole. Halving that strip made the path unstable.
  const auto out = models::analyse(test::case_of(
      "corrugated-joint analysis=gmna hw=548 tw=2.32 plate_t=11.6 tab_position=70.8 fy=297 "
      "eccentricity=80.7 wave_depth=40.1 tab_height=312 db=312 plate_height=535 bf=241 "
      "beam_tab_height=237 pitch=75 beam_span=3000"));
  CHECK(out.find("ending")->value == models::Value("deflection limit"));
  CHECK(out.number("unknowns") < 40'000);
}

TEST_CASE("a plate or tab that ends a hair short of the flanges is not welded to them") {
  // The last height leaves a gap that is just wide enough to mesh.
  const auto [joint, lower] = GENERATE(
      table<std::string, std::string>({{"tab_height=200 plate_height=", "298.9"},
                                       {"plate_height=300 tab_height=", "298.9"},
                                       {"fidelity=solid tab_height=200 plate_height=", "297.5"}}));
  const std::string words =
      "corrugated-joint hw=300 pitch=60 waves_beyond=1 deflection_limit=0.01 " + joint;
  INFO(words);
  const auto stiffness = [&](const std::string& height) {
    return test::solve_once(test::case_of(words + height), 2).number("rotational_stiffness");
  };
  const double hair = stiffness("299.9");
  CHECK(hair == Approx(stiffness(lower)).epsilon(0.05));
  CHECK(hair < 0.9 * stiffness("300"));
}

TEST_CASE("the joint is meshed and carries load wherever its tab and welds meet or overlap") {
  const std::string words =
      GENERATE("tab_position=77.5", "tab_position=73", "tab_position=72.2", "tab_position=-95.5",
               "plate_width=155", "weld_width=0.1", "weld_width=30", "beams=2 tab_position=4.8",
               "weld_share=0.3 tab_position=76", "phase=-75 tab_t=0.4");
  INFO(words);
  const auto stiffness = [&](int degree) {
    return test::solve_once(
               test::case_of("corrugated-joint hw=300 plate_height=240 tab_height=200 pitch=60 "
                             "waves_beyond=1 deflection_limit=0.01 " +
                             words),
               degree)
        .number("rotational_stiffness");
  };
  CHECK(stiffness(3) == Approx(stiffness(4)).epsilon(0.1));
}

// Two panels, loaded at mid-span; each carries the shear V.
//
//                        | 2V
//      +===+=============+=============+===+   -+-
//      |   |             |             |   |    hw, between the flanges' mid-planes
//      +===+=============+=============+===+   -+-
//          ^ V    a             a      o V

#include "models/plate_girder/plate_girder.hpp"

#include <fmt/core.h>

#include "models/named/named.hpp"
#include "models/plate_girder/equations.hpp"

namespace steelproof::models::plate_girder {
namespace {

using closed_form::Section;

Value mid_plane_depth(const Inputs& in) {
  const std::optional<Section> section = named::find_section(in, "section");
  return section ? section->d - section->tf : 600;
}

std::vector<Parameter> parameters() {
  const auto eta = [](const Inputs& in) -> Value { return in["fyw"] <= 460 ? 1.2 : 1.0; };
  return {
      named::catalogue(),
      named::section("section", "the girder"),
      number("hw", "mm", {"by section, else 600", mid_plane_depth}, a_size,
             "web depth between the flanges' mid-planes; the codes use the clear depth hw - tf "
             "and the overall depth hw + tf"),
      number("a", "mm", 1200, a_size, "panel length, between transverse stiffeners"),
      number("tw", "mm", named::size_of("section", &Section::tw, 3.2), a_size, "web thickness"),
      number("bf", "mm", named::size_of("section", &Section::bf, 200), a_size, "flange width"),
      number("tf", "mm", named::size_of("section", &Section::tf, 6), a_size, "flange thickness"),
      named::steel("steel", "the girder"),
      number("fyw", "MPa", named::yield_of("steel", "tw", 306), a_stress, "web yield stress"),
      number("fyf", "MPa", named::yield_of("steel", "tf", 315), a_stress, "flange yield stress"),
      number("E", "MPa", 205000, a_stress, "Young's modulus"),
      number("nu", "", 0.3, {0, 0.5, false, true}, "Poisson's ratio"),
      choice("end_post", "rigid", {"rigid", "non-rigid"}, "the end post, for EN 1993-1-5"),
      number("eta", "", {"1.2 up to fyw = 460, else 1", eta}, {1, 1.2},
             "EN 1993-1-5's allowance for strain hardening in shear"),
      number("moment", "kN·m", 0, not_negative,
             "moment in the panel, which reduces the flanges' share of v_en1993"),
      number("shear", "kN", 0, not_negative, "shear that the sheet checks; 0 for no check"),
  };
}

void check(const Inputs& in) {
  if (in["tf"] >= in["hw"]) {
    in.refuse("tf", fmt::format("leaves no web between flanges whose mid-planes are hw = {:g} mm "
                                "apart; use thinner flanges or a deeper web",
                                in["hw"]));
  }
  if (in["tw"] >= in["bf"]) {
    in.refuse("tw", fmt::format("is not less than the flange width bf = {:g} mm; use a thinner "
                                "web or wider flanges",
                                in["bf"]));
  }
}

}  // namespace

Model declare() {
  return {
      .name = "plate-girder",
      .summary = "Buckling and ultimate shear of a stiffened plate girder",
      .parameters = parameters(),
      .equations = equations(),
      .check = check,
      .evaluate = evaluate,
      .sheet = write_sheet,
  };
}

}  // namespace steelproof::models::plate_girder

// A length of girder under constant shear, and its web from above.
//
//      #===================+   -+-          _       _      -+-
//      # | | | | | | | | | | V  hw         / \     / \      wave_depth
//      #===================+   -+-            \_/           -+-
//                a                          |wavelength|

#include "models/corrugated_girder/corrugated_girder.hpp"

#include <fmt/core.h>

#include "models/core/sheet.hpp"
#include "models/corrugated_girder/equations.hpp"
#include "models/named/named.hpp"

namespace steelproof::models::corrugated_girder {
namespace {

std::vector<Parameter> parameters() {
  const auto flat = [](const Inputs& in) -> Value { return in["wavelength"] / 4; };
  return {
      number("hw", "mm", 500, a_size, "web depth, between the flanges' mid-planes"),
      number("a", "mm", 620, a_size, "length of the girder; Annex D does not depend on it"),
      number("tw", "mm", 2, a_size, "web thickness"),
      choice("profile", "sinusoidal", {"sinusoidal", "trapezoidal"}, "shape of the waves"),
      number("wave_depth", "mm", 40, a_size, "depth of the mid-surface, from crest to crest"),
      number("wavelength", "mm", 155, a_size, "length of one whole wave"),
      number("flat_length", "mm", {"wavelength / 4", flat}, positive,
             "trapezoidal: width of a fold that is parallel to the girder"),
      number("bf", "mm", 300, a_size, "flange width"),
      number("tf", "mm", 14, a_size, "flange thickness"),
      named::steel("steel", "the girder"),
      number("fyw", "MPa", named::yield_of("steel", "tw", 275), a_stress, "web yield stress"),
      number("fyf", "MPa", named::yield_of("steel", "tf", 355), a_stress, "flange yield stress"),
      number("E", "MPa", 205000, a_stress, "Young's modulus"),
      number("nu", "", 0.3, {0, 0.5, false, true}, "Poisson's ratio"),
      number("shear", "kN", 0, not_negative, "shear that the sheet checks; 0 for no check"),
  };
}

void check(const Inputs& in) {
  if (in["tf"] >= in["hw"]) {
    in.refuse("tf", fmt::format("leaves no web in hw = {:g} mm; use thinner flanges", in["hw"]));
  }
  if (in["wave_depth"] + in["tw"] > in["bf"]) {
    in.refuse("wave_depth", fmt::format("takes the web beyond flanges {:g} mm wide; reduce it or "
                                        "widen them",
                                        in["bf"]));
  }
  if (in.text("profile") == "trapezoidal" && !at_most(in["flat_length"], in["wavelength"] / 2)) {
    in.refuse("flat_length",
              fmt::format("is more than half a wave; use at most {:g} mm", in["wavelength"] / 2));
  }
}

}  // namespace

Model declare() {
  return {
      .name = "corrugated-girder",
      .summary = "Shear buckling and resistance of a corrugated web",
      .parameters = parameters(),
      .equations = equations(),
      .check = check,
      .evaluate = evaluate,
      .sheet = write_sheet,
  };
}

}  // namespace steelproof::models::corrugated_girder

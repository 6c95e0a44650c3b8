#include "models/girder_panel/girder_panel.hpp"

#include "closed_form/web_buckling.hpp"
#include "models/girder_panel/sheet.hpp"

namespace steelproof::models::girder_panel {
namespace {

Outcome evaluate(const Inputs& in) {
  const double r = in["a"] / in["hw"];
  const double ratio = in["tf"] / in["tw"];
  Outcome out;
  out.add("kv_timoshenko", closed_form::kv_timoshenko(r));
  out.add("kv_aisc", closed_form::kv_aisc(r));
  out.add("kv_bulson", closed_form::kv_bulson(r));
  out.add("kv_lee", closed_form::kv_lee(r, ratio));
  out.add("kv_choi_kim", closed_form::kv_choi_kim(r, ratio));
  return out;
}

}  // namespace

Model declare() {
  return {
      .name = "girder-panel",
      .summary = "Elastic shear buckling of a girder's web panel between its flanges",
      .parameters =
          {
              number("hw", "mm", 600, a_size, "web depth D, between the flanges' mid-planes"),
              number("a", "mm", 1200, a_size, "panel length"),
              number("tw", "mm", 3.2, a_size, "web thickness"),
              number("bf", "mm", 200, a_size, "flange width B"),
              number("tf", "mm", 6, a_size, "flange thickness"),
              number("E", "MPa", 205000, a_stress, "Young's modulus"),
              number("nu", "", 0.3, {0, 0.5, false, true}, "Poisson's ratio"),
          },
      .equations =
          {
              {"kv_timoshenko", "", "four simply supported edges", "Choi and Kim (2003), (2), (3)"},
              {"kv_aisc", "", "AISC's coefficient", "AISC 360-22 (G2-5)"},
              {"kv_bulson", "", "flange edges clamped", "Choi and Kim (2003), (5), (6)"},
              {"kv_lee", "", "partial restraint", "Lee, Davidson and Yoo (1996)"},
              {"kv_choi_kim", "", "partial restraint", "Choi and Kim (2003), (7), (8)"},
          },
      .fe_results =
          {
              {"kv", "", "shear buckling coefficient on the depth hw"},
              {"tau_cr", "MPa", "critical shear stress"},
              {"v_cr", "kN", "critical shear force, tau_cr hw tw"},
          },
      .evaluate = evaluate,
      .sheet = write_sheet,
  };
}

}  // namespace steelproof::models::girder_panel

#include <algorithm>

#include "closed_form/web_buckling.hpp"
#include "models/core/fe/accuracy.hpp"
#include "models/core/fe/output.hpp"
#include "models/core/fe/registry.hpp"
#include "models/plate_girder/fe/girder.hpp"
#include "models/plate_girder/plate_girder.hpp"
#include "models/stiffeners/stiffeners.hpp"

namespace steelproof::models::plate_girder {
namespace {

const LoadScale shear{"shear V", "kN"};
const fem::PictureSettings look{.width = 900};

std::vector<fem::Vec3> offsets_of(const Inputs& in, const fem::Grid& grid,
                                  const fem::Buckling& buckling) {
  const std::vector<double> heights = stiffeners::longitudinal_heights(in);
  return imperfection(in, grid, buckling.modes,
                      [&](const fem::Vec3& p) { return sine_offset(in, heights, p); });
}

Collapse collapse_of(const Inputs& in, const fem::Grid& perfect, const fem::Buckling& buckling,
                     const Files& files) {
  const double hw = in["hw"];
  const double web_yield = in["fyw"] / std::sqrt(3.0) * hw * in["tw"] / 1000;
  const double flange_yield =
      (in["fyf"] * in["bf"] * in["tf"] + in["fyw"] * hw * in["tw"] / 4) * hw / in["a"] / 1000;
  double expected = std::min(web_yield, flange_yield);
  if (in.text("analysis") == "gmnia")
    expected = std::min(expected, 1.5 * buckling.modes.front().factor);
  return weakest(in, perfect, offsets_of(in, perfect, buckling), [&](fem::Grid grid) {
    const fem::Gauge deflection = fem::Gauge().add(grid.edge("load"), fem::uz, -1);
    return load_to_collapse(girder_structure(in, std::move(grid), Behaviour::plastic),
                            path_settings(in, deflection, expected), files);
  });
}

Outcome analyse(const Inputs& in, const Files& files) {
  const bool collapses = in.text("analysis") != "lba";
  fem::BucklingSettings settings{modes_needed(in)};
  const auto solve = [&](fem::Grid grid) -> Solution {
    const auto elastic =
        std::make_shared<fem::Structure>(girder_structure(in, std::move(grid), Behaviour::elastic));
    const fem::Buckling buckling = buckle(*elastic, settings);
    const double v_cr = buckling.modes.front().factor;
    settings.hint = v_cr;
    Outcome out;
    out.add("v_cr", v_cr);
    out.add("kv", 1000 * v_cr / (in["hw"] * in["tw"]) /
                      closed_form::plate_reference_stress(in["E"], in["nu"], in["hw"] / in["tw"]));
    if (!collapses) {
      return {out, [=](const Files& to, Outcome& shown) {
                write_buckling(*elastic, buckling, to, shown, look);
              }};
    }
    Collapse collapse = collapse_of(in, elastic->grid(), buckling, files);
    out.add("v_ult", collapse.highest().load_factor);
    report_path(collapse, shear, out);
    warn_of_other_yield(in, web_steel(), out);
    warn_of_other_yield(in, flange_steel(in), out);
    return {out, [=, collapse = std::move(collapse)](const Files& to, Outcome& shown) {
              write_collapse(collapse, to, shown, look);
              write_buckling(*elastic, buckling, {.folder = to.folder}, shown, look);
            }};
  };
  // A buckled web's error is that of its smooth folds, and falls by half or more with each degree.
  const Convergence ultimate =
      in.text("analysis") == "gmnia" ? Convergence::exponential : Convergence::algebraic;
  return solve_to_tolerance(in, files, girder_mesh(in),
                            {{"v_cr", Convergence::exponential}, {"v_ult", ultimate}}, solve);
}

void export_model(const Inputs& in, const std::filesystem::path& file) {
  const meshing::Mesh mesh = girder_mesh(in);
  export_case(in, file, mesh, 5, [&](fem::Grid grid) -> Exported {
    fem::Structure elastic = girder_structure(in, std::move(grid), Behaviour::elastic);
    const fem::Buckling buckling = buckle(elastic, {modes_needed(in)});
    if (in.text("analysis") == "lba") {
      return {std::move(elastic), buckling_deck(buckling.modes.front().factor, 2, "v_cr in kN")};
    }
    const double sign = imperfection_signs(in).front();
    fem::Structure girder = girder_structure(
        in, imperfect(elastic.grid(), offsets_of(in, elastic.grid(), buckling), sign),
        Behaviour::plastic);
    // CalculiX is driven to well beyond the peak of a quick solve of our own.
    fem::Structure coarse = girder_structure(in, fem::Grid(mesh, 3), Behaviour::elastic);
    const double at_peak =
        collapse_of(in, coarse.grid(), buckle(coarse, {modes_needed(in)}), {}).highest().deflection;
    fem::Deck deck =
        collapse_deck(in, girder, std::min(1.3 * at_peak, in["deflection_limit"]), shear);
    return {std::move(girder), std::move(deck)};
  });
}

const FeSide side("plate-girder", analyse, export_model);

}  // namespace
}  // namespace steelproof::models::plate_girder

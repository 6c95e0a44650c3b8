//      #===================+        z
//      # | | | | | | | | | | V      |
//      #===================+        +-- x, from the root
//
// The root is fixed. The shear acts evenly along the line where the tip's plate meets the web, and
// both ends of that line are held sideways.

#include <algorithm>
#include <numbers>

#include "meshing/corrugated.hpp"
#include "models/core/fe/accuracy.hpp"
#include "models/core/fe/collapse.hpp"
#include "models/core/fe/output.hpp"
#include "models/core/fe/registry.hpp"
#include "models/corrugated_girder/corrugated_girder.hpp"
#include "models/corrugated_girder/equations.hpp"

namespace steelproof::models::corrugated_girder {
namespace {

using fem::Vec3;
using meshing::same;
using std::numbers::pi;

const LoadScale shear{"shear V", "kN"};
const fem::PictureSettings look{.view = {0.5, -1, 0.35}, .width = 900};

meshing::Mesh cantilever_mesh(const Inputs& in) {
  const double a = in["a"];
  const double hw = in["hw"];
  meshing::Wave wave{in["wavelength"], in["wave_depth"], in["phase"] * pi / 180};
  if (in.text("profile") == "trapezoidal") {
    wave.flat = in["flat_length"];
    if (same(in["flat_length"], wave.length / 2))
      in.refuse("flat_length", "makes square waves, which cannot be meshed; reduce it");
  }
  // A local buckle is about as long as a fold is wide.
  const closed_form::Corrugation shape = read_web(in).wave;
  const double size =
      std::min(shape.widest_fold > 0 ? shape.widest_fold : shape.developed, std::min(a, hw) / 3);
  meshing::Mesh mesh =
      meshing::mesh_corrugated_girder({.wave = wave,
                                       .x = meshing::grid_lines(wave.lines(0, a), size),
                                       .z = meshing::grid_lines({0, hw}, size),
                                       .y = {-in["bf"] / 2, 0, in["bf"] / 2},
                                       .stiffeners = {a}});
  for (const char* plate : {"web", "top_flange", "bottom_flange"})
    name_edge(mesh, "root", plate, [](const Vec3& p) { return same(p.x, 0); });
  name_edge(mesh, "load", "web", [&](const Vec3& p) { return same(p.x, a); });
  for (const double z : {0.0, hw}) name_vertex(mesh, "braces", {a, wave.offset(a), z});
  return mesh;
}

/// The load factor is the shear in kN.
fem::Structure cantilever(const Inputs& in, fem::Grid grid, Behaviour behaviour) {
  using namespace fem;
  const Steel flange = steel_of(in, flange_steel(in), behaviour);
  Structure girder(std::move(grid),
                   {{"web", steel_plate(in["tw"], steel_of(in, web_steel(), behaviour))},
                    {"top_flange", steel_plate(in["tf"], flange)},
                    {"bottom_flange", steel_plate(in["tf"], flange)},
                    {"stiffener", steel_plate(in["stiffener_t"], flange)}});
  girder.hold(girder.grid().edge("root"), {ux, uy, uz, rx, ry, rz});
  girder.hold(girder.grid().vertex("braces"), {uy});
  girder.spread_force(girder.grid().edge("load"), {0, 0, -1000});
  return girder;
}

std::vector<Vec3> offsets_of(const Inputs& in, const fem::Grid& grid,
                             const fem::Buckling& buckling) {
  return imperfection(in, grid, buckling.modes, [&](const Vec3& p) {
    return Vec3{
        0, in["imperfection"] * std::sin(pi * p.x / in["a"]) * std::sin(pi * p.z / in["hw"]), 0};
  });
}

Collapse collapse_of(const Inputs& in, const fem::Grid& perfect, const fem::Buckling& buckling,
                     const Files& files) {
  const double flange_yield = in["fyf"] * in["bf"] * in["tf"] * in["hw"] / in["a"] / 1000;
  const double expected = std::min(evaluate(in).number("v_en1993"), flange_yield);
  return weakest(in, perfect, offsets_of(in, perfect, buckling), [&](fem::Grid grid) {
    const fem::Gauge deflection = fem::Gauge().add(grid.edge("load"), fem::uz, -1);
    return load_to_collapse(cantilever(in, std::move(grid), Behaviour::plastic),
                            path_settings(in, deflection, expected), files);
  });
}

Outcome analyse(const Inputs& in, const Files& files) {
  fem::BucklingSettings settings{modes_needed(in)};
  const auto solve = [&](fem::Grid grid) -> Solution {
    const auto elastic =
        std::make_shared<fem::Structure>(cantilever(in, std::move(grid), Behaviour::elastic));
    const fem::Buckling buckling = buckle(*elastic, settings);
    settings.hint = buckling.modes.front().factor;
    Outcome out;
    out.add("v_cr", buckling.modes.front().factor);
    if (in.text("analysis") == "lba") {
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
  return solve_to_tolerance(in, files, cantilever_mesh(in),
                            {{"v_cr", Convergence::exponential}, {"v_ult", Convergence::algebraic}},
                            solve);
}

void export_model(const Inputs& in, const std::filesystem::path& file) {
  export_case(in, file, cantilever_mesh(in), 6, [&](fem::Grid grid) -> Exported {
    fem::Structure elastic = cantilever(in, std::move(grid), Behaviour::elastic);
    const fem::Buckling buckling = buckle(elastic, {modes_needed(in)});
    if (in.text("analysis") == "lba") {
      return {std::move(elastic), buckling_deck(buckling.modes.front().factor, 2, "v_cr in kN")};
    }
    const double sign = imperfection_signs(in).front();
    fem::Structure girder =
        cantilever(in, imperfect(elastic.grid(), offsets_of(in, elastic.grid(), buckling), sign),
                   Behaviour::plastic);
    fem::Deck deck = collapse_deck(in, girder, in["deflection_limit"], shear);
    return {std::move(girder), std::move(deck)};
  });
}

const FeSide side("corrugated-girder", analyse, export_model);

}  // namespace
}  // namespace steelproof::models::corrugated_girder

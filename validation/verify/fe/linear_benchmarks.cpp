#include <numbers>

#include "fem/analysis/statics.hpp"
#include "meshing/gmsh/blocks.hpp"
#include "models/analysis/convergence.hpp"
#include "models/core/fe/registry.hpp"
#include "models/registry.hpp"
#include "validation/verify/fe/benchmarks.hpp"

namespace steelproof::validation {
namespace {

using namespace fem;
using meshing::same;
using std::numbers::pi;

constexpr int judged_degree = 6;

double mean(const State& state, const NodeSet& nodes, Dof dof) {
  return Gauge().add(nodes, dof).read(state.values());
}

/// Part of a cylinder along x, from its plane of symmetry to a diaphragm, starting at the crown.
Structure cylinder(double radius, double length, double angle, const std::vector<double>& lines,
                   double thickness, const Steel& steel, int coarser) {
  const auto map = [=](double s, double t) {
    return Vec3{length * s, radius * std::sin(angle * t), radius * std::cos(angle * t)};
  };
  Structure shell =
      uniform_shell(mapped_mesh(map, lines, lines), judged_degree - coarser, thickness, steel);
  shell.restrain(shell.grid().edge("s0"), {ux, ry, rz});
  shell.restrain(shell.grid().edge("s1"), {uy, uz, rx});
  shell.restrain(shell.grid().edge("t0"), {uy, rx, rz});
  return shell;
}

std::vector<double> scordelis_lo_roof(int coarser) {
  Structure roof = cylinder(25, 25, 40 * pi / 180, even(3), 0.25, {4.32e8, 0}, coarser);
  roof.load_with(roof.grid().plate("shell"), [](const Vec3&) { return Vec3{0, 0, -90}; });
  return {-mean(solve_linear(roof), roof.grid().vertex("s0t1"), uz)};
}

std::vector<double> pinched_cylinder(int coarser) {
  // Under a point load a shear-flexible shell deflects without bound, if slowly, as elements shrink
  // towards the thickness. The mesh is even, so as to measure the thin-shell part.
  Structure shell = cylinder(300, 300, pi / 2, even(5), 3, {3e6, 0.3}, coarser);
  shell.restrain(shell.grid().edge("t1"), {uz, rx, ry});
  shell.spread_force(shell.grid().vertex("s0t0"), {0, 0, -0.25});
  return {-mean(solve_linear(shell), shell.grid().vertex("s0t0"), uz)};
}

std::vector<double> hemisphere(int coarser) {
  Structure shell = pinched_hemisphere(2, 3, judged_degree - coarser);
  return {mean(solve_linear(shell), shell.grid().vertex("s0t0"), ux)};
}

double tip_deflection(const meshing::Mesh& mesh, double thickness, const Steel& steel, Dof along,
                      int coarser) {
  Structure beam = uniform_shell(mesh, judged_degree - coarser, thickness, steel);
  beam.restrain(beam.grid().edge("s0"), {ux, uy, uz, rx, ry, rz});
  Vec3 force;
  force[along] = 1;
  beam.spread_force(beam.grid().edge("s1"), force);
  return mean(solve_linear(beam), beam.grid().edge("s1"), along);
}

std::vector<double> twisted_beam(int coarser) {
  const auto map = [](double s, double t) {
    return Vec3{12 * s, 1.1 * (t - 0.5) * std::cos(pi / 2 * s),
                1.1 * (t - 0.5) * std::sin(pi / 2 * s)};
  };
  const meshing::Mesh mesh = mapped_mesh(map, even(4), even(1));
  return {tip_deflection(mesh, 0.32, {29e6, 0.22}, uz, coarser),
          tip_deflection(mesh, 0.32, {29e6, 0.22}, uy, coarser)};
}

std::vector<double> raasch_hook(int coarser) {
  const auto map = [](double s, double t) {
    const double turned = std::min(s / 0.25, 1.0) * pi / 3;
    const double heading = turned - std::max(s - 0.25, 0.0) / 0.75 * 5 * pi / 6;
    return Vec3{14 * std::sin(turned) + 46 * (std::sin(turned) - std::sin(heading)),
                14 * (1 - std::cos(turned)) + 46 * (std::cos(heading) - std::cos(turned)), 20 * t};
  };
  return {tip_deflection(mapped_mesh(map, even(8), even(2)), 2, {3300, 0.35}, uz, coarser)};
}

std::vector<double> z_section(int coarser) {
  const std::vector<double> x = {0, 2.5, 5, 7.5, 10};
  meshing::Blocks blocks;
  blocks.add_grid("web", x, {-1, 0, 1}, {0});
  blocks.add_grid("upper", x, {1}, {0, 1});
  blocks.add_grid("lower", x, {-1}, {-1, 0});
  meshing::Mesh mesh = blocks.mesh();
  for (const std::string plate : {"web", "upper", "lower"}) {
    name_edge(mesh, "root", plate, [](const Vec3& p) { return same(p.x, 0); });
    name_edge(mesh, plate + "_tip", plate, [](const Vec3& p) { return same(p.x, 10); });
  }
  Structure beam = uniform_shell(mesh, judged_degree - coarser, 0.1, {210e3, 0.3});
  beam.restrain(beam.grid().edge("root"), {ux, uy, uz});
  beam.spread_force(beam.grid().edge("upper_tip"), {0, 0, 0.6});
  beam.spread_force(beam.grid().edge("lower_tip"), {0, 0, -0.6});
  solve_linear(beam);
  std::vector<double> stresses;
  for (std::size_t c = 0; c < mesh.elements.size(); ++c) {
    const auto& points = beam.shell(c).points();
    for (int k = 0; k < static_cast<int>(points.size()); ++k) {
      if (norm(points[k].position - Vec3{2.5, 1, 1}) < 1e-6)
        stresses.push_back(beam.shell(c).stress(k).membrane[0]);
    }
  }
  return {(stresses.at(0) + stresses.at(1)) / 2};
}

Benchmark plates_in_shear(const char* edges, const std::string& name,
                          const std::vector<double>& exact) {
  const std::vector<double> aspects = {0.5, 1, 1.5, 2, 3};
  Benchmark benchmark{name, "Kirchhoff plate, series solution; at hw/tw = 2000"};
  for (std::size_t k = 0; k < aspects.size(); ++k) {
    benchmark.quantities.push_back({"kv at a/hw = " + models::to_text(aspects[k]), exact[k], 1e-3});
  }
  benchmark.solve = [=](int coarser) {
    std::vector<double> kv;
    for (const double aspect : aspects) {
      const models::Inputs panel(
          models::find_model("girder-panel"),
          {{"edges", edges}, {"hw", 2000.0}, {"tw", 1.0}, {"a", 2000 * aspect}});
      const models::Outcome out = models::analyse(panel);
      const std::vector<models::Level> levels = models::histories_in(out.charts).at(0).levels;
      const double value = levels.at(levels.size() - 1 - coarser).value;
      kv.push_back(out.number("kv") * value / levels.back().value);
    }
    return kv;
  };
  return benchmark;
}

}  // namespace

std::vector<Benchmark> linear_benchmarks() {
  const std::string macneal = "MacNeal and Harder 1985";
  return {
      {"Scordelis-Lo roof",
       macneal + "; converged shear-flexible value",
       {{"drop of the free edge's middle", 0.3020, 0.01}},
       scordelis_lo_roof},
      {"Pinched cylinder",
       "thin-shell series solution",
       {{"deflection under the force", 1.82488e-5, 0.02}},
       pinched_cylinder},
      {"Pinched hemisphere",
       macneal + "; middle of the converged 0.093 to 0.094",
       {{"deflection under a force", 0.0935, 0.02}},
       hemisphere},
      {"Twisted beam",
       macneal,
       {{"tip deflection along the width", 5.424e-3, 0.01},
        {"tip deflection along the normal", 1.754e-3, 0.01}},
       twisted_beam},
      {"Raasch hook", "Knight 1997; solid elements", {{"tip deflection", 5.02, 0.01}}, raasch_hook},
      {"Z-section under torque",
       "NAFEMS LE5; shells converge to -110 to -111, its target is -108",
       {{"stress at a flange tip, MPa", -110.5, 0.02}},
       z_section},
  };
}

std::vector<Benchmark> buckling_benchmarks() {
  return {plates_in_shear("simple", "Simply supported plate in shear",
                          {26.184, 9.3245, 7.0700, 6.5460, 5.8402}),
          plates_in_shear("clamped", "Plate in shear, long edges clamped",
                          {26.839, 12.5654, 10.7816, 10.0067, 9.4816})};
}

}  // namespace steelproof::validation
